// What is attached to framebuffer objects, and who gets to see them while they are built.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_FRAMEBUFFERS_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_FRAMEBUFFERS_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

struct Attachment {
  /// GL_DEPTH_STENCIL_ATTACHMENT counts as its two halves.
  uint32_t Point;
  Value Image;
  GlCall Attach;

  bool isColor() const { return Point != gl::DepthAttachment && Point != gl::StencilAttachment; }
};

struct Attachments {
  llvm::SmallVector<Attachment, 4> List;
  /// Whether there are surely no others.
  bool IsComplete = false;

  bool has(uint32_t Point) const {
    return llvm::any_of(List, [&](const Attachment &Each) { return Each.Point == Point; });
  }
};

/// The texture or renderbuffer that a call attaches; absent for any other call.
Value attachedImage(const GlCall &Call);
/// What the state knows to be attached.
Attachments attachmentsAt(const State &Now, const Value &Framebuffer);
/// The framebuffer that a draw or a clear goes to.
Value drawTargetOf(const Event &Step);

/// The attaching that one timeline does to a framebuffer, up to the framebuffer's first use.
struct FramebufferBuild {
  const Timeline *Run;
  const Event *First;
  const Event *Last;
  Value Name;
  bool IsUsed = false;
  /// Before it is used, code out of view finds it bound or is given its name.
  bool IsHandedOver = false;
  /// The function returns with it bound and unused, so a caller may go on with it.
  bool IsLeftBound = false;
};

class Framebuffers {
public:
  explicit Framebuffers(Model &File);

  llvm::ArrayRef<FramebufferBuild> builds() const { return Builds; }
  /// Where the state does not know: all that the file ever attaches to the name's variable.
  Attachments attachmentsOf(const State &Now, const Value &Framebuffer);

private:
  void follow(const Timeline &Run);
  Attachments attachedInFile(const Value &Framebuffer);

  Model &File;
  std::vector<FramebufferBuild> Builds;
  /// Something is attached to a framebuffer that cannot be traced to where it was made.
  bool HasStrayAttach = false;
  llvm::DenseMap<const Term *, Attachments> InFile;
};

} // namespace opengl_tidy

#endif
