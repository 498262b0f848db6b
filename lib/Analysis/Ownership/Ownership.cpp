// The classes that own GL names: which members they create, and which their destructors delete.

#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Model.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Ownership/Trial.h"
#include "Analysis/Source.h"
#include "Registry/Lifetimes.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {

StringRef Wrapper::noun() const {
  const QualType Type = Names.front()->Path.Fields.back()->getType();
  // One template may serve every kind of object.
  const bool IsVague = Class->getTemplateInstantiationPattern() || Class->isDependentContext();
  if (Names.size() > 1 || Type->isArrayType() || Type->isRecordType())
    return "objects";
  return IsVague ? "object" : gl::nounFor(gl::namesDeletedBy(Names.front()->Site->command())->Kind);
}

std::string Wrapper::describeNames() const {
  constexpr size_t MaxListed = 3;
  std::string Text = ("the " + noun() + " in ").str();
  for (size_t Index = 0; Index < std::min(Names.size(), MaxListed); ++Index) {
    if (Index > 0)
      Text += Index + 1 == Names.size() ? " and " : ", ";
    Text += "'" + Names[Index]->Path.memberName() + "'";
  }
  return Names.size() > MaxListed ? Text + " and more" : Text;
}

static void addOnce(SmallVectorImpl<const NameEffect *> &Into, const NameEffect &Effect) {
  if (llvm::none_of(Into, [&](const NameEffect *Old) { return Old->Path == Effect.Path; }))
    Into.push_back(&Effect);
}

Ownership::Ownership(Model &File) : File(File), Effects(File.graph()) {
  for (const Function *F : File.graph().functions()) {
    const auto *Method = dyn_cast_or_null<CXXMethodDecl>(F->Decl);
    if (!Method || F->IsLibrary)
      continue;
    Methods[Method->getParent()].push_back(F);
    if (!isa<CXXDestructorDecl>(Method) || Method->isDefaulted() || !F->ReachesGl)
      continue;
    Wrapper Found{Method->getParent(), F, {}};
    for (const NameEffect &Effect : Effects.of(*F))
      if (Effect.Does == NameEffect::Deletes && Effect.Path.isOwnMember())
        addOnce(Found.Names, Effect);
    if (Found.Names.empty())
      continue;
    Found.IsCounted =
        llvm::any_of(Found.Names, [&](const NameEffect *Name) { return dependsOnCount(*Name); });
    Positions[Found.Class] = Wrappers.size();
    Wrappers.push_back(std::move(Found));
  }
}

Ownership::~Ownership() = default;

const Wrapper *Ownership::find(const CXXRecordDecl *Class) const {
  const auto Found = Positions.find(Class);
  return Found == Positions.end() ? nullptr : &Wrappers[Found->second];
}

/// What the statement counts down, unless that is a local variable such as a loop's index.
static const Expr *countedDown(const Stmt &S) {
  const Expr *Operand = nullptr;
  if (const auto *Unary = dyn_cast<UnaryOperator>(&S); Unary && Unary->isDecrementOp())
    Operand = Unary->getSubExpr();
  else if (const auto *Binary = dyn_cast<BinaryOperator>(&S))
    Operand = Binary->getOpcode() == BO_SubAssign ? Binary->getLHS() : nullptr;
  else if (const auto *Call = dyn_cast<CXXOperatorCallExpr>(&S))
    Operand = llvm::is_contained({OO_MinusMinus, OO_MinusEqual}, Call->getOperator())
                  ? Call->getArg(0)
                  : nullptr;
  const auto *Local = Operand ? dyn_cast_or_null<VarDecl>(referencedDecl(*Operand)) : nullptr;
  return Local && Local->hasLocalStorage() && Local->getType()->isIntegerType() ? nullptr : Operand;
}

