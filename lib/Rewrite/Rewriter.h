// Makes edits that follow the file's own way of writing, or says that it cannot.
//
// No edit touches a macro's body or a system header, or brings in a name that is not declared at
// its place. Whether the target has that name is for the check to ask.

#ifndef OPENGL_TIDY_REWRITE_REWRITER_H
#define OPENGL_TIDY_REWRITE_REWRITER_H

#include "Analysis/Model.h"
#include "Rewrite/Fix.h"

namespace opengl_tidy {

class Rewriter {
public:
  explicit Rewriter(Model &File) : File(File), SM(File.sources()) {}

  // Text.cpp

  /// The characters of a range of tokens, if they stand together in one of the user's files.
  std::optional<clang::CharSourceRange> fileRange(clang::SourceRange Tokens) const;
  std::optional<llvm::StringRef> text(const clang::Stmt &S) const;
  /// The text, in parentheses unless it can stand beside any operator.
  std::optional<std::string> operandText(const clang::Expr &E) const;
  /// "\n" or "\r\n", as the file has it near a place.
  llvm::StringRef lineEnd(clang::SourceLocation Near) const;
  /// The blanks that start the line of a place.
  llvm::StringRef indentation(clang::SourceLocation In) const;

  /// Impossible if the text is a macro argument that is expanded more than once in the function.
  Fix replace(const clang::Stmt &S, const Function &In, const llvm::Twine &Text) const;
  /// Puts text before and after.
  Fix surround(const clang::Stmt &S, const Function &In, const llvm::Twine &Before,
               const llvm::Twine &After) const;
  Fix insert(clang::SourceLocation At, const llvm::Twine &Text) const;

  // Names.cpp

  /// A constant as it would be written at a call, given one of its arguments to imitate.
  std::optional<std::string> constantText(llvm::StringRef Name, const clang::Expr &Beside) const;
  /// Replaces the token at the value's origin, if that is the GL name or number itself and not a
  /// macro of the user's that stands for it.
  Fix replaceConstant(const Value &Old, llvm::StringRef Name) const;
  /// Makes the call one of another command, reached through the same loader.
  Fix rename(const CallSite &Site, gl::Cmd Twin) const;
  /// A whole new call in the manner of this one, such as `f->glFoo(a, b)`.
  std::optional<std::string> callText(const CallSite &Like, gl::Cmd Command,
                                      llvm::ArrayRef<std::string> Arguments) const;

  // Arguments.cpp. Text that is dropped must have no side effects.

  Fix replaceArgument(const CallSite &Site, unsigned Index, const llvm::Twine &Text) const;
  /// Index may be the number of arguments, to append.
  Fix insertArgument(const CallSite &Site, unsigned Index, const llvm::Twine &Text) const;
  Fix removeArgument(const CallSite &Site, unsigned Index) const;

  // Statements.cpp. These need the call to be a whole statement, perhaps inside a macro that
  // checks for errors; new calls are wrapped in the same macro. Braces are added as needed.

  Fix remove(const CallSite &Site) const;
  /// Any expression that is a statement of a block, with no macro around it.
  Fix remove(const clang::Stmt &S, const Function &In) const;
  /// Only for a declaration of this variable alone.
  Fix remove(const clang::VarDecl &Local, const Function &In) const;
  /// Calls are written without their semicolon.
  Fix addCalls(const CallSite &Site, llvm::ArrayRef<std::string> Before,
               llvm::ArrayRef<std::string> After) const;
  /// Adds whole statements as they are, which may declare things.
  Fix addAround(const CallSite &Site, llvm::ArrayRef<std::string> Before,
                llvm::ArrayRef<std::string> After) const;
  /// A new call as a statement, wrapped as this one is.
  std::optional<std::string> statementText(const CallSite &Like, llvm::StringRef Call) const;

private:
  struct Statement;

  llvm::StringRef between(clang::SourceLocation Begin, clang::SourceLocation End) const;
  /// The comments in a stretch of text, to keep when it is removed.
  std::string commentsIn(clang::SourceLocation Begin, clang::SourceLocation End) const;
  std::optional<clang::CharSourceRange> editableRange(const clang::Stmt &S,
                                                      const Function &In) const;
  bool isDeclared(llvm::StringRef Name, const clang::Expr &Like) const;
  std::optional<Edit> renaming(const CallSite &Site, gl::Cmd Twin) const;
  std::optional<Statement> statementOf(const CallSite &Site) const;
  Fix erase(clang::SourceLocation Begin, clang::SourceLocation End) const;
  Fix add(const Statement &Around, llvm::ArrayRef<std::string> Before,
          llvm::ArrayRef<std::string> After) const;

  Model &File;
  const clang::SourceManager &SM;
};

} // namespace opengl_tidy

#endif
