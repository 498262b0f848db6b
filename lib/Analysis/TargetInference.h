// Works out the target of a file that was given none.

#ifndef OPENGL_TIDY_ANALYSIS_TARGETINFERENCE_H
#define OPENGL_TIDY_ANALYSIS_TARGETINFERENCE_H

#include "Analysis/Target.h"

namespace opengl_tidy {

class Model;

Target inferTarget(Model &File);

/// Whether this build of the file has the headers of OpenGL ES and not those of the desktop.
bool isBuiltForEs(const Model &File);

} // namespace opengl_tidy

#endif
