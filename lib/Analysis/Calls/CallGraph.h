// The functions of a translation unit, their GL calls, and who calls whom.

#ifndef OPENGL_TIDY_ANALYSIS_CALLS_CALLGRAPH_H
#define OPENGL_TIDY_ANALYSIS_CALLS_CALLGRAPH_H

#include "Analysis/Calls/CallSite.h"
#include "Analysis/Calls/ContextCalls.h"
#include "Analysis/Calls/Libraries.h"
#include "Analysis/Calls/Linkage.h"
#include "Analysis/Calls/Recognizer.h"
#include "clang/AST/DeclCXX.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"
#include <deque>

namespace opengl_tidy {

/// A function with a body: the user's, or a library template instantiated with the user's types,
/// which matters because it calls back.
struct Function {
  /// Null for the one that stands for all initializers of globals.
  const clang::FunctionDecl *Decl = nullptr;
  bool IsLibrary = false;

  llvm::SmallVector<const CallSite *, 0> GlCalls;
  llvm::SmallSetVector<Function *, 4> Callees;
  llvm::SmallSetVector<Function *, 2> Callers;

  /// The strings that name extensions or entry points, and the uses of macros such as GL_ARB_sync.
  llvm::SmallVector<const clang::Expr *, 0> Names;

  /// The user's functions and globals that its own body names, and that are defined elsewhere.
  llvm::SmallSetVector<const clang::ValueDecl *, 2> Externals;
  /// Whether its own body calls code out of view other than those.
  bool CallsUnknown = false;

  /// Statements and expressions in the body.
  unsigned Size = 0;
  unsigned TimesCalled = 0;
  bool IsAddressTaken = false;
  bool JumpsBackward = false;
  bool IsRecursive = false;
  /// Whether every call of it is a direct call in the user's code in this file.
  bool HasKnownCallers = false;
  /// Whether code that is out of view can make it run.
  bool RunsFromOutside = false;
  /// The ContextSteps of the calls in its own body.
  uint16_t OwnContextSteps = 0;

  // The rest hold for the function or anything that it calls.
  bool ReachesGl = false;
  /// Calls code that is out of view, which may read and change any state.
  bool ReachesUnknown = false;
  bool RunsCallbacks = false;
  bool WritesMemory = false;
  uint16_t ContextSteps = 0;
  /// Names a GL command, a GL constant or a window library.
  bool MentionsGl = false;
};

/// How a field or global gets its values.
struct Writes {
  llvm::SmallVector<const clang::Expr *, 1> Assigned;
  /// Also changed in other ways: incremented, written in part, or its address given away.
  bool IsModified = false;
  /// Modified other than by giving its address away.
  bool IsChangedInPlace = false;
  /// Whether a pointer or reference to it goes to anything but a GL call.
  bool IsAddressKept = false;
  llvm::SmallPtrSet<const Function *, 2> Writers;
};

class CallGraph {
public:
  CallGraph(clang::ASTContext &Context, std::vector<std::string> Prefixes, Linkage OtherFiles);

  /// Callees before their callers. Empty if the file has nothing to do with OpenGL.
  llvm::ArrayRef<Function *> functions() const {
    return MentionsGl ? allFunctions() : llvm::ArrayRef<Function *>();
  }
  /// The same for any file, if Linkage::IsExported.
  llvm::ArrayRef<Function *> allFunctions() const { return Order; }
  const Linkage &linkage() const { return OtherFiles; }
  const Function *find(const clang::FunctionDecl *Decl) const;
  const Function &globalInitializers() const { return Functions.front(); }
  /// The user's complete classes, instances of templates included.
  llvm::ArrayRef<const clang::CXXRecordDecl *> classes() const { return Classes; }
  /// Every declaration of a global or static member.
  llvm::ArrayRef<const clang::VarDecl *> globals() const { return Globals; }
  llvm::ArrayRef<const clang::VarDecl *> staticLocals() const { return StaticLocals; }

  const std::deque<CallSite> &calls() const { return Sites; }
  const CallSite *siteOf(const clang::Stmt &Call) const { return SiteByExpr.lookup(&Call); }
  /// The site of a call through a pointer that turned out to hold this command.
  const CallSite &indirectSite(const clang::CallExpr &Call, const gl::Command &Command,
                               const Function &Owner);

  const Writes &writesTo(const clang::ValueDecl &Variable) const;
  /// Whether all code that can name, or write, a field or global is in this file.
  bool isNamedOnlyHere(const clang::ValueDecl &Variable) const;
  bool isWrittenOnlyHere(const clang::ValueDecl &Variable) const;
  /// Whether a function that is out of view here has its address taken.
  bool hasUnknownCallbacks() const { return HasUnknownCallbacks; }

  const gl::Command *commandOf(const clang::ValueDecl &D) { return Commands.commandOf(D); }
  LibraryEffect effectOf(const clang::FunctionDecl &Callee);
  const ContextCall *contextCallOf(const clang::FunctionDecl &Callee);
  /// How many calls in the user's code make a context.
  unsigned contextsMade() const { return ContextsMade; }
  /// The one function that a call reaches; null through pointers and unresolved virtuals.
  static const clang::FunctionDecl *calleeOf(const clang::CallExpr &Call);

private:
  class Scanner;

  void collect(const clang::Decl &D);
  Function *nodeFor(const clang::FunctionDecl *Decl);
  const CallSite &addSite(const clang::CallExpr &Call, const RecognizedCall &Recognized,
                          const Function &Owner);
  bool isCalledOnlyFromThisFile(const clang::FunctionDecl &Decl) const;
  void order();

  clang::ASTContext &Context;
  Recognizer Commands;
  Linkage OtherFiles;
  bool MentionsGl = false;
  std::deque<Function> Functions;
  std::vector<Function *> Order;
  llvm::DenseMap<const clang::Decl *, Function *> FunctionByDecl;
  std::vector<const clang::FunctionDecl *> Uninstantiated;
  std::vector<const clang::VarDecl *> Globals;
  std::vector<const clang::VarDecl *> StaticLocals;
  std::vector<const clang::CXXRecordDecl *> Classes;
  llvm::DenseSet<const clang::Decl *> Collected;
  std::deque<CallSite> Sites;
  llvm::DenseMap<const clang::Stmt *, const CallSite *> SiteByExpr;
  llvm::DenseMap<std::pair<const clang::Stmt *, const gl::Command *>, const CallSite *> Indirect;
  llvm::DenseMap<const clang::Decl *, Writes> WritesByDecl;
  llvm::DenseMap<const clang::Decl *, LibraryEffect> Effects;
  llvm::DenseMap<const clang::Decl *, const ContextCall *> ContextRows;
  unsigned ContextsMade = 0;
  llvm::DenseMap<const gl::Command *, gl::Effect> CommandEffects;
  bool HasUnknownCallbacks = false;
  /// Whether a library body that was skipped may call the user's code.
  bool HasHiddenCalls = false;
};

} // namespace opengl_tidy

#endif
