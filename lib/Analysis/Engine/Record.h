// What the interpreter saw, kept for the checks.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_RECORD_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_RECORD_H

#include "Analysis/Calls/CallGraph.h"
#include "Analysis/Engine/Machine.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace opengl_tidy {

/// One arrival at a call, or at another point that matters: from one caller, in one pass of a loop.
struct Visit {
  enum Kind : uint8_t {
    Gl,
    Library,    ///< A call that makes no GL calls, beyond what LibraryEffect says.
    Unknown,    ///< A call of code that is out of view.
    Unfollowed, ///< A call of a function in view that reaches GL or unknown code.
    Enter,      ///< A followed call of a function that has to do with OpenGL.
    Leave,
    Pass, ///< The start of each pass of a loop in such a function, before its test.
    LoopEnd,
  };

  const clang::Expr *Call;
  const Frame *In;
  llvm::ArrayRef<Choices> Arguments;
  Machine Before;
  /// By Domain::now.
  uint32_t Moment;
  Kind Is = Gl;
  const CallSite *Site = nullptr;
  const clang::ValueDecl *Callee = nullptr;
  const clang::Stmt *Loop = nullptr;
  Choices Object = {};
  Choices Result = {};
  /// The object that a GL call works on, and the names that it makes, deletes or binds at once.
  Choices Subject = {};
  llvm::ArrayRef<Choices> Names = {};
};

/// Who depends on what a bind, a glActiveTexture or a glGen* has left behind.
struct Reliance {
  /// For a glGen*, the calls that are given its names while they are no objects yet.
  llvm::SmallSetVector<const CallSite *, 4> Readers;
  /// Whether it lasts until a call of code that is out of view, or the analysis lost track of it.
  bool ReachesUnknown = false;
  /// Whether it lasts until the return to a caller that is out of view.
  bool ReachesCaller = false;

  bool isExposed() const { return ReachesUnknown || ReachesCaller; }
};

/// The paths on which something happens, and the value that it involves, if any.
struct Arrival {
  const Frame *In;
  Condition When;
  const clang::Expr *Where;
  Choices Value;
};

/// A read or write through the pointer that a glMap* returned, or a call that is given it.
struct MappedAccess {
  const Visit *Map;
  Condition When;
  const clang::Expr *Where;
  size_t EventsBefore;
};

struct Record {
  llvm::DenseMap<const CallSite *, llvm::SmallVector<const Visit *, 1>> GlCalls;
  /// Of all analyses, in order.
  std::vector<const Visit *> Events;
  llvm::DenseMap<const CallSite *, Reliance> Reliances;
  /// With the names that windowFunctionName gives.
  std::vector<std::pair<std::string, const Visit *>> WindowCalls;
  /// Constants, and copies of other variables, put into each field and global.
  llvm::DenseMap<const clang::Decl *, llvm::SmallVector<Choice, 2>> Stores;
  /// What is put into each scalar variable and field. An unknown stands for those past a limit.
  llvm::MapVector<const clang::Decl *, llvm::SmallVector<Arrival, 1>> Assignments;
  /// Where each unknown scalar was first read from memory.
  llvm::DenseMap<const Term *, const clang::Expr *> Reads;
  /// Where each function is called, or has its address taken.
  llvm::DenseMap<const Function *, llvm::SmallVector<Arrival, 1>> Entries;
  /// Where objects of each of the user's classes are made.
  llvm::DenseMap<const clang::Decl *, llvm::SmallVector<Arrival, 1>> Constructions;
  std::vector<MappedAccess> MappedAccesses;
  llvm::DenseSet<const Function *> Entered;
  /// Called without following the call, so still to be analysed on their own.
  llvm::SetVector<const Function *> NotFollowed;
  /// Calls that had a visit before this moment get no more.
  uint32_t SettledBefore = 0;

  bool isSettled(const CallSite &Site) const {
    const auto Found = GlCalls.find(&Site);
    return Found != GlCalls.end() && Found->second.front()->Moment < SettledBefore;
  }
};

} // namespace opengl_tidy

#endif
