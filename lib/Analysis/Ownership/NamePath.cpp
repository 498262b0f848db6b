// Where a GL name is kept, as the text of a function spells it.

#include "Analysis/Ownership/NamePath.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Source.h"
#include "Registry/Lifetimes.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxPathsPerValue = 32;
constexpr size_t MaxPathLength = 6;
constexpr unsigned MaxResolveDepth = 48;

static bool leadsToOtherObject(QualType Type) {
  if (Type->isReferenceType() || Type->getBaseElementTypeUnsafe()->isPointerType())
    return true;
  const CXXRecordDecl *Class = classOf(Type);
  if (!Class || holdingOf(*Class) == Holding::None)
    return false;
  return holdingOf(*Class) != Holding::Values ||
         llvm::any_of(typeArgumentsOf(*Class), leadsToOtherObject);
}

bool NamePath::isOwnMember() const {
  return From == This && !Fields.empty() && !Fields.back()->getType()->isReferenceType() &&
         llvm::none_of(ArrayRef(Fields).drop_back(),
                       [](const FieldDecl *Field) { return leadsToOtherObject(Field->getType()); });
}

std::string NamePath::memberName() const {
  SmallVector<StringRef, 2> Names;
  for (const FieldDecl *Field : Fields)
    if (!nameOf(Field).empty())
      Names.push_back(nameOf(Field));
  return llvm::join(Names, ".");
}

static void addPaths(NamePaths &Into, const NamePaths &More) {
  for (const NamePath &Each : More)
    if (Into.size() < MaxPathsPerValue && !llvm::is_contained(Into, Each))
      Into.push_back(Each);
}

static NamePaths extended(NamePaths Paths, ArrayRef<const FieldDecl *> Fields) {
  for (NamePath &Each : Paths)
    if (Each.From != NamePath::NewName)
      llvm::append_range(Each.Fields, Fields);
  llvm::erase_if(Paths, [](const NamePath &Each) { return Each.Fields.size() > MaxPathLength; });
  return Paths;
}

PathResolver::Operands PathResolver::operandsOf(const Expr &E) {
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(&E))
    return {Construct->getConstructor(), nullptr, {Construct->getArgs(), Construct->getNumArgs()}};
  const auto &Call = cast<CallExpr>(E);
  Operands Found{CallGraph::calleeOf(Call), nullptr, {Call.getArgs(), Call.getNumArgs()}};
  const Expr *Callee = Call.getCallee()->IgnoreParenImpCasts();
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Call.getDirectCallee());
  if (const auto *Member = dyn_cast<MemberExpr>(Callee); Member && Method) {
    Found.Object = Member->getBase();
    // Constructors and destructors, which matter most here, never dispatch to an override.
    if (!Found.Callee && isa<CXXThisExpr>(Found.Object->IgnoreParenImpCasts()))
      Found.Callee = Method;
  } else if (Method && isa<CXXOperatorCallExpr>(Call) && Method->isImplicitObjectMemberFunction()) {
    Found.Object = Found.Arguments.front();
    Found.Arguments = Found.Arguments.drop_front();
  }
  return Found;
}

std::pair<const Expr *, const Expr *> PathResolver::sidesOf(const Stmt &S) {
  if (const auto *Binary = dyn_cast<BinaryOperator>(&S); Binary && Binary->getOpcode() == BO_Assign)
    return {Binary->getLHS(), Binary->getRHS()};
  if (const auto *Call = dyn_cast<CXXOperatorCallExpr>(&S); Call && Call->getOperator() == OO_Equal)
    return {Call->getArg(0), Call->getArg(1)};
  return {};
}

bool PathResolver::storesArguments(const Operands &Call) {
  const StringRef Name = nameOf(Call.Callee);
  return Call.Object && Call.Callee && isInSystemHeader(*Call.Callee) &&
         (Name.starts_with("push") || Name.contains("emplace") || Name.starts_with("insert") ||
          Name == "append");
}

PathResolver::PathResolver(const CallGraph &Graph, const Function &In, Results ResultsOf)
    : Graph(Graph), ResultsOf(ResultsOf) {
  forEachStmt(In.Decl->getBody(), [&](const Stmt &S) { noteStores(S); });
}

