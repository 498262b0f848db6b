// Methods that bind an object only to work on it, and leave their caller's binding changed.

#include "Analysis/Names/HiddenBinds.h"
#include "Analysis/Calls/ContextCalls.h"
#include "Analysis/Flow.h"
#include "Analysis/Names/NameUses.h"
#include "Analysis/Names/Unbinds.h"
#include "Analysis/Ownership/Ownership.h"
#include "Analysis/Queries.h"
#include "Analysis/Source.h"
#include "Analysis/Versions/Probes.h"
#include "Analysis/Words.h"

using namespace clang;

namespace opengl_tidy {

using gl::Action;
using gl::ObjectKind;

/// A method that has one of these in its name is there to leave something bound.
constexpr llvm::StringLiteral BindingWords[] = {"activate", "active", "bind", "bound",
                                                "current",  "rebind", "use"};
/// And so is one that starts with one of these.
constexpr llvm::StringLiteral BindingVerbs[] = {
    "apply",  "begin",   "deactivate", "disable", "dispatch", "display", "draw", "enable",
    "end",    "enter",   "finish",     "paint",   "prepare",  "present", "push", "pop",
    "render", "restore", "select",     "start",   "submit",   "unbind"};
/// And so is one that sets one of these.
constexpr llvm::StringLiteral BoundThings[] = {"shader", "program", "fbo", "framebuffer",
                                               "rendertarget"};
constexpr uint32_t CopyTargets[] = {gl::CopyReadBuffer, gl::CopyWriteBuffer};
/// Nothing but edits reads these bindings.
constexpr uint32_t EditTargets[] = {gl::UniformBuffer, gl::ShaderStorageBuffer,
                                    gl::AtomicCounterBuffer, gl::Renderbuffer};

const Expr *HiddenBinding::stepTo(const Event &At) const {
  const Expr *Step = At.expr();
  for (const Frame *In = &At.frame(); In != Method; In = In->Caller)
    Step = In->Call;
  return Step;
}

static bool hasBindingWord(const FunctionDecl &Method) {
  return llvm::any_of(wordsOf(nameOf(&Method)),
                      [](StringRef Word) { return llvm::is_contained(BindingWords, Word); });
}

static bool isThereToBind(const FunctionDecl &Method) {
  const auto Words = wordsOf(nameOf(&Method));
  if (Words.size() > 1 && Words[0] == "set" &&
      llvm::is_contained(BoundThings, llvm::join(llvm::drop_begin(Words), "")))
    return true;
  if (Words.size() > 1 && llvm::is_contained({"pre", "post", "on"}, Words[0]) &&
      llvm::is_contained({"render", "draw"}, Words[1]))
    return true;
  return !Words.empty() &&
         (llvm::is_contained(BindingVerbs, Words.front()) || hasBindingWord(Method));
}

/// Not `generateMipmaps` or `createMipmaps`, which edit.
static bool soundsLikeCreation(const FunctionDecl &Method) {
  const auto Words = wordsOf(nameOf(&Method));
  return !Words.empty() && !nameOf(&Method).contains_insensitive("mip") &&
         llvm::is_contained({"create", "generate", "init", "initialise", "initialize"}, Words[0]);
}

/// A private helper is judged as part of its callers.
static bool answersForBinds(const Function &F) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(F.Decl);
  return Method && !Method->isStatic() && !Method->getParent()->isLambda() &&
         !isa<CXXDestructorDecl>(Method) && !isThereToBind(*Method) &&
         (Method->getAccess() == AS_public || F.Callers.empty());
}

static bool isPlainBind(const Event &At) {
  return At.does(Action::Bind) && At.site()->effect().NameIndex &&
         At.site()->argumentCount() == (At.site()->argument("target") ? 2 : 1) &&
         At.site()->effect().Subject != ObjectKind::Sampler;
}

static bool sharesPoint(const GlCall &A, const GlCall &B) {
  const Value First = A.argument("target");
  const Value Second = B.argument("target");
  return A.site().effect().Subject == B.site().effect().Subject &&
         (!First.exists() || First.isSameAs(Second) || First.is(gl::Framebuffer) ||
          Second.is(gl::Framebuffer) || !First.constant() || !Second.constant());
}

namespace {

class MethodReader {
public:
  MethodReader(Model &File, ArrayRef<Event> Run, bool WithCreators)
      : File(File), Run(Run), WithCreators(WithCreators),
        Found{&Run.front().frame(), {}, nullptr, nullptr} {}

