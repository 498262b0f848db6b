// Makes Objective-C, blocks, OpenMP and GNU's cleanups look like the C++ that the analysis knows.

#include "Analysis/Dialects.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclObjC.h"

using namespace clang;

namespace opengl_tidy {

const FunctionDecl *makeStandIn(const Decl &Code) {
  const auto *Method = dyn_cast<ObjCMethodDecl>(&Code);
  const auto *Block = dyn_cast<BlockDecl>(&Code);
  if ((!Method && !Block) || !Code.getBody())
    return nullptr;
  ASTContext &Context = Code.getASTContext();
  const ArrayRef<ParmVarDecl *> Parameters = Method ? Method->parameters() : Block->parameters();
  SmallVector<QualType, 4> Types;
  for (const ParmVarDecl *Each : Parameters)
    Types.push_back(Each->getType());
  // Only a block's expression knows what it returns; to assume a result loses nothing.
  const QualType Result = Method ? Method->getReturnType() : Context.IntTy;
  FunctionDecl *Made = FunctionDecl::Create(
      Context, Decl::castToDeclContext(&Code), Code.getBeginLoc(), Code.getLocation(),
      Method ? Method->getSelector().getIdentifierInfoForSlot(0) : nullptr,
      Context.getFunctionType(Result, Types, {}), /*TInfo=*/nullptr, SC_Static);
  Made->setParams(Parameters);
  Made->setBody(Code.getBody());
  return Made;
}

bool isLocalOf(const Decl &Variable, const FunctionDecl *Function) {
  const DeclContext *Owner = Variable.getDeclContext();
  while (isa<CapturedDecl>(Owner))
    Owner = Owner->getParent();
  if (Function && isa<ObjCMethodDecl, BlockDecl>(Owner))
    return Owner == Function->getDeclContext();
  return Owner == Function;
}

const CallExpr *makeCleanupCall(const VarDecl &Local) {
  const auto *Cleanup = Local.getAttr<CleanupAttr>();
  if (!Cleanup || Local.getType()->isDependentType())
    return nullptr;
  ASTContext &Context = Local.getASTContext();
  const SourceLocation Where = Local.getLocation();
  const auto AddressOf = [&](const ValueDecl &Named) -> Expr * {
    Expr *Name = DeclRefExpr::Create(Context, {}, {}, const_cast<ValueDecl *>(&Named), false, Where,
                                     Named.getType().getNonReferenceType(), VK_LValue);
    const QualType Pointer = Context.getPointerType(Name->getType());
    if (isa<FunctionDecl>(Named))
      return ImplicitCastExpr::Create(Context, Pointer, CK_FunctionToPointerDecay, Name, nullptr,
                                      VK_PRValue, {});
    return UnaryOperator::Create(Context, Name, UO_AddrOf, Pointer, VK_PRValue, OK_Ordinary, Where,
                                 false, {});
  };
  return CallExpr::Create(Context, AddressOf(*Cleanup->getFunctionDecl()), AddressOf(Local),
                          Context.VoidTy, VK_PRValue, Where, {});
}

bool sendsMessage(const Stmt &S) {
  const Stmt::StmtClass Class = S.getStmtClass();
  return Class == Stmt::ObjCMessageExprClass || Class == Stmt::ObjCBoxedExprClass ||
         Class == Stmt::ObjCArrayLiteralClass || Class == Stmt::ObjCDictionaryLiteralClass;
}

void appendParts(const Stmt &S, SmallVectorImpl<const Stmt *> &Into) {
  if (const auto *Access = dyn_cast<PseudoObjectExpr>(&S)) {
    for (const Expr *Step : Access->semantics()) {
      const auto *Operand = dyn_cast<OpaqueValueExpr>(Step);
      Into.push_back(Operand ? Operand->getSourceExpr() : Step);
    }
    return;
  }
  llvm::append_range(Into, S.children());
  if (const auto *Block = dyn_cast<BlockExpr>(&S))
    Into.push_back(Block->getBody());
  else if (const auto *Region = dyn_cast<CapturedStmt>(&S))
    Into.push_back(Region->getCapturedStmt());
}

} // namespace opengl_tidy
