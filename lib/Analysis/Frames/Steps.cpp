// What the events of a timeline mean for a frame.

#include "Analysis/Frames/Steps.h"
#include "Analysis/Flow.h"
#include "Analysis/Frames.h"
#include "Analysis/Frames/FrameCalls.h"
#include "Analysis/Source.h"
#include "Analysis/Words.h"
#include "llvm/ADT/Sequence.h"

using namespace clang;

namespace opengl_tidy {

/// The starts of names.
constexpr llvm::StringLiteral ShapeFunctions[] = {"glutSolid",  "glutWire",      "glutBitmap",
                                                  "glutStroke", "gluSphere",     "gluCylinder",
                                                  "gluDisk",    "gluPartialDisk"};
constexpr llvm::StringLiteral TameClasses[] = {
    "QOpenGLShader", "QOpenGLBuffer", "QOpenGLTexture", "QOpenGLVertexArrayObject",
    "QGLShader",     "QGLBuffer",     "QWidget",        "QPaintDevice",
    "Binder",        "wxPaintDC",     "wxWindow"};

static bool startsWithAny(StringRef Name, ArrayRef<llvm::StringLiteral> Starts) {
  return llvm::any_of(Starts, [&](StringRef Start) { return Name.starts_with(Start); });
}

static bool isCall(const Event &Step) { return Step.kind() == Visit::Library || Step.isOpaque(); }

bool isSwap(const Event &Step) {
  // A virtual swap has a name but no callee.
  const auto *Call = isCall(Step) ? dyn_cast_or_null<CallExpr>(Step.expr()) : nullptr;
  const ValueDecl *Named = Call && !Step.callee() ? Call->getDirectCallee() : Step.callee();
  return Call && Named && isSwap(*Named);
}

bool isForeign(const Event &Step) {
  const ValueDecl *Callee = Step.callee();
  return Step.isOpaque() && !isSwap(Step) &&
         !(Callee && isInSystemHeader(*Callee) &&
           (nameOf(Callee).starts_with("glu") ||
            startsWithAny(nameOf(dyn_cast<CXXRecordDecl>(Callee->getDeclContext())), TameClasses)));
}

bool soundsFatal(const Event &Step) {
  const auto *Callee = llvm::dyn_cast_or_null<clang::FunctionDecl>(Step.callee());
  // GLib's assertions return, where others abort.
  return Callee && (Callee->isNoReturn() || nameOf(Callee) == "g_return_if_fail_warning" ||
                    (Step.isOpaque() && hasWord(nameOf(Callee), "abort die fatal panic")));
}

bool isDraw(const Event &Step) {
  return Step.does(gl::Action::Draw) ||
         (isCall(Step) && startsWithAny(nameOf(Step.callee()), ShapeFunctions));
}

bool bindsFramebuffer(const Event &Step) {
  return Step.does(gl::Action::Bind) &&
         Step.site()->effect().Subject == gl::ObjectKind::Framebuffer;
}

std::optional<bool> clears(const GlCall &Call, uint32_t Bit) {
  if (!Call.does(gl::Action::Clear))
    return false;
  const std::optional<uint32_t> Which =
      Call.argument(Call.is(gl::Cmd::Clear) ? "mask" : "buffer").constant();
  if (!Which)
    return std::nullopt;
  if (Call.is(gl::Cmd::Clear))
    return (*Which & Bit) != 0;
  if (Bit == gl::ColorBufferBit)
    return *Which == gl::Color;
  return *Which == gl::DepthStencil ||
         *Which == (Bit == gl::DepthBufferBit ? gl::Depth : gl::Stencil);
}

bool masksAll(const GlCall &Mask) {
  return llvm::all_of(llvm::seq(0U, Mask.site().argumentCount()),
                      [&](unsigned Index) { return Mask.argument(Index).is(0); });
}

static bool readsClock(const Event &Step) {
  const auto *Callee = dyn_cast_or_null<FunctionDecl>(Step.callee());
  return Callee && readsClock(*Callee);
}

/// Looks for a clock reading in one direction, up to the edge of the loop's pass.
template <class Range>
static bool findsClock(const Range &Events, bool StopsAtWork, bool IsForward) {
  llvm::SmallPtrSet<const Stmt *, 4> Inner;
  for (const Event &Step : Events) {
    if (readsClock(Step))
      return true;
    if (StopsAtWork && (isDraw(Step) || isSwap(Step) || Step.does(gl::Action::Clear)))
      return false;
    // Backward, an inner loop shows its end first.
    if (!IsForward && Step.kind() == Visit::LoopEnd)
      Inner.insert(Step.loop());
    if (Step.loop() && !Inner.contains(Step.loop()) &&
        (!IsForward || isRealLoop(*Step.loop(), Step.frame().Runs->Decl->getASTContext())))
      return false;
  }
  return false;
}

bool isTimed(ArrayRef<Event> Events, size_t Position) {
  const ArrayRef<Event> Later = Events.drop_front(Position + 1);
  return findsClock(Later, /*StopsAtWork=*/true, /*IsForward=*/true) ||
         (findsClock(Later, false, true) &&
          findsClock(llvm::reverse(Events.take_front(Position)), false, false));
}

Condition goesRound(Model &File, const Event &Pass) {
  const Choices Result = Pass.visit().Result;
  return Result.empty() ? Never : File.flow().domain().isTrue(Result);
}

std::vector<FrameSpan> frameSpans(Model &File) {
  const Frames &Known = File.frames();
  std::vector<FrameSpan> Spans;
  for (const Timeline &Run : File.timelines()) {
    const ArrayRef<Event> Events = Run.Events;
    if (Known.isPaintCallback(*Run.Root) && !Events.empty() && Events.back().kind() == Visit::Leave)
      Spans.push_back({Events, Events.back().when(), nullptr});
    llvm::SmallDenseMap<const Stmt *, size_t, 2> Starts;
    for (const auto [Index, Step] : llvm::enumerate(Events)) {
      if (!Step.loop() || !Known.isFrameLoop(*Step.loop()))
        continue;
      const auto Start = Starts.find(Step.loop());
      if (Step.kind() == Visit::LoopEnd) {
        Starts.erase(Step.loop());
        continue;
      }
      if (Start != Starts.end())
        Spans.push_back({Events.slice(Start->second, Index - Start->second),
                         goesRound(File, Events[Start->second]), Step.loop()});
      Starts[Step.loop()] = Index;
    }
  }
  return Spans;
}

} // namespace opengl_tidy
