// The stretches of a program in which no context is current, or no functions are loaded.

#include "Analysis/Contexts/Absences.h"
#include "Analysis/Contexts/Needs.h"
#include "Analysis/Contexts/Threads.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "Analysis/State/QtWrappers.h"

using namespace clang;

namespace opengl_tidy {

constexpr size_t MaxAbsencesInOneRun = 64;

constexpr llvm::StringLiteral SetUpWords[] = {
    "acquire", "attach", "begin", "bind",  "context", "ctx",      "current", "display", "enter",
    "gl",      "init",   "setup", "start", "surface", "platform", "video",   "window"};

const ContextCall *contextCallAt(Model &File, const Event &At) {
  const auto *Callee = dyn_cast_or_null<FunctionDecl>(At.callee());
  return Callee && At.kind() != Visit::Leave ? File.graph().contextCallOf(*Callee) : nullptr;
}

bool mayTakeStep(Model &File, const Event &At, uint16_t Steps) {
  const auto *Callee = dyn_cast_or_null<FunctionDecl>(At.callee());
  if (!At.isOpaque() || contextCallAt(File, At) || qtWrapperCallOf(Callee))
    return false;
  if (const Function *F = File.graph().find(Callee))
    return (F->ContextSteps & Steps) || (F->ReachesUnknown && !isa<CXXDestructorDecl>(Callee));
  if (!Callee || isa<CXXDestructorDecl>(Callee))
    return !Callee && !isa_and_nonnull<CXXDeleteExpr>(At.expr());
  // A function that is called for the data that it returns does not set up a context.
  const QualType Result = Callee->getReturnType();
  if (Result->isVoidType() || Result->isIntegralOrEnumerationType())
    return true;
  const std::string Words = Callee->getQualifiedNameAsString() + Callee->getType().getAsString();
  return llvm::any_of(SetUpWords, [&](StringRef Word) {
    return Word == "gl" ? StringRef(Words).contains("GL") || nameOf(Callee).contains("Gl")
                        : StringRef(Words).contains_insensitive(Word);
  });
}

namespace {

class AbsenceSweep {
public:
  AbsenceSweep(Model &File, const Timeline &Run) : File(File), Run(Run), Needs(File) {}

  void begin(Absence::Reason Why, Condition When, const Expr *Cause, size_t Depth = 0) {
    if (Stretches.size() < MaxAbsencesInOneRun)
      Stretches.push_back({{Why, Cause}, When, Depth});
  }

  /// StartsBare says that nothing has happened before the run, as for main.
  void sweep(bool StartsBare, std::vector<Absence> &Into) {
    uint16_t All = 0;
    for (const Event &At : Run.Events)
      if (const ContextCall *Known = contextCallAt(File, At)) {
        if ((Known->Steps & MakesContext) && !Creation)
          Creation = &At;
        if (Known->Steps & LoadsFunctions)
          LastLoad = &At;
        All |= Known->Steps;
        Destructions += (Known->Steps & DestroysContext) ? 1 : 0;
      }
    IsQtInitializer = isQtInitializer();
    EndsLibrary = (All & DestroysAllContexts) != 0;
    const bool SetsUp = Creation && (All & StartsLibrary);
    // Without the library's start, a context of the caller's may be current: only a loader, which
    // was meant for the new one, is then surely early.
    OnlyLoaders = !StartsBare && !SetsUp && Stretches.empty();
    const bool MakesFirst = Creation && !isInLoop(*Creation);
    if (Stretches.empty() && (StartsBare || SetsUp || (MakesFirst && (All & MakesCurrent))))
      begin(Absence::NotYetCurrent, Always, nullptr);
    if (StartsBare || (Creation && LastLoad) || IsQtInitializer)
      begin(Absence::NotLoaded, Always, nullptr);

    for (const Event &At : Run.Events)
      step(At);
    for (Stretch &Each : Stretches)
      if (Each.Found.Loader || !Each.Found.Needs.empty())
        Into.push_back(std::move(Each.Found));
  }