  std::optional<HiddenBinding> read() {
    for (const Event &At : Run)
      if (!step(At))
        return std::nullopt;
    llvm::erase_if(Found.Binds, [&](const HiddenBinding::Bind &Each) {
      // A method that either binds or unbinds, as it is told, is a switch.
      const bool IsSwitch =
          Each.Unbind && !File.paths().overlap(Each.At->when(), Each.Unbind->when());
      return IsSwitch || !Served.contains(&Each.At->visit()) || !isOwn(*Each.At) ||
             isAskedFor(*Each.At) || isScratch(*Each.At);
    });
    if (Found.Binds.empty())
      return std::nullopt;
    for (const HiddenBinding::Bind &Each : Found.Binds)
      Found.Last = std::max(Found.Last, Each.Unbind);
    return Found;
  }

private:
  /// Returns false once the method is known to be right.
  bool step(const Event &At) {
    if (At.kind() == Visit::Enter)
      Entries[&At.frame()] = At.when();
    if (At.isOpaque())
      return Found.Binds.empty();
    if (!At.site())
      return true;
    if (At.does(Action::Generate) || At.does(Action::Create))
      return WithCreators || At.is(gl::Cmd::FenceSync);
    if (At.does(Action::Draw) || At.does(Action::Dispatch) || At.does(Action::CallList) ||
        At.does(Action::PopAttrib))
      return false;
    if (At.is(gl::Cmd::Viewport))
      llvm::erase_if(Found.Binds,
                     [](const auto &Each) { return Each.At->is(gl::Cmd::BindFramebuffer); });
    if (At.does(Action::SelectUnit)) {
      Found.SelectsUnit |= !Found.Binds.empty();
      Selection = &At;
    }
    if (isPlainBind(At))
      readBind(At);
    else
      readEdit(At);
    return true;
  }

  void readBind(const Event &At) {
    const GlCall Call = At.call();
    const auto IsReplaced = [&](const HiddenBinding::Bind &Each) {
      return sharesPoint(Each.At->call(), Call);
    };
    if (isUnbind(Call) && !isInDestructor(At)) {
      for (HiddenBinding::Bind &Each : Found.Binds)
        Each.Unbind = IsReplaced(Each) ? &At : Each.Unbind;
      return;
    }
    // Unless edits follow, this one restores the binding.
    llvm::erase_if(Found.Binds, IsReplaced);
    const std::optional<GlCall> Array = Call.state().get(Cell::VertexArray).setter();
    const bool IsPartOfArray = Call.argument("target").is(gl::ElementArrayBuffer) && Array &&
                               Array->visit().Moment >= Run.front().visit().Moment;
    if (IsPartOfArray) {
      serve(*Array, At);
      return;
    }
    Found.Binds.push_back({&At});
    Units[&At] = Selection;
  }

  void serve(const GlCall &Bind, const Event &Edit) {
    if (llvm::none_of(Found.Binds,
                      [&](const auto &Each) { return &Each.At->visit() == &Bind.visit(); }))
      return;
    Served.insert(&Bind.visit());
    Found.FirstEdit = Found.FirstEdit ? Found.FirstEdit : &Edit;
    Found.Last = &Edit;
  }

  void readEdit(const Event &At) {
    const gl::Effect &Effect = At.site()->effect();
    const GlCall Call = At.call();
    if (Effect.Subject == ObjectKind::None || At.does(Action::Delete) || At.does(Action::Bind) ||
        (At.does(Action::Clear) &&
         !nameOf(Found.Method->Runs->Decl).contains_insensitive("clear")) ||
        (Effect.NameIndex && (At.does(Action::Query) || At.does(Action::None))))
      return;
    const bool ReadsFramebuffer = Effect.Uses & gl::UsesReadFramebuffer;
    for (const HiddenBinding::Bind &Each : Found.Binds) {
      const GlCall Bind = Each.At->call();
      const bool IsSubject = Bind.site().effect().Subject == Effect.Subject &&
                             llvm::any_of(Call.object().alternatives(), [&](const Value &Name) {
                               return Name.isSameAs(Bind.object());
                             });
      if (!Each.Unbind && (IsSubject || (ReadsFramebuffer && Bind.is(gl::Cmd::BindFramebuffer))))
        serve(Bind, At);
    }
  }

