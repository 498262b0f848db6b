// Reads one function's body into the call graph.

#include "Analysis/Calls/Scanner.h"
#include "Analysis/Calls/Preamble.h"
#include "Analysis/Dialects.h"
#include "Analysis/Engine/Text.h"
#include "Analysis/Source.h"
#include "Analysis/State/QtWrappers.h"
#include "Analysis/Versions/Probes.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace opengl_tidy {

void CallGraph::Scanner::scanFunction() {
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Node.Decl))
    for (const CXXCtorInitializer *Initializer : Constructor->inits()) {
      if (const FieldDecl *Field = Initializer->getAnyMember(); Field && !Constructor->isImplicit())
        Graph.WritesByDecl[Field].Assigned.push_back(Initializer->getInit());
      scanBound(*Initializer->getInit());
    }
  // std::shared_ptr destroys its object in a virtual function that nothing calls by name.
  if (Node.IsLibrary && isa<CXXConstructorDecl>(Node.Decl))
    for (const CXXMethodDecl *Method : cast<CXXMethodDecl>(Node.Decl)->getParent()->methods())
      if (Method->isVirtual())
        scanReference(*Method);
  scan(Node.Decl->getBody());
  if (const auto *Destructor = dyn_cast<CXXDestructorDecl>(Node.Decl)) {
    for (const FieldDecl *Field : Destructor->getParent()->fields())
      addDestructor(Field->getType());
    for (const CXXBaseSpecifier &Base : Destructor->getParent()->bases())
      addDestructor(Base.getType());
  }
}

void CallGraph::Scanner::scanInitializer(const VarDecl &Variable) {
  scanDeclaration(Variable);
  if (const Expr *Initializer = Variable.getInit())
    scanBound(*Initializer);
}

/// An initializer has no parent, and binds a reference if it is an lvalue.
void CallGraph::Scanner::scanBound(const Expr &Initializer) {
  if (Initializer.isGLValue() && !Node.IsLibrary)
    scanUse(Initializer, Initializer);
  scan(&Initializer);
}

void CallGraph::Scanner::scan(const Stmt *S) {
  // Generated code has expressions thousands of levels deep, too many to recurse through.
  SmallVector<const Stmt *, 32> Pending{S};
  while (!Pending.empty()) {
    const Stmt *Next = Pending.pop_back_val();
    if (!Next)
      continue;
    ++Node.Size;
    if (!scanNode(*Next))
      continue;
    const size_t Before = Pending.size();
    appendParts(*Next, Pending);
    for (const Stmt *Child : llvm::drop_begin(Pending, Before))
      if (const auto *E = dyn_cast_or_null<Expr>(Child); E && !Node.IsLibrary && E->isGLValue())
        scanUse(*E, *Next);
    std::reverse(Pending.begin() + Before, Pending.end());
  }
}

bool CallGraph::Scanner::scanNode(const Stmt &S) {
  if (const auto *Call = dyn_cast<CallExpr>(&S)) {
    scanCall(*Call);
  } else if (isa<DeclRefExpr, MemberExpr>(S)) {
    if (!Handled.erase(&S))
      scanReference(*referencedDecl(cast<Expr>(S)));
  } else if (const auto *Number = dyn_cast<IntegerLiteral>(&S)) {
    if (!Node.MentionsGl && !Node.IsLibrary && Number->getLocation().isMacroID())
      Node.MentionsGl = constantNamedBy(*Number, Graph.Context) != nullptr;
    if (!Node.IsLibrary && isExtensionMacro(*Number, Graph.Context))
      Node.Names.push_back(Number);
  } else if (const auto *Text = dyn_cast<StringLiteral>(&S)) {
    if (!Node.IsLibrary && namesCapability(*Text)) {
      Node.Names.push_back(Text);
      Node.MentionsGl |= Text->getString().starts_with("GL_");
    }
  } else if (const auto *Construct = dyn_cast<CXXConstructExpr>(&S)) {
    addCall(Construct->getConstructor());
  } else if (const auto *Inherited = dyn_cast<CXXInheritedCtorInitExpr>(&S)) {
    addCall(Inherited->getConstructor());
  } else if (const auto *Temporary = dyn_cast<CXXBindTemporaryExpr>(&S)) {
    addDestructor(Temporary->getType());
  } else if (const auto *Delete = dyn_cast<CXXDeleteExpr>(&S)) {
    addDestructor(Delete->getDestroyedType(), /*MayBeDerived=*/true);
  } else if (const auto *Argument = dyn_cast<CXXDefaultArgExpr>(&S)) {
    scanBound(*Argument->getExpr());
  } else if (const auto *Initializer = dyn_cast<CXXDefaultInitExpr>(&S)) {
    scanBound(*Initializer->getExpr());
  } else if (const auto *Declaration = dyn_cast<DeclStmt>(&S)) {
    for (const Decl *D : Declaration->decls())
      scanDeclaration(*D);
  } else if (const auto *Label = dyn_cast<LabelStmt>(&S)) {
    Labels.insert(Label->getDecl());
  } else if (const auto *Goto = dyn_cast<GotoStmt>(&S)) {
    Node.JumpsBackward |= Labels.contains(Goto->getLabel());
  } else if (const auto *Lambda = dyn_cast<LambdaExpr>(&S)) {
    scanLambda(*Lambda);
    return false;
  } else if (const auto *Block = dyn_cast<BlockExpr>(&S)) {
    Graph.collect(*Block->getBlockDecl());
    return false;
  } else if (sendsMessage(S)) {
    Node.ReachesUnknown = Node.WritesMemory = Node.CallsUnknown = true;
  }
  Node.JumpsBackward |= isa<IndirectGotoStmt>(S);
  Node.ReachesUnknown |= isa<CoroutineSuspendExpr>(S);
  Node.WritesMemory |= S.getStmtClass() == Stmt::ObjCIvarRefExprClass;
  return !isa<UnaryExprOrTypeTraitExpr, CXXNoexceptExpr>(S);
}

