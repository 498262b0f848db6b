// Runs special members on made-up objects, to see what becomes of the names in them.
//
// Whatever is not understood makes the name unknown, so every answer is evidence of a mistake.

#ifndef OPENGL_TIDY_ANALYSIS_OWNERSHIP_TRIAL_H
#define OPENGL_TIDY_ANALYSIS_OWNERSHIP_TRIAL_H

#include "Analysis/Engine/Interpreter.h"
#include "Analysis/Ownership/NamePath.h"

namespace opengl_tidy {

class Trial {
public:
  Trial(clang::ASTContext &Context, CallGraph &Graph)
      : Graph(Graph), Engine(Context, Graph, Mem, D, Seen, /*TrustsUnknownCode=*/false) {}

  // These take a copy or move, constructor or assignment, and a member that the destructor deletes.

  /// Whether the destructors of source and destination both delete the source's name afterwards.
  bool sharesName(const clang::CXXMethodDecl &Transfer, const NamePath &Member);
  /// Whether the destination's old name is replaced, and neither object ever deletes it.
  bool losesName(const clang::CXXMethodDecl &Assignment, const NamePath &Member);
  bool deletesOnSelfAssignment(const clang::CXXMethodDecl &Assignment, const NamePath &Member);
  /// Whether the new object ends up with no name, or with one that the move has deleted.
  bool failsToTake(const clang::CXXMethodDecl &MoveConstructor, const NamePath &Member);
  /// Whether no path through the destructor deletes a live name, whatever its text suggests.
  bool sparesName(const clang::CXXMethodDecl &Destructor, const NamePath &Member);
  /// Whether the bytes that the member had before construction can reach a glDelete*.
  bool deletesGarbage(const clang::CXXConstructorDecl &Constructor, const NamePath &Member);

  /// False if the initializer of a global surely makes no GL call.
  bool mayCallGl(const clang::VarDecl &Global);

private:
  /// False if the experiment says so, or takes too long.
  bool run(llvm::function_ref<bool()> Experiment);
  Choices newObject();
  Choices placeOf(Choices Object, const NamePath &Member);
  const Term *putName(Choices Object, const NamePath &Member);
  void call(const clang::CXXMethodDecl &Method, Choices Object, Choices Source = {});
  void transferMembers(const clang::CXXMethodDecl &Transfer, Choices Object, Choices Source);
  void transferPart(const clang::CXXMethodDecl &Like, clang::QualType Type, Choices Object,
                    Choices Source);
  /// The paths on which an action deletes a name.
  Condition deletes(const Term *Name, llvm::function_ref<void()> Action);
  Condition destructorDeletes(const Term *Name, const clang::CXXMethodDecl &Of, Choices Object);

  CallGraph &Graph;
  Domain D;
  Memory Mem{D};
  Record Seen;
  Interpreter Engine;
};

} // namespace opengl_tidy

#endif
