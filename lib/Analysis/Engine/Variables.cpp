// Interprets names, declarations and initializers.

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

/// Longer lists are pixels or vertices, not tables of constants.
constexpr unsigned MaxListLength = 256;
constexpr unsigned MaxRealListLength = 16;
constexpr size_t MaxStoresPerVariable = 32;

static bool namesGlConstant(const Expr &E, const ASTContext &Context) {
  bool Found = false;
  forEachStmt(&E, [&](const Stmt &S) {
    Found =
        Found || (isa<IntegerLiteral, DeclRefExpr>(S) && constantNamedBy(cast<Expr>(S), Context));
  });
  return Found;
}

/// The expression that gives a global or field the only value that it ever has.
const Expr *Interpreter::soleValueOf(const ValueDecl &Variable) {
  const auto [Entry, IsNew] = SoleValues.try_emplace(&Variable, nullptr);
  if (!IsNew || Variable.getType().isVolatileQualified() || Variable.getType()->isReferenceType())
    return Entry->second;
  if (const Expr *Text = soleTextOf(Variable, Graph))
    return Entry->second = Text;
  const Writes &Written = Graph.writesTo(Variable);

  if (const auto *Field = dyn_cast<FieldDecl>(&Variable)) {
    if (Written.IsModified || !Field->getType()->isIntegralOrEnumerationType())
      return nullptr;
    SmallVector<const Expr *, 4> Values;
    for (const Expr *Each : Written.Assigned) {
      const auto *Default = dyn_cast<CXXDefaultInitExpr>(Each);
      Values.push_back(Default ? Default->getExpr() : Each);
    }
    if (Field->getInClassInitializer())
      Values.push_back(Field->getInClassInitializer());
    const auto First = Values.empty() ? std::nullopt : foldInteger(*Values.front(), Context);
    if (First && namesGlConstant(*Values.front(), Context) && Field->getAccess() == AS_private &&
        Graph.isWrittenOnlyHere(*Field) &&
        llvm::all_of(Values, [&](const Expr *E) { return foldInteger(*E, Context) == First; }))
      Entry->second = Values.front();
    return Entry->second;
  }

  const auto &Global = cast<VarDecl>(Variable);
  const Expr *Initializer = Global.getAnyInitializer();
  if (!Initializer || Initializer->isValueDependent())
    return nullptr;
  // Another file could write a table with external linkage, but programs do not.
  const auto IsNeverWritten = [&] {
    return !Global.hasLocalStorage() && Written.Assigned.empty() && !Written.IsModified &&
           ((!Global.isExternallyVisible() && isInMainSourceFile(Global)) ||
            (Global.getType()->isArrayType() && namesGlConstant(*Initializer, Context)));
  };
  if (Global.getType().isConstant(Context) || IsNeverWritten())
    Entry->second = Initializer;
  return Entry->second;
}

/// Whether code that is out of view has no way to change a global.
bool Interpreter::isUndisturbed(const VarDecl &Global) const {
  const Writes &Written = Graph.writesTo(Global);
  return Global.getType()->getBaseElementTypeUnsafe()->isScalarType() && !Written.IsAddressKept &&
         Graph.isNamedOnlyHere(Global) &&
         llvm::none_of(Written.Writers, [](const Function *F) { return F->RunsFromOutside; });
}

Choices Interpreter::constantPlace(const ValueDecl &Named, const Expr &Initializer) {
  const Term *Key = D.entity(Term::Key, Named.getCanonicalDecl());
  if (DefinedConstants.insert(Named.getCanonicalDecl()).second) {
    const Frame *Outside = newFrame(Graph.globalInitializers(), nullptr, nullptr, D.unknown());
    Mem.defineConstant(Key, quietly(*Outside, unknownMachine(), [&] {
                         return D.traced(evaluate(&Initializer),
                                         trailAt(Trail::Stored, Initializer));
                       }));
  }
  return D.of(Mem.part(Mem.region(Region::Constants), Key));
}

/// The place of a variable that the running lambda has captured; of `this` for null. May be empty.
Choices Interpreter::captured(const ValueDecl *Variable) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Current->In->Runs->Decl);
  if (!Method || !Method->getParent()->isLambda() || Current->In->This.empty())
    return {};
  llvm::DenseMap<const ValueDecl *, FieldDecl *> Fields;
  FieldDecl *ThisField = nullptr;
  Method->getParent()->getCaptureFields(Fields, ThisField);
  const FieldDecl *Field = Variable ? Fields.lookup(Variable) : ThisField;
  if (!Field)
    return {};
  const Choices Place = partOf(Current->In->This, Mem.fieldKey(*Field));
  const bool IsIndirect =
      Variable ? Field->getType()->isReferenceType() : Field->getType()->isPointerType();
  return IsIndirect ? Mem.load(M, Place) : Place;
}

