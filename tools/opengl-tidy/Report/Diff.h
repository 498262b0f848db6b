// Prints the difference between two texts, in the form that `git apply` and `patch -p1` take.

#ifndef OPENGL_TIDY_RUNNER_REPORT_DIFF_H
#define OPENGL_TIDY_RUNNER_REPORT_DIFF_H

#include "Support/Files.h"

namespace opengl_tidy::runner {

void printDiff(StringRef Name, StringRef Old, StringRef New, llvm::raw_ostream &Out);

} // namespace opengl_tidy::runner

#endif
