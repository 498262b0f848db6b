// The places in which the state of a context and of its objects is kept.
//
// A cell holds the call that last set it, so its arguments and its place come with every fact.
// Unset, it holds GL's default or is unknown.

#ifndef OPENGL_TIDY_ANALYSIS_STATE_CELL_H
#define OPENGL_TIDY_ANALYSIS_STATE_CELL_H

#include <cstdint>

namespace opengl_tidy {

/// The keys of each cell are in brackets. Its value, where it has one, follows.
enum class Cell : uint8_t {
  // Bindings: the name.
  ActiveUnit,     ///< The unit's number, not a name
  TextureBinding, ///< [target][unit]
  BufferBinding,  ///< [target]; the element buffer is the vertex array's
  DrawFramebuffer,
  ReadFramebuffer,
  Renderbuffer,
  VertexArray,
  Program,
  Pipeline,
  SamplerBinding, ///< [unit]
  ImageBinding,   ///< [unit]
  IndexedBuffer,  ///< [target][index]

  // The rest of the context.
  Enabled,    ///< [cap][unit, or 0 unless the cap is a texture target]: 0 or 1
  PixelStore, ///< [pname]: the value. Mind that the default of an alignment is 4
  Setting,    ///< [gl::Cmd] of a command whose action is Setting: its first argument
  OpenList,   ///< Set between glNewList and glEndList

  // Objects. The first key is always the name.
  Reserved,      ///< Set by glGen* until the first bind
  Image,         ///< [name][face][level]: mutable storage. [name][0][0] for other kinds
  Contents,      ///< [name]: the last call that gave it storage or data
  Parameter,     ///< [name][pname]: the value
  Mipmaps,       ///< [name]: the last glGenerateMipmap
  Mapping,       ///< [name]: the pointer; 0 once unmapped
  Attachment,    ///< [name][attachment point or shader]: the name attached; 0 once detached
  DrawBuffers,   ///< [name]
  ReadBuffer,    ///< [name]
  ElementBuffer, ///< [name]: the buffer
  AttribFormat,  ///< [name][index]: set by glVertexAttribPointer too
  AttribEnabled, ///< [name][index]: 0 or 1
  AttribBinding, ///< [name][index]: the binding; by default the index itself
  VertexBuffer,  ///< [name][binding]: the buffer; set by glVertexAttribPointer too
  Divisor,       ///< [name][binding]: the divisor
  ClientPointer, ///< [name][gl::Cmd]: the array buffer
  ShaderSource,  ///< [name]
  Built,         ///< [name]: the last compile or link

  // These cannot be undone, so they outlast code that is out of view. Unset, they are unknown.
  Made,      ///< [name]: the glGen* or glCreate*
  Target,    ///< [name]: a texture's target, from its first bind or its creation
  Immutable, ///< [name]
  Deleted,   ///< [name]
  Context,   ///< [0]: the current one. [context]: 1 if it has been current
};

using CellSet = uint64_t;

constexpr CellSet only(Cell C) { return CellSet(1) << static_cast<unsigned>(C); }
/// From First to Last, both included.
constexpr CellSet cellsFrom(Cell First, Cell Last) { return (only(Last) * 2) - only(First); }

inline constexpr CellSet BindingCells = cellsFrom(Cell::ActiveUnit, Cell::IndexedBuffer);
inline constexpr CellSet ContextCells = cellsFrom(Cell::ActiveUnit, Cell::OpenList);
inline constexpr CellSet ObjectCells = cellsFrom(Cell::Reserved, Cell::Deleted);
inline constexpr CellSet VertexArrayCells = cellsFrom(Cell::ElementBuffer, Cell::ClientPointer);
inline constexpr CellSet ChangeableCells = cellsFrom(Cell::ActiveUnit, Cell::Built);

} // namespace opengl_tidy

#endif
