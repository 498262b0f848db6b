// Decides, for one world at a time, which paths through a program remain.
//
// The interpreter knows nothing of versions: to it GLEW_ARB_sync and `major * 10 + minor` are
// unknowns in the conditions of paths. In a given world they have values, so a call is guarded
// exactly if its path cannot be taken in any world that lacks it.

#ifndef OPENGL_TIDY_ANALYSIS_VERSIONS_ANSWERS_H
#define OPENGL_TIDY_ANALYSIS_VERSIONS_ANSWERS_H

#include "Analysis/Flow.h"
#include "Analysis/Versions/Probes.h"
#include <map>

namespace opengl_tidy {

/// How much counts as a guard.
enum class Belief : uint8_t {
  Proven,   ///< Only what holds on every run. Fixes rest on this.
  Likely,   ///< Also what holds if the program detects its context before it draws.
  Possible, ///< Also tests that sound like guards, whose meaning is out of view.
};

/// The tests of the context that a path depends on.
struct Tests {
  struct Extension {
    llvm::StringRef Name;
    clang::SourceLocation Where;
  };
  llvm::SmallVector<Extension, 2> Extensions;
  /// Valid if the version is tested.
  clang::SourceLocation Version;
  bool CountsPointers = true;
};

class Answers {
public:
  Answers(Flow &Values, CallGraph &Graph, const clang::ASTContext &Context);

  /// False if no path of the file depends on the context.
  bool hasTests();
  /// The condition without all that has nothing to do with the context.
  Condition project(Condition Path);
  bool mayReach(const Arrival &At, const World &In, Belief Trust);
  /// Whether the program gives up at its start in this world.
  bool refuses(const World &In);
  Tests testsBefore(const Arrival &At, bool CountsPointers = true);
  /// Of the whole file and in no order, without the tests of pointers.
  Tests allTests();

private:
  class Evaluation;

  /// Where a term gets its value from, as far as the context has to do with it.
  struct Reading {
    std::optional<Probe> Asks;
    /// The variable that it was read from, or the function that returned it.
    const clang::ValueDecl *Variable = nullptr;
    const clang::ValueDecl *Callee = nullptr;
    llvm::SmallVector<const clang::NamedDecl *, 1> Names;
    bool IsRelevant = false;
  };
  struct Memory {
    llvm::DenseMap<Condition, bool> Paths;
    llvm::DenseMap<const clang::Decl *, Outcome> Variables;
    llvm::DenseMap<const Function *, bool> Entries;
    std::optional<llvm::SmallVector<const Function *, 1>> Refusals;
  };

  std::vector<const Term *> askedTerms() const;
  bool maySoundLikeCapability(const clang::NamedDecl &Named);
  bool mentionsVersion(const clang::Expr *E, unsigned Depth);
  const Reading &read(const Term &What);
  bool isRelevant(Choices Value);
  bool isRelevant(const clang::ValueDecl *Holder);
  /// The values that a variable is given, or that a function returns.
  llvm::ArrayRef<Arrival> valuesOf(const clang::ValueDecl *Holder) const;
  void collect(Condition Path, Tests &Into, llvm::DenseSet<uintptr_t> &Seen);
  void collect(const Term &What, Tests &Into, llvm::DenseSet<uintptr_t> &Seen);
  void collect(const Arrival &At, Tests &Into, llvm::DenseSet<uintptr_t> &Seen);

  Domain &D;
  const Record &Recorded;
  CallGraph &Graph;
  const clang::ASTContext &Context;
  std::optional<bool> HasTests;
  /// Of each function that was analysed on its own.
  llvm::MapVector<const clang::Decl *, Arrival> Exits;
  llvm::DenseMap<const Term *, std::unique_ptr<Reading>> Readings;
  llvm::DenseMap<const clang::Decl *, bool> Holders;
  llvm::DenseMap<const clang::Decl *, bool> Sounds;
  llvm::DenseMap<Condition, Condition> Projections;
  /// By the projected path and the function at its root.
  llvm::DenseMap<std::pair<Condition, const Function *>, Tests> KnownTests[2];
  std::map<std::string, Memory> Memories;
};

} // namespace opengl_tidy

#endif