  /// After the sweep of main: whether it ends with no loader having run.
  bool neverLoads() {
    return !LastLoad && !Run.Events.empty() && covering(Run.Events.back(), /*OfLoader=*/true);
  }

private:
  struct Stretch {
    Absence Found;
    Condition When;
    /// How many of the calls under way were entered before it began.
    size_t Depth;
  };

  /// As a context is that a main loop makes anew when the window is resized.
  bool isInLoop(const Event &At) const {
    llvm::SmallPtrSet<const Stmt *, 4> Running;
    for (const Event *Each = Run.Events.data(); Each != &At; ++Each)
      if (Each->kind() == Visit::Pass)
        Running.insert(Each->loop());
      else if (Each->kind() == Visit::LoopEnd)
        Running.erase(Each->loop());
    return !Running.empty();
  }

  bool isQtInitializer() const {
    const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Run.Root->Decl);
    return nameOf(Method) == "initializeGL" && !glWidgetBaseOf(*Method->getParent()).empty() &&
           llvm::none_of(File.graph().functions(), [&](const Function *F) {
             return (F->OwnContextSteps & LoadsFunctions) && F != Run.Root && !LastLoad;
           });
  }

  static bool isOfLoader(const Stretch &Each) { return Each.Found.Why == Absence::NotLoaded; }

  /// The stretch that covers all the paths of an event, with the help of others of its sort.
  Stretch *covering(const Event &At, bool OfLoader) {
    Condition All = Never;
    Stretch *Last = nullptr;
    for (Stretch &Each : Stretches)
      if (isOfLoader(Each) == OfLoader && File.paths().overlap(Each.When, At.when())) {
        All = File.paths().either(All, Each.When);
        Last = Last && Last->Found.Why == Absence::Destroyed ? Last : &Each;
      }
    return Last && File.paths().implies(At.when(), All) ? Last : nullptr;
  }

  void end(const Event &At, llvm::function_ref<bool(const Stretch &)> Ends, bool IsInView) {
    for (Stretch &Each : Stretches) {
      if (Each.When == Never || !Ends(Each))
        continue;
      if (IsInView && !Each.Found.Remedy && File.paths().overlap(Each.When, At.when()))
        Each.Found.Remedy = At.expr();
      Each.When = File.paths().both(Each.When, negate(At.when()));
    }
  }

  void step(const Event &At) {
    if (At.kind() == Visit::Enter)
      Entered.push_back(&At);
    if (At.kind() == Visit::Enter || At.kind() == Visit::Leave)
      passWidgetBorder(At);
    if (At.kind() == Visit::Leave) {
      while (!Entered.empty() && &Entered.pop_back_val()->frame() != &At.frame())
        continue;
      for (Stretch &Each : Stretches)
        Each.Depth = std::min(Each.Depth, Entered.size());
    }
    if (const ContextCall *Known = contextCallAt(File, At))
      return take(*Known, At);
    if (At.site() || At.isOpaque() || At.kind() == Visit::Library)
      noteNeed(At);
    if (At.isOpaque() && !Stretches.empty())
      passUnseenCode(At);
  }

  void passWidgetBorder(const Event &At) {
    if (!isa_and_nonnull<CXXConstructorDecl, CXXDestructorDecl>(At.callee()))
      return;
    const StringRef Base = glWidgetBaseOf(*cast<CXXMethodDecl>(At.callee())->getParent());
    const bool IsConstructor = isa<CXXConstructorDecl>(At.callee());
    if (Base.empty() || (!IsConstructor && !Base.starts_with("Q")))
      return;
    end(At, [](const Stretch &) { return true; }, /*IsInView=*/false);
    OnlyLoaders = false;
    if (At.kind() == Visit::Enter)
      begin(IsConstructor ? Absence::WidgetConstructor : Absence::WidgetDestructor, At.when(),
            nullptr, Entered.size());
  }

