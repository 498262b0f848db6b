// Runs functions on values that are partly known, all paths at once.
//
// There is one machine. A branch runs both arms on copies and merges them into values that say
// under which condition each alternative holds, so the work is linear in the code and tests of the
// same condition still go together. Calls are followed, and loops with known bounds unrolled,
// within limits; past them facts are forgotten, never guessed. Every run of the program is
// therefore covered by what is recorded, which is what safe fixes rest on.

#ifndef OPENGL_TIDY_ANALYSIS_ENGINE_INTERPRETER_H
#define OPENGL_TIDY_ANALYSIS_ENGINE_INTERPRETER_H

#include "Analysis/Engine/Memory.h"
#include "Analysis/Engine/Record.h"
#include "Analysis/State/Transfer.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"

namespace opengl_tidy {

class Interpreter {
public:
  /// A function that takes more steps than this is given up.
  static constexpr size_t MaxSteps = 2'000'000;

  Interpreter(clang::ASTContext &Context, CallGraph &Graph, Memory &Mem, Domain &D, Record &Seen,
              bool TrustsUnknownCode);

  /// Whether calls of the function are followed into its body.
  bool isFollowed(const Function &F) const { return Followed.contains(&F); }

  /// Analyses a function with unknown arguments. Returns false if it took too long.
  bool analyse(const Function &F);

  /// The value that an expression would have just before a call, with no effect on anything.
  Choices peek(const clang::Expr &E, const Visit &At);
  /// Likewise for an initializer outside any function.
  Choices peek(const clang::Expr &E);

private:
  friend class Trial;

  /// Where `break` and `continue` lead.
  struct JumpTarget {
    bool IsLoop;
    size_t Cleanups;
    Machine Breaks = {};
    Machine Continues = {};
  };
  struct Cleanup {
    Choices Object;
    clang::QualType Type;
    const clang::VarDecl *Variable;
    /// Runs in place of a destructor.
    const clang::Stmt *Code = nullptr;
  };
  /// The paths that have left the current point for a later one.
  struct Jumps {
    Machine Returns;
    llvm::SmallVector<JumpTarget, 2> Targets;
    llvm::SmallMapVector<const clang::Stmt *, Machine, 2> Labels;
  };
  struct Activation {
    const Frame *In;
    Jumps Pending = {};
    llvm::SmallVector<Cleanup, 2> Cleanups = {};
    /// Those of the full expressions under way, each with the paths that made it.
    llvm::SmallVector<std::pair<Cleanup, Condition>, 1> Temporaries = {};
  };
  struct Loop {
    const clang::Stmt *Whole;
    const clang::Stmt *Body;
    llvm::function_ref<Condition()> Test;
    llvm::function_ref<void()> Step;
    bool TestsFirst;
    bool IsEndless;
  };
  /// A call with its operands evaluated.
  struct Invocation {
    const clang::Expr *Call;
    const clang::ValueDecl *Callee = nullptr;
    Choices Object = {};
    llvm::ArrayRef<const clang::Expr *> Written = {};
    llvm::ArrayRef<Choices> Arguments = {};
  };

  // Interpreter.cpp
  void planCalls();
  bool step();
  const Frame *newFrame(const Function &F, const Frame *Caller, const clang::Expr *Call,
                        Choices This);
  Machine unknownMachine() { return {Always, D.unknown(), D.unknown(), D.unknown()}; }
  Choices quietly(const Frame &In, const Machine &State, llvm::function_ref<Choices()> Compute);
  Choices branch(Condition Test, llvm::function_ref<Choices()> Then,
                 llvm::function_ref<Choices()> Else);
  void fork(Condition Test, llvm::function_ref<void()> Then, llvm::function_ref<void()> Else);
  void onlyIf(Condition Test, llvm::function_ref<void()> Then) {
    fork(Test, Then, [] {});
  }
  void absorb(Machine &Into);
  Trail trailAt(Trail::Kind How, const clang::Expr &Where) const;
  Choices local(const void *Entity);

