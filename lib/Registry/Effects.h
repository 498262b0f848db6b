// What each command does to the state of a context, and which bindings it depends on.

#ifndef OPENGL_TIDY_REGISTRY_EFFECTS_H
#define OPENGL_TIDY_REGISTRY_EFFECTS_H

#include "Registry/Commands.h"

namespace opengl_tidy::gl {

/// The bound and the DSA form of a command have the same action.
enum class Action : uint8_t {
  None,     ///< Changes nothing that is tracked.
  Anything, ///< An extension that may change any state.

  Generate, ///< glGenTextures: reserves names
  Create,   ///< glCreateTextures, glCreateProgram, glGenSamplers, glFenceSync
  Delete,
  Bind, ///< glUseProgram too
  SelectUnit,
  Query, ///< glGet*, glIs*

  Allocate,      ///< glTexImage2D, glBufferData, glRenderbufferStorage
  AllocateFixed, ///< glTexStorage2D, glBufferStorage, glTextureView
  Update,        ///< glTexSubImage2D, glBufferSubData, and clears of and copies into either
  Download,      ///< glGetTexImage, glGetBufferSubData
  SetParameter,
  GenerateMipmaps,
  Map,
  FlushMapping,
  Unmap,

  Attach, ///< To a framebuffer, or a shader to a program
  CheckStatus,
  SelectDrawBuffers,
  SelectReadBuffer,
  Clear,
  Blit,
  Invalidate,
  ReadPixels,

  AttribPointer,
  AttribFormat,
  AttribBinding,
  AttribDivisor,
  EnableAttrib,
  DisableAttrib,
  VertexBuffer,
  BindingDivisor,
  ElementBuffer,
  ClientPointer, ///< glVertexPointer and its kin

  ShaderSource,
  Compile,
  Link,
  Uniform,

  Draw, ///< glBegin, glDrawPixels and glBitmap too
  Dispatch,
  Enable,
  Disable,
  PixelStore,
  Setting, ///< glDepthMask, glViewport, glMatrixMode: the last call holds
  NewList,
  EndList,
  CallList,
  PopAttrib,
};

/// Bindings that a command uses without naming them.
enum Bindings : uint16_t {
  UsesActiveUnit = 1 << 0,
  UsesTextures = 1 << 1, ///< Of every unit
  UsesVertexArray = 1 << 2,
  UsesArrayBuffer = 1 << 3,
  UsesPackBuffer = 1 << 4,
  UsesUnpackBuffer = 1 << 5,
  UsesIndirectBuffers = 1 << 6, ///< Also the parameter and query buffers
  UsesOtherBuffers = 1 << 7,
  UsesDrawFramebuffer = 1 << 8,
  UsesReadFramebuffer = 1 << 9,
  UsesRenderbuffer = 1 << 10,
  UsesProgram = 1 << 11,
  UsesAllBindings = (1 << 12) - 1,
};

struct Effect {
  Action Does = Action::None;
  /// The kind of the object that the command works on: a draw's is the vertex array, a blit's the
  /// framebuffer that it writes.
  ObjectKind Subject = ObjectKind::None;
  /// Beyond the binding that gives the subject.
  uint16_t Uses = 0;
  /// The parameter that names the subject, or points to the names. None for a bound subject.
  std::optional<uint8_t> NameIndex = std::nullopt;
};

Effect effectOf(const Command &C);

/// The target to which a texture is bound: GL_TEXTURE_CUBE_MAP for a face. 0 for a proxy.
uint32_t bindingTarget(uint32_t Target);
/// 0 to 5 for a face of a cube map.
std::optional<unsigned> cubeFace(uint32_t Target);
/// Whether each texture unit has its own switch for a capability.
bool isPerTextureUnit(uint32_t Capability);

/// A target, and the name under which glGet* gives what is bound to it.
struct BindPoint {
  ObjectKind Kind;
  uint32_t Target;
  uint32_t Query;
};
llvm::ArrayRef<BindPoint> bindPoints();

} // namespace opengl_tidy::gl

#endif
