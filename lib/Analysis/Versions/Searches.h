// The probes that ask by name: for an extension, an entry point or the kind of API.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_SEARCHES_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_SEARCHES_H

#include "Analysis/Versions/Probes.h"

namespace opengl_tidy {

/// Surely a test of the context, but one whose meaning is unknown.
Probe opaqueProbe(bool AsksVersion);
/// Asks for all the versions and extensions that the text names.
Probe probeOfNames(llvm::StringRef Text, const Outcome &Yes, const Outcome &No);
Probe probeOfPointer(const gl::Command &Command);
/// For a call that is given the name of an extension, or the start of an ES version string.
std::optional<Probe> probeOfSearch(const Producer &From);

/// The value of an argument, if it has only one.
const Term *onlyTerm(llvm::ArrayRef<Choices> Arguments, unsigned Index);

} // namespace opengl_tidy

#endif
