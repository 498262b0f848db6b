// Works out which texts are linked together.

#ifndef OPENGL_TIDY_SHADERS_LINKING_H
#define OPENGL_TIDY_SHADERS_LINKING_H

#include "Shaders/Programs.h"

namespace opengl_tidy {

/// Each set of shaders, all of them understood, that one run of the code may link.
std::vector<std::vector<const ShaderText *>> linkedSets(const Program &Built, Programs &Shaders,
                                                        Conditions &Paths);

/// The innermost call in the main file that leads to the visit; the visit's own if there is none.
/// clang-tidy shows a finding in another file only if a note is in the main one.
clang::SourceLocation placeInMainFile(const Visit &At, const clang::SourceManager &SM);

} // namespace opengl_tidy

#endif
