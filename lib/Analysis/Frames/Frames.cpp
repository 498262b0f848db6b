// Which code runs on every frame.

#include "Analysis/Frames.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"

using namespace clang;

namespace opengl_tidy {

Frames::Frames(CallGraph &Graph, ArrayRef<std::string> FrameFunctions)
    : Graph(Graph), FrameFunctions(FrameFunctions) {
  for (const Function *F : Graph.functions())
    if (F->Decl && !F->IsLibrary)
      findSources(*F);
  for (const auto &[F, Why] : Sources)
    mark(*F, *Why);
  for (const auto &[Call, Why] : LoopCalls)
    markCallee(*Call, *Why);
}

const FrameReason &Frames::reason(SourceLocation Where, const Twine &Text) {
  return Reasons.emplace_back(FrameReason{Where, Text.str()});
}

/// `draw` and `Scene::draw` both name `game::Scene::draw`.
static bool isCalled(const FunctionDecl &Decl, StringRef Name) {
  if (nameOf(&Decl).empty() || !Name.ends_with_insensitive(nameOf(&Decl)))
    return false;
  std::string Qualified = "::" + nameOf(&Decl).str();
  for (const DeclContext *Scope = Decl.getDeclContext(); Scope; Scope = Scope->getParent())
    if (const StringRef Outer = nameOf(dyn_cast<NamedDecl>(Scope)); !Outer.empty())
      Qualified.insert(0, "::" + Outer.str());
  return Name.starts_with("::") ? Name.equals_insensitive(Qualified)
                                : StringRef(Qualified).ends_with_insensitive(("::" + Name).str());
}

/// The one place that says, from a function's name alone, whether it is called on every frame.
const FrameReason *Frames::reasonByName(const Function &F) {
  const auto Because = [&](const Twine &Text) {
    return &reason(F.Decl->getLocation(), "'" + nameOf(F.Decl) + "' " + Text);
  };
  for (const FunctionDecl *Each : withOverridden(*F.Decl)) {
    if (const FrameRole Role = frameRoleOf(*Each); Role != FrameRole::None) {
      if (Role == FrameRole::Paints)
        Painters.insert(&F);
      return Because("is called on every frame");
    }
    if (llvm::any_of(FrameFunctions, [&](StringRef Name) { return isCalled(*Each, Name); }))
      return Because("is named in opengl.FrameFunctions");
  }
  return Graph.linkage().isPerFrame(*F.Decl) ? Because("is called on every frame from another file")
                                             : nullptr;
}

void Frames::findSources(const Function &F) {
  if (const FrameReason *Why = reasonByName(F))
    Sources.insert({&F, Why});
  if (!F.MentionsGl)
    return;
  if (const auto *Method = dyn_cast<CXXMethodDecl>(F.Decl); Method && Method->isVirtual())
    for (const FunctionDecl *Each : withOverridden(*Method))
      Overriders[Each->getCanonicalDecl()].push_back(&F);
  if (findLoops(*F.Decl->getBody(), F)) {
    Habits.noteSwaps(F);
    markIfWholeFrame(F);
  }
}

static bool hasAction(const Function &F, gl::Action Does) {
  const auto Has = [&](const Function *Each) {
    return llvm::any_of(Each->GlCalls, [&](const CallSite *Site) { return Site->does(Does); });
  };
  return Has(&F) || llvm::any_of(F.Callees, Has);
}

/// The loop that calls it is in another file.
void Frames::markIfWholeFrame(const Function &Swapper) {
  const StringRef Name = nameOf(Swapper.Decl);
  if (!Swapper.Callers.empty() || !hasAction(Swapper, gl::Action::Draw) ||
      !hasWord(Name, "render draw frame present display paint redraw tick update") ||
      hasWord(Name,
              "init create open setup set mode once first single one splash load loading test"))
    return;
  Sources.insert(
      {&Swapper, &reason(Swapper.Decl->getLocation(),
                         "'" + Name + "' draws and swaps, so each call of it is a frame")});
  if (hasAction(Swapper, gl::Action::Clear) && !hasWord(Name, "present end finish"))
    Painters.insert(&Swapper);
}

/// A loop over windows or over files to load may swap, but its passes are not frames.
static bool walksCollection(const Stmt &Loop) {
  const auto *For = dyn_cast<ForStmt>(&Loop);
  const auto *Start = For && For->getCond() ? dyn_cast_or_null<DeclStmt>(For->getInit()) : nullptr;
  if (!Start)
    return isa<CXXForRangeStmt>(Loop);
  const auto *Counter = dyn_cast<VarDecl>(*Start->decl_begin());
  bool IsTested = false;
  forEachStmt(For->getCond(), [&](const Stmt &S) {
    IsTested |= isa<DeclRefExpr>(S) && cast<DeclRefExpr>(S).getDecl() == Counter;
  });
  bool Selects = Counter && !Counter->getType()->isArithmeticType();
  forEachStmt(For->getBody(), [&](const Stmt &S) {
    const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&S);
    if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(&S))
      Selects |= referencedDecl(*Subscript->getIdx()) == Counter;
    else if (Operator && Operator->getOperator() == OO_Subscript && Operator->getNumArgs() == 2)
      Selects |= referencedDecl(*Operator->getArg(1)) == Counter;
  });
  return IsTested && Selects;
}

