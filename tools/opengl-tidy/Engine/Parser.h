// Runs Clang on one file or preamble, inside a worker.

#ifndef OPENGL_TIDY_RUNNER_ENGINE_PARSER_H
#define OPENGL_TIDY_RUNNER_ENGINE_PARSER_H

#include "Engine/Workspace.h"

namespace opengl_tidy::runner {

struct Outcome {
  FileResult Result;
  /// Packed lists of inputs, without those of the preamble.
  Strings InputSets;

  template <class F> void fields(F &Each) { Each(Result, InputSets); }
};

struct Preamble {
  Strings Lines;
  /// Where it is, or is to be, precompiled.
  std::string Path;
};

class Parser {
public:
  /// Preambles are kept in the private folder.
  Parser(const Overlay &Replaced, StringRef PrivateFolder)
      : Files(Replaced), PrivateFolder(PrivateFolder) {}

  /// Uses the preamble only if that cannot change the result.
  Outcome analyse(const Job &Asked, Task Wanted, const Preamble *Shared);
  Outcome precompile(const Job &Member, const Preamble &Shared);

private:
  /// Only CheckWhole compiles all of the libraries' headers.
  enum class Mode : uint8_t { Check, CheckWhole, Scan, Precompile };
  class Action;

  Outcome run(const Job &Asked, Mode Wanted, const Preamble *Shared);

  Workspace Files;
  std::string PrivateFolder;
};

} // namespace opengl_tidy::runner

#endif
