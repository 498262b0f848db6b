// Short questions about calls that many checks ask.

#include "Analysis/Queries.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Source.h"
#include "Registry/Confusions.h"
#include "Registry/Formats.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace opengl_tidy {

bool hasCall(Model &File, ArrayRef<gl::Cmd> Commands) {
  return hasCall(File,
                 [&](const CallSite &Site) { return llvm::is_contained(Commands, Site.id()); });
}

bool hasCall(Model &File, gl::Action Does) {
  return hasCall(File, [&](const CallSite &Site) { return Site.does(Does); });
}

bool hasCall(Model &File, llvm::function_ref<bool(const CallSite &)> Accepts) {
  return llvm::any_of(File.calls(), Accepts);
}

bool hasInstance(Model &File, const CallSite &Site, InstanceTest Accepts) {
  return llvm::any_of(File.instances(Site), Accepts);
}

bool hasInstance(Model &File, gl::Cmd Command, InstanceTest Accepts) {
  return hasCall(File, [&](const CallSite &Site) {
    return Site.is(Command) && hasInstance(File, Site, Accepts);
  });
}

bool hasInstance(Model &File, gl::Action Does, InstanceTest Accepts) {
  return hasCall(File, [&](const CallSite &Site) {
    return Site.does(Does) && hasInstance(File, Site, Accepts);
  });
}

bool isWholeProgram(Model &File) {
  bool HasMain = false;
  for (const Timeline &Run : File.timelines()) {
    HasMain |= Run.Root->Decl && Run.Root->Decl->isMain();
    for (const Event &Each : Run.Events)
      if (Each.kind() == Visit::Unknown && isForeign(Each))
        return false;
  }
  return HasMain;
}

void forEachConcreteEvent(const Timeline &Run, llvm::function_ref<void(const Event &)> Visitor) {
  struct Loop {
    const Stmt *Text;
    Condition Entered;
    unsigned Passes;
    bool IsVague;
  };
  SmallVector<Loop, 4> Loops;
  for (const Event &Each : Run.Events) {
    const bool IsInnermost = !Loops.empty() && Loops.back().Text == Each.loop();
    if (Each.kind() == Visit::Pass && !IsInnermost)
      Loops.push_back({Each.loop(), Each.when(), 1, false});
    else if (Each.kind() == Visit::Pass)
      Loops.back().IsVague |= ++Loops.back().Passes > 2 && Each.when() != Loops.back().Entered;
    else if (Each.kind() == Visit::LoopEnd && IsInnermost)
      Loops.pop_back();
    if (llvm::none_of(Loops, [](const Loop &L) { return L.IsVague; }))
      Visitor(Each);
  }
}

bool isResultDiscarded(Model &File, const Stmt &Call, const FunctionDecl &In) {
  const Stmt *Child = &Call;
  return isa_and_nonnull<CompoundStmt>(File.syntax(In).writtenParent(Child));
}

bool isPassedOn(const CallSite &Site) {
  const StringRef Name = nameOf(Site.function().Decl);
  const StringRef Command = gl::withoutVendor(Site.command().Name);
  // Without its prefix, only a name such as `Vertex3d` is no ordinary word.
  const StringRef Stem = Command.drop_front(2);
  // Or it is one overload of several, as `glVertex` or `glLoadMatrix`.
  return Name.contains(Command) ||
         (Name.size() > 4 && Command.starts_with(Name) && Site.function().GlCalls.size() == 1) ||
         (llvm::any_of(Stem, llvm::isDigit) && Name.ends_with_insensitive(Stem));
}

bool isEarlier(const GlCall &First, const GlCall &Second) {
  return First.visit().Moment < Second.visit().Moment;
}

bool allocates(const GlCall &Call) {
  return Call.does(gl::Action::Allocate) || Call.does(gl::Action::AllocateFixed);
}

const gl::InternalFormat *internalFormatOf(const GlCall &Call) {
  return gl::findInternalFormat(Call.argument("internalformat").integer().value_or(0));
}

Fact bindingOf(const GlCall &Call) {
  const gl::ObjectKind Kind = Call.site().effect().Subject;
  if (Call.does(gl::Action::SelectReadBuffer))
    return Call.state().get(Cell::ReadFramebuffer);
  const Value Target =
      Call.argument(Call.is(gl::Cmd::CopyBufferSubData) ? "writetarget" : "target");
  return Target.exists() ? Call.state().binding(Kind, Target) : Call.state().binding(Kind);
}

bool passedThrough(const Value &Traced, Trail::Kind How) {
  return llvm::any_of(Traced.trail(), [&](const Trail *Step) { return Step->How == How; });
}

} // namespace opengl_tidy
