// The GL calls that constructing or destroying an object leads to.

#include "Analysis/Ownership/Teardown.h"
#include "Analysis/Calls/ContextCalls.h"
#include "Analysis/Ownership/Classes.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {

constexpr llvm::StringLiteral ReleasingWords[] = {
    "clean",   "clear", "close",    "deinit",   "delete",    "destroy", "dispose", "fini", "free",
    "release", "reset", "shutdown", "teardown", "terminate", "uninit",  "unload",  "stop"};

bool hasUnseenReleaser(const CXXRecordDecl &Class) {
  return !isInSystemHeader(Class) && llvm::any_of(Class.methods(), [](const CXXMethodDecl *Method) {
    return !Method->isDefined() && !Method->getInstantiatedFromMemberFunction() &&
           !Method->isPureVirtual() && llvm::any_of(ReleasingWords, [&](StringRef Word) {
             return nameOf(Method).contains_insensitive(Word);
           });
  });
}

/// The functions from the one that makes the nearest GL call back to F. Skipped are classes whose
/// destructors F calls only for its members.
static SmallVector<const Function *, 4> routeToGl(const Function &F,
                                                  ArrayRef<const CXXRecordDecl *> Skipped) {
  llvm::MapVector<const Function *, const Function *> CallerOf;
  CallerOf[&F] = nullptr;
  for (size_t Index = 0; Index < CallerOf.size(); ++Index) {
    const Function *Each = CallerOf.begin()[static_cast<ptrdiff_t>(Index)].first;
    if (!Each->GlCalls.empty()) {
      SmallVector<const Function *, 4> Route;
      for (; Each; Each = CallerOf.lookup(Each))
        Route.push_back(Each);
      return Route;
    }
    for (const Function *Callee : Each->Callees) {
      const auto *Destructor = dyn_cast<CXXDestructorDecl>(Callee->Decl);
      const bool IsCallback = Each->IsLibrary && !Callee->IsLibrary && !Destructor &&
                              !isa<CXXConstructorDecl>(Callee->Decl);
      if (Callee->ReachesGl && !IsCallback &&
          !(Each == &F && Destructor && llvm::is_contained(Skipped, Destructor->getParent())))
        CallerOf.insert({Callee, Each});
    }
  }
  return {};
}

const CallSite *firstGlCallOf(const Function &F) {
  const auto Route = routeToGl(F, {});
  return Route.empty() ? nullptr : Route.front()->GlCalls.front();
}

static bool testsSurroundings(const Function &F, const CallGraph &Graph) {
  bool Found = (F.OwnContextSteps & (AsksForContext | MakesCurrent)) != 0;
  forEachStmt(F.Decl->getBody(), [&](const Stmt &S) {
    const auto *If = dyn_cast<IfStmt>(&S);
    forEachStmt(If ? If->getCond() : nullptr, [&](const Stmt &Part) {
      const auto *Ref = dyn_cast<DeclRefExpr>(&Part);
      const auto *Variable = Ref ? dyn_cast<VarDecl>(Ref->getDecl()) : nullptr;
      const auto *Call = dyn_cast<CallExpr>(&Part);
      Found |= Variable && Variable->hasGlobalStorage() &&
               !Variable->getType().isConstQualified() &&
               !Variable->getType()->isFunctionPointerType();
      Found |= Call && !Graph.siteOf(*Call) &&
               (Call->getStmtClass() == Stmt::CallExprClass
                    ? Call->getNumArgs() == 0
                    : llvm::is_contained({"expired", "lock"}, nameOf(Call->getDirectCallee())));
    });
  });
  return Found;
}

namespace {

class TeardownWalk {
public:
  explicit TeardownWalk(const CallGraph &Graph) : Graph(Graph) {}

  void visit(const CXXRecordDecl *Class) {
    constexpr size_t MaxVisitedParts = 256;
    if (!Class || Class->hasTrivialDestructor() || ++Visited > MaxVisitedParts ||
        !Open.insert(Class).second)
      return;
    if (holdingOf(*Class) != Holding::None)
      visitHolder(*Class);
    else if (!isInSystemHeader(*Class))
      visitClass(*Class);
    Open.erase(Class);
  }

  SmallVector<Teardown, 1> Found;

private:
  void add(const FunctionDecl *Runs, ArrayRef<const CXXRecordDecl *> Skipped) {
    const Function *F = Graph.find(Runs);
    if (!F || !F->ReachesGl)
      return;
    const auto Route = routeToGl(*F, Skipped);
    if (!Route.empty())
      Found.push_back(
          {F, Route.front()->GlCalls.front(), Fields,
           (F->ContextSteps & MakesCurrent) || llvm::any_of(Route, [&](const Function *Each) {
             return !Each->IsLibrary && testsSurroundings(*Each, Graph);
           })});
  }

  void visitHolder(const CXXRecordDecl &Holder) {
    const SmallVector<QualType, 2> Arguments = typeArgumentsOf(Holder);
    const CXXRecordDecl *Deleter = Arguments.size() == 2 ? classOf(Arguments.back()) : nullptr;
    if (holdingOf(Holder) == Holding::UniquePointer && Arguments.size() == 2 &&
        (!Deleter || !isInSystemHeader(*Deleter))) {
      if (Deleter)
        for (const CXXMethodDecl *Method : Deleter->methods())
          if (Method->getOverloadedOperator() == OO_Call)
            add(Method, {});
      return;
    }
    for (const QualType Argument : Arguments)
      visit(classOf(Argument));
  }

  void visitClass(const CXXRecordDecl &Class) {
    SmallVector<const CXXRecordDecl *, 8> Parts;
    for (const QualType Part : partsOf(Class))
      Parts.push_back(classOf(Part));
    add(Class.getDestructor(), Parts);
    for (const FieldDecl *Field : Class.fields()) {
      Fields.push_back(Field);
      visit(classOf(Field->getType()));
      Fields.pop_back();
    }
    for (const CXXBaseSpecifier &Base : Class.bases())
      visit(classOf(Base.getType()));
  }

  const CallGraph &Graph;
  SmallVector<const FieldDecl *, 2> Fields;
  llvm::SmallPtrSet<const CXXRecordDecl *, 8> Open;
  size_t Visited = 0;
};

} // namespace

SmallVector<Teardown, 1> teardownsOf(Model &File, const CXXRecordDecl &Class) {
  TeardownWalk Walk(File.graph());
  Walk.visit(&Class);
  return std::move(Walk.Found);
}

} // namespace opengl_tidy
