// Interprets the parts of the C++ library that values and GL names commonly pass through.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"
#include "llvm/Support/xxhash.h"
#include <cmath>

using namespace clang;

namespace opengl_tidy {

static bool isOneOf(StringRef Name, std::initializer_list<StringRef> Names) {
  return llvm::is_contained(Names, Name);
}

/// Whether it is a copy or move of a container of integers.
static bool transfersNames(const CXXMethodDecl &Method) {
  const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Method);
  const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Method.getParent());
  return (Constructor ? Constructor->isCopyOrMoveConstructor()
                      : Method.isCopyAssignmentOperator() || Method.isMoveAssignmentOperator()) &&
         Instance && Instance->getTemplateArgs()[0].getAsType()->isIntegerType();
}

static const FieldDecl *fieldNamed(const CXXRecordDecl *Class, StringRef Name) {
  if (Class)
    for (const FieldDecl *Field : Class->fields())
      if (nameOf(Field) == Name)
        return Field;
  return nullptr;
}

/// The std::pair that a map holds.
static const CXXRecordDecl *entryOf(const CXXRecordDecl &Map) {
  const auto *Entry =
      Map.lookup(&Map.getASTContext().Idents.get("value_type")).find_first<TypedefNameDecl>();
  return Entry ? Entry->getUnderlyingType()->getAsCXXRecordDecl() : nullptr;
}

/// Whether it is a constructor that takes two integers for two integer fields.
static bool makesPairOfIntegers(const CXXMethodDecl &Method) {
  const auto IsInteger = [](const ValueDecl *Each) {
    return Each && Each->getType()->isIntegralOrEnumerationType();
  };
  return isa<CXXConstructorDecl>(Method) && Method.getNumParams() == 2 &&
         IsInteger(fieldNamed(Method.getParent(), "first")) &&
         IsInteger(fieldNamed(Method.getParent(), "second")) &&
         llvm::all_of(Method.parameters(), [](const ParmVarDecl *Each) {
           return Each->getType()->isReferenceType() &&
                  Each->getType().getNonReferenceType()->isIntegralOrEnumerationType();
         });
}

constexpr int64_t MaxMapEntries = 16;

/// A map that is filled key by key is an array, with a slot far out for each number and each name.
static std::optional<int64_t> slotOf(Choices Key) {
  constexpr int64_t FirstSlot = int64_t(1) << 48;
  const Term *Known = Key.size() == 1 ? Key.front().What : nullptr;
  if (Known && Known->Is == Term::Integer && llvm::isUInt<32>(Known->Number))
    return FirstSlot + Known->Number;
  if (Known && Known->Is == Term::Text)
    return FirstSlot + static_cast<int64_t>(
                           llvm::xxh3_64bits(Known->entity<StringLiteral>()->getBytes()) >> 16);
  return std::nullopt;
}

/// Equal texts at two addresses are two keys of such a map.
static bool hasPointersForKeys(const CXXRecordDecl &Map) {
  const FieldDecl *Key = fieldNamed(entryOf(Map), "first");
  return !Key || Key->getType()->isPointerType();
}

/// Whether a key comes from outside, and so may be any of a map's.
static bool isArbitraryText(Choices Key) {
  return Key.size() == 1 && Key.front().What->Is == Term::Part;
}

/// The functions with which programs work out sizes and numbers of levels.
static std::optional<double> foldMath(StringRef Name, Choices Argument) {
  using Folder = double (*)(double);
  constexpr std::pair<StringRef, Folder> Folders[] = {
      {"log2", [](double X) { return std::log2(X); }},
      {"floor", [](double X) { return std::floor(X); }},
      {"ceil", [](double X) { return std::ceil(X); }}};
  if (Argument.size() != 1 || !Argument.front().What->isNumber() ||
      Argument.front().What->real() < 0)
    return std::nullopt;
  Name.consume_back("f");
  for (const auto &[Known, Fold] : Folders)
    if (Name == Known)
      return Fold(Argument.front().What->real());
  return std::nullopt;
}

