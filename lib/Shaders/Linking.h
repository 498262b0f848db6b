// Works out which texts are linked together.

#ifndef OPENGL_TIDY_SHADERS_LINKING_H
#define OPENGL_TIDY_SHADERS_LINKING_H

#include "Shaders/Programs.h"

namespace opengl_tidy {

/// Each set of shaders, all of them understood, that one run of the code may link.
std::vector<std::vector<const ShaderText *>> linkedSets(const Program &Built, Programs &Shaders,
                                                        Conditions &Paths);

} // namespace opengl_tidy

#endif
