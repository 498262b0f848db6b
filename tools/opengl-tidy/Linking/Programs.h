// Works out which files of a database make up each program, and what holds for the program.
//
// A database has no link information. A symbol resolves to the one definition in the same build
// target, else to the only one in the database; otherwise it is unknown.

#ifndef OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_PROGRAMS_H
#define OPENGL_TIDY_TOOLS_OPENGL_TIDY_LINKING_PROGRAMS_H

#include "Linking/FileFacts.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace opengl_tidy::runner {

/// The build target of a job, as far as its output path or its folder tells.
std::string buildTargetOf(const Job &Each);

/// A program with all that it links, or a library that no program in the database uses.
struct Program {
  /// Indices of jobs, each followed by those that it uses.
  std::vector<size_t> Files;
  /// The build target that has `main`. Empty for a library.
  std::string Executable;
  /// No file failed, so what is not seen is not there.
  bool IsComplete = true;
  /// As Target::describe gives it, and the files that say so.
  std::string Target;
  std::vector<size_t> TargetFiles;
  llvm::StringSet<> PerFrame;
};

class Programs {
public:
  /// One element of facts for each job; unset for a file that failed.
  Programs(ArrayRef<Job> Jobs, ArrayRef<std::optional<FileFacts>> Facts);

  ArrayRef<Program> all() const { return Found; }
  /// Whether a file mentions OpenGL, or calls what does.
  bool leadsToGl(size_t File) const { return Leads[File]; }

  struct Resolved {
    size_t File;
    /// Null for a global.
    const Definition *Function;
  };
  /// For each of a file's references.
  ArrayRef<std::optional<Resolved>> resolved(size_t File) const { return Resolutions[File]; }
  /// The other files that use a file, directly or not.
  std::vector<size_t> usersOf(size_t File) const;
  /// Unset if it may do anything.
  std::optional<ExternalEffect> effectOf(const Definition &Function) const;
  /// Whether a function of the file leads to a swap, and so may hold the frame loop.
  bool leadsToSwap(size_t File) const;
  /// Notes that symbols of a program, and all that they routinely call, run on every frame.
  void addPerFrame(const Program &Whole, ArrayRef<std::string> Symbols);
  const std::string &buildTarget(size_t File) const { return BuildTargets[File]; }

private:
  void resolve();
  void propagate();
  void collect(size_t Start, Program &Into, std::vector<bool> &IsIn) const;
  void describe(Program &Whole);

  ArrayRef<std::optional<FileFacts>> Facts;
  Strings BuildTargets;
  std::map<std::string, std::vector<size_t>> FilesOfTarget;
  std::map<std::string, std::vector<size_t>> MainsOfTarget;
  std::vector<std::vector<std::optional<Resolved>>> Resolutions;
  std::vector<std::vector<size_t>> Users;
  /// The functions that may do anything, that lead to OpenGL, and that lead to a swap.
  llvm::DenseSet<const Definition *> Unbounded;
  llvm::DenseSet<const Definition *> Leading;
  llvm::DenseSet<const Definition *> Swapping;
  llvm::DenseMap<const Definition *, ExternalEffect> Effects;
  std::vector<bool> Leads;
  std::vector<Program> Found;
};

} // namespace opengl_tidy::runner

#endif
