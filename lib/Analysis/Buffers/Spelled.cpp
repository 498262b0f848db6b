// Expressions as they are written, followed back through parameters and unchanged variables.

#include "Analysis/Buffers/Spelled.h"
#include "Analysis/Dialects.h"
#include "Analysis/Engine/Machine.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

constexpr unsigned MaxDefinitionSteps = 12;
constexpr unsigned MaxFormulaParts = 32;
constexpr size_t MaxMentionsRead = 64;

static bool keepsItsValue(Model &File, const VarDecl &Variable, const FunctionDecl &Owner) {
  if (Variable.getType()->isReferenceType() || Variable.getType().isConstQualified())
    return true;
  const Syntax &Body = File.syntax(Owner);
  const auto Mentions = Body.mentions(Variable);
  return Mentions.size() <= MaxMentionsRead && llvm::all_of(Mentions, [&](const Stmt *Mention) {
           const Stmt *User = Body.parent(*Mention);
           while (isa_and_nonnull<ParenExpr>(User))
             User = Body.parent(*User);
           const auto *Cast = dyn_cast_or_null<ImplicitCastExpr>(User);
           return (Cast && Cast->getCastKind() == CK_LValueToRValue) ||
                  isa_and_nonnull<UnaryExprOrTypeTraitExpr>(User);
         });
}

static const Expr *passedFor(const ParmVarDecl &Parameter, const Frame &Run) {
  const FunctionDecl *Callee = nullptr;
  ArrayRef<const Expr *> Given;
  if (const auto *Call = dyn_cast_or_null<CallExpr>(Run.Call)) {
    Callee = Call->getDirectCallee();
    Given = ArrayRef(Call->getArgs(), Call->getNumArgs());
    if (isa<CXXOperatorCallExpr>(Call) && isa_and_nonnull<CXXMethodDecl>(Callee))
      Given = Given.drop_front();
  } else if (const auto *Construct = dyn_cast_or_null<CXXConstructExpr>(Run.Call)) {
    Callee = Construct->getConstructor();
    Given = ArrayRef(Construct->getArgs(), Construct->getNumArgs());
  }
  const unsigned Index = Parameter.getFunctionScopeIndex();
  // The library hands the arguments of make_unique and its kin to the constructor.
  const bool IsForwarded =
      Callee && isa<CXXConstructorDecl>(Run.Runs->Decl) &&
      llvm::is_contained({"make_unique", "make_shared", "emplace_back"}, nameOf(Callee));
  return Run.Caller && (IsForwarded || declaresSameEntity(Callee, Run.Runs->Decl)) &&
                 Index < Given.size()
             ? Given[Index]
             : nullptr;
}

/// What a user's function without parameters returns, if that is all it does.
static const Expr *soleResultOf(const CallExpr &Call) {
  const FunctionDecl *Callee = CallGraph::calleeOf(Call);
  if (!Callee || !Callee->param_empty() || isInSystemHeader(*Callee))
    return nullptr;
  const auto *Body = dyn_cast_or_null<CompoundStmt>(Callee->getBody());
  const auto *Return =
      Body && Body->size() == 1 ? dyn_cast<ReturnStmt>(Body->body_back()) : nullptr;
  return Return ? Return->getRetValue() : nullptr;
}

static Spelled stepBack(Model &File, Spelled Use) {
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(Use.Text))
    return Use.part(Default->getExpr());
  if (const auto *List = dyn_cast<InitListExpr>(Use.Text))
    return List->getType()->isScalarType() && List->getNumInits() == 1 ? Use.part(List->getInit(0))
                                                                       : Spelled();
  if (const auto *Call = dyn_cast<CallExpr>(Use.Text))
    return {soleResultOf(*Call)};
  const auto *Ref = dyn_cast<DeclRefExpr>(Use.Text);
  const auto *Variable = Ref ? dyn_cast<VarDecl>(Ref->getDecl()) : nullptr;
  if (!Variable || !(Variable->getType()->isScalarType() || Variable->getType()->isReferenceType()))
    return {};
  if (!Variable->hasLocalStorage())
    return {Variable->getType().isConstQualified() ? Variable->getAnyInitializer() : nullptr};
  const FunctionDecl *Owner = Use.In ? Use.In->Runs->Decl : nullptr;
  if (!Owner || !isLocalOf(*Variable, Owner) || !keepsItsValue(File, *Variable, *Owner))
    return {};
  if (const auto *Parameter = dyn_cast<ParmVarDecl>(Variable))
    return {passedFor(*Parameter, *Use.In), Use.In->Caller};
  return Use.part(Variable->isCXXForRangeDecl() ? nullptr : Variable->getInit());
}

Spelled definitionOf(Model &File, Spelled Use) {
  for (unsigned Steps = 0;; ++Steps) {
    Use.Text = Use.Text->IgnoreParenCasts();
    const Spelled Earlier = Steps < MaxDefinitionSteps ? stepBack(File, Use) : Spelled();
    if (!Earlier.Text || Earlier.Text->isInstantiationDependent())
      return Use;
    Use = Earlier;
  }
}

bool isSamePlace(Model &File, Spelled A, Spelled B) {
  A = definitionOf(File, A);
  B = definitionOf(File, B);
  const auto *First = dyn_cast<MemberExpr>(A.Text);
  const auto *Second = dyn_cast<MemberExpr>(B.Text);
  if (First && Second)
    return First->getMemberDecl() == Second->getMemberDecl() &&
           isSamePlace(File, A.part(First->getBase()), B.part(Second->getBase()));
  // A profile tells a written `this` from an implicit one.
  if (isa<CXXThisExpr>(A.Text) && isa<CXXThisExpr>(B.Text))
    return true;
  llvm::FoldingSetNodeID Left;
  llvm::FoldingSetNodeID Right;
  A.Text->Profile(Left, File.context(), /*Canonical=*/false);
  B.Text->Profile(Right, File.context(), /*Canonical=*/false);
  return Left == Right;
}