/// A loop through a list of video modes may swap once to show the window.
static bool triesContexts(const Stmt &Loop, const CallGraph &Graph) {
  const auto *For = dyn_cast<ForStmt>(&Loop);
  return For && For->getCond() && For->getInc() && anyStmt(For, [&](const Stmt &S) {
           const auto *Call = dyn_cast<CallExpr>(&S);
           const Function *Callee = Call ? Graph.find(Call->getDirectCallee()) : nullptr;
           return Callee && (Callee->ContextSteps & MakesContext) != 0;
         });
}

static bool callsAny(const Stmt *S, bool (&Test)(const FunctionDecl &)) {
  return anyStmt(S, [&](const Stmt &Part) {
    const auto *Call = dyn_cast<CallExpr>(&Part);
    return Call && Call->getDirectCallee() && Test(*Call->getDirectCallee());
  });
}

/// For a loop with no swap in view: its window may have one buffer, or another file may swap.
bool Frames::isMainLoop(const Stmt &Loop) const {
  const Expr *Test = nullptr;
  if (const auto *While = dyn_cast<WhileStmt>(&Loop))
    Test = While->getCond();
  else if (const auto *Do = dyn_cast<DoStmt>(&Loop))
    Test = Do->getCond();
  else if (const auto *For = dyn_cast<ForStmt>(&Loop))
    Test = For->getCond();
  if (callsAny(Test, asksIfWindowIsOpen))
    return true;
  return !(Test && isa<ForStmt>(Loop)) && !callsAny(Test, pollsEvents) &&
         callsAny(&Loop, pollsEvents) && Habits.draws(&Loop);
}

/// Returns whether the statement swaps outside any frame loop.
bool Frames::findLoops(const Stmt &S, const Function &In) {
  bool Swaps = false;
  if (isa<Expr>(S)) {
    forEachInRun(S, [&](const Stmt &Part) {
      if (const auto *Call = dyn_cast<CallExpr>(&Part)) {
        Swaps |= Habits.swaps(*Call);
        markCallback(*Call, In);
      }
    });
    return Swaps;
  }
  const size_t LoopsBefore = Loops.size();
  for (const Stmt *Child : S.children())
    Swaps |= Child && findLoops(*Child, In);
  if (!isRealLoop(S, In.Decl->getASTContext()) || walksCollection(S) || triesContexts(S, Graph) ||
      !(Swaps || (Loops.size() == LoopsBefore && isMainLoop(S))))
    return Swaps;
  Loops.insert(&S);
  const FrameReason &Why = reason(S.getBeginLoc(), "each pass of this loop is a frame");
  for (const Expr *Call : Habits.callsOfFrameLoop(S, In))
    LoopCalls.insert({Call, &Why});
  return false;
}

/// Whether a function sets a timer for itself that runs out within about a frame.
static bool rearmsFrameTimer(const CallExpr &Call, const Function &In) {
  constexpr int64_t MaxFrameMilliseconds = 50;
  return nameOf(Call.getDirectCallee()) == "glutTimerFunc" && Call.getNumArgs() == 3 &&
         declaresSameEntity(referencedDecl(*Call.getArg(1)), In.Decl) &&
         foldInteger(*Call.getArg(0), In.Decl->getASTContext()).value_or(INT64_MAX) <=
             MaxFrameMilliseconds;
}