/// A sequence is modelled as the array that it holds, and a map as the list that it was made from.
std::optional<Choices> Interpreter::callContainer(const Invocation &Call,
                                                  const CXXMethodDecl &Method) {
  const StringRef Class = nameOf(Method.getParent());
  const StringRef Name = nameOf(&Method);
  const OverloadedOperatorKind Operator = Method.getOverloadedOperator();
  if (isOneOf(Class, {"unique_ptr", "shared_ptr", "__shared_ptr", "__shared_ptr_access"}) &&
      (Operator == OO_Arrow || Operator == OO_Star || Name == "get"))
    return Mem.select(Mem.load(M, Call.Object), D.integer(0));
  if (Class == "unique_ptr" && Operator == OO_Subscript)
    return elementOf(Mem.select(Mem.load(M, Call.Object), D.integer(0)), Call.Arguments.front());
  // Only find() leaves an address in an iterator.
  if (Class.contains("iterator") && (Operator == OO_Arrow || Operator == OO_Star)) {
    const Choices Entries = Mem.load(M, Call.Object);
    if (llvm::any_of(Entries, [](const Choice &C) { return C.What->Is == Term::Address; }))
      return Entries;
  }
  if (Class == "optional" && Name == "value_or" &&
      Call.Written.front()->getType()->isIntegralOrEnumerationType() &&
      Method.getReturnType()->isIntegralOrEnumerationType() &&
      llvm::all_of(Mem.load(M, Call.Object), [](const Choice &C) {
        return !C.What->producer() && C.What->Is != Term::Aggregate;
      })) {
    const Condition IsEmpty = D.fresh();
    return Mem.merge(IsEmpty, argumentValue(Call, 0), negate(IsEmpty), D.unknown());
  }
  if (Class == "pair" && makesPairOfIntegers(Method)) {
    for (const auto [Index, Field] : llvm::enumerate(Method.getParent()->fields()))
      if (Index < 2)
        Mem.store(M, partOf(Call.Object, Mem.fieldKey(*Field)), Mem.load(M, Call.Arguments[Index]));
    return Call.Object;
  }
  const bool IsMap = isOneOf(Class, {"map", "unordered_map"});
  if (IsMap && (Name == "at" || Operator == OO_Subscript) && Call.Written.size() == 1) {
    const Choices Entries = Mem.load(M, Call.Object);
    const Function *Instance = Graph.find(&Method);
    const Choices Key = Call.Written[0]->getType()->isIntegralOrEnumerationType()
                            ? argumentValue(Call, 0)
                            : textArgument(Call, 0);
    const auto IsList = [](const Choice &Each) {
      return Each.What->Is == Term::Aggregate && Each.What->Number > 0;
    };
    if (const std::optional<int64_t> Slot = slotOf(Key); Slot && llvm::none_of(Entries, IsList) &&
                                                         !(Instance && Instance->ReachesGl) &&
                                                         !hasPointersForKeys(*Method.getParent()))
      return partOf(Call.Object, D.integer(*Slot));
  }
  if (IsMap && (Name == "at" || Name == "find") && Call.Call && Call.Written.size() == 1) {
    const bool HasNumbers = Call.Written.front()->getType()->isIntegralOrEnumerationType();
    const FieldDecl *Key = fieldNamed(entryOf(*Method.getParent()), "first");
    const FieldDecl *Mapped = fieldNamed(entryOf(*Method.getParent()), "second");
    const Choices Entries = Mem.load(M, Call.Object);
    const Term *List = Entries.front().What;
    if (!Key || !Mapped || Entries.size() != 1 || List->Is != Term::Aggregate ||
        List->Number <= 0 || List->Number > MaxMapEntries ||
        (!HasNumbers && !isArbitraryText(argumentValue(Call, 0))))
      return std::nullopt;
    Choices Found = D.unknown();
    for (int64_t Index = List->Number - 1; Index >= 0; --Index) {
      const Choices Entry = partOf(Call.Object, D.integer(Index));
      const Condition Matches =
          HasNumbers ? D.isTrue(operate(BO_EQ, Mem.load(M, Call.Arguments.front()),
                                        Mem.load(M, partOf(Entry, Mem.fieldKey(*Key))), *Call.Call,
                                        Key->getType()))
                     : D.fresh();
      Found = Mem.merge(Matches, Name == "at" ? partOf(Entry, Mem.fieldKey(*Mapped)) : Entry,
                        negate(Matches), Found);
    }
    return D.restrict(Found, M.Path);
  }
  if (!isOneOf(Class, {"array", "vector", "initializer_list"}) &&
      !(IsMap && isa<CXXConstructorDecl>(Method)))
    return std::nullopt;

  if (Class == "vector" && transfersNames(Method)) {
    Mem.store(M, Call.Object, Mem.load(M, Call.Arguments.front()));
    if (Method.getParamDecl(0)->getType()->isRValueReferenceType())
      Mem.store(M, Call.Arguments.front(), D.unknown());
    return Call.Object;
  }
  if (isa<CXXConstructorDecl>(Method)) {
    if (Call.Written.empty() || !isa<CXXStdInitializerListExpr>(Call.Written.front()) ||
        (Graph.find(&Method) && Graph.find(&Method)->ReachesGl))
      return std::nullopt;
    Mem.store(M, Call.Object, Call.Arguments.front());
    return Call.Object;
  }
  if (Operator == OO_Subscript || Name == "at")
    return elementOf(partOf(Call.Object, D.integer(0)), Call.Arguments.front());
  if (Name == "data" || Name == "front")
    return partOf(Call.Object, D.integer(0));
  if (Name != "size")
    return std::nullopt;
  if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Method.getParent());
      Instance && Class == "array" && Instance->getTemplateArgs().size() == 2 &&
      Instance->getTemplateArgs()[1].getKind() == TemplateArgument::Integral)
    return D.of(D.integer(Instance->getTemplateArgs()[1].getAsIntegral().getExtValue()));
  const Choices Contents = Mem.load(M, Call.Object);
  const Term *Whole = Contents.front().What;
  if (Contents.size() == 1 && Whole->Is == Term::Aggregate && Whole->Number > 0)
    return D.of(D.integer(Whole->Number));
  return std::nullopt;
}

