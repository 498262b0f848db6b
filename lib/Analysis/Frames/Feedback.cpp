// Draws that sample the texture that they draw into.

#include "Analysis/Frames/Feedback.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/Queries.h"
#include "Analysis/State/Objects.h"

namespace opengl_tidy {

/// Whether both were read from globals, or from fields of one object, or from known elements of
/// such.
static bool areNeighbours(const Value &A, const Value &B) {
  const auto OwnerOf = [](const Value &Name) -> const Term * {
    const Term *Read = Name.choices().size() == 1 ? Name.choices().front().What : nullptr;
    if (Read && Read->Is == Term::Part && Read->Right->Is == Term::Integer)
      Read = Read->Left;
    return Read && Read->Is == Term::Part && Read->Right->Is == Term::Key ? Read->Left : nullptr;
  };
  return OwnerOf(A) && OwnerOf(A) == OwnerOf(B);
}

static bool isAttached(Model &File, const Event &Draw, const Value &Texture,
                       const Attachment &Point, const Attachments &All) {
  const Value Target = drawTargetOf(Draw);
  if (const Fact Now = Draw.state().get(Cell::Attachment, {Target, Point.Point}); Now.isKnown())
    return Now.value().isSameAs(Texture);
  // It was attached elsewhere, so go by the variable, unless that ever gets another's name.
  return areNeighbours(Target, Texture) && !File.objects().makers(Texture).empty() &&
         llvm::all_of(All.List, [&](const Attachment &Each) {
           const auto Holders = File.objects().holders(Each.Image);
           return Each.Point != Point.Point ||
                  (Holders.size() == 1 && Holders == File.objects().holders(Texture) &&
                   File.objects().mayBeSame(Each.Image, Texture));
         });
}

static bool isWritten(const Event &Draw, const Attachment &Point, const Attachments &All) {
  const State Now = Draw.state();
  if (!Point.isColor()) {
    const Fact Mask = Now.get(Cell::Setting, {gl::Cmd::DepthMask});
    return Point.Point == gl::DepthAttachment && Now.enabled(gl::DepthTest).is(1) &&
           (Mask.isDefault() || Mask.is(1));
  }
  if (const Fact Mask = Now.get(Cell::Setting, {gl::Cmd::ColorMask}); Mask.isSet() && !Mask.is(1))
    return false;
  const std::optional<GlCall> Selection = Now.get(Cell::DrawBuffers, {drawTargetOf(Draw)}).setter();
  if (!Selection)
    return llvm::all_of(All.List, [&](const Attachment &Each) {
      return !Each.isColor() || Each.Point == Point.Point;
    });
  for (int64_t Index = 0; Index < Selection->argument("n").integer().value_or(0); ++Index)
    if (Selection->element("bufs", Index).is(Point.Point))
      return true;
  return Selection->argument("buf").is(Point.Point);
}

/// Other levels and layers than the attached one may be sampled.
static bool coversSampledImage(const Event &Draw, const Value &Texture, const Attachment &Point) {
  return Point.Attach.argument("level").is(0) && !Point.Attach.site().argument("layer") &&
         !gl::cubeFace(Point.Attach.argument("textarget").constant().value_or(0)) &&
         !Draw.state().get(Cell::Parameter, {Texture, gl::TextureBaseLevel}).isSet();
}

static Value unitOf(const GlCall &Bind) {
  return Bind.is(gl::Cmd::BindTextureUnit) ? Bind.argument("unit")
                                           : Bind.state().get(Cell::ActiveUnit).value();
}

static void examineDraw(Model &File, Framebuffers &Known, const Event &Draw,
                        llvm::ArrayRef<GlCall> Binds, std::vector<Feedback> &Into) {
  const Value Target = drawTargetOf(Draw);
  if (Binds.empty() || Target.is(0))
    return;
  const Attachments All = Known.attachmentsOf(Draw.state(), Target);
  for (const Attachment &Point : All.List)
    for (const GlCall &Bind : Binds) {
      if (!File.paths().overlap(Bind.when(), Draw.when()))
        continue;
      const Value Texture = Bind.under(Draw.when()).object();
      if (coversSampledImage(Draw, Texture, Point) && isAttached(File, Draw, Texture, Point, All) &&
          isWritten(Draw, Point, All))
        return Into.push_back({&Draw, Bind, Point.Attach});
    }
}

std::vector<Feedback> findFeedback(Model &File, Framebuffers &Known) {
  constexpr size_t MaxFreshBinds = 32;
  std::vector<Feedback> Found;
  if (hasCall(File, {gl::Cmd::TextureBarrier, gl::Cmd::TextureBarrierNV}))
    return Found;
  for (const Timeline &Run : File.timelines()) {
    llvm::SmallVector<GlCall, 4> Fresh;
    for (const Event &Step : Run.Events) {
      if (isDraw(Step))
        examineDraw(File, Known, Step, Fresh, Found);
      if (isDraw(Step) || Step.isOpaque() || Step.does(gl::Action::Dispatch) ||
          Fresh.size() > MaxFreshBinds) {
        Fresh.clear();
      } else if (Step.is(gl::Cmd::BindTexture) || Step.is(gl::Cmd::BindTextureUnit)) {
        const Value Unit = unitOf(Step.call());
        llvm::erase_if(Fresh, [&](const GlCall &Old) { return unitOf(Old).isSameAs(Unit); });
        if (!Step.call().object().is(0))
          Fresh.push_back(Step.call());
      } else if (Step.site() && !Fresh.empty()) {
        const GlCall Call = Step.call();
        const Value Edited = Call.does(gl::Action::Attach) ? attachedImage(Call) : Call.object();
        llvm::erase_if(Fresh, [&](const GlCall &Bind) { return Bind.object().isSameAs(Edited); });
      }
    }
  }
  return Found;
}

} // namespace opengl_tidy