void CallGraph::Scanner::scanLambda(const LambdaExpr &Lambda) {
  for (const Expr *Capture : Lambda.capture_inits()) {
    if (Capture && Capture->isGLValue())
      scanUse(*Capture, Lambda);
    scan(Capture);
  }
  if (!Node.IsLibrary)
    Graph.collect(*Lambda.getLambdaClass());
}

void CallGraph::Scanner::scanDeclaration(const Decl &D) {
  if (const auto *Variable = dyn_cast<VarDecl>(&D)) {
    addDestructor(Variable->getType());
    // No call is written, so no fix may count on editing it.
    if (const CallExpr *Cleanup = makeCleanupCall(*Variable)) {
      addCall(Cleanup->getDirectCallee());
      scanReference(*Cleanup->getDirectCallee());
    }
    if (Variable->isStaticLocal() && !Node.IsLibrary)
      Graph.StaticLocals.push_back(Variable);
    if (Variable->getInit() && Variable->getType()->isFunctionPointerType())
      Graph.Commands.noteAssignment(*Variable, *Variable->getInit());
  } else if (isa<CXXRecordDecl>(D) && !Node.IsLibrary) {
    Graph.collect(D);
  }
}

/// Whether a global is an array whose first rows name a GL constant.
static bool isTableOfConstants(const ValueDecl &D, const ASTContext &Context) {
  constexpr size_t RowsRead = 3;
  const auto *Table = D.getType()->isArrayType() ? dyn_cast<VarDecl>(&D) : nullptr;
  const auto *Rows = Table && Table->isFileVarDecl()
                         ? dyn_cast_or_null<InitListExpr>(Table->getAnyInitializer())
                         : nullptr;
  const auto IsConstant = [&](const Expr *E) {
    const auto *Number = E ? dyn_cast<IntegerLiteral>(E->IgnoreImpCasts()) : nullptr;
    return Number && Number->getLocation().isMacroID() && constantNamedBy(*Number, Context);
  };
  return Rows && llvm::any_of(Rows->inits().take_front(RowsRead), [&](const Expr *Row) {
           const auto *Cells = dyn_cast_or_null<InitListExpr>(Row);
           return Cells ? llvm::any_of(Cells->inits().take_front(2 * RowsRead), IsConstant)
                        : IsConstant(Row);
         });
}

/// A function or variable that is named but not called.
void CallGraph::Scanner::scanReference(const ValueDecl &D) {
  if (!Node.IsLibrary && !Node.MentionsGl)
    Node.MentionsGl = isTableOfConstants(D, Graph.Context);
  if (!Node.IsLibrary && (Graph.commandOf(D) || nameOf(&D).starts_with("GL_") || isLoaderFlag(D))) {
    Node.MentionsGl = true;
  } else if (const auto *Named = dyn_cast<FunctionDecl>(&D)) {
    if (Function *Target = Graph.nodeFor(Named)) {
      Target->IsAddressTaken = true;
      if (Node.IsLibrary)
        Node.Callees.insert(Target);
    } else if (!isInSystemHeader(*Named)) {
      Graph.HasUnknownCallbacks = true;
      Node.Externals.insert(Named);
    }
  } else if (const auto *Global = dyn_cast<VarDecl>(&D);
             Global && Global->hasGlobalStorage() && !Global->hasDefinition() &&
             !Global->getAnyInitializer() && !isInSystemHeader(*Global)) {
    Node.Externals.insert(Global);
  }
}

