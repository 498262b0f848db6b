// Finds and reads what tells how a project's files are compiled.

#ifndef OPENGL_TIDY_RUNNER_PROJECT_DATABASE_H
#define OPENGL_TIDY_RUNNER_PROJECT_DATABASE_H

#include "Engine/Job.h"

namespace opengl_tidy::runner {

/// A command as the build runs it. Paths are absolute.
struct BuildCommand {
  std::string Directory;
  std::string Input;
  std::string Output;
  Strings Arguments;
};

struct Database {
  /// Empty for flags from the command line.
  std::string Path;
  std::vector<BuildCommand> Commands;
  /// For compile_flags.txt and the command line: one command, without input, for every file.
  std::optional<BuildCommand> Fixed;

  /// Of compile_commands.json, compile_flags.txt, or a folder with one of them.
  static Expected<Database> read(StringRef Given);
  static Database ofFlags(StringRef Directory, ArrayRef<std::string> Flags);
  /// Looks in a folder and its build folders, then likewise further up in the same work tree.
  static std::optional<std::string> search(StringRef Folder);

  /// For a file that has no command: that of the most similar file.
  std::optional<BuildCommand> guess(StringRef File) const;
};

} // namespace opengl_tidy::runner

#endif
