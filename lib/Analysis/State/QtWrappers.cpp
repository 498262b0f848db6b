// What Qt's classes around GL objects do to the state, as their bodies are not in view.

#include "Analysis/State/QtWrappers.h"
#include "Analysis/Source.h"

using namespace clang;

namespace opengl_tidy {
namespace {

struct QtWrapperRow {
  llvm::StringLiteral Class;
  /// Beginnings of names, separated by spaces; `+` is a constructor, `~` the destructor. An empty
  /// list stands for all that the rows above do not name.
  llvm::StringLiteral Methods;
  CellSet Changes = 0;
  uint16_t Uses = 0;
  bool NeedsContext = false;
};

constexpr CellSet QtTextureCells = only(Cell::TextureBinding) | only(Cell::ActiveUnit);
constexpr CellSet QtBufferCells = only(Cell::BufferBinding) | only(Cell::ElementBuffer);
constexpr CellSet QtStoreCells = only(Cell::Image) | only(Cell::Contents) | only(Cell::Mapping);
constexpr CellSet QtFramebufferCells = only(Cell::DrawFramebuffer) | only(Cell::ReadFramebuffer);
constexpr uint16_t QtBufferUses = gl::UsesArrayBuffer | gl::UsesVertexArray | gl::UsesPackBuffer |
                                  gl::UsesUnpackBuffer | gl::UsesOtherBuffers;

/// QOpenGLTexture restores the binding after each edit.
constexpr QtWrapperRow QtWrapperRows[] = {
    {"QOpenGLShaderProgram", "bind release", only(Cell::Program), 0, true},
    {"QOpenGLShaderProgram", "setUniformValue", 0, gl::UsesProgram, true},
    {"QOpenGLShaderProgram", "setAttributeArray setAttributeBuffer enableAttr disableAttr",
     VertexArrayCells, gl::UsesVertexArray | gl::UsesArrayBuffer, true},
    {"QOpenGLShaderProgram", "add create link", only(Cell::Built) | only(Cell::Attachment), 0,
     true},
    {"QOpenGLShaderProgram", ""},
    {"QOpenGLShader", "compile", 0, 0, true},
    {"QOpenGLShader", ""},

    {"QOpenGLBuffer", "bind release", QtBufferCells, gl::UsesVertexArray, true},
    {"QOpenGLBuffer", "allocate write read map unmap size", QtStoreCells, QtBufferUses, true},
    {"QOpenGLBuffer", "create", 0, 0, true},
    {"QOpenGLBuffer", "destroy ~", QtBufferCells},
    {"QOpenGLBuffer", ""},

    {"QOpenGLVertexArrayObject", "bind release", only(Cell::VertexArray), 0, true},
    {"QOpenGLVertexArrayObject", "create", 0, 0, true},
    {"QOpenGLVertexArrayObject", "destroy ~", only(Cell::VertexArray)},
    {"QOpenGLVertexArrayObject", ""},
    {"Binder", "", only(Cell::VertexArray), 0, true},

    {"QOpenGLTexture", "bind release", QtTextureCells, gl::UsesActiveUnit, true},
    {"QOpenGLTexture", "create allocateStorage setData setCompressedData generateMipMaps",
     only(Cell::PixelStore), gl::UsesUnpackBuffer, true},
    {"QOpenGLTexture", "destroy ~", only(Cell::TextureBinding)},
    {"QOpenGLTexture", ""},

    {"QOpenGLFramebufferObject", "bind release", QtFramebufferCells, 0, true},
    {"QOpenGLFramebufferObject", "texture handle size width height format isValid"},
};

} // namespace

std::optional<QtWrapperCall> qtWrapperCallOf(const ValueDecl *Callee) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Callee);
  const StringRef Class = Method ? nameOf(Method->getParent()) : "";
  const auto *Outer = Method ? dyn_cast<NamedDecl>(Method->getParent()->getParent()) : nullptr;
  if (!Class.starts_with("QOpenGL") && !nameOf(Outer).starts_with("QOpenGL"))
    return std::nullopt;
  const StringRef Name = isa<CXXDestructorDecl>(Method)    ? "~"
                         : isa<CXXConstructorDecl>(Method) ? "+"
                                                           : nameOf(Method);
  const auto Starts = [&](StringRef Beginning) { return Name.starts_with(Beginning); };
  for (const QtWrapperRow &Row : QtWrapperRows)
    if (Row.Class == Class && llvm::any_of(llvm::split(Row.Methods, ' '), Starts))
      return QtWrapperCall{{Row.Uses, Row.Changes}, Row.NeedsContext};
  return std::nullopt;
}

} // namespace opengl_tidy
