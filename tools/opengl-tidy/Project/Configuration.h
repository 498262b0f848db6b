// Reads .clang-tidy as clang-tidy does, except that a mistake in it is an error.

#ifndef OPENGL_TIDY_RUNNER_PROJECT_CONFIGURATION_H
#define OPENGL_TIDY_RUNNER_PROJECT_CONFIGURATION_H

#include "Engine/Job.h"
#include "clang-tidy/ClangTidyOptions.h"

namespace opengl_tidy::runner {

constexpr llvm::StringLiteral ConfigurationName = ".clang-tidy";
constexpr llvm::StringLiteral DefaultChecks = "opengl-*,-opengl-pedantic-*";

Expected<clang::tidy::ClangTidyOptions> parseConfiguration(StringRef Text, StringRef Path);
/// Whether the list enables one of our checks by our prefix.
bool namesOurChecks(StringRef Globs);
Strings allCheckNames();

class Configuration {
public:
  /// The checks are added to those of the files, and the options replace theirs.
  static Expected<Configuration> create(StringRef Checks, NamedStrings Options);

  /// Sets what the configuration says for the job's file.
  Error configure(Job &Each);
  Expected<Strings> checksIn(StringRef Folder);

private:
  struct Resolved {
    Settings Config;
    std::string BaselinePath;
    Strings ExtraArgsBefore;
    Strings ExtraArgs;
  };

  Expected<const Resolved &> resolve(StringRef Folder);
  Expected<Resolved> read(StringRef Path) const;

  std::string GivenChecks;
  NamedStrings GivenOptions;
  /// By the path of the nearest .clang-tidy; the empty path stands for none.
  std::map<std::string, Resolved> ByFile;
  std::map<std::string, const Resolved *, std::less<>> ByFolder;
};

} // namespace opengl_tidy::runner

#endif
