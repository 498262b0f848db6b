// The command line.

#ifndef OPENGL_TIDY_RUNNER_COMMANDS_ARGUMENTS_H
#define OPENGL_TIDY_RUNNER_COMMANDS_ARGUMENTS_H

#include "Check/Manifest.h"
#include "Project/Project.h"

namespace opengl_tidy::runner {

enum class Format : uint8_t { Text, Json, Sarif, Github };

struct Arguments {
  static Expected<Arguments> parse(ArrayRef<const char *> Words);

  /// What to do. Returns the exit code; an error is printed, and the exit code is then 2.
  Expected<int> (*Run)(const Arguments &) = nullptr;
  Selection Files;
  EngineOptions Engine;
  Format Output = Format::Text;
  /// Unset: on a terminal.
  std::optional<bool> UsesColor;
  bool IsQuiet = false;
  std::vector<Kind> FailOn{Kind::Bug, Kind::Portability, Kind::Speed, Kind::Modernize};
  bool Fixes = false;
  bool FixesNotes = false;
  bool ShowsDiff = false;
  std::string BaselinePath;
  std::string NewBaselinePath;
  std::string NewFactsPath;
  std::string Explained;
};

} // namespace opengl_tidy::runner

#endif
