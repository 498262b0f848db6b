// A text put together from literals and files, and the place that each byte comes from.

#ifndef OPENGL_TIDY_SHADERS_SOURCETEXT_H
#define OPENGL_TIDY_SHADERS_SOURCETEXT_H

#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"

namespace opengl_tidy {

class SourceText {
public:
  struct Piece {
    size_t Start;
    /// For a file, the end of its path. Null for what was computed.
    const clang::StringLiteral *Literal;
    size_t LiteralOffset = 0;
    clang::OptionalFileEntryRef File = std::nullopt;

    bool hasSameSource(const Piece &Other) const {
      return File ? File == Other.File : Literal == Other.Literal;
    }
  };

  const std::string &bytes() const { return Bytes; }
  llvm::ArrayRef<Piece> pieces() const { return Pieces; }
  void append(Piece From, llvm::StringRef Added);
  void truncate(size_t Length);

  /// The text must not be empty.
  const Piece &pieceAt(size_t Offset) const;
  /// Invalid for a computed piece.
  clang::SourceLocation locate(size_t Offset, clang::ASTContext &Context) const;

  /// Part of it comes out of unseen code that was given a path, and which may do more than read.
  bool IsPresumed = false;

private:
  std::string Bytes;
  llvm::SmallVector<Piece, 2> Pieces;
};

} // namespace opengl_tidy

#endif