/// The local variable that an expression is, points to or is an element of.
static const VarDecl *localBehind(const Expr *E) {
  while (E) {
    E = E->IgnoreParenCasts();
    if (const auto *Unary = dyn_cast<UnaryOperator>(E))
      E = Unary->getSubExpr();
    else if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(E))
      E = Subscript->getBase();
    else if (isa<CallExpr>(E))
      E = PathResolver::operandsOf(*E).Object;
    else
      break;
  }
  const auto *Ref = dyn_cast_or_null<DeclRefExpr>(E);
  const auto *Variable = Ref ? dyn_cast<VarDecl>(Ref->getDecl()) : nullptr;
  return Variable && Variable->hasLocalStorage() ? Variable : nullptr;
}

void PathResolver::noteStores(const Stmt &S) {
  const auto Note = [&](const Expr *Into, const Expr *Value) {
    if (const VarDecl *Local = localBehind(Into))
      Stored[Local].push_back(Value);
  };
  if (const auto [Left, Right] = sidesOf(S); Left) {
    Note(Left, Right);
  } else if (const CallSite *Site = Graph.siteOf(S)) {
    const auto Made = gl::namesMadeBy(Site->command());
    if (const VarDecl *Local =
            Made && Made->Index ? localBehind(&Site->argument(*Made->Index)) : nullptr)
      Filled[Local].push_back(Site);
  } else if (isa<CallExpr>(S)) {
    const Operands Call = operandsOf(cast<Expr>(S));
    if (storesArguments(Call))
      for (const Expr *Argument : Call.Arguments)
        Note(Call.Object, Argument);
    if (nameOf(Call.Callee) == "for_each" && Call.Arguments.size() == 3)
      if (const auto *Body = dyn_cast<LambdaExpr>(Call.Arguments[2]->IgnoreUnlessSpelledInSource());
          Body && Body->getCallOperator()->getNumParams() == 1)
        Stored[Body->getCallOperator()->getParamDecl(0)].push_back(Call.Arguments[0]);
    if (nameOf(Call.Callee) == "swap" && !Call.Arguments.empty()) {
      const Expr *First = Call.Object ? Call.Object : Call.Arguments.front();
      Note(First, Call.Arguments.back());
      Note(Call.Arguments.back(), First);
    }
  }
}

NamePaths PathResolver::resolveVariable(const ValueDecl &Named, bool IsWritten) {
  if (const auto *Binding = dyn_cast<BindingDecl>(&Named))
    return Binding->getHoldingVar() ? resolveVariable(*Binding->getDecomposedDecl(), IsWritten)
                                    : resolve(Binding->getBinding(), IsWritten);
  const auto *Variable = dyn_cast<VarDecl>(&Named);
  if (!Variable)
    return {};
  NamePaths Found{{NamePath::Variable, Variable->getCanonicalDecl()}};
  const QualType Type = Variable->getType();
  const bool Refers = Type->isReferenceType() || Type->isPointerType() ||
                      nameOf(classOf(Type)).contains("iterator");
  if (IsWritten && !Refers)
    return Variable->hasLocalStorage() ? NamePaths() : Found;
  if (!Variable->hasLocalStorage())
    return Found;
  if (const auto [Entry, IsNew] = Known.try_emplace({Variable, IsWritten}, Found); !IsNew)
    return Entry->second;

  if (!isa<ParmVarDecl>(Variable))
    addPaths(Found, resolve(Variable->getInit(), IsWritten));
  for (const Expr *Value : Stored.lookup(Variable))
    addPaths(Found, resolve(Value, IsWritten));
  if (!IsWritten)
    for (const CallSite *Site : Filled.lookup(Variable))
      addPaths(Found, {{NamePath::NewName, nullptr, Site}});
  return Known[{Variable, IsWritten}] = Found;
}