  void passUnseenCode(const Event &At) {
    if (mayTakeStep(File, At, LoadsFunctions) && !(LastLoad && &At < LastLoad) &&
        (IsQtInitializer ? !At.callee() || !isInSystemHeader(*At.callee())
                         : !covering(At, /*OfLoader=*/false)))
      end(At, isOfLoader, /*IsInView=*/false);
    if (!mayTakeStep(File, At, MakesCurrent))
      return;
    const bool IsLibrarys = At.callee() && isInSystemHeader(*At.callee());
    const bool WasAbsent = covering(At, /*OfLoader=*/false) != nullptr;
    end(
        At,
        [&](const Stretch &Each) {
          switch (Each.Found.Why) {
          case Absence::NotYetCurrent:
            return !Creation || &At > Creation;
          case Absence::NotLoaded:
            return WasAbsent && !LastLoad && (!Creation || &At > Creation);
          case Absence::WidgetConstructor:
          case Absence::WidgetDestructor:
            return !IsLibrarys;
          default:
            return true;
          }
        },
        /*IsInView=*/false);
    Current.reset();
  }

  void take(const ContextCall &Known, const Event &At) {
    const auto OfContext = [](const Stretch &Each) { return !isOfLoader(Each); };
    const bool HasOperand = Known.Operand >= 0 && unsigned(Known.Operand) < At.argumentCount();
    const Value Operand = HasOperand ? At.argument(Known.Operand) : Value();
    if (Known.Steps & LoadsFunctions) {
      Stretch *Early = covering(At, /*OfLoader=*/false);
      if (Early && &At == LastLoad && Early->Found.Needs.empty())
        Early->Found.Loader = &At;
      if (!Early || &At == LastLoad)
        end(At, isOfLoader, /*IsInView=*/true);
    } else if ((Known.Steps & ReleasesContext) ||
               ((Known.Steps & MakesCurrent) && Operand.integer() == 0)) {
      begin(Absence::Released, At.when(), At.expr(), Entered.size());
    } else if (Known.Steps & (MakesCurrent | AsksForContext)) {
      end(At, OfContext, (Known.Steps & MakesCurrent) != 0);
      Current = HasOperand ? Operand : At.result();
    } else if ((Known.Steps & DestroysAllContexts) ||
               ((Known.Steps & DestroysContext) && isCurrent(Operand))) {
      begin(Absence::Destroyed, At.when(), At.expr(), Entered.size());
    }
    Creations += (Known.Steps & MakesContext) ? 1 : 0;
  }

  /// A file that makes one context has no other to destroy, nor has a shutdown that destroys one.
  bool isCurrent(const Value &Context) const {
    if (Context.integer() == 0)
      return false;
    if (Current && Context.exists() && Context.isSameAs(*Current))
      return true;
    const unsigned Made = File.graph().contextsMade();
    return (Creations <= 1 && Made == 1) || (Made == 0 && EndsLibrary && Destructions == 1);
  }

  /// Whether the call follows the making of the file's only context, on every path that goes on.
  bool isMeantForNewContext(const Event &At) const {
    // A window that shares its objects, or is made by another library, may be a second one.
    if (!Creation || (!LastLoad && (nameOf(Creation->callee()) != "glfwCreateWindow" ||
                                    Creation->argumentCount() == 0 ||
                                    !Creation->argument(Creation->argumentCount() - 1).is(0))))
      return false;
    const Event &Goal = LastLoad ? *LastLoad : Run.Events.back();
    return &At > Creation && File.graph().contextsMade() == 1 && At.site() &&
           !At.does(gl::Action::Delete) && !At.is(gl::Cmd::Flush) && !At.is(gl::Cmd::Finish) &&
           File.paths().implies(Goal.when(), At.when());
  }

