// What the containers and smart pointers of the C++ library hold after a call that fills them.
//
// A vector is the array that it holds, a tuple likewise, and a smart pointer has its pointer as its
// part 0.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

/// Longer vectors are vertices, not lists of settings.
constexpr int64_t MaxAppended = 12;

static QualType firstArgumentOf(const CXXRecordDecl *Class) {
  const auto *Instance = dyn_cast_or_null<ClassTemplateSpecializationDecl>(Class);
  return Instance && Instance->getTemplateArgs()[0].getKind() == TemplateArgument::Type
             ? Instance->getTemplateArgs()[0].getAsType()
             : QualType();
}

static bool isStandard(const CXXRecordDecl *Class, std::initializer_list<StringRef> Names) {
  return Class && llvm::is_contained(Names, nameOf(Class)) && Class->isInStdNamespace();
}

static bool ownsPointee(const CXXRecordDecl *Class) {
  return isStandard(Class, {"unique_ptr", "shared_ptr", "__shared_ptr"});
}

/// Whether a copy is sure to hold what the original does, and runs none of the user's code.
static bool isCopiedPlainly(QualType Type) {
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (!Class || !Class->hasDefinition())
    return Type->isScalarType();
  if (Class->isTriviallyCopyable() || isStringClass(Class))
    return true;
  if (isStandard(Class, {"vector"}))
    return isCopiedPlainly(firstArgumentOf(Class)) &&
           firstArgumentOf(Class).isTriviallyCopyableType(Class->getASTContext());
  return (isStandard(Class, {"pair"}) ||
          (Class->getNumBases() == 0 && !Class->hasUserDeclaredCopyConstructor() &&
           !Class->hasUserDeclaredMoveConstructor() && !Class->hasUserDeclaredDestructor())) &&
         llvm::all_of(Class->fields(),
                      [](const FieldDecl *Each) { return isCopiedPlainly(Each->getType()); });
}

/// Whether the elements of a vector are worth following. Floats and bytes are just data.
static bool holdsSettings(const CXXRecordDecl *Vector) {
  const QualType Element = isStandard(Vector, {"vector"}) ? firstArgumentOf(Vector) : QualType();
  const CXXRecordDecl *Class = Element.isNull() ? nullptr : Element->getAsCXXRecordDecl();
  const auto IsWhole = [](const FieldDecl *Each) {
    return Each->getType()->isIntegralOrEnumerationType();
  };
  if (Class)
    return isCopiedPlainly(Element) && !isStringClass(Class) &&
           llvm::any_of(Class->fields(), IsWhole);
  return !Element.isNull() && Element->isIntegralOrEnumerationType() && !Element->isCharType() &&
         !Element->isBooleanType();
}

static std::optional<int64_t> knownLength(Choices Vector) {
  const Term *Whole = Vector.front().What;
  if (Vector.size() != 1)
    return std::nullopt;
  if (Whole->Is == Term::Aggregate)
    return Whole->Number > 0 ? std::optional(Whole->Number) : std::nullopt;
  const Producer *From = Whole->producer();
  const auto *Method = From ? dyn_cast_or_null<CXXMethodDecl>(From->Callee) : nullptr;
  const bool IsEmpty = Method && From->Arguments.empty() &&
                       isStandard(Method->getParent(), {"vector"}) &&
                       (isa<CXXConstructorDecl>(Method) || nameOf(Method) == "clear");
  return IsEmpty ? std::optional(0) : std::nullopt;
}

Choices Interpreter::argumentValue(const Invocation &Call, size_t Index) {
  return Call.Written[Index]->isGLValue() ? Mem.load(M, Call.Arguments[Index])
                                          : Call.Arguments[Index];
}

Choices Interpreter::owning(Choices Pointer) {
  return Mem.with(D.unknown(), D.integer(0), Pointer);
}

