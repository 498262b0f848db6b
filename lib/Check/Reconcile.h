// Turns what all the checks found in a file into what the user is told.

#ifndef OPENGL_TIDY_CHECK_RECONCILE_H
#define OPENGL_TIDY_CHECK_RECONCILE_H

#include "Check/Finding.h"
#include <deque>

namespace opengl_tidy {

/// Lets general checks yield, makes one finding of the instances of one mistake, and withholds
/// fixes that instances disagree on or that overlap an earlier one.
std::vector<Finding> reconcile(std::deque<Finding> Findings, const CallGraph &Graph);

} // namespace opengl_tidy

#endif