  void noteNeed(const Event &At) {
    Stretch *Within = covering(At, /*OfLoader=*/false);
    const Event *Destructor = nullptr;
    if (Within)
      for (const Event *Each : llvm::reverse(ArrayRef(Entered).drop_front(Within->Depth)))
        if (isa<CXXDestructorDecl>(Each->callee()) && Each->frame().Caller)
          Destructor = Each;
    if (Within && OnlyLoaders && Within->Found.Why == Absence::NotYetCurrent &&
        !isMeantForNewContext(At))
      Within = nullptr;
    if (!Within && At.site() && needsLoader(File, *At.site(), IsQtInitializer))
      Within = covering(At, /*OfLoader=*/true);
    if (Within && !Within->Found.Loader &&
        !(OnlyLoaders && isOfLoader(*Within) && !IsQtInitializer && !isMeantForNewContext(At)))
      if (const std::optional<const CallSite *> Call = Needs.at(At, Destructor))
        Within->Found.Needs.push_back({&At, *Call, Destructor});
    Needs.pass(At);
  }

  Model &File;
  const Timeline &Run;
  ContextNeeds Needs;
  std::deque<Stretch> Stretches;
  SmallVector<const Event *, 8> Entered;
  const Event *Creation = nullptr;
  const Event *LastLoad = nullptr;
  std::optional<Value> Current;
  unsigned Creations = 0;
  unsigned Destructions = 0;
  bool EndsLibrary = false;
  bool OnlyLoaders = false;
  bool IsQtInitializer = false;
};

} // namespace

static bool isBodyOfQtThread(const Function &F) {
  return nameOf(F.Decl) == "run" && F.Callers.empty() && F.Decl->param_empty() &&
         isInSubclassOf(*F.Decl, "QThread");
}

std::vector<Absence> contextAbsences(Model &File) {
  CallGraph &Graph = File.graph();
  const bool HasSteps =
      llvm::any_of(Graph.functions(), [](const Function *F) { return F->OwnContextSteps != 0; });
  const auto IsWidget = [](const CXXRecordDecl *Class) { return !glWidgetBaseOf(*Class).empty(); };
  std::vector<Absence> Found;
  if (!HasSteps && llvm::none_of(Graph.classes(), IsWidget) &&
      llvm::none_of(llvm::make_pointee_range(Graph.functions()), isBodyOfQtThread))
    return Found;

  const auto Threads = threadEntries(Graph);
  const bool GlobalsMakeContext = Graph.globalInitializers().ContextSteps & MakesCurrent;
  const auto Loads = [](const Function *F) { return (F->OwnContextSteps & LoadsFunctions) != 0; };
  bool NeverLoads = false;
  SmallVector<const Timeline *, 16> Runs;
  for (const Timeline &Run : File.timelines())
    if (Run.Root->Decl)
      Runs.insert(Run.Root->Decl->isMain() ? Runs.begin() : Runs.end(), &Run);
  for (const Timeline &Run : llvm::make_pointee_range(Runs)) {
    AbsenceSweep Sweep(File, Run);
    if (const Expr *Start = Threads.lookup(Run.Root); Start || isBodyOfQtThread(*Run.Root))
      Sweep.begin(Absence::NewThread, Always, Start);
    else if (NeverLoads && File.frames().isPaintCallback(*Run.Root))
      Sweep.begin(Absence::NotLoaded, Always, nullptr);
    const bool StartsBare = Run.Root->Decl->isMain() && !GlobalsMakeContext &&
                            (Run.Root->ContextSteps & (MakesContext | MakesWindow));
    Sweep.sweep(StartsBare, Found);
    NeverLoads |= StartsBare && Found.empty() && Sweep.neverLoads() &&
                  llvm::none_of(Graph.functions(), Loads) && !Graph.hasUnknownCallbacks();
  }
  return Found;
}

} // namespace opengl_tidy
