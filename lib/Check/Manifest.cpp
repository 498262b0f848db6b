// The list of checks, from checks/Checks.def.

#include "Check/Manifest.h"

namespace opengl_tidy {

#define OPENGL_CHECK(CLASS, NAME, KIND, FIX, BREADTH) std::unique_ptr<GlCheck> create##CLASS();
#include "checks/Checks.def"
#undef OPENGL_CHECK

llvm::ArrayRef<CheckInfo> manifest() {
  static constexpr CheckInfo Checks[] = {
#define OPENGL_CHECK(CLASS, NAME, KIND, FIX, BREADTH)                                              \
  {"opengl-" NAME, Kind::KIND, Breadth::BREADTH, create##CLASS},
#include "checks/Checks.def"
#undef OPENGL_CHECK
  };
  return Checks;
}

} // namespace opengl_tidy
