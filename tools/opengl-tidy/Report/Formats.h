// The ways of printing a report.

#ifndef OPENGL_TIDY_RUNNER_REPORT_FORMATS_H
#define OPENGL_TIDY_RUNNER_REPORT_FORMATS_H

#include "Report/Report.h"
#include "llvm/Support/JSON.h"

namespace opengl_tidy::runner {

/// Paths are relative to the current folder in text and JSON, and to the root in the others.
void printText(const Report &Found, llvm::raw_ostream &Out);
void printJson(const Report &Found, llvm::raw_ostream &Out);
void printSarif(const Report &Found, StringRef Root, llvm::raw_ostream &Out);
void printGithub(const Report &Found, StringRef Root, llvm::raw_ostream &Out);

/// For people, on standard error.
void printSummary(const Report &Found, llvm::raw_ostream &Out);

/// Text that is not UTF-8 is taken for Latin-1.
std::string asUtf8(StringRef Text);
/// From 1, in UTF-16 units and without a byte order mark, as editors and GitHub count.
unsigned characterColumn(const Place &Where);
/// "error", "warning" or "remark".
StringRef levelOf(const Diagnostic &Found);

} // namespace opengl_tidy::runner

#endif