  // Statements.cpp
  void execute(const clang::Stmt *S);
  void executeReached(const clang::Stmt &S);
  bool hasLabel(const clang::Stmt &S);
  void executeIf(const clang::IfStmt &If);
  void executeSwitch(const clang::SwitchStmt &Switch);
  void executeLabel(const clang::Stmt &Label, const clang::Stmt *Body);
  void executeReturn(const clang::ReturnStmt &Return);
  void executeTry(const clang::CXXTryStmt &Try);
  void executeHandler(const Machine &Entry, const clang::Stmt &Tried, const clang::VarDecl *Caught,
                      const clang::Stmt *Body);
  void jump(bool Continues);
  void leaveForUnknown();
  void runCleanups(size_t Keep, const clang::VarDecl *Except = nullptr);
  Condition test(const clang::Expr *E, const clang::Stmt *Declaration = nullptr);

  // Loops.cpp
  void executeLoop(const clang::Stmt &S);
  void executeRangeFor(const clang::CXXForRangeStmt &For);
  void repeat(const Loop &L);

  // Expressions.cpp. A glvalue evaluates to its address.
  Choices evaluate(const clang::Expr *E);
  void discard(const clang::Expr *E) { (void)evaluate(E); }
  Choices evaluateReached(const clang::Expr &E);
  Choices valueOf(const clang::Expr *E);
  Choices evaluateUnknown(const clang::Stmt &S);
  void forgetMentioned(const clang::Stmt &S);
  Choices partOf(Choices Pointer, const Term *Selector);
  Choices elementOf(Choices Pointer, Choices Index);

  // Operators.cpp
  Choices convert(Choices Value, clang::QualType From, clang::QualType To);
  Choices evaluateCast(const clang::CastExpr &Cast);
  Choices evaluateUnary(const clang::UnaryOperator &Unary);
  Choices evaluateBinary(const clang::BinaryOperator &Binary);
  Choices operate(clang::BinaryOperatorKind Opcode, Choices Left, Choices Right,
                  const clang::Expr &Where, clang::QualType Operands);

  // Variables.cpp
  Choices evaluateName(const clang::ValueDecl &Named, const clang::Expr &Where);
  Choices evaluateMember(const clang::MemberExpr &Member);
  Choices evaluateThis();
  Choices captured(const clang::ValueDecl *Variable);
  Choices constantPlace(const clang::ValueDecl &Named, const clang::Expr &Initializer);
  const clang::Expr *soleValueOf(const clang::ValueDecl &Variable);
  bool isUndisturbed(const clang::VarDecl &Global) const;

  // Lifetimes.cpp
  void initialize(Choices Place, const clang::Expr &Initializer, const clang::ValueDecl *Variable);
  void declare(const clang::VarDecl &Variable);
  Choices evaluateTemporary(const clang::Expr &E);
  Choices evaluateList(const clang::InitListExpr &List);
  Choices withFields(Choices Whole, const clang::Expr &List,
                     llvm::ArrayRef<clang::Expr *> Initializers);
  Choices evaluateLambda(const clang::LambdaExpr &Lambda);
  void construct(Choices Place, const clang::CXXConstructExpr &Construct);
  void destroy(Choices Place, clang::QualType Type, const clang::Expr *Where);
  void destroyTemporaries(size_t Keep);

  // Calls.cpp
  Choices evaluateCall(const clang::CallExpr &Call);
  llvm::ArrayRef<Choices> evaluateArguments(llvm::ArrayRef<const clang::Expr *> Arguments);
  Choices callGl(const CallSite &Site);
  Choices invoke(const Invocation &Call);
  bool isRunning(const Function &F) const;
  Choices follow(const Function &F, const Invocation &Call);
  void runBody(const Function &F);
  Choices produced(const Invocation &Call, const Visit *At, std::optional<unsigned> Output,
                   Term::Kind Is = Term::Symbol);

  // UnfollowedCalls.cpp
  Choices callUnfollowed(const Invocation &Call, const Function *F);
  void runUnknownCode() { (void)callUnfollowed({nullptr}, nullptr); }
  void changeGlState(const Visit &Call, const Function *F, LibraryEffect Effect, bool CallsBack);

  // Recording.cpp
  Visit *visit(const Invocation &Call);
  /// Null if nothing is being recorded.
  Visit *record(Visit::Kind Is, const Invocation &Call);
  void recordLoop(Visit::Kind Is, const clang::Stmt &Loop);
  void recordAccess(Choices Pointer, const clang::Expr &Where);
  void recordEntry(const clang::FunctionDecl *Entered, const clang::Expr *Where);
  void recordAssignment(const clang::ValueDecl *Variable, const clang::Expr &Where, Choices Value);
  Choices stored(Choices Value, const clang::Expr &Where, const clang::ValueDecl *Variable);