static bool isPartOfGlobal(const Expr &E) {
  const Expr *Part = E.IgnoreParenImpCasts();
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(Part))
    return isPartOfGlobal(*Subscript->getBase());
  const auto *Variable = isa<DeclRefExpr, MemberExpr>(Part)
                             ? dyn_cast_or_null<VarDecl>(referencedDecl(*Part))
                             : nullptr;
  if (const auto *Member = dyn_cast<MemberExpr>(Part); Member && !Variable)
    return !Member->isArrow() && isPartOfGlobal(*Member->getBase());
  return Variable && Variable->hasGlobalStorage();
}

static bool isBasePart(const Expr &E) {
  const auto *Cast = dyn_cast<ImplicitCastExpr>(&E);
  return Cast && !Cast->path_empty();
}

/// Whether the parent only reads an lvalue, or selects a part that its own parent then uses.
static bool leavesUnchanged(const Expr &E, const Stmt &Parent) {
  // Strings and globals that are never written are taken to keep their initial values.
  if (const auto *Member = dyn_cast<MemberExpr>(&Parent))
    if (const auto *Method = dyn_cast<CXXMethodDecl>(Member->getMemberDecl());
        Method && (isStringClass(E.getType()) || isPartOfGlobal(E)))
      return Method->isConst() || Method->isStatic();
  if (E.getType().isConstQualified() || E.getType()->isFunctionType() ||
      isa<ParenExpr, MemberExpr>(Parent))
    return true;
  const auto *Cast = dyn_cast<ImplicitCastExpr>(&Parent);
  return Cast && (Cast->getCastKind() == CK_LValueToRValue || Cast->isGLValue() ||
                  Cast->getCastKind() == CK_ArrayToPointerDecay);
}

void CallGraph::Scanner::scanUse(const Expr &E, const Stmt &Parent) {
  const auto *Decay = dyn_cast<ImplicitCastExpr>(&Parent);
  if (Decay && Decay->getCastKind() == CK_ArrayToPointerDecay) {
    // Whoever gets the pointer may write through it; a subscript is judged by its own use.
    if (Handled.erase(&Parent) || E.getType().isConstant(Graph.Context))
      return;
  } else if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(E.IgnoreParens());
             Subscript || isBasePart(E) ||
             isa<MemberExpr, DeclRefExpr, UnaryOperator, CallExpr, ParenExpr>(E)) {
    if (Subscript)
      Handled.insert(Subscript->getBase());
    if (leavesUnchanged(E, Parent))
      return;
  } else {
    return;
  }

  const auto *Assignment = dyn_cast<BinaryOperator>(&Parent);
  // GL keeps no pointer to the names that it reads and writes.
  const auto *Unary = dyn_cast<UnaryOperator>(&Parent);
  const bool KeepsAddress = !Assignment && !Lent.contains(&Parent) && !Lent.contains(&E) &&
                            !(Unary && Unary->isIncrementDecrementOp());
  const Expr *Assigned =
      Assignment && Assignment->getOpcode() == BO_Assign ? Assignment->getRHS() : nullptr;
  for (const Expr *Part = &E;; Assigned = nullptr) {
    Part = Part->IgnoreParenImpCasts();
    const ValueDecl *Written = isa<DeclRefExpr, MemberExpr>(Part) ? referencedDecl(*Part) : nullptr;
    const auto *Variable = dyn_cast_or_null<VarDecl>(Written);
    if (Written && Assigned && Written->getType()->isFunctionPointerType())
      Graph.Commands.noteAssignment(*Written, *Assigned);
    if (Variable && Variable->hasLocalStorage()) {
      Node.WritesMemory |= Variable->getType()->isReferenceType() ||
                           !isLocalOf(*Variable, Node.Decl) ||
                           (Part != E.IgnoreParens() && Variable->getType()->isPointerType());
      return;
    }
    if (Written) {
      Writes &Record = Graph.WritesByDecl[Written->getCanonicalDecl()];
      Record.Writers.insert(&Node);
      Record.IsAddressKept |= KeepsAddress;
      Record.IsChangedInPlace |= !Decay && !(Unary && Unary->getOpcode() == UO_AddrOf);
      if (Assigned)
        Record.Assigned.push_back(Assigned);
      else
        Record.IsModified = true;
    }
    if (const auto *Member = dyn_cast<MemberExpr>(Part); Member && !Member->isArrow()) {
      Part = Member->getBase();
    } else if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(Part)) {
      Part = Subscript->getBase();
    } else {
      Node.WritesMemory = true;
      return;
    }
  }
}

