// Finds the place or value that a name stands for.

#include "Analysis/Dialects.h"
#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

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
  const CXXRecordDecl *Class = Global.getType()->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Initializer || Initializer->isValueDependent() ||
      (Class && Class->hasDefinition() && Class->hasMutableFields()))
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

/// The place of a variable that the running lambda or block has captured; of `this` for null. May
/// be empty.
Choices Interpreter::captured(const ValueDecl *Variable) {
  if (const auto *Shared = dyn_cast_or_null<VarDecl>(Variable);
      Shared && (Shared->isEscapingByref() || Shared->isNonEscapingByref()))
    return namelessPart(evaluateThis(), *Shared);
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
  const bool IsOwn = isLocalOf(Named, Current->In->Runs->Decl);
  if (!IsOwn)
    if (const Choices Place = captured(&Named); !Place.empty())
      return Place;
  if (const auto *Binding = dyn_cast<BindingDecl>(&Named))
    return evaluate(Binding->getBinding());
  if (!Variable)
    return D.unknown();

  if (IsGlName && Variable->getType().isConstQualified())
    if (const std::optional<int64_t> Folded = foldInteger(Where, Context))
      return InTemporary(Written(D.integer(*Folded)));
  if (!IsLocal || !IsOwn)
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

} // namespace opengl_tidy