NamePaths PathResolver::translate(const NamePath &Inner, const Operands &Call, bool IsWritten) {
  if (Inner.From == NamePath::This) {
    // A lambda's `this` is that of the function around it.
    if (cast<CXXMethodDecl>(Call.Callee)->getParent()->isLambda())
      return {Inner};
    return extended(resolve(Call.Object, IsWritten), Inner.Fields);
  }
  if (Inner.From != NamePath::Variable || !cast<VarDecl>(Inner.Start)->hasLocalStorage())
    return {Inner};
  const auto *Parameter = dyn_cast<ParmVarDecl>(Inner.Start);
  if (!Parameter || Parameter->getFunctionScopeIndex() >= Call.Arguments.size() ||
      !declaresSameEntity(dyn_cast<FunctionDecl>(Parameter->getDeclContext()), Call.Callee))
    return {};
  return extended(resolve(Call.Arguments[Parameter->getFunctionScopeIndex()], IsWritten),
                  Inner.Fields);
}

NamePaths PathResolver::resolveCall(const Expr &E, bool IsWritten) {
  if (const CallSite *Site = Graph.siteOf(E)) {
    const auto Made = gl::namesMadeBy(Site->command());
    return Made && !Made->Index ? NamePaths{{NamePath::NewName, nullptr, Site}} : NamePaths();
  }
  const Operands Call = operandsOf(E);
  NamePaths Found;
  if (isa<CXXConstructExpr>(E)) {
    const auto *Constructor = cast<CXXConstructorDecl>(Call.Callee);
    if (Constructor->isCopyOrMoveConstructor() || isInSystemHeader(*Constructor))
      for (const Expr *Argument : Call.Arguments)
        addPaths(Found, resolve(Argument, IsWritten));
    return Found;
  }
  if (const Function *F = Graph.find(Call.Callee); F && !F->IsLibrary) {
    for (const NamePath &Result : ResultsOf(*F))
      addPaths(Found, translate(Result, Call, IsWritten));
    return Found;
  }
  if (!Call.Callee || !isInSystemHeader(*Call.Callee))
    return {{NamePath::Elsewhere}};
  if (Call.Object)
    return llvm::is_contained({"size", "empty", "count"}, nameOf(Call.Callee))
               ? Found
               : resolve(Call.Object, IsWritten);
  if (!Call.Arguments.empty() &&
      llvm::is_contained({"move", "forward", "exchange", "get", "begin", "data", "addressof",
                          "as_const", "find", "find_if"},
                         nameOf(Call.Callee)))
    return resolve(Call.Arguments.front(), IsWritten);
  return Found;
}

NamePaths PathResolver::resolve(const Expr *E, bool IsWritten) {
  const llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  if (!E || Depth > MaxResolveDepth)
    return {};
  E = E->IgnoreParenCasts();
  if (isa<CXXThisExpr>(E))
    return {{NamePath::This}};
  if (const auto *Ref = dyn_cast<DeclRefExpr>(E))
    return resolveVariable(*Ref->getDecl(), IsWritten);
  if (const auto *Member = dyn_cast<MemberExpr>(E)) {
    const auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
    if (!Field)
      return resolveVariable(*Member->getMemberDecl(), IsWritten);
    NamePaths Owners = resolve(Member->getBase(), IsWritten);
    if (isInSystemHeader(*Field) && Field->getParent()->isInStdNamespace())
      return Owners;
    if (Owners.empty())
      Owners.push_back({NamePath::Elsewhere});
    return extended(std::move(Owners), Field);
  }
  if (isa<CallExpr, CXXConstructExpr>(E))
    return resolveCall(*E, IsWritten);
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(E))
    return resolve(Subscript->getBase(), IsWritten);
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(E))
    return resolve(Default->getExpr(), IsWritten);
  if (const auto *Binary = dyn_cast<BinaryOperator>(E))
    return Binary->isAdditiveOp() || Binary->getOpcode() == BO_Assign
               ? resolve(Binary->getLHS(), IsWritten)
               : NamePaths();

  NamePaths Found;
  if (isa<UnaryOperator, ConditionalOperator, InitListExpr, CXXBindTemporaryExpr,
          CXXStdInitializerListExpr, ParenListExpr>(E))
    for (const Stmt *Child : llvm::drop_begin(E->children(), isa<ConditionalOperator>(E) ? 1 : 0))
      addPaths(Found, resolve(cast_or_null<Expr>(Child), IsWritten));
  return Found;
}

} // namespace opengl_tidy
