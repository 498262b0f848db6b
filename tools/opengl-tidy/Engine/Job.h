// What is asked about a file, and the answer. Both pass through workers and the cache, so a new
// member must be listed in fields().

#ifndef OPENGL_TIDY_RUNNER_ENGINE_JOB_H
#define OPENGL_TIDY_RUNNER_ENGINE_JOB_H

#include "Analysis/Calls/Linkage.h"
#include "Support/Files.h"
#include <map>
#include <tuple>

namespace opengl_tidy::runner {

using Strings = std::vector<std::string>;
using NamedStrings = std::map<std::string, std::string>;

/// The part of the configuration that decides a file's findings.
struct Settings {
  Strings Checks;
  /// The checks that WarningsAsErrors names.
  Strings AsErrors;
  NamedStrings Options;
  std::string HeaderFilter;
  std::string ExcludeHeaderFilter;

  template <class F> void fields(F &Each) {
    Each(Checks, AsErrors, Options, HeaderFilter, ExcludeHeaderFilter);
  }
};

struct LinkedFile {
  /// As in Job.
  std::string Input;
  std::string File;
  /// How many it has when it is compiled alone. Another number means that it reads differently.
  unsigned GlCalls = 0;

  template <class F> void fields(F &Each) { Each(Input, File, GlCalls); }
};

/// What the other files of a program say. See Linkage.
struct Knowledge {
  /// If not empty, these are analysed as one unit in place of the job's file.
  std::vector<LinkedFile> Linked;
  /// As Target::describe gives it.
  std::string Target;
  std::map<std::string, ExternalEffect> Effects;
  Strings Closed;
  Strings PerFrame;
  bool IsWhole = false;
  bool IsExported = false;

  template <class F> void fields(F &Each) {
    Each(Linked, Target, Effects, Closed, PerFrame, IsWhole, IsExported);
  }
};

/// One way of compiling one file. All that fields() lists is part of the cache's key.
struct Job {
  /// Absolute and free of links.
  std::string File;
  /// Absolute, as the build spells it.
  std::string Input;
  std::string Directory;
  /// The compiler and its flags, without input and output.
  Strings Arguments;
  Settings Config;
  /// The top of the work tree, outside which no header is the project's own. Empty without one.
  std::string WorkTree;
  Knowledge OtherFiles;

  /// The object file, if the database tells.
  std::string Output;
  /// The value of opengl.Baseline, which is applied to the merged findings.
  std::string BaselinePath;
  /// The database lacks the file, so its flags are those of a neighbour.
  bool HasGuessedFlags = false;
  /// If not empty, the file is analysed for the sake of these headers alone.
  Strings OnlyHeaders;

  template <class F> void fields(F &Each) {
    Each(File, Input, Directory, Arguments, Config, WorkTree, OtherFiles);
  }
};

struct Place {
  /// Absolute and free of links. Empty for no place.
  std::string File;
  unsigned Offset = 0;
  unsigned Line = 0;
  /// In bytes, from 1.
  unsigned Column = 0;
  std::string LineText;

  template <class F> void fields(F &Each) { Each(File, Offset, Line, Column, LineText); }
};

struct Remark {
  Place Where;
  std::string Text;

  template <class F> void fields(F &Each) { Each(Where, Text); }
};

struct TextEdit {
  Place Begin;
  Place End;
  std::string Text;
  /// Of the contents that the offsets refer to.
  uint64_t FileHash = 0;

  template <class F> void fields(F &Each) { Each(Begin, End, Text, FileHash); }
  friend bool operator==(const TextEdit &A, const TextEdit &B) {
    return std::tie(A.Begin.File, A.Begin.Offset, A.End.Offset, A.Text) ==
           std::tie(B.Begin.File, B.Begin.Offset, B.End.Offset, B.Text);
  }
};

/// A finding, or an error of the compiler.
struct Diagnostic {
  std::string Check;
  bool IsError = false;
  Place Where;
  std::string Message;
  std::string Function;
  std::vector<Remark> Notes;
  std::vector<TextEdit> Edits;
  /// What a suggested fix assumes. Empty for a safe fix.
  std::string Suggestion;

  template <class F> void fields(F &Each) {
    Each(Check, IsError, Where, Message, Function, Notes, Edits, Suggestion);
  }
};

enum class Task : uint8_t {
  Check,
  /// Only preprocess, to fill FileResult::Includes.
  Scan,
};

enum class TargetOrigin : uint8_t { NoOpenGl, Unknown, Inferred, Given };

struct FileResult {
  /// Why the file was not analysed, to follow its name: "does not compile". Empty if it was.
  std::string Failure;
  std::vector<Diagnostic> Errors;
  std::vector<Diagnostic> Findings;
  TargetOrigin Origin = TargetOrigin::NoOpenGl;
  /// As opengl.Target would spell it.
  std::string Target;
  Strings TargetDependents;
  /// The project's files that were read.
  Strings Includes;
  /// The linked files that do not compile, or not as they do alone, among the others.
  Strings Misfits;
  /// About the configuration.
  std::string Warning;
  /// Whatever else the analysis has to tell, by name.
  NamedStrings Extras;

  bool IsFromCache = false;
  bool UsedPreamble = false;

  template <class F> void fields(F &Each) {
    Each(Failure, Errors, Findings, Origin, Target, TargetDependents, Includes, Misfits, Warning,
         Extras, UsedPreamble);
  }
};

} // namespace opengl_tidy::runner

#endif
