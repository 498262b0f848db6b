// Where else a written constant goes, which decides whether it may be changed.

#include "Analysis/Uses.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {
namespace {

/// Whether Parent is the value of Child, or holds or points to nothing else.
bool passesOn(const Stmt &Parent, const Stmt &Child) {
  if (const auto *Conditional = dyn_cast<ConditionalOperator>(&Parent))
    return Conditional->getCond() != &Child;
  if (const auto *List = dyn_cast<InitListExpr>(&Parent))
    return List->getNumInits() == 1;
  const auto *Unary = dyn_cast<UnaryOperator>(&Parent);
  return Unary && Unary->getOpcode() == UO_AddrOf;
}

/// Follows a value forward through the text, for as long as it has exactly one way to go.
class SoleUse {
public:
  SoleUse(Model &File, const Expr &Goal) : File(File), Goal(Goal) {}

  bool fromExpr(const Stmt *Place, const FunctionDecl &In) {
    const Syntax &Shape = File.syntax(In);
    if (++Steps > MaxSteps || Shape.isExpandedRepeatedly(*Place))
      return false;
    for (const Stmt *Parent = Shape.writtenParent(Place); Parent;
         Parent = Shape.writtenParent(Place)) {
      if (Place == &Goal)
        return true;
      if (!passesOn(*Parent, *Place))
        return fromParent(*Parent, *Place, In);
      Place = Parent;
    }
    return false;
  }

  bool fromVariable(const VarDecl *Variable) {
    const auto *In = Variable ? dyn_cast<FunctionDecl>(Variable->getDeclContext()) : nullptr;
    if (!In || !In->hasBody(In))
      return false;
    if (const auto *Parameter = dyn_cast<ParmVarDecl>(Variable))
      Variable = In->getParamDecl(Parameter->getFunctionScopeIndex());
    const Syntax &Shape = File.syntax(*In);
    SmallVector<const Stmt *, 2> Reads;
    for (const DeclRefExpr *Mention : Shape.mentions(*Variable)) {
      const auto *Assignment = dyn_cast_or_null<BinaryOperator>(Shape.parent(*Mention));
      if (!Assignment || Assignment->getOpcode() != BO_Assign || Assignment->getLHS() != Mention)
        Reads.push_back(Mention);
    }
    return Reads.size() == 1 && fromExpr(Reads.front(), *In);
  }

private:
  static constexpr unsigned MaxSteps = 32;

  bool fromParent(const Stmt &Parent, const Stmt &Place, const FunctionDecl &In) {
    if (const auto *Declaration = dyn_cast<DeclStmt>(&Parent)) {
      for (const Decl *D : Declaration->decls())
        if (const auto *Variable = dyn_cast<VarDecl>(D); Variable && Variable->getInit() == &Place)
          return fromVariable(Variable);
      return false;
    }
    if (const auto *Assignment = dyn_cast<BinaryOperator>(&Parent)) {
      const Stmt *Whole = Assignment;
      return Assignment->getOpcode() == BO_Assign &&
             !isa_and_nonnull<Expr, DeclStmt, ReturnStmt>(File.syntax(In).writtenParent(Whole)) &&
             isa<DeclRefExpr>(Assignment->getLHS()) &&
             fromVariable(dyn_cast<VarDecl>(referencedDecl(*Assignment->getLHS())));
    }
    if (isa<ReturnStmt>(Parent))
      return fromResult(In);
    const auto *Call = dyn_cast<CallExpr>(&Parent);
    const FunctionDecl *Callee = Call ? CallGraph::calleeOf(*Call) : nullptr;
    if (!Callee || isa<CXXOperatorCallExpr>(Call))
      return false;
    for (unsigned Index = 0; Index < std::min(Call->getNumArgs(), Callee->getNumParams()); ++Index)
      if (Call->getArg(Index) == &Place)
        return fromVariable(Callee->getParamDecl(Index));
    return false;
  }

  bool fromResult(const FunctionDecl &Returning) {
    const Function *Node = File.graph().find(&Returning);
    if (!Node || !Node->HasKnownCallers || Node->TimesCalled != 1)
      return false;
    const FunctionDecl &Caller = *Node->Callers.front()->Decl;
    const Stmt *Call = nullptr;
    forEachStmt(Caller.getBody(), [&](const Stmt &S) {
      if (isa<CallExpr>(S) && File.graph().find(cast<CallExpr>(S).getDirectCallee()) == Node)
        Call = &S;
    });
    return Call && fromExpr(Call, Caller);
  }

  Model &File;
  const Expr &Goal;
  unsigned Steps = 0;
};

} // namespace

/// The parameter whose default argument the value was.
static const ParmVarDecl *defaultedParameter(const Value &Fed) {
  const SmallVector<const Trail *, 4> Steps = Fed.trail();
  const auto *Default =
      Steps.size() < 2 ? nullptr : dyn_cast<CXXDefaultArgExpr>(Steps[Steps.size() - 2]->Where);
  return Default ? Default->getParam() : nullptr;
}

bool feedsOnly(Model &File, const Value &Fed, const CallSite &Site,
               llvm::function_ref<bool(const GlCall &)> Accepts) {
  const Expr *Origin = Fed.origin();
  if (!Origin || !Fed.argument() || !Fed.originFunction()->Decl)
    return false;
  for (const GlCall &Instance : File.instances(Site))
    for (unsigned Index = 0; Index < Site.argumentCount(); ++Index)
      if (Instance.argument(Index).origin() == Origin && !Accepts(Instance))
        return false;

  SoleUse Walk(File, *Fed.argument());
  // Callers out of view may take the default together with other arguments.
  if (const ParmVarDecl *Parameter = defaultedParameter(Fed)) {
    const Function *Callee = File.graph().find(dyn_cast<FunctionDecl>(Parameter->getDeclContext()));
    return Callee &&
           (Callee->HasKnownCallers || !Site.argument("pname") ||
            foldInteger(*Site.argument("pname"), File.context())) &&
           Walk.fromVariable(Parameter);
  }
  return Walk.fromExpr(Origin, *Fed.originFunction()->Decl);
}

} // namespace opengl_tidy