std::optional<Choices> Interpreter::callStandard(const Invocation &Call) {
  const auto &Callee = cast<FunctionDecl>(*Call.Callee);
  const StringRef Name = nameOf(&Callee);
  const ArrayRef<Choices> Arguments = Call.Arguments;
  if (Name == "__builtin_expect")
    return Arguments.front();
  if (Callee.isConstexpr() && isa_and_nonnull<CallExpr>(Call.Call) &&
      Callee.getReturnType()->isIntegralOrEnumerationType())
    if (const std::optional<int64_t> Folded = foldInteger(*Call.Call, Context))
      return D.of(D.integer(*Folded), D.trail(trailAt(Trail::Written, *Call.Call)));
  if (Arguments.size() == 1 && Call.Call && Callee.getReturnType()->isRealFloatingType())
    if (const std::optional<double> Folded = foldMath(Name, Arguments.front()))
      return D.of(D.real(*Folded), D.trail(trailAt(Trail::Written, *Call.Call)));
  if (!isInNamespace(Callee, "std"))
    return std::nullopt;
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Callee))
    return Call.Object.empty() ? std::nullopt : callContainer(Call, *Method);

  if (Arguments.size() == 1 &&
      isOneOf(Name, {"move", "forward", "addressof", "as_const", "to_underlying"}))
    return Arguments.front();
  // Structured bindings take a pair apart in this way.
  if (const TemplateArgumentList *Which = Callee.getTemplateSpecializationArgs();
      Name == "get" && Arguments.size() == 1 && Which &&
      Which->get(0).getKind() == TemplateArgument::Integral) {
    const CXXRecordDecl *Pair = Call.Written[0]->getType()->getAsCXXRecordDecl();
    const FieldDecl *Field =
        fieldNamed(Pair, Which->get(0).getAsIntegral() == 0 ? "first" : "second");
    if (Field && nameOf(Pair) == "pair" && !Field->getType()->isReferenceType())
      return partOf(Arguments.front(), Mem.fieldKey(*Field));
    if (const auto *Tuple = dyn_cast_or_null<ClassTemplateSpecializationDecl>(Pair);
        nameOf(Tuple) == "tuple" &&
        llvm::all_of(Tuple->getTemplateArgs()[0].pack_elements(),
                     [](const TemplateArgument &T) { return T.getAsType()->isScalarType(); }))
      return partOf(Arguments.front(), D.integer(Which->get(0).getAsIntegral().getExtValue()));
  }
  if (Arguments.size() != 2 || !Call.Written[0]->isGLValue() || !Call.Written[1]->isGLValue() ||
      !Call.Written[0]->getType()->isScalarType() ||
      !isOneOf(Name, {"exchange", "swap", "min", "max"}))
    return std::nullopt;
  const Choices First = Mem.load(M, Arguments[0]);
  const Choices Second = Mem.load(M, Arguments[1]);
  if (Name == "min" || Name == "max") {
    const Condition TakesSecond = D.isTrue(operate(Name == "min" ? BO_GT : BO_LT, First, Second,
                                                   *Call.Call, Call.Written[0]->getType()));
    return D.restrict(Mem.merge(TakesSecond, Arguments[1], negate(TakesSecond), Arguments[0]),
                      M.Path);
  }
  Mem.store(M, Arguments[0], Second);
  if (Name == "swap")
    Mem.store(M, Arguments[1], First);
  return First;
}

} // namespace opengl_tidy