  // Dialects.cpp. Nothing, or false, for a node that it does not know.
  std::optional<Choices> evaluateDialect(const clang::Expr &E);
  bool executeDialect(const clang::Stmt &S);
  Choices namelessPart(Choices Object, const clang::Decl &Part);

  // StandardLibrary.cpp
  std::optional<Choices> callStandard(const Invocation &Call);
  std::optional<Choices> callContainer(const Invocation &Call, const clang::CXXMethodDecl &Method);

  // Containers.cpp
  Choices argumentValue(const Invocation &Call, size_t Index);
  Choices owning(Choices Pointer);
  Choices grouped(const Invocation &Call, const clang::CXXRecordDecl &Group);
  Choices appended(const Invocation &Call, clang::QualType Element);
  Choices heldAfter(const Invocation &Call, const clang::CXXMethodDecl &Method);
  Choices callLibrary(const Invocation &Call, const Function *F);
  Choices callOwner(const Invocation &Call, const clang::CXXMethodDecl &Method, const Function *F);
  Choices forwarded(const Invocation &Call, size_t Index, const clang::ParmVarDecl &Parameter);
  Choices followEmplace(const Invocation &Call, const Function &Instance, clang::QualType Owned);

  // Strings.cpp
  std::optional<Choices> callText(const Invocation &Call);
  std::optional<Choices> callStringMethod(const Invocation &Call,
                                          const clang::CXXMethodDecl &Method);
  std::optional<Choices> callViewMethod(const Invocation &Call, const clang::CXXMethodDecl &Method);
  std::optional<Choices> callCStringFunction(const Invocation &Call, llvm::StringRef Name);
  Choices textArgument(const Invocation &Call, size_t Index);
  Choices spelledText(const Invocation &Call);
  Choices formattedText(const Invocation &Call, size_t Next);
  Choices joinText(Choices First, Choices Second);
  Choices lengthOf(Choices Text);
  Choices charactersOf(const Invocation &Call);
  Choices viewOf(Choices Pointer);
  void endText(Choices Place);

  // Streams.cpp
  std::optional<Choices> callStream(const Invocation &Call);
  std::optional<Choices> callFileFunction(const Invocation &Call);
  std::optional<Choices> writeToStream(Choices Stream, const Invocation &Call, size_t Index);
  void readFile(Choices Stream, Choices Pointer, const Term *Count, bool IsString);
  Choices streamOf(Choices Text);
  Choices streamText(Choices Stream);
  Choices fileText(Choices Path);
  bool copyLines(const clang::Expr *Test, const clang::Stmt &Body);

  clang::ASTContext &Context;
  CallGraph &Graph;
  Memory &Mem;
  Domain &D;
  Record &Seen;

  Machine M;
  Transfer Gl{M, Mem, D, Seen};
  Summaries Effects{Graph};
  /// Code that is out of view is taken to change nothing, for fixes that state that assumption.
  bool TrustsUnknownCode;
  Activation *Current = nullptr;
  /// Nothing is recorded, and no function with an effect on GL is entered.
  bool IsQuiet = false;
  bool HasMapped = false;
  size_t Steps = 0;
  size_t Visits = 0;
  /// The step at which the outermost loop began, while inside one.
  std::optional<size_t> LoopStart;
  unsigned Depth = 0;
  unsigned Frames = 0;

  llvm::DenseSet<const Function *> Followed;
  /// The function that stands in for each block.
  llvm::DenseMap<const clang::DeclContext *, const clang::FunctionDecl *> Blocks;
  /// The steps and terms that went into the costly calls of each function.
  llvm::DenseMap<const Function *, size_t> Efforts;
  llvm::DenseMap<const clang::Stmt *, bool> HasLabel;
  /// Values of expressions that stand for something evaluated earlier.
  llvm::DenseMap<const clang::Expr *, Choices> Substitutes;
  llvm::DenseSet<const clang::Decl *> DefinedConstants;
  /// The places of the globals that only calls in view can change. They are kept with the locals.
  llvm::SmallSetVector<const Term *, 8> Undisturbed;
  llvm::DenseMap<const clang::Decl *, const clang::Expr *> SoleValues;
};

} // namespace opengl_tidy

#endif
