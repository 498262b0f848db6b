// What one file tells the rest of its program. It travels in the extras of the file's result.

#ifndef OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_FILEFACTS_H
#define OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_FILEFACTS_H

#include "Engine/Job.h"

namespace opengl_tidy {
class Model;
} // namespace opengl_tidy

namespace opengl_tidy::runner {

/// A function that other files can call, with all that it runs in its own file.
struct Definition {
  std::string Symbol;
  bool MentionsGl = false;
  /// Through a pointer, a virtual function or a library that we do not know; or it changes context.
  bool CallsUnknown = false;
  bool Swaps = false;
  /// It returns the text of a file, which may be a shader.
  bool ReadsText = false;
  ExternalEffect Effect;
  /// Indices into FileFacts::References: all that it names, and what it calls whenever it runs.
  std::vector<unsigned> Uses;
  std::vector<unsigned> RoutineCalls;
  /// The virtual calls among those, as overriderSymbolOf names them.
  Strings RoutineVirtuals;

  template <class F> void fields(F &Each) {
    Each(Symbol, MentionsGl, CallsUnknown, Swaps, ReadsText, Effect, Uses, RoutineCalls,
         RoutineVirtuals);
  }
};

struct FileFacts {
  static FileFacts of(Model &File);
  /// Unset for a file that was not analysed.
  static std::optional<FileFacts> in(const FileResult &Result);
  void storeIn(FileResult &Result) const;

  auto definitions() const { return llvm::concat<const Definition>(Functions, Overriders); }
  /// Whether it has a frame loop, or one of these functions that calls others.
  bool passesOnFrames(const llvm::StringSet<> &Symbols) const;

  std::vector<Definition> Functions;
  /// Its virtual functions, once under the overriderSymbolOf each that they override.
  std::vector<Definition> Overriders;
  Strings Globals;
  /// The symbols that it needs from other files.
  Strings References;
  /// The symbols, its own or not, that it shows to run on every frame.
  Strings PerFrame;
  /// As Target::describe gives it, if the file makes a context.
  std::string Target;
  /// The hashes of the file and of the project's headers in it.
  NamedStrings Inputs;
  /// For each source file in view, the places in it that call OpenGL.
  std::map<std::string, unsigned> GlCalls;
  uint64_t Bytes = 0;
  bool MentionsGl = false;
  bool IsCpp = false;

  template <class F> void fields(F &Each) {
    Each(Functions, Overriders, Globals, References, PerFrame, Target, Inputs, GlCalls, Bytes,
         MentionsGl, IsCpp);
  }
};

} // namespace opengl_tidy::runner

#endif