int64_t byteSizeOf(QualType Type, const ASTContext &Context) {
  const bool IsKnown = !Type.isNull() && !Type->isDependentType() && !Type->isPlaceholderType() &&
                       !Type->isUndeducedType() && !Type->isFunctionType() &&
                       !Type->isIncompleteType() && Type->isConstantSizeType();
  return IsKnown ? Context.getTypeSizeInChars(Type).getQuantity() : 0;
}

static QualType firstTypeArgument(QualType Type, ArrayRef<StringRef> Templates) {
  const auto *Class = dyn_cast_or_null<ClassTemplateSpecializationDecl>(Type->getAsCXXRecordDecl());
  if (!Class || !llvm::is_contained(Templates, nameOf(Class)) ||
      !(isInNamespace(*Class, "std") || nameOf(Class).starts_with("Q")))
    return {};
  const TemplateArgument &First = Class->getTemplateArgs()[0];
  return First.getKind() == TemplateArgument::Type ? First.getAsType() : QualType();
}

QualType heldElement(QualType Type) {
  return firstTypeArgument(Type, {"vector", "basic_string", "span", "valarray", "initializer_list",
                                  "unique_ptr", "shared_ptr", "QVector", "QList"});
}

QualType arrayElement(QualType Type, const ASTContext &Context) {
  return Type->isArrayType() ? Context.getBaseElementType(Type)
                             : firstTypeArgument(Type, {"array"});
}

static const UnaryExprOrTypeTraitExpr *asSizeof(const Expr *E) {
  const auto *Trait = dyn_cast<UnaryExprOrTypeTraitExpr>(E->IgnoreParenCasts());
  return Trait && Trait->getKind() == UETT_SizeOf ? Trait : nullptr;
}

static const Expr *countedBy(const Expr &E, const ASTContext &Context) {
  if (const auto *Method = dyn_cast<CXXMemberCallExpr>(&E)) {
    const bool Counts =
        Method->getNumArgs() == 0 &&
        llvm::is_contained({"size", "count", "length"}, nameOf(Method->getMethodDecl()));
    return Counts ? Method->getImplicitObjectArgument() : nullptr;
  }
  if (const auto *Call = dyn_cast<CallExpr>(&E)) {
    const FunctionDecl *Callee = Call->getDirectCallee();
    return Call->getNumArgs() == 1 && nameOf(Callee) == "size" && isInNamespace(*Callee, "std")
               ? Call->getArg(0)
               : nullptr;
  }
  const auto *Quotient = dyn_cast<BinaryOperator>(&E);
  if (!Quotient || Quotient->getOpcode() != BO_Div)
    return nullptr;
  const auto *All = asSizeof(Quotient->getLHS());
  const auto *One = asSizeof(Quotient->getRHS());
  const bool Counts = All && One && !All->isArgumentType() &&
                      All->getTypeOfArgument()->isArrayType() &&
                      byteSizeOf(One->getTypeOfArgument(), Context) ==
                          byteSizeOf(arrayElement(All->getTypeOfArgument(), Context), Context);
  return Counts ? All->getArgumentExpr() : nullptr;
}

/// The one measure that the file keeps in a member or global; null if it holds anything else.
static const Expr *measureKeptIn(Model &File, const Expr &E) {
  const ValueDecl *Holder = isa<MemberExpr, DeclRefExpr>(E) ? referencedDecl(E) : nullptr;
  if (!Holder || !Holder->getType()->isIntegerType() || File.graph().writesTo(*Holder).IsModified)
    return nullptr;
  const Expr *Sole = nullptr;
  for (const Expr *Each : File.graph().writesTo(*Holder).Assigned) {
    if (isa<CXXDefaultInitExpr>(Each) || isa<IntegerLiteral>(Each->IgnoreParenCasts()))
      continue;
    if (Sole)
      return nullptr;
    Sole = Each;
  }
  return Sole && anyStmt(Sole, [](const Stmt &S) { return isa<UnaryExprOrTypeTraitExpr>(S); })
             ? Sole
             : nullptr;
}

Formula::Formula(Model &File, Spelled Whole) { read(File, Whole); }

void Formula::read(Model &File, Spelled Part) {
  if (++PartsRead > MaxFormulaParts || Part.Text->isInstantiationDependent()) {
    IsProduct = false;
    return;
  }
  Part = definitionOf(File, Part);
  if (const Expr *Kept = measureKeptIn(File, *Part.Text))
    return read(File, {Kept});
  if (const Expr *Container = countedBy(*Part.Text, File.context())) {
    Counted.push_back(Part.part(Container));
    return;
  }
  if (const auto *Binary = dyn_cast<BinaryOperator>(Part.Text)) {
    IsProduct &= Binary->getOpcode() == BO_Mul;
    if (Binary->isMultiplicativeOp() || Binary->isAdditiveOp()) {
      read(File, Part.part(Binary->getLHS()));
      read(File, Part.part(Binary->getRHS()));
    }
    return;
  }
  if (const auto *Size = asSizeof(Part.Text)) {
    Sizeofs.push_back(Size);
    ByteFactors.push_back(Size);
  }
  if (const std::optional<int64_t> Number = foldInteger(*Part.Text, File.context()))
    IsProduct &= !llvm::MulOverflow(Constant, *Number, Constant);
  else
    Others.push_back(Part);
}

} // namespace opengl_tidy
