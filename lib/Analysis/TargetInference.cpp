// Works out the target of a file that was given none.

#include "Analysis/TargetInference.h"
#include "Analysis/Model.h"

namespace opengl_tidy {

Target inferTarget(Model &File) {
  if (File.isMacro("GL_ES_VERSION_2_0", {}) && !File.isMacro("GL_VERSION_1_1", {}))
    return {{{gl::Api::Es, {2, 0}}}, Target::Source::Headers};
  return {{{gl::Api::Compatibility, {1, 1}}, {gl::Api::Core, {3, 2}}}, Target::Source::Headers};
}

} // namespace opengl_tidy
