// Finds the names of limits, such as GL_MAX_TEXTURE_SIZE, that are used as numbers.

#include "Analysis/LimitTokens.h"
#include "Analysis/Source.h"
#include "Registry/Limits.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/TypeLoc.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class LimitScanner {
public:
  LimitScanner(Model &File, const Function &In, std::vector<LimitToken> &Into)
      : File(File), In(In), Into(Into) {}

  void scan(const Stmt &S) {
    if (const auto *Binary = dyn_cast<BinaryOperator>(&S))
      scanOperator(*Binary);
    else if (const auto *Call = dyn_cast<CallExpr>(&S))
      scanCall(*Call);
    else if (const auto *New = dyn_cast<CXXNewExpr>(&S))
      add(New->getArraySize().value_or(nullptr));
    else if (isa<DeclRefExpr, MemberExpr>(S))
      scanArray(*referencedDecl(cast<Expr>(S)));
  }

private:
  void scanOperator(const BinaryOperator &Binary) {
    for (const auto &[Operand, Other] : {std::pair(Binary.getLHS(), Binary.getRHS()),
                                         std::pair(Binary.getRHS(), Binary.getLHS())}) {
      if (!Binary.isRelationalOp() && !Binary.isMultiplicativeOp() && !Binary.isAdditiveOp())
        return;
      const LimitToken Found = tokenIn(Operand);
      if (!Found.Token || tokenIn(Other).Token)
        continue;
      // Names can be tested for a range, and some limits are a base plus an index.
      const bool IsName =
          StringRef(Other->IgnoreImpCasts()->getType().getAsString()).ends_with("GLenum") ||
          nameOf(referencedDecl(*Other)).contains_insensitive("name");
      if (Binary.getOpcode() == BO_Add ? constantNamedBy(*Other, File.context()) != nullptr
                                       : !IsName)
        Into.push_back(Found);
    }
  }

  void scanCall(const CallExpr &Call) {
    const FunctionDecl *Callee = Call.getDirectCallee();
    if (!Callee)
      return;
    const StringRef Name = nameOf(Callee);
    const bool Bounds =
        llvm::is_contained({"min", "max", "clamp", "fmin", "fminf", "qMin", "qBound"}, Name) ||
        (isInSystemHeader(*Callee) && (Name == "resize" || Name == "reserve"));
    const bool Prints =
        (Callee->getOverloadedOperator() == OO_LessLess && isInSystemHeader(*Callee)) ||
        ((Name == "printf" || Name == "fprintf") && !printsHex(Call));
    // A macro may print both the name and what the driver answers.
    for (const Expr *Argument : Call.arguments())
      if (Bounds || (Prints && Call.getExprLoc().isFileID()))
        add(Argument);
  }

  static bool printsHex(const CallExpr &Call) {
    return llvm::any_of(Call.arguments(), [](const Expr *Argument) {
      const auto *Format = dyn_cast<StringLiteral>(Argument->IgnoreImpCasts());
      return Format && Format->getCharByteWidth() == 1 &&
             (Format->getString().contains("0x") || Format->getString().contains("%#") ||
              Format->getString().contains_insensitive("%x"));
    });
  }

  void scanArray(const ValueDecl &Used) {
    const auto *Declared = dyn_cast<DeclaratorDecl>(&Used);
    if (Declared && Declared->getType()->isConstantArrayType() && Declared->getTypeSourceInfo())
      if (const auto Array =
              Declared->getTypeSourceInfo()->getTypeLoc().getAsAdjusted<ArrayTypeLoc>())
        add(Array.getSizeExpr());
  }

  /// The initializer of a variable that keeps its first value.
  const Expr *fixedValueOf(const Expr &E) const {
    const auto *Variable =
        dyn_cast_or_null<VarDecl>(isa<DeclRefExpr>(E) ? referencedDecl(E) : nullptr);
    if (!Variable || isa<ParmVarDecl>(Variable) || !Variable->getInit() ||
        !nameOfLimit(*Variable->getInit()))
      return nullptr;
    const auto IsRead = [&](const DeclRefExpr *Mention) {
      return isa_and_nonnull<ImplicitCastExpr>(File.syntax(*In.Decl).parent(*Mention));
    };
    const bool IsFixed = Variable->getType().isConstQualified() ||
                         (Variable->isLocalVarDecl() &&
                          llvm::all_of(File.syntax(*In.Decl).mentions(*Variable), IsRead));
    return IsFixed ? Variable->getInit()->IgnoreParenCasts() : nullptr;
  }

  const gl::Constant *nameOfLimit(const Expr &E) const {
    const auto *Number = dyn_cast<IntegerLiteral>(E.IgnoreParenCasts());
    // No limit has a smaller name.
    if (Number && Number->getValue().ult(gl::MaxListNesting))
      return nullptr;
    const gl::Constant *Named = constantNamedBy(E, File.context());
    // A program may define such a name itself, as the limit.
    return Named && gl::namesLimit(Named->Name) &&
                   foldInteger(*E.IgnoreParenCasts(), File.context()) ==
                       static_cast<int64_t>(Named->Value)
               ? Named
               : nullptr;
  }

  LimitToken tokenIn(const Expr *E) const {
    const Expr *Bare = E->IgnoreParenCasts();
    if (const Expr *Initializer = fixedValueOf(*Bare); Initializer && !nameOfLimit(*Bare))
      Bare = Initializer;
    const gl::Constant *Named = nameOfLimit(*Bare);
    return {Named ? Bare : nullptr, Named, &In};
  }

  void add(const Expr *E) {
    if (const LimitToken Found = E ? tokenIn(E) : LimitToken{}; Found.Token)
      Into.push_back(Found);
  }

  Model &File;
  const Function &In;
  std::vector<LimitToken> &Into;
};

} // namespace

std::vector<LimitToken> limitsUsedAsNumbers(Model &File) {
  std::vector<LimitToken> Found;
  for (const Function *F : File.graph().functions()) {
    if (!F->MentionsGl || F->IsLibrary || !F->Decl)
      continue;
    LimitScanner Scanner(File, *F, Found);
    forEachStmt(F->Decl->getBody(), [&](const Stmt &S) { Scanner.scan(S); });
  }
  return Found;
}

} // namespace opengl_tidy
