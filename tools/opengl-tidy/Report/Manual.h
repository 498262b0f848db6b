// The checks' pages of the manual, which are built into the program.

#ifndef OPENGL_TIDY_RUNNER_REPORT_MANUAL_H
#define OPENGL_TIDY_RUNNER_REPORT_MANUAL_H

#include "Check/Manifest.h"
#include "Support/Files.h"

namespace opengl_tidy::runner {

struct ManualPage {
  StringRef Check;
  Kind Finds;
  /// In Markdown.
  StringRef Text;

  StringRef summary() const;
};

/// In the manifest's order.
ArrayRef<ManualPage> manualPages();
/// Null for what is not one of our checks.
const ManualPage *pageOf(StringRef Check);
StringRef nameOfKind(Kind Finds);

} // namespace opengl_tidy::runner

#endif