Choices Interpreter::evaluateThis() {
  if (const Choices Outer = captured(nullptr); !Outer.empty())
    return Outer;
  return Current->In->This.empty() ? D.unknown() : Current->In->This;
}

Choices Interpreter::evaluateName(const ValueDecl &Named, const Expr &Where) {
  const auto Written = [&](const Term *What) {
    return D.of(What, D.trail(trailAt(Trail::Written, Where)));
  };
  const auto InTemporary = [&](Choices Value) {
    Mem.store(M, local(&Where), Value);
    return local(&Where);
  };
  const bool IsGlName = constantNamedBy(Where, Context) != nullptr;
  if (const auto *Enumerator = dyn_cast<EnumConstantDecl>(&Named)) {
    if (Where.isValueDependent())
      return D.unknown();
    const Term *Number = D.integer(Enumerator->getInitVal().tryExtValue().value_or(-1));
    if (IsGlName || !Enumerator->getInitExpr())
      return Written(Number);
    const Choices Defined = Mem.load(M, constantPlace(Named, *Enumerator->getInitExpr()));
    return Defined.front().From ? D.of(Number, Defined.front().From) : Written(Number);
  }

  const auto *Variable = dyn_cast<VarDecl>(&Named);
  const bool IsLocal = Variable && Variable->hasLocalStorage();
  if (const gl::Command *Command = IsLocal ? nullptr : Graph.commandOf(Named)) {
    // A loader's pointer is a place, which its loader assigns to.
    const Choices Value = D.of(D.entity(Term::Command, Command));
    return Variable ? InTemporary(Value) : Value;
  }
  if (const auto *Callable = dyn_cast<FunctionDecl>(&Named)) {
    recordEntry(Callable, &Where);
    return D.of(D.entity(Term::Callable, Callable));
  }
  if (Named.getDeclContext() != Current->In->Runs->Decl)
    if (const Choices Place = captured(&Named); !Place.empty())
      return Place;
  if (const auto *Binding = dyn_cast<BindingDecl>(&Named))
    return evaluate(Binding->getBinding());
  if (!Variable)
    return D.unknown();

  if (IsGlName && Variable->getType().isConstQualified())
    if (const std::optional<int64_t> Folded = foldInteger(Where, Context))
      return InTemporary(Written(D.integer(*Folded)));
  if (!IsLocal || Named.getDeclContext() != Current->In->Runs->Decl)
    if (const Expr *Initializer = isa<ParmVarDecl>(Named) ? nullptr : soleValueOf(Named))
      return constantPlace(Named, *Initializer);
  const bool IsKept = !IsLocal && isUndisturbed(*Variable);
  const Choices Place = IsLocal ? local(Variable)
                                : D.of(Mem.part(Mem.region(IsKept ? Region::Stack : Region::Heap),
                                                D.entity(Term::Key, Variable->getCanonicalDecl())));
  if (IsKept)
    Undisturbed.insert(Place.front().What);
  if (Variable->getType().isVolatileQualified())
    Mem.store(M, Place, D.unknown());
  return Variable->getType()->isReferenceType() ? Mem.load(M, Place) : Place;
}

Choices Interpreter::evaluateMember(const MemberExpr &Member) {
  const Choices Object = Member.isArrow() ? valueOf(Member.getBase()) : evaluate(Member.getBase());
  const auto *Field = dyn_cast<FieldDecl>(Member.getMemberDecl());
  if (!M.isReached())
    return Object;
  if (!Field)
    return evaluateName(*Member.getMemberDecl(), Member);
  // In C, a member of a returned struct is no lvalue.
  if (!Member.isArrow() && !Member.getBase()->isGLValue())
    return Member.isGLValue() ? D.unknown() : Mem.select(Object, Mem.fieldKey(*Field));
  if (const Expr *Initializer = soleValueOf(*Field))
    return constantPlace(*Field, *Initializer);
  const Choices Place = partOf(Object, Mem.fieldKey(*Field));
  return Field->getType()->isReferenceType() ? Mem.load(M, Place) : Place;
}