void CallGraph::Scanner::scanCall(const CallExpr &Call) {
  const Expr *Callee = Call.getCallee()->IgnoreParenImpCasts();
  if (isa<DeclRefExpr, MemberExpr>(Callee))
    Handled.insert(Callee);

  if (const auto Recognized = Node.IsLibrary ? std::nullopt : Graph.Commands.recognize(Call)) {
    const CallSite *&Site = Graph.SiteByExpr[&Call];
    if (!Site)
      Site = &Graph.addSite(Call, *Recognized, Node);
    Node.GlCalls.push_back(Site);
    for (const Expr *Argument : Call.arguments())
      Lent.insert(Argument->IgnoreParenCasts());
    Node.ReachesGl = Node.MentionsGl = true;
    return;
  }
  if (const FunctionDecl *Direct = calleeOf(Call)) {
    addCall(Direct);
    // A function that a library is handed may be called before it returns.
    if (isInSystemHeader(*Direct) && isStandardLibrary(*Direct))
      for (const Expr *Argument : Call.arguments())
        Node.RunsCallbacks |= !Node.IsLibrary && Argument->getType()->isFunctionPointerType() &&
                              !isa<CXXOperatorCallExpr>(Call);
    return;
  }
  if (isa<CXXPseudoDestructorExpr>(Callee))
    return;
  Node.ReachesUnknown = Node.WritesMemory = Node.CallsUnknown = true;
  if (const ValueDecl *Pointer = referencedDecl(*Callee); Pointer && !Node.IsLibrary)
    Node.MentionsGl |= !windowFunctionName(*Pointer).empty();
}

void CallGraph::Scanner::addCall(const FunctionDecl *Callee) {
  if (Callee->isTrivial())
    return;
  if (const auto *Conversion = dyn_cast<CXXConversionDecl>(Callee);
      Conversion && Conversion->getParent()->isLambda()) {
    scanReference(*Conversion->getParent()->getLambdaCallOperator());
    return;
  }
  if (!Node.IsLibrary && !Node.MentionsGl)
    Node.MentionsGl =
        !windowFunctionName(*Callee).empty() || projectionFunction(*Callee) ||
        nameOf(dyn_cast<CXXRecordDecl>(Callee->getDeclContext())).starts_with("QOpenGLShader");
  Node.MentionsGl = Node.MentionsGl || (!Node.IsLibrary && qtWrapperCallOf(Callee));
  if (const ContextCall *Known = Node.IsLibrary ? nullptr : Graph.contextCallOf(*Callee)) {
    Node.ContextSteps = Node.OwnContextSteps |= Known->Steps;
    Node.MentionsGl |= (Known->Steps & ~(StartsThread | StartsLibrary)) != 0;
    Graph.ContextsMade += (Known->Steps & MakesContext) ? 1 : 0;
  }
  if (Function *Target = Graph.nodeFor(Callee)) {
    Node.Callees.insert(Target);
    ++Target->TimesCalled;
    return;
  }
  const LibraryEffect Effect = Graph.effectOf(*Callee);
  if (Effect == LibraryEffect::RunsCallbacks)
    Node.RunsCallbacks = true;
  // What a library template calls inside its library is no news.
  else if (Effect != LibraryEffect::None &&
           (!Node.IsLibrary || !isInSystemHeader(*Callee) || hidesCallsOfUserCode(*Callee))) {
    Node.ReachesUnknown = Node.WritesMemory = true;
    if (isInSystemHeader(*Callee))
      Node.CallsUnknown = true;
    else
      Node.Externals.insert(Callee);
  }
}

void CallGraph::Scanner::addDestructor(QualType Type, bool MayBeDerived) {
  if (Type.isNull() || Type->isDependentType())
    return;
  const CXXRecordDecl *Class = Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  const CXXDestructorDecl *Destructor =
      Class && Class->hasDefinition() ? Class->getDestructor() : nullptr;
  if (!Destructor)
    return;
  addCall(Destructor);
  if (MayBeDerived && Destructor->isVirtual() && !Class->isEffectivelyFinal())
    Node.ReachesUnknown = Node.WritesMemory = Node.CallsUnknown = true;
}

} // namespace opengl_tidy
