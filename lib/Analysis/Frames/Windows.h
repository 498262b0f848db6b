// The buffers that a file asks its window library for.

#ifndef OPENGL_TIDY_ANALYSIS_FRAMES_WINDOWS_H
#define OPENGL_TIDY_ANALYSIS_FRAMES_WINDOWS_H

#include "Analysis/Model.h"

namespace opengl_tidy {

enum class WindowBuffer : uint8_t { Depth, Stencil, Alpha, Back };

/// The evidence that a window lacks a buffer.
struct MissingBuffer {
  /// The call that makes the window, or chooses its configuration.
  const clang::Expr *Creation;
  /// How to get the buffer, as a clause: "add GLUT_DEPTH to glutInitDisplayMode".
  std::string Remedy;
  /// A request for it that comes too late.
  const clang::Expr *LateHint = nullptr;
};

/// None unless the file makes a window, and every window that it makes surely lacks the buffer.
std::optional<MissingBuffer> windowLacks(Model &File, WindowBuffer Buffer);

} // namespace opengl_tidy

#endif