void Interpreter::recordAssignment(const ValueDecl *Variable, const Expr &Where, Choices Value) {
  if (IsQuiet || !Variable || !Variable->getType()->isScalarType() || !M.isReached())
    return;
  auto &Known = Seen.Assignments[Variable->getCanonicalDecl()];
  if (Known.size() < MaxStoresPerVariable)
    Known.push_back({Current->In, M.Path, &Where, Value});
  else if (Known.size() == MaxStoresPerVariable)
    Known.push_back({Current->In, Always, &Where, D.unknown()});
}

static const CXXRecordDecl *classMadeBy(const FunctionDecl &Called) {
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&Called))
    return Constructor->getParent();
  const TemplateArgumentList *Arguments = Called.getTemplateSpecializationArgs();
  const bool Makes = nameOf(&Called) == "make_unique" || nameOf(&Called) == "make_shared";
  return Makes && Arguments && Arguments->get(0).getKind() == TemplateArgument::Type
             ? Arguments->get(0).getAsType()->getAsCXXRecordDecl()
             : nullptr;
}

void Interpreter::recordEntry(const FunctionDecl *Entered, const Expr *Where) {
  if (const CXXRecordDecl *Class = IsQuiet || !Entered ? nullptr : classMadeBy(*Entered);
      Class && !isInSystemHeader(*Class))
    Seen.Constructions[Class->getCanonicalDecl()].push_back({Current->In, M.Path, Where, {}});
  if (const Function *F = IsQuiet ? nullptr : Graph.find(Entered); F && F->MentionsGl)
    Seen.Entries[F].push_back({Current->In, M.Path, Where, {}});
}

/// A value on its way into a variable.
Choices Interpreter::stored(Choices Value, const Expr &Where, const ValueDecl *Variable) {
  recordAssignment(Variable, Where, Value);
  if (llvm::any_of(Value, [](const Choice &Each) { return Each.From; }))
    Value = D.traced(Value, trailAt(Trail::Stored, Where));
  const auto *Plain = dyn_cast_or_null<VarDecl>(Variable);
  if (IsQuiet || !Variable || (Plain && Plain->hasLocalStorage()))
    return Value;
  auto &Known = Seen.Stores[Variable->getCanonicalDecl()];
  for (const Choice &Each : Value) {
    const auto IsSame = [&](const Choice &Other) {
      return Other.What == Each.What &&
             (!Each.What->isNumber() || Other.From->Origin->Where == Each.From->Origin->Where);
    };
    const bool IsConstant = Each.What->isNumber() && Each.From && Each.From->Origin;
    if ((IsConstant || Each.What->Is == Term::Part) && Known.size() < MaxStoresPerVariable &&
        llvm::none_of(Known, IsSame))
      Known.push_back({Always, Each.What, Each.From});
  }
  return Value;
}

/// The constructor call that makes an object in its place, if that is what the initializer is.
static const CXXConstructExpr *constructionIn(const Expr &Initializer) {
  const Expr *Inner = &Initializer;
  for (const Expr *Last = nullptr; Inner != Last && !Inner->isGLValue();) {
    Last = Inner;
    if (const auto *Full = dyn_cast<FullExpr>(Inner))
      Inner = Full->getSubExpr();
    else if (const auto *Temporary = dyn_cast<CXXBindTemporaryExpr>(Inner))
      Inner = Temporary->getSubExpr();
    else if (const auto *Cast = dyn_cast<CastExpr>(Inner); Cast && Cast->getType()->isRecordType())
      Inner = Cast->getSubExpr();
  }
  return dyn_cast<CXXConstructExpr>(Inner);
}

void Interpreter::initialize(Choices Place, const Expr &Initializer, const ValueDecl *Variable) {
  if (const CXXConstructExpr *Construct = constructionIn(Initializer))
    return construct(Place, *Construct);
  // A reference holds an address, and a string literal stands for its array.
  const bool IsReference = Variable && Variable->getType()->isReferenceType();
  const Choices Value = IsReference || Initializer.getType()->isArrayType() ? evaluate(&Initializer)
                                                                            : valueOf(&Initializer);
  if (M.isReached())
    Mem.store(M, Place, stored(Value, Initializer, Variable));
}