/// A pair or tuple of the call's arguments, or of the parts of its one argument.
Choices Interpreter::grouped(const Invocation &Call, const CXXRecordDecl &Group) {
  const auto PartsOf = [&](const CXXRecordDecl &Class) {
    SmallVector<std::pair<const Term *, QualType>, 3> Parts;
    if (isStandard(&Class, {"pair"}))
      for (const FieldDecl *Field : Class.fields())
        Parts.emplace_back(Mem.fieldKey(*Field), Field->getType());
    else if (isStandard(&Class, {"tuple"}))
      for (const TemplateArgument &Each :
           cast<ClassTemplateSpecializationDecl>(Class).getTemplateArgs()[0].pack_elements())
        Parts.emplace_back(D.integer(static_cast<int64_t>(Parts.size())), Each.getAsType());
    return Parts;
  };
  const auto Parts = PartsOf(Group);
  const CXXRecordDecl *Source =
      Call.Written.size() == 1 ? Call.Written[0]->getType()->getAsCXXRecordDecl() : nullptr;
  if (Parts.size() < 2 || Parts.size() != (Source ? PartsOf(*Source).size() : Call.Written.size()))
    return {};
  Choices Made = D.unknown();
  for (const auto [Index, Part] : llvm::enumerate(Parts)) {
    const QualType From = Source ? PartsOf(*Source)[Index].second : Call.Written[Index]->getType();
    if (From->isIntegralOrEnumerationType() && Part.second->isIntegralOrEnumerationType())
      Made = Mem.with(
          Made, Part.first,
          convert(Source ? Mem.select(argumentValue(Call, 0), PartsOf(*Source)[Index].first)
                         : argumentValue(Call, Index),
                  From, Part.second));
  }
  return Made.front().What->Is == Term::Aggregate ? Made : Choices();
}

Choices Interpreter::appended(const Invocation &Call, QualType Element) {
  const Choices Before = Mem.load(M, Call.Object);
  const std::optional<int64_t> Length = knownLength(Before);
  if (!Length || *Length >= MaxAppended)
    return {};
  Choices Last;
  const QualType Given = Call.Written.size() == 1 ? Call.Written[0]->getType() : QualType();
  if (!Given.isNull() && Context.hasSameUnqualifiedType(Given, Element))
    Last = argumentValue(Call, 0);
  else if (!Given.isNull() && Given->isArithmeticType() && Element->isArithmeticType())
    Last = convert(argumentValue(Call, 0), Given, Element);
  else if (Element->isRecordType())
    Last = grouped(Call, *Element->getAsCXXRecordDecl());
  if (const Function *F = Last.empty() ? Graph.find(cast<FunctionDecl>(Call.Callee)) : nullptr;
      F && !F->MentionsGl && !IsQuiet)
    if (const Choices Made = followEmplace(Call, *F, Element); !Made.empty())
      Last = Mem.load(M, Made);
  if (Last.empty())
    return {};
  Term *Longer = D.aggregate(D.symbol());
  Longer->Number = *Length + 1;
  Choices Made = D.of(Longer);
  for (int64_t Index = 0; Index < *Length; ++Index)
    Made = Mem.with(Made, D.integer(Index), Mem.select(Before, D.integer(Index)));
  return Mem.with(Made, D.integer(*Length), Last);
}

/// What a method leaves in its object; empty if that is unknown.
Choices Interpreter::heldAfter(const Invocation &Call, const CXXMethodDecl &Method) {
  const CXXRecordDecl *Class = Method.getParent();
  const StringRef Name = nameOf(&Method);
  const bool Replaces =
      isa<CXXConstructorDecl>(Method) || Method.getOverloadedOperator() == OO_Equal;
  if (Call.Object.size() != 1 || Call.Written.empty() || !Class->isInStdNamespace())
    return {};
  const QualType Given = Call.Written[0]->getType();
  if (Replaces && isStandard(Class, {"pair", "tuple"}))
    return grouped(Call, *Class);
  if (!Replaces && Name != "push_back" && Name != "emplace_back")
    return {};
  if (!holdsSettings(Class))
    return {};
  if (!Replaces)
    return appended(Call, firstArgumentOf(Class));
  const Choices Source = isStandard(Given->getAsCXXRecordDecl(), {"vector", "initializer_list"})
                             ? argumentValue(Call, 0)
                             : D.unknown();
  return knownLength(Source) > 0 ? Source : Choices();
}

