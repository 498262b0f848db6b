// One mistake, as a check describes it.

#ifndef OPENGL_TIDY_CHECK_FINDING_H
#define OPENGL_TIDY_CHECK_FINDING_H

#include "Analysis/GlCall.h"
#include "Check/Manifest.h"
#include "Rewrite/Fix.h"

namespace opengl_tidy {

struct Note {
  clang::SourceLocation Where;
  std::string Text;

  friend bool operator==(const Note &A, const Note &B) {
    return A.Where == B.Where && A.Text == B.Text;
  }
};

/// The message says what is wrong, what the user will see and what to do, in one sentence.
class Finding {
public:
  Finding(const CheckInfo &Check, const clang::SourceManager &SM, clang::SourceLocation Where,
          llvm::StringRef Format);

  /// Each fills the next of %0 to %9.
  Finding &operator<<(const llvm::Twine &Text);
  Finding &operator<<(int64_t Number) { return *this << llvm::Twine(Number); }
  Finding &operator<<(const Value &Named) { return *this << Named.name(); }
  Finding &operator<<(const gl::Constant &Named) { return *this << Named.Name; }
  Finding &operator<<(const gl::Command &Named) { return *this << Named.Name; }

  /// Dropped if the place is in a system header.
  Finding &note(clang::SourceLocation At, const llvm::Twine &Text);
  /// At the start of a call.
  Finding &note(const CallSite &At, const llvm::Twine &Text) {
    return note(At.expr().getBeginLoc(), Text);
  }
  Finding &note(const GlCall &At, const llvm::Twine &Text) { return note(At.site(), Text); }
  /// Adds the note only if nothing so far is in the main file, as clang-tidy would then hide a
  /// finding in a header.
  Finding &noteToShow(clang::SourceLocation InMainFile, const llvm::Twine &Text);
  /// Adds notes that show how a value got to its call.
  Finding &explain(const Value &Traced);

  /// Both do nothing if the fix is impossible, and a safe fix outranks a suggested one.
  Finding &safeFix(Fix Edits);
  /// The note says what the fix does and what it assumes.
  Finding &suggestFix(Fix Edits, const llvm::Twine &Note);

  /// Marks code that the mistake is in. A general check yields to a specific one, and to a general
  /// one that comes earlier in the manifest, if they share a mark.
  Finding &about(const clang::Stmt &Subject);
  /// Says which function was looked at. In a template, every instance must agree on a fix.
  Finding &in(const Function &Instance);
  /// Tells apart mistakes that are reported at one place but made at different ones.
  Finding &causedAt(clang::SourceLocation Origin);

  std::string message() const;

  const CheckInfo *Check;
  clang::SourceLocation Where;
  clang::SourceLocation Cause;
  llvm::SmallVector<Note, 2> Notes;
  Fix Repair;
  /// Empty for a safe fix.
  std::string Suggestion;
  llvm::SmallVector<const clang::Stmt *, 2> Subjects;
  const Function *Within = nullptr;
  /// Made for paths that are unlikely to exist, and not to be shown.
  bool IsWithdrawn = false;

private:
  const clang::SourceManager *SM;
  std::string Format;
  llvm::SmallVector<std::string, 4> Arguments;
};

} // namespace opengl_tidy

#endif
