// A file of known findings, which are left out of later runs. docs/runner.md gives its format.

#ifndef OPENGL_TIDY_CHECK_BASELINE_H
#define OPENGL_TIDY_CHECK_BASELINE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace opengl_tidy {

class Baseline {
public:
  /// What identifies a finding wherever its line moves.
  struct Entry {
    std::string File;
    std::string Check;
    std::string LineHash;
    /// Only tells which of several equal lines is the new one.
    std::string Function;
  };

  static std::string hashOfLine(llvm::StringRef Text);

  static llvm::Expected<Baseline> read(llvm::StringRef Path);
  /// Where the value of the option leads: a relative path is looked for upward from the source.
  static llvm::Expected<std::string> locate(llvm::StringRef Source, llvm::StringRef Path);
  static llvm::Expected<Baseline> readFor(llvm::StringRef Source, llvm::StringRef Path);
  /// The text of a baseline. The entries' paths are relative to the project's root.
  static std::string print(std::vector<Entry> Entries);

  /// Which findings are known. Their paths are absolute, and each entry of the file covers one.
  std::vector<bool> match(llvm::ArrayRef<Entry> Findings) const;

  template <class T> void dropFrom(std::vector<T> &Findings, llvm::ArrayRef<Entry> Entries) const {
    const std::vector<bool> IsKnown = match(Entries);
    std::vector<T> New;
    for (size_t I = 0; I < Findings.size(); ++I)
      if (!IsKnown[I])
        New.push_back(std::move(Findings[I]));
    Findings = std::move(New);
  }

private:
  /// A file, a check and the hash of a line.
  using Key = std::tuple<std::string, std::string, std::string>;

  const Key *keyOf(const Entry &Finding) const;

  std::string Folder;
  std::map<Key, std::vector<std::string>> Functions;
};

} // namespace opengl_tidy

#endif