/// A call into the standard library that has no model of its own.
Choices Interpreter::callLibrary(const Invocation &Call, const Function *F) {
  const auto &Callee = cast<FunctionDecl>(*Call.Callee);
  const auto *Method = dyn_cast<CXXMethodDecl>(&Callee);
  const StringRef Name = nameOf(&Callee);
  const CXXRecordDecl *Result = Callee.getReturnType()->getAsCXXRecordDecl();
  if (!Method && Result && (Name == "make_pair" || Name == "make_tuple"))
    if (const Choices Made = grouped(Call, *Result); !Made.empty()) {
      (void)callUnfollowed(Call, F);
      return Made;
    }
  const bool Makes = !Method && ownsPointee(Result) && Name.starts_with("make_");
  if (Makes && firstArgumentOf(Result)->isIncompleteArrayType() && Call.Written.size() == 1 &&
      firstArgumentOf(Result)->getBaseElementTypeUnsafe()->isArithmeticType()) {
    const Choices Length = argumentValue(Call, 0);
    return owning(produced({Call.Call, Call.Callee, {}, {}, D.copy(ArrayRef<Choices>(Length))},
                           nullptr, std::nullopt, Term::Unique));
  }
  if (F && !IsQuiet && (Makes || (F->MentionsGl && (Name == "emplace_back" || Name == "emplace"))))
    if (const Choices Made = followEmplace(Call, *F, Makes ? firstArgumentOf(Result) : QualType());
        !Made.empty())
      return owning(Made);

  if (Method && ownsPointee(Method->getParent()) && Call.Object.size() == 1)
    return callOwner(Call, *Method, F);

  const Choices Held = Method ? heldAfter(Call, *Method) : Choices();
  const bool IsPlain = !Held.empty() && holdsSettings(Method->getParent());
  // A forwarding reference is not const, but the variable is only read.
  SmallVector<std::pair<Choices, Choices>, 4> Read;
  for (const auto [Place, Written] : llvm::zip(Call.Arguments, Call.Written))
    if (IsPlain && Written->isLValue() && Written->getType()->isScalarType() &&
        !Written->getType().isConstQualified())
      Read.emplace_back(Place, Mem.load(M, Place));
  const Choices Returned = callUnfollowed(Call, IsPlain ? nullptr : F);
  for (const auto &[Place, Kept] : Read)
    Mem.store(M, Place, Kept);
  if (!Held.empty() && M.isReached())
    Mem.store(M, Call.Object, Held);
  return Returned;
}

/// A method of a smart pointer.
Choices Interpreter::callOwner(const Invocation &Call, const CXXMethodDecl &Method,
                               const Function *F) {
  const auto PointerIn = [&](Choices Owner) { return Mem.select(Owner, D.integer(0)); };
  if (isa<CXXDestructorDecl>(Method) && D.isTrue(PointerIn(Mem.load(M, Call.Object))) == Never)
    return D.unknown();
  const bool Constructs = isa<CXXConstructorDecl>(Method);
  if (Call.Written.empty() ||
      (!Constructs && Method.getOverloadedOperator() != OO_Equal && nameOf(&Method) != "reset"))
    return callUnfollowed(Call, F);
  const QualType Given = Call.Written[0]->getType();
  const bool TakesOver = ownsPointee(Given->getAsCXXRecordDecl()) && Call.Written.size() == 1;
  if (!TakesOver && !Given->isPointerType())
    return callUnfollowed(Call, F);
  const Choices Pointer = TakesOver ? PointerIn(argumentValue(Call, 0)) : argumentValue(Call, 0);
  if (Pointer.size() != 1 || Pointer.front().What->isNumber() ||
      Pointer.front().What->Is == Term::Part)
    return callUnfollowed(Call, F);

  // What was held before is destroyed, which does nothing to its successor.
  const Choices Successor = Mem.load(M, Pointer);
  const Choices Returned = callUnfollowed(Call, Constructs ? nullptr : F);
  if (!M.isReached())
    return Returned;
  if (Pointer.front().What->Is == Term::Unique && Successor.front().What->Is == Term::Aggregate)
    Mem.store(M, Pointer, Successor);
  if (TakesOver && Call.Written[0]->isXValue())
    Mem.store(M, Call.Arguments[0], owning(D.of(D.integer(0))));
  Mem.store(M, Call.Object, owning(Pointer));
  return Returned;
}