  bool isInDestructor(const Event &At) const {
    for (const Frame *In = &At.frame(); In != Found.Method; In = In->Caller)
      if (isa<CXXDestructorDecl>(In->Runs->Decl))
        return true;
    return false;
  }

  /// Not a bind of another method that answers for it, nor one that a state cache may skip.
  bool isOwn(const Event &Bind) const {
    for (const Frame *In = &Bind.frame(); In != Found.Method; In = In->Caller)
      if (answersForBinds(*In->Runs) && !isa<CXXConstructorDecl>(In->Runs->Decl))
        return false;
    const auto *Helper = dyn_cast<CXXMethodDecl>(Bind.frame().Runs->Decl);
    const bool IsOfSameClass =
        Helper && Helper->getParent() == cast<CXXMethodDecl>(Found.Method->Runs->Decl)->getParent();
    return IsOfSameClass || Entries.lookup(&Bind.frame()) == Bind.when();
  }

  /// As in `if (alsoUse) use();`.
  bool isAskedFor(const Event &Bind) const {
    const Syntax &Shape = File.syntax(*Found.Method->Runs->Decl);
    const Expr *Edit = Found.stepTo(*Found.FirstEdit);
    for (const Stmt *Outer = Found.stepTo(Bind); Outer && Edit; Outer = Shape.parent(*Outer))
      if (const auto *If = dyn_cast<IfStmt>(Outer);
          If && If->getCond() && !Shape.contains(*If, *Edit))
        return isa_and_nonnull<ParmVarDecl>(referencedDecl(*If->getCond()));
    return false;
  }

  bool isScratch(const Event &At) const {
    const GlCall Bind = At.call();
    const Value Target = Bind.argument("target");
    if (Target.isOneOf(CopyTargets))
      return true;
    if (Target.isOneOf(EditTargets))
      return !isBoundElsewhere(Bind, [&](const GlCall &Other) {
        return Other.argument("target").isSameAs(Target) && !isUnbind(Other) &&
               (!isa<CXXMethodDecl>(Other.site().function().Decl) ||
                hasBindingWord(*Other.site().function().Decl));
      });
    const Event *Selected = Bind.is(gl::Cmd::BindTexture) ? Units.lookup(&At) : nullptr;
    if (!Selected)
      return false;
    const Value Unit = Selected->call().argument(0U);
    return !Unit.is(gl::Texture0) &&
           (!Unit.constant() || !isBoundElsewhere(Selected->call(), [&](const GlCall &Other) {
             return Other.argument(0U).isSameAs(Unit) &&
                    isThereToBind(*Other.site().function().Decl);
           }));
  }

  bool isBoundElsewhere(const GlCall &Like, llvm::function_ref<bool(const GlCall &)> Fits) const {
    return hasCall(File, [&](const CallSite &Site) {
      return Site.is(Like.id()) && Site.function().Decl && &Site.function() != Found.Method->Runs &&
             hasInstance(File, Site, Fits);
    });
  }

  Model &File;
  ArrayRef<Event> Run;
  bool WithCreators;
  HiddenBinding Found;
  llvm::DenseSet<const Visit *> Served;
  llvm::DenseMap<const Frame *, Condition> Entries;
  const Event *Selection = nullptr;
  llvm::DenseMap<const Event *, const Event *> Units;
};

} // namespace

/// Whether a caller that had bound nothing goes on to use the object that the method left bound.
static bool servesCaller(const HiddenBinding &Hidden, ArrayRef<Event> After) {
  constexpr size_t MaxEventsAhead = 64;
  const Event &Bind = *Hidden.Binds.front().At;
  const GlCall Call = Bind.call();
  const ObjectKind Kind = Call.site().effect().Subject;
  const Value Target = Call.argument("target");
  const auto BindingAt = [&](const Event &At) {
    return Target.exists() ? At.state().binding(Kind, Target) : At.state().binding(Kind);
  };
  if (Hidden.Binds.front().Unbind || BindingAt(Bind).isSet())
    return false;
  for (const Event &At : After.take_front(MaxEventsAhead))
    if (At.site() && ((At.does(Action::Draw) && Kind != ObjectKind::Buffer) ||
                      (editsBoundObject(*At.site()) && At.site()->effect().Subject == Kind) ||
                      (At.does(Action::AttribPointer) && Target.is(gl::ArrayBuffer))))
      if (const auto Setter = BindingAt(At).setter(); Setter && &Setter->visit() == &Bind.visit())
        return true;
  return false;
}

