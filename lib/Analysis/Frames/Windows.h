// The buffers that a file asks its window library for.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_WINDOWS_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_WINDOWS_H

#include "Analysis/Model.h"
#include "Analysis/Timeline.h"

namespace opengl_tidy {

enum class WindowBuffer : uint8_t { Depth, Stencil, Alpha, Back };

/// The evidence that a window lacks a buffer.
struct MissingBuffer {
  /// The call that makes the window, or chooses its configuration.
  const clang::Expr *Creation;
  /// How to get the buffer, as a clause: "add GLUT_DEPTH to glutInitDisplayMode".
  std::string Remedy;
  /// A request for it that comes too early or too late.
  const clang::Expr *VainHint = nullptr;
};

bool makesWindow(Model &File);
/// None unless the file makes a window, and every window that it makes surely lacks the buffer.
std::optional<MissingBuffer> windowLacks(Model &File, WindowBuffer Buffer);

/// Tells draws into the window from those into framebuffer objects.
class WindowFinder {
public:
  explicit WindowFinder(Model &File);

  bool bindsObjects() const { return BindsObjects; }
  /// Whether framebuffer 0 is bound at an event. In a file that binds no other, it is taken to be,
  /// unless code out of view runs both before and after the event in its frame.
  bool drawsToWindow(const Timeline &Run, size_t Position) const;

private:
  Model &File;
  bool BindsObjects = false;
};

} // namespace opengl_tidy

#endif