/// The one constructor of the user's that a library function can pass this many arguments to.
static const Function *constructorBehind(const Function &Instance, size_t Arguments) {
  llvm::SmallSetVector<const Function *, 16> Reached;
  Reached.insert(&Instance);
  const Function *Found = nullptr;
  for (size_t Index = 0; Index < Reached.size(); ++Index) {
    const Function *Each = Reached[Index];
    if (Each->IsLibrary) {
      Reached.insert(Each->Callees.begin(), Each->Callees.end());
      continue;
    }
    const auto *Constructor = dyn_cast<CXXConstructorDecl>(Each->Decl);
    if (!Constructor || Constructor->isCopyOrMoveConstructor() ||
        Constructor->getMinRequiredArguments() > Arguments ||
        Constructor->getNumParams() < Arguments)
      continue;
    if (Found)
      return nullptr;
    Found = Each;
  }
  return Found;
}

/// What a parameter gets of an argument that the library forwards; empty if that takes a
/// conversion.
Choices Interpreter::forwarded(const Invocation &Call, size_t Index, const ParmVarDecl &Parameter) {
  const QualType Type = Parameter.getType();
  const QualType Given = Call.Written[Index]->getType();
  const Choices Place = Call.Arguments[Index];
  if ((Type->isArithmeticType() || Type->isEnumeralType()) && !Given->isRecordType())
    return convert(Mem.load(M, Place), Given, Type);
  if (Context.hasSameUnqualifiedType(Type.getNonReferenceType(), Given))
    return Type->isReferenceType() ? Place : Mem.load(M, Place);
  if (Type->isPointerType() && Given->isArrayType())
    return partOf(Place, D.integer(0));
  if (Type->isPointerType() && (Given->isPointerType() || Given->isNullPtrType()))
    return Mem.load(M, Place);
  if (!isStringClass(Type.getNonReferenceType()))
    return {};
  Mem.store(M, local(&Parameter), textArgument(Call, Index));
  return Type->isReferenceType() ? local(&Parameter) : textArgument(Call, Index);
}

/// Runs the constructor that make_unique and its kin forward their arguments to. If that is all the
/// call does to make an object of the type Owned, returns the object's address. Otherwise it is
/// done on the side, and the call still counts as one that is not followed.
Choices Interpreter::followEmplace(const Invocation &Call, const Function &Instance,
                                   QualType Owned) {
  const Function *Constructor = constructorBehind(Instance, Call.Arguments.size());
  if (!Constructor || !isFollowed(*Constructor) || isRunning(*Constructor))
    return {};
  bool IsWhole = !Owned.isNull() && Steps < MaxSteps / 10 &&
                 declaresSameEntity(cast<CXXMethodDecl>(Constructor->Decl)->getParent(),
                                    Owned->getAsCXXRecordDecl());
  SmallVector<const Expr *, 8> Written(Call.Written);
  SmallVector<Choices, 8> Values;
  for (const auto [Index, Parameter] : llvm::enumerate(Constructor->Decl->parameters())) {
    if (Index >= Call.Arguments.size()) {
      if (Parameter->hasUninstantiatedDefaultArg() || Parameter->hasUnparsedDefaultArg())
        return {};
      Written.push_back(Parameter->getDefaultArg());
      Values.push_back(evaluate(Written.back()));
      continue;
    }
    const Choices Given = forwarded(Call, Index, *Parameter);
    IsWhole &= !Given.empty() &&
               (Parameter->getType()->isReferenceType() || isCopiedPlainly(Parameter->getType()));
    Values.push_back(Given.empty() ? D.unknown() : Given);
  }
  if (!IsWhole && !Instance.MentionsGl)
    return {};
  const Machine Before = M;
  const Choices Object = D.of(D.symbol(nullptr, Term::Unique));
  (void)follow(*Constructor,
               {Call.Call, Constructor->Decl, Object, Written, D.copy(ArrayRef(Values))});
  if (IsWhole)
    return Object;
  M = Before;
  return {};
}

} // namespace opengl_tidy