/// A large class that draws is the renderer and no wrapper. The bindings are its own, and it sets
/// them before each use.
static bool isRenderer(Model &File, const CXXRecordDecl &Class) {
  constexpr size_t RendererCalls = 100;
  bool Draws = false;
  size_t Calls = 0;
  for (const Function *F : File.ownership().methodsOf(Class))
    for (const CallSite *Site : F->GlCalls) {
      ++Calls;
      Draws |= Site->does(Action::Draw) || Site->does(Action::Dispatch);
    }
  return Draws &&
         Calls >= (hasWord(nameOf(&Class), "renderer") ? RendererCalls / 2 : RendererCalls);
}

/// Whether several functions draw, and each first chooses its program through a call that is meant
/// for that. No draw then depends on what a setter of uniforms leaves in use.
static bool drawsChooseProgram(Model &File, const llvm::DenseSet<const Function *> &Suspects) {
  llvm::SmallPtrSet<const Function *, 4> Drawers;
  const auto Inherits = [&](const GlCall &Draw) {
    Drawers.insert(&Draw.site().function());
    const auto IsChosen = [&](const Fact &Each) {
      const std::optional<GlCall> Use = Each.setter();
      const Frame *In = Use ? &Use->frame() : nullptr;
      while (In && In != &Draw.frame() && !Suspects.contains(In->Runs))
        In = In->Caller;
      return In == &Draw.frame();
    };
    return !llvm::all_of(Draw.state().get(Cell::Program).alternatives(), IsChosen);
  };
  return !hasInstance(File, Action::Draw, Inherits) && Drawers.size() > 1;
}

std::vector<HiddenBinding> hiddenBindings(Model &File, bool WithCreators) {
  const auto IsSuspect = [&](const Function *F) {
    if (!F->ReachesGl || F->IsLibrary || !answersForBinds(*F))
      return false;
    const auto &Method = *cast<CXXMethodDecl>(F->Decl);
    const bool Creates = isa<CXXConstructorDecl>(Method) || soundsLikeCreation(Method);
    // A widget's own callbacks have the context to themselves.
    return (WithCreators || !Creates) &&
           (!Method.isVirtual() || glWidgetBaseOf(*Method.getParent()).empty());
  };
  llvm::DenseSet<const Function *> Suspects;
  for (const Function *F : llvm::make_filter_range(File.graph().functions(), IsSuspect))
    Suspects.insert(F);
  if (Suspects.empty())
    return {};

  llvm::MapVector<const Function *, HiddenBinding> Found;
  for (const Timeline &Run : File.timelines()) {
    llvm::DenseMap<const Frame *, const Event *> Starts;
    for (const Event &At : Run.Events) {
      if (!Suspects.contains(At.frame().Runs))
        continue;
      if (At.kind() == Visit::Enter)
        Starts[&At.frame()] = &At;
      const Event *Start = At.kind() == Visit::Leave ? Starts.lookup(&At.frame()) : nullptr;
      const auto Hidden =
          Start ? MethodReader(File, {Start, &At + 1}, WithCreators).read() : std::nullopt;
      if (Hidden && servesCaller(*Hidden, {&At + 1, &Run.Events.back() + 1}))
        Suspects.erase(At.frame().Runs);
      else if (Hidden)
        Found.insert({At.frame().Runs, *Hidden});
    }
  }
  llvm::DenseSet<const Function *> Hiders;
  for (const auto &[Method, Hidden] : Found)
    Hiders.insert(Method);
  const bool ProgramsAreChosen = !Found.empty() && drawsChooseProgram(File, Hiders);
  const auto IsHarmless = [&](const HiddenBinding::Bind &Each) {
    return ProgramsAreChosen && Each.At->is(gl::Cmd::UseProgram);
  };
  std::vector<HiddenBinding> Result;
  for (auto &[Method, Hidden] : Found)
    if (Suspects.contains(Method) && !llvm::all_of(Hidden.Binds, IsHarmless) &&
        !isRenderer(File, *cast<CXXMethodDecl>(Method->Decl)->getParent()))
      Result.push_back(std::move(Hidden));
  return Result;
}

} // namespace opengl_tidy