static bool readsCount(const Stmt *Test, const CallGraph &Graph,
                       const llvm::SmallPtrSetImpl<const ValueDecl *> &Counters, unsigned Depth) {
  bool Found = false;
  forEachStmt(Test, [&](const Stmt &S) {
    const ValueDecl *Named =
        isa<DeclRefExpr, MemberExpr>(S) ? referencedDecl(cast<Expr>(S)) : nullptr;
    Found |= countedDown(S) || Counters.contains(Named);
    if (!Named || Found)
      return;
    const std::string Name = nameOf(Named).lower();
    Found = isa<FunctionDecl>(Named) &&
            (StringRef(Name).contains("ref") ||
             llvm::is_contained({"use_count", "unique", "fetch_sub", "expired"}, Name));
    const auto *Variable = dyn_cast<VarDecl>(Named);
    const Function *Callee = Graph.find(dyn_cast<FunctionDecl>(Named));
    if (Depth > 0 && Variable && Variable->isLocalVarDecl())
      Found |= readsCount(Variable->getInit(), Graph, Counters, Depth - 1);
    else if (Depth > 0 && Callee && !Callee->IsLibrary)
      Found |= readsCount(Callee->Decl->getBody(), Graph, Counters, Depth - 1);
  });
  return Found;
}

bool Ownership::dependsOnCount(const NameEffect &Deletion) {
  llvm::SmallPtrSet<const ValueDecl *, 4> Counters;
  SmallVector<const Stmt *, 4> Tests;
  for (const auto &Step : Deletion.Route)
    forEachStmt(Step.second->Decl->getBody(), [&](const Stmt &S) {
      if (const auto *If = dyn_cast<IfStmt>(&S))
        Tests.push_back(If->getCond());
      forEachStmt(countedDown(S), [&](const Stmt &Part) {
        const auto *Named =
            isa<DeclRefExpr, MemberExpr>(Part) ? referencedDecl(cast<Expr>(Part)) : nullptr;
        if (isa_and_nonnull<VarDecl, FieldDecl>(Named) &&
            !llvm::is_contained(Deletion.Path.Fields, Named))
          Counters.insert(Named);
      });
    });
  return llvm::any_of(Tests, [&](const Stmt *Test) {
    return readsCount(Test, File.graph(), Counters, /*Depth=*/2);
  });
}

ArrayRef<const Function *> Ownership::methodsOf(const CXXRecordDecl &Class) {
  const auto Found = Methods.find(&Class);
  return Found == Methods.end() ? ArrayRef<const Function *>() : Found->second;
}

SmallVector<const NameEffect *, 4> Ownership::createdMembers(const CXXRecordDecl &Class) {
  SmallVector<const NameEffect *, 4> Found;
  for (const Function *Method : methodsOf(Class))
    if (Method->ReachesGl)
      for (const NameEffect &Effect : Effects.of(*Method))
        if (Effect.Does == NameEffect::Creates && Effect.Path.isOwnMember())
          addOnce(Found, Effect);
  return Found;
}

const Copies &Ownership::copies() {
  if (!KnownCopies)
    KnownCopies.emplace(File.graph());
  return *KnownCopies;
}

Trial &Ownership::trial() {
  if (!KnownTrial)
    KnownTrial = std::make_unique<Trial>(File.context(), File.graph());
  return *KnownTrial;
}

SourceLocation Ownership::useInMainFile(const CXXRecordDecl &Class) {
  const SourceManager &SM = File.sources();
  SourceLocation First;
  const auto Consider = [&](SourceLocation At) {
    At = SM.getExpansionLoc(At);
    if (SM.isWrittenInMainFile(At) && (First.isInvalid() || At < First))
      First = At;
  };
  llvm::SetVector<const Function *> Users;
  for (const Function *Method : methodsOf(Class)) {
    Consider(Method->Decl->getLocation());
    for (const Function *Caller : Method->Callers)
      if (Caller->Decl && SM.isInMainFile(Caller->Decl->getLocation()))
        Users.insert(Caller);
  }
  for (const Function *User : Users)
    forEachStmt(User->Decl->getBody(), [&](const Stmt &S) {
      const auto *E = dyn_cast<Expr>(&S);
      if (E && !E->getType().isNull() &&
          (classOf(E->getType()) == &Class || E->getType()->getPointeeCXXRecordDecl() == &Class))
        Consider(E->getExprLoc());
    });
  for (const VarDecl *Global : File.graph().globals())
    if (SM.isInMainFile(Global->getLocation()) && holdsByValue(Global->getType(), Class))
      Consider(Global->getLocation());
  for (const CXXRecordDecl *Other : File.graph().classes())
    if (SM.isInMainFile(Other->getLocation()))
      for (const QualType Part : partsOf(*Other))
        if (holdsByValue(Part, Class))
          Consider(Other->getLocation());
  return First;
}

} // namespace opengl_tidy