void Interpreter::declare(const VarDecl &Variable) {
  const Expr *Initializer = Variable.getInit();
  if (!M.isReached())
    return;
  if (!Variable.hasLocalStorage()) {
    if (Initializer && !Variable.hasConstantInitialization() && Context.getLangOpts().CPlusPlus)
      onlyIf(D.fresh(),
             [&] { initialize(D.of(D.symbol(nullptr, Term::Unique)), *Initializer, &Variable); });
    return;
  }
  const Choices Place = local(&Variable);
  Mem.store(M, Place, D.unknown());
  if (Initializer)
    initialize(Place, *Initializer, &Variable);
  if (const auto *Decomposition = dyn_cast<DecompositionDecl>(&Variable))
    for (const BindingDecl *Binding : Decomposition->bindings())
      if (const VarDecl *Holder = Binding->getHoldingVar())
        declare(*Holder);
  if (Variable.getType().isDestructedType() || isCharArray(Variable.getType()))
    Current->Cleanups.push_back({Place, Variable.getType(), &Variable});
}

Choices Interpreter::evaluateTemporary(const Expr &E) {
  const Choices Place = local(&E);
  Mem.store(M, Place, D.unknown());
  const auto *Literal = dyn_cast<CompoundLiteralExpr>(&E);
  const auto *Materialized = dyn_cast<MaterializeTemporaryExpr>(&E);
  if (Materialized)
    initialize(Place, *Materialized->getSubExpr(), nullptr);
  else
    initialize(Place, Literal ? *Literal->getInitializer() : E, nullptr);
  if (!M.isReached())
    return Place;

  if (Materialized && E.getType().isDestructedType()) {
    if (Materialized->getExtendingDecl())
      Current->Cleanups.push_back({Place, E.getType(), nullptr});
    else
      Current->Temporaries.push_back({{Place, E.getType(), nullptr}, M.Path});
  }
  return E.isGLValue() ? Place : Mem.load(M, Place);
}

Choices Interpreter::evaluateList(const InitListExpr &List) {
  const QualType Type = List.getType();
  const RecordDecl *Record = Type->getAsRecordDecl();
  const ConstantArrayType *Array = Context.getAsConstantArrayType(Type);
  // std::array is treated as the array inside it.
  const bool IsStdArray = Record && Record->isInStdNamespace() && nameOf(Record) == "array";
  if ((!Record && !Array) || IsStdArray || (List.isSemanticForm() && List.isTransparent()) ||
      List.isStringLiteralInit())
    return List.getNumInits() == 0 ? D.of(D.integer(0)) : evaluate(List.getInit(0));

  if (Array &&
      List.getNumInits() >
          (Array->getElementType()->isRealFloatingType() ? MaxRealListLength : MaxListLength))
    return List.HasSideEffects(Context) ? evaluateUnknown(List) : D.unknown();
  const Expr *Filler = List.getArrayFiller();
  Term *Empty =
      D.aggregate(!Filler || isa<ImplicitValueInitExpr>(Filler) ? D.integer(0) : D.symbol());
  Empty->Number = Array ? Array->getSExtSize() : 0;
  Choices Result = D.of(Empty);
  const auto Set = [&](const Term *Key, const Expr *Initializer, const FieldDecl *Field) {
    if (Initializer)
      Result = Mem.with(Result, Key, stored(evaluate(Initializer), *Initializer, Field));
  };

  ArrayRef<Expr *> Initializers = List.inits();
  if (Array) {
    for (const auto [Index, Initializer] : llvm::enumerate(Initializers))
      Set(D.integer(static_cast<int64_t>(Index)), Initializer, nullptr);
    return Result;
  }
  const auto *Class = dyn_cast<CXXRecordDecl>(Record);
  if (Record->isUnion() || (Class && Class->getNumBases() > 0))
    return evaluateUnknown(List);
  for (const FieldDecl *Field : Record->fields())
    if (!Field->isUnnamedBitField() && !Initializers.empty()) {
      Set(Mem.fieldKey(*Field), Initializers.front(), Field);
      Initializers = Initializers.drop_front();
    }
  return Result;
}

Choices Interpreter::evaluateLambda(const LambdaExpr &Lambda) {
  recordEntry(Lambda.getCallOperator(), &Lambda);
  Choices Closure = D.unknown();
  for (const auto [Field, Initializer] :
       llvm::zip(Lambda.getLambdaClass()->fields(), Lambda.capture_inits()))
    Closure = Mem.with(Closure, Mem.fieldKey(*Field), evaluate(Initializer));
  return Closure;
}

} // namespace opengl_tidy
