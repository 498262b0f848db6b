// What is attached to framebuffer objects, and who gets to see them while they are built.

#include "Analysis/Frames/Framebuffers.h"
#include "Analysis/Frames/Steps.h"
#include "Analysis/State/Objects.h"

namespace opengl_tidy {

Value attachedImage(const GlCall &Call) {
  if (!Call.does(gl::Action::Attach) || Call.site().effect().Subject != gl::ObjectKind::Framebuffer)
    return {};
  return Call.argument(Call.site().argument("texture") ? "texture" : "renderbuffer");
}

Attachments attachmentsAt(const State &Now, const Value &Framebuffer) {
  const State::Listing Points = Now.list(Cell::Attachment, {Framebuffer});
  Attachments Result{{}, Points.IsComplete};
  for (const Value &Point : Points.Keys) {
    const Fact Attached = Now.get(Cell::Attachment, {Framebuffer, Point});
    const std::optional<GlCall> Attach = Attached.setter();
    if (Attached.is(0))
      continue;
    if (Attach && Point.constant())
      Result.List.push_back({*Point.constant(), Attached.value(), *Attach});
    else
      Result.IsComplete = false;
  }
  return Result;
}

Value drawTargetOf(const Event &Step) {
  return Step.does(gl::Action::Clear) || Step.does(gl::Action::Blit)
             ? Step.call().object()
             : Step.state().get(Cell::DrawFramebuffer).value();
}

Framebuffers::Framebuffers(Model &File) : File(File) {
  for (const Timeline &Run : File.timelines())
    follow(Run);
}

void Framebuffers::follow(const Timeline &Run) {
  llvm::DenseMap<const Term *, size_t> Positions;
  const auto Mark = [&](const Value &Name, bool FramebufferBuild::*Flag) {
    for (const Choice &Each : Name.choices())
      if (const auto Found = Positions.find(Each.What);
          Found != Positions.end() && !Builds[Found->second].IsUsed)
        Builds[Found->second].*Flag = true;
  };
  for (const Event &Step : Run.Events) {
    if (Step.does(gl::Action::Attach) && attachedImage(Step.call()).exists()) {
      for (const Value &Name : Step.call().object().alternatives()) {
        const auto [Entry, IsNew] = Positions.try_emplace(Name.choices()[0].What, Builds.size());
        if (IsNew)
          Builds.push_back({&Run, &Step, &Step, Name});
        else if (!Builds[Entry->second].IsUsed)
          Builds[Entry->second].Last = &Step;
        // A public helper is also analysed on its own, where it knows less than its callers tell.
        HasStrayAttach |= IsNew && Run.Root->Callers.empty() && File.objects().makers(Name).empty();
      }
    } else if (Positions.empty()) {
      continue;
    } else if (isDraw(Step) || Step.does(gl::Action::Clear) || Step.does(gl::Action::Blit)) {
      Mark(drawTargetOf(Step), &FramebufferBuild::IsUsed);
    } else if (Step.does(gl::Action::ReadPixels) || Step.does(gl::Action::CheckStatus)) {
      Mark(Step.call().object(), &FramebufferBuild::IsUsed);
    } else if (isForeign(Step) || (Step.kind() == Visit::Leave && !Step.frame().Caller)) {
      const auto Flag =
          isForeign(Step) ? &FramebufferBuild::IsHandedOver : &FramebufferBuild::IsLeftBound;
      Mark(Step.state().get(Cell::DrawFramebuffer).value(), Flag);
      Mark(Step.state().get(Cell::ReadFramebuffer).value(), Flag);
      for (unsigned Index = 0; Index < Step.argumentCount(); ++Index)
        Mark(Step.argument(Index), Flag);
    }
  }
}

Attachments Framebuffers::attachedInFile(const Value &Framebuffer) {
  const Objects &Known = File.objects();
  if (Known.makers(Framebuffer).empty())
    return {};
  Attachments Result;
  Result.IsComplete = !HasStrayAttach && llvm::none_of(Builds, [&](const FramebufferBuild &Each) {
    return (Each.IsHandedOver || (Each.IsLeftBound && Each.Run->Root->Callers.empty())) &&
           Known.mayBeSame(Each.Name, Framebuffer);
  });
  for (const GlCall &Call : Known.callsOn(Framebuffer)) {
    const Value Image = attachedImage(Call);
    const std::optional<uint32_t> Point = Call.argument("attachment").constant();
    if (!Image.exists() || Image.is(0))
      continue;
    Result.IsComplete &= Point.has_value();
    if (Point == gl::DepthStencilAttachment)
      Result.List.append(
          {{gl::DepthAttachment, Image, Call}, {gl::StencilAttachment, Image, Call}});
    else if (Point)
      Result.List.push_back({*Point, Image, Call});
  }
  return Result;
}

Attachments Framebuffers::attachmentsOf(const State &Now, const Value &Framebuffer) {
  Attachments Result = attachmentsAt(Now, Framebuffer);
  if (Result.IsComplete || !Result.List.empty() || Framebuffer.choices().size() != 1)
    return Result;
  const auto [Entry, IsNew] = InFile.try_emplace(Framebuffer.choices().front().What);
  if (IsNew)
    Entry->second = attachedInFile(Framebuffer);
  return Entry->second;
}

} // namespace opengl_tidy
