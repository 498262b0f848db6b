/// A negative `w` of a vertex, or a negative `q` of a texture coordinate.
///
/// ## What it finds
///
/// A fourth coordinate below 0 in `glVertex4*`, `glRasterPos4*`, `glTexCoord4*` or
/// `glMultiTexCoord4*`, or in a tightly packed client array of four coordinates. 0, which places a
/// point at infinity, is not reported.
///
/// ## Why it matters
///
/// Such a point equals its negation in mathematics, but drivers may clip it away or interpolate
/// wrongly across its primitive, and they differ.
///
/// ## Example
///
/// ```c
/// void corner(void) { glVertex4f(-1.0f, -1.0f, 0.0f, -2.0f); }
/// ```
///
/// ## Use instead
///
/// ```c
/// void corner(void) { glVertex4f(1.0f, 1.0f, 0.0f, 2.0f); }
/// ```
///
/// ## Fix
///
/// None.
///
/// ## Limits
///
/// Data in buffer objects is not read, and of an array only the first 64 vertices.

#include "Check/GlCheck.h"

namespace opengl_tidy {
namespace {

constexpr int64_t MaxReadVertices = 64;

bool takesFourCoordinates(const gl::Command &Called) {
  return llvm::any_of(std::array{"glVertex4", "glRasterPos4", "glTexCoord4", "glMultiTexCoord4"},
                      [&](llvm::StringRef Prefix) { return Called.Name.starts_with(Prefix); }) &&
         !Called.Name.ends_with("SUN");
}

class NegativeHomogeneousCoord : public GlCheck {
  CallMatcher pattern() const override {
    return isCommand([](const gl::Command &Called) {
      return takesFourCoordinates(Called) || Called.Id == gl::Cmd::VertexPointer ||
             Called.Id == gl::Cmd::TexCoordPointer;
    });
  }

  void check(const GlCall &Call) override {
    const gl::Parameter &Last = Call.command().Parameters.back();
    if (Last.Of.Pointers == 0)
      return checkCoordinate(Call, Call.argument(Last.Role));
    if (takesFourCoordinates(Call.command()))
      return checkCoordinate(Call, Call.element(Last.Role, 3));
    if (Call.argument("size").is(4) && Call.argument("stride").is(0))
      for (int64_t Vertex = 0; Vertex < MaxReadVertices; ++Vertex)
        checkCoordinate(Call, Call.element(Last.Role, (4 * Vertex) + 3));
  }

  void checkCoordinate(const GlCall &Call, const Value &Fourth) {
    if (Fourth.real().value_or(0) < 0 && Reported.insert(&Call.site()).second)
      report(Fourth, "the %0 coordinate is negative, so drivers may clip or interpolate the "
                     "primitive wrongly; negate all four coordinates")
          << (Call.command().Name.contains("TexCoord") ? "q" : "w");
  }

  llvm::DenseSet<const CallSite *> Reported;
};

} // namespace

OPENGL_DEFINE_CHECK(NegativeHomogeneousCoord)

} // namespace opengl_tidy
