// Finds the characters that a variable, a pointer or an argument holds.

#include "Analysis/Engine/Text.h"
#include "Analysis/Calls/CallGraph.h"
#include "Analysis/Engine/Memory.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

bool isStringClass(const CXXRecordDecl *Class) {
  return llvm::is_contained({"basic_string", "QString", "QByteArray", "QLatin1String", "path"},
                            nameOf(Class)) &&
         isInSystemHeader(*Class);
}

bool isStringViewClass(QualType Type) {
  return nameOf(Type->getAsCXXRecordDecl()) == "basic_string_view";
}

static bool holdsGlsl(const Expr &Initializer) {
  bool Found = false;
  forEachStmt(&Initializer, [&](const Stmt &S) {
    if (const auto *Literal = dyn_cast<StringLiteral>(&S))
      Found |= Literal->getBytes().contains(';') || Literal->getBytes().contains("#version");
  });
  return Found;
}

const Expr *soleTextOf(const ValueDecl &Variable, const CallGraph &Graph) {
  const QualType Type(Variable.getType()->getBaseElementTypeUnsafe(), 0);
  const bool IsClass = isStringClass(Type) || isStringViewClass(Type);
  if (!IsClass && !isCharArray(Variable.getType()) &&
      !(Type->isPointerType() && Type->getPointeeType()->isCharType()))
    return nullptr;
  const auto *Field = dyn_cast<FieldDecl>(&Variable);
  const Expr *Initializer =
      Field ? Field->getInClassInitializer() : cast<VarDecl>(Variable).getAnyInitializer();
  const Writes &Written = Graph.writesTo(Variable);
  if (!Initializer || Initializer->isValueDependent() || Written.IsChangedInPlace ||
      !llvm::all_of(Written.Assigned, llvm::IsaPred<CXXDefaultInitExpr>))
    return nullptr;
  // glShaderSource takes the address of a pointer, and nobody writes GLSL through that.
  const bool IsGlsl = holdsGlsl(*Initializer);
  if (Written.IsModified && (IsClass || !IsGlsl))
    return nullptr;
  if (Field) {
    const auto *Class = dyn_cast<CXXRecordDecl>(Field->getParent());
    return IsGlsl && Class && !Class->isAggregate() && Graph.isWrittenOnlyHere(*Field) ? Initializer
                                                                                       : nullptr;
  }
  const bool IsShared = !isInMainSourceFile(Variable) || Variable.getPreviousDecl();
  return !cast<VarDecl>(Variable).hasLocalStorage() && (IsGlsl || !IsShared) ? Initializer
                                                                             : nullptr;
}

Choices Memory::textAt(const Machine &M, Choices Pointer) {
  const auto Behind = [&](const Choice &Each) {
    if (Each.What->Is == Term::Text || Each.What->isZero())
      return D.of(Each.What, Each.From);
    const Term *Place = dereference(Each.What);
    return Place->Left && Place->Right->isZero() ? read(M, Place->Left) : D.unknown();
  };
  return D.restrict(map(Pointer, Behind), M.Path);
}

Choices Memory::textOf(const Machine &M, Choices Value, const Expr &Written) {
  const QualType Type = Written.getType();
  if (Type->isArrayType())
    return map(Value, [&](const Choice &Each) {
      return Each.What->Is == Term::Text ? D.of(Each.What, Each.From) : load(M, D.of(Each.What));
    });
  if (Written.isGLValue())
    Value = load(M, Value);
  if (Type->isPointerType() && Type->getPointeeType()->isCharType())
    return textAt(M, Value);
  if (isStringClass(Type))
    return Value;
  return map(Value, [&](const Choice &Each) {
    if (hasForm(Each.What, TextForm::View))
      return textAt(M, D.of(Each.What->Left, Each.From));
    if (!Type->isIntegerType())
      return D.unknown();
    return D.of(
        textTerm(D, Type->isCharType() ? TextForm::Character : TextForm::Digits, Each.What));
  });
}

} // namespace opengl_tidy
