// The commands of OpenGL and their parameters.

#ifndef OPENGL_TIDY_REGISTRY_COMMANDS_H
#define OPENGL_TIDY_REGISTRY_COMMANDS_H

#include "Registry/Api.h"
#include "Registry/Extensions.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include <cstdint>
#include <optional>

namespace opengl_tidy::gl {

/// Every command, named without "gl".
enum class Cmd : uint16_t {
#include "Registry/Generated/CommandIds.inc"
};

enum class ObjectKind : uint8_t {
  None,
  Buffer,
  Texture,
  Sampler,
  Framebuffer,
  Renderbuffer,
  VertexArray,
  Program,
  Shader,
  ProgramPipeline,
  Query,
  TransformFeedback,
  DisplayList,
  Sync
};

/// Handle stands for GLsync, callbacks and the other typedefs of pointers.
enum class Scalar : uint8_t { Void, Boolean, Enum, Bitfield, Integer, Float, Double, Handle };

struct Type {
  Scalar Base;
  uint8_t Pointers;
  bool IsConst;             ///< Of the innermost pointee.
  llvm::StringRef Spelling; ///< "GLuint"
};

struct Parameter {
  /// gl.xml's name in lower case, renamed where the forms of a command disagree: "param" also
  /// for params, "pixels" for the data of every pixel transfer. An alias has the roles of its
  /// core command.
  llvm::StringRef Role;
  Type Of;
  ObjectKind Object;      ///< What the parameter names, or points to names of.
  llvm::StringRef Group;  ///< gl.xml's group, which is a hint and not the set of valid values.
  llvm::StringRef Length; ///< Of an array, in terms of roles: "4", "count*16", "COMPSIZE(pname)".
};

struct Command {
  Cmd Id;
  llvm::StringRef Name; ///< "glTexImage2D"
  /// The core command that this one is an alias of, else itself. Both have the same roles in the
  /// same order, so glTextureParameteriEXT, with its extra target, stands for itself.
  Cmd Canonical;
  Type Result;
  ObjectKind ResultObject;
  llvm::ArrayRef<Parameter> Parameters;
  Availability Provided;

  std::optional<unsigned> indexOf(llvm::StringRef Role) const;
};

const Command &command(Cmd Id);
llvm::ArrayRef<Command> commands();

/// Finds "glTexImage2D".
const Command *findCommand(llvm::StringRef Name);
/// Also finds "GLTEXIMAGE2D", as it stands in the name of a PFN typedef.
const Command *findCommandIgnoringCase(llvm::StringRef Name);

/// Whether the version has the command without any extension.
inline bool isAvailable(const Command &C, ApiVersion Context) {
  return C.Provided.includes(Context);
}

inline llvm::SmallVector<llvm::StringRef, 4> extensionsProviding(const Command &C) {
  return C.Provided.extensions();
}

} // namespace opengl_tidy::gl

#endif
