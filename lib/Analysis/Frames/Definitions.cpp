// The places in the text that give a variable or field its values.

#include "Analysis/Frames/Definitions.h"
#include "Analysis/Frames/Routine.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

/// Writing a member also changes the whole that it is part of.
void Definitions::Index::add(const Expr &Place, Definition Made) {
  for (const Expr *Part = Place.IgnoreParenCasts(); isa<DeclRefExpr, MemberExpr>(Part);) {
    Given[referencedDecl(*Part)->getCanonicalDecl()].push_back(Made);
    if (isa<DeclRefExpr>(Part) || cast<MemberExpr>(Part)->isArrow())
      return;
    Part = cast<MemberExpr>(Part)->getBase()->IgnoreParenCasts();
    Made.How = Definition::Other;
  }
}

void Definitions::addCall(const CallExpr &Call, const Function &In, Index &Into) {
  if (const Function *Callee = Graph.find(CallGraph::calleeOf(Call)))
    Into.Calls[Callee].push_back(&Call);
  if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Call);
      Operator && Operator->getOperator() == OO_Equal)
    return Into.add(*Call.getArg(0), {Definition::Assigned, Call.getArg(1), &In});
  if (const auto *Method = dyn_cast<CXXMemberCallExpr>(&Call);
      Method && Method->getMethodDecl() && !Method->getMethodDecl()->isConst())
    Into.add(*Method->getImplicitObjectArgument(), {Definition::Other, &Call, &In});
  for (unsigned Position = 0; Position < Call.getNumArgs(); ++Position) {
    const Expr *Argument = Call.getArg(Position);
    const auto *Address = dyn_cast<UnaryOperator>(Argument->IgnoreParenCasts());
    if (Address && Address->getOpcode() == UO_AddrOf)
      Into.add(*Address->getSubExpr(), {Definition::Output, &Call, &In, Position});
    else if (Argument->isLValue() && !Argument->getType().isConstQualified())
      Into.add(*Argument, {Definition::Output, &Call, &In, Position});
  }
}

Definitions::Index &Definitions::indexOf(const Function &F) {
  std::unique_ptr<Index> &Known = Indexes[&F];
  if (Known)
    return *Known;
  Known = std::make_unique<Index>();
  Index &Made = *Known;
  if (!F.Decl)
    return Made;
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(F.Decl);
      Constructor && !Constructor->isDefaulted())
    for (const CXXCtorInitializer *Each : Constructor->inits())
      if (Each->isWritten() && Each->getMember())
        Made.Given[Each->getMember()].push_back({Definition::Assigned, Each->getInit(), &F});
  llvm::SmallPtrSet<const Stmt *, 8> Arguments;
  forEachInRun(*F.Decl->getBody(), [&](const Stmt &S) {
    const auto *Binary = dyn_cast<BinaryOperator>(&S);
    const auto *Unary = dyn_cast<UnaryOperator>(&S);
    if (const auto *Call = dyn_cast<CallExpr>(&S)) {
      addCall(*Call, F, Made);
      for (const Expr *Argument : Call->arguments())
        Arguments.insert(Argument->IgnoreParenCasts());
    } else if (Binary && Binary->isAssignmentOp()) {
      Made.add(*Binary->getLHS(),
               {Binary->isCompoundAssignmentOp() ? Definition::Scaled : Definition::Assigned,
                Binary->getRHS(), &F});
    } else if (Unary && Unary->getOpcode() == UO_AddrOf && !Arguments.contains(Unary)) {
      Made.add(*Unary->getSubExpr(), {Definition::Other, Unary, &F});
    } else if (const auto *List = dyn_cast<InitListExpr>(&S)) {
      if (const RecordDecl *Struct =
              List->getType().isNull() ? nullptr : List->getType()->getAsRecordDecl();
          Struct && !Struct->isUnion() && List->getNumInits() == llvm::range_size(Struct->fields()))
        for (const auto [Field, Given] : llvm::zip(Struct->fields(), List->inits()))
          if (Given && !isa<ImplicitValueInitExpr, CXXDefaultInitExpr>(Given))
            Made.Given[Field].push_back({Definition::Assigned, Given, &F});
    } else if (const auto *Return = dyn_cast<ReturnStmt>(&S); Return && Return->getRetValue()) {
      Made.Results.push_back(Return->getRetValue());
    } else if (const auto *Declaration = dyn_cast<DeclStmt>(&S)) {
      for (const Decl *Each : Declaration->decls())
        if (const auto *Variable = dyn_cast<VarDecl>(Each); Variable && Variable->getInit()) {
          Made.Given[Variable].push_back({Definition::Assigned, Variable->getInit(), &F});
          if (Variable->getType()->isReferenceType() &&
              !Variable->getType()->getPointeeType().isConstQualified())
            Made.add(*Variable->getInit(), {Definition::Other, Variable->getInit(), &F});
        }
    }
  });
  return Made;
}

SmallVector<Definition, 2> Definitions::of(const ValueDecl &Variable, const Function &In) {
  SmallVector<Definition, 2> Found;
  const auto AddThoseOf = [&](const Function &F) {
    llvm::append_range(Found, indexOf(F).Given.lookup(Variable.getCanonicalDecl()));
  };
  if (const auto *Local = dyn_cast<VarDecl>(&Variable); Local && Local->isLocalVarDeclOrParm()) {
    AddThoseOf(In);
    return Found;
  }
  const auto &Writers = Graph.writesTo(Variable).Writers;
  // A list in braces gives a field its value without naming it.
  const auto *Class = dyn_cast<CXXRecordDecl>(Variable.getDeclContext());
  // Other files fill the vector types of a header with anything.
  const bool IsOwnField = isa<FieldDecl>(Variable) && isInMainSourceFile(Variable);
  const bool MayBeListed = IsOwnField && (!Class || Class->isAggregate());
  for (const Function *F : Graph.functions())
    if (Writers.contains(F) ||
        (IsOwnField && isa_and_nonnull<CXXConstructorDecl>(F->Decl) &&
         F->Decl->getDeclContext() == Class) ||
        (MayBeListed && Writers.empty() && !F->IsLibrary))
      AddThoseOf(*F);
  return Found;
}

ArrayRef<const CallExpr *> Definitions::calls(const Function &Caller, const Function &Callee) {
  const auto &Calls = indexOf(Caller).Calls;
  const auto Found = Calls.find(&Callee);
  return Found == Calls.end() ? ArrayRef<const CallExpr *>() : Found->second;
}

} // namespace opengl_tidy