void Frames::markCallback(const CallExpr &Registration, const Function &In) {
  if (rearmsFrameTimer(Registration, In))
    Sources.insert({&In, &reason(Registration.getBeginLoc(), "this timer runs it on every frame")});
  const FunctionDecl *Registrar = Registration.getDirectCallee();
  const FrameRole Role = Registrar ? roleOfCallbackOf(*Registrar) : FrameRole::None;
  if (Role == FrameRole::None || Registration.getNumArgs() == 0 || In.IsLibrary)
    return;
  const Expr &Given = *Registration.getArg(0);
  for (const Function *Callback : functionsNamedIn(Given, Graph)) {
    Sources.insert({Callback, &reason(Given.getBeginLoc(),
                                      nameOf(Registrar) + " has this called on every frame")});
    if (Role == FrameRole::Paints)
      Painters.insert(Callback);
  }
}

const CallSet &Frames::routineCalls(const Function &F) {
  std::unique_ptr<CallSet> &Known = Routines[&F];
  if (!Known)
    Known = std::make_unique<CallSet>(Habits.callsOf(F, /*IsWholeFrame=*/Sources.contains(&F)));
  return *Known;
}

/// Marks the callbacks that a parameter is given.
void Frames::markGiven(const ValueDecl &Pointer, const FrameReason &Why) {
  const auto *Parameter = dyn_cast<ParmVarDecl>(&Pointer);
  const Function *Taker =
      Parameter ? Graph.find(dyn_cast<FunctionDecl>(Parameter->getDeclContext())) : nullptr;
  if (!Taker || !Taker->Decl)
    return;
  // A helper that is itself called on every frame may get another callback from each caller.
  const auto IsFrameLoop = [&](const Stmt &S) { return Loops.contains(&S); };
  if (!anyStmt(Taker->Decl->getBody(), IsFrameLoop))
    return;
  const unsigned Index = Parameter->getFunctionScopeIndex();
  for (const Function *Caller : Taker->Callers)
    forEachStmt(Caller->Decl ? Caller->Decl->getBody() : nullptr, [&](const Stmt &S) {
      const auto *Call = dyn_cast<CallExpr>(&S);
      if (!Call || isa<CXXOperatorCallExpr>(S) || Index >= Call->getNumArgs() ||
          Habits.calleeOf(S) != Taker)
        return;
      for (const Function *Callback : functionsNamedIn(*Call->getArg(Index), Graph))
        mark(*Callback, Why);
    });
}

void Frames::markCallee(const Expr &Call, const FrameReason &Why) {
  if (const auto *Indirect = dyn_cast<CallExpr>(&Call)) {
    const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Indirect);
    const bool IsFunctor = Operator && Operator->getOperator() == OO_Call;
    if (const ValueDecl *Pointer =
            referencedDecl(*(IsFunctor ? Indirect->getArg(0) : Indirect->getCallee())))
      markGiven(*Pointer, Why);
  }
  if (const Function *Callee = Habits.calleeOf(Call))
    return mark(*Callee, Why);
  if (const CXXMethodDecl *Virtual = virtualCalleeOf(Call))
    for (const Function *Each : Overriders.lookup(Virtual->getCanonicalDecl()))
      mark(*Each, Why);
}

void Frames::mark(const Function &F, const FrameReason &Why) {
  if (Repeated.try_emplace(&F, &Why).second && (F.MentionsGl || F.ReachesUnknown))
    for (const Expr *Call : routineCalls(F))
      markCallee(*Call, Why);
}

const FrameReason *Frames::everyFrame(const Expr *Call, const Frame &In) {
  if (Loops.empty() && Sources.empty())
    return nullptr;
  for (const Frame *Each = &In; Call; Call = Each->Call, Each = Each->Caller) {
    if (const FrameReason *Why = LoopCalls.lookup(Call))
      return Why;
    if (!routineCalls(*Each->Runs).contains(Call))
      return nullptr;
    if (const FrameReason *Why = Sources.lookup(Each->Runs))
      return Why;
    if (!Each->Caller)
      return everyFrame(*Each->Runs);
  }
  return nullptr;
}

} // namespace opengl_tidy
