// Finds text that names a bound object at the place of a call.

#include "Rewrite/Dsa/BoundNames.h"
#include "Analysis/Engine/Machine.h"
#include "Analysis/Source.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace opengl_tidy {

/// How many of a function's variables are tried when the bind offers no name.
constexpr size_t MaxVariablesTried = 32;

bool BoundNames::canStandAt(const Expr &E, const Function &From, const CallSite &Site) const {
  const FunctionDecl *Here = Site.function().Decl;
  if (!Here || !From.Decl || hasSideEffects(E))
    return false;
  const SourceManager &SM = File.sources();
  const bool IsSameFunction = Here == From.Decl;
  const auto *Method = dyn_cast<CXXMethodDecl>(Here);
  const bool IsSameClass = Method && Method->isInstance() && !Method->getParent()->isLambda() &&
                           Method->getParent() == From.Decl->getDeclContext();
  bool Can = true;
  forEachStmt(&E, [&](const Stmt &S) {
    if (const auto *Ref = dyn_cast<DeclRefExpr>(&S)) {
      const ValueDecl &Named = *Ref->getDecl();
      const bool IsReachable =
          IsSameFunction || (Named.getDeclContext()->getRedeclContext()->Encloses(Here) &&
                             SM.isBeforeInTranslationUnit(Named.getCanonicalDecl()->getLocation(),
                                                          Site.expr().getBeginLoc()));
      Can &= IsReachable && File.syntax(*Here).isVisibleAt(Named, Site.expr());
    } else if (const auto *Member = dyn_cast<MemberExpr>(&S)) {
      Can &= IsSameFunction || IsSameClass || Member->getMemberDecl()->getAccess() == AS_public ||
             Member->getMemberDecl()->getAccess() == AS_none;
      if (Member->isImplicitAccess())
        Can &= File.syntax(*Here).isVisibleAt(*Member->getMemberDecl(), Site.expr());
    } else if (isa<CXXThisExpr>(S)) {
      Can &= IsSameFunction || IsSameClass;
    }
    Can &= !isa<CXXDefaultArgExpr>(S) &&
           (IsSameFunction || SM.getSpellingLoc(S.getEndLoc()) == SM.getFileLoc(S.getEndLoc()));
  });
  return Can;
}

std::optional<std::string>
BoundNames::reuse(const Expr &E, const Function &From, ArrayRef<GlCall> Calls,
                  llvm::function_ref<Value(const GlCall &)> Wanted) const {
  const std::optional<StringRef> Written = Text.text(E);
  if (!Written || Written->contains('\n') || !canStandAt(E, From, Calls.front().site()) ||
      !llvm::all_of(Calls, [&](const GlCall &C) { return C.evaluate(E).isSameAs(Wanted(C)); }))
    return std::nullopt;
  return Written->str();
}

/// How code outside a class can read a field: by its name, or by a getter.
static std::optional<std::string> publicAccessTo(const FieldDecl &Field) {
  if (Field.getAccess() == AS_public)
    return nameOf(&Field).str();
  for (const CXXMethodDecl *Method : cast<CXXRecordDecl>(Field.getParent())->methods()) {
    const auto *Body = dyn_cast_or_null<CompoundStmt>(Method->getBody());
    const auto *Return =
        Body && Body->size() == 1 ? dyn_cast<ReturnStmt>(Body->body_front()) : nullptr;
    const auto *Member = Return && Return->getRetValue()
                             ? dyn_cast<MemberExpr>(Return->getRetValue()->IgnoreParenImpCasts())
                             : nullptr;
    if (Member && Member->getMemberDecl() == &Field && Member->isImplicitAccess() &&
        Method->isConst() && Method->param_empty() && Method->getAccess() == AS_public &&
        !nameOf(Method).empty())
      return (nameOf(Method) + "()").str();
  }
  return std::nullopt;
}

/// After `texture.bind()`, the name is `texture.id`.
std::optional<std::string> BoundNames::throughObject(const GlCall &Bind, ArrayRef<GlCall> Calls,
                                                     Binding Bound) const {
  const Expr &Given = Bind.site().argument(*Bind.site().effect().NameIndex);
  const auto *Member = dyn_cast<MemberExpr>(Given.IgnoreParenImpCasts());
  const auto *Field = Member ? dyn_cast<FieldDecl>(Member->getMemberDecl()) : nullptr;
  const auto *Call = dyn_cast_or_null<CXXMemberCallExpr>(Bind.frame().Call);
  const CallSite &Site = Calls.front().site();
  if (!Field || !Call || !isa<CXXRecordDecl>(Field->getParent()) ||
      Bind.frame().Caller->Runs != &Site.function())
    return std::nullopt;
  const Expr &Object = *Call->getImplicitObjectArgument();
  const bool IsPointer = Object.getType()->isPointerType();
  const std::optional<std::string> Access = publicAccessTo(*Field);
  const std::optional<StringRef> Written = Text.text(Object);
  const auto Fits = [&](const GlCall &Each) {
    const Value Whole = Each.evaluate(Object);
    return (IsPointer ? Whole.element() : Whole).member(*Field).isSameAs(Bound(Each).value());
  };
  if (!Access || !Written || Object.isImplicitCXXThis() || Written->ends_with("->") ||
      isa<CXXOperatorCallExpr>(Object.IgnoreImplicit()) != Written->ends_with("]") ||
      Call->getRecordDecl() != Field->getParent() || !canStandAt(Object, Site.function(), Site) ||
      !llvm::all_of(Calls, Fits))
    return std::nullopt;
  return (*Written + (IsPointer ? "->" : ".") + *Access).str();
}

/// One mention of each variable and field of the type that names have.
ArrayRef<const Expr *> BoundNames::variablesOf(const Function &F) {
  const auto [Entry, IsNew] = Variables.try_emplace(&F);
  auto &Found = Entry->second;
  llvm::SmallPtrSet<const Decl *, 16> Known;
  forEachStmt(IsNew && F.Decl ? F.Decl->getBody() : nullptr, [&](const Stmt &S) {
    const auto *E = dyn_cast<Expr>(&S);
    if (isa<DeclRefExpr, MemberExpr>(S) && E->isGLValue() && Found.size() < MaxVariablesTried &&
        E->getType()->isSpecificBuiltinType(BuiltinType::UInt) &&
        Known.insert(referencedDecl(*E)).second)
      Found.push_back(E);
  });
  return Found;
}

std::optional<std::string> BoundNames::find(ArrayRef<GlCall> Calls, Binding Bound) {
  const auto Wanted = [&](const GlCall &Each) { return Bound(Each).value(); };
  if (llvm::all_of(Calls, [&](const GlCall &Each) { return Wanted(Each).is(0); }))
    return "0";
  const Function &Here = Calls.front().site().function();
  for (const Fact &Each : Bound(Calls.front()).alternatives()) {
    const std::optional<GlCall> Bind = Each.setter();
    if (!Bind || !Bind->site().effect().NameIndex)
      continue;
    const Expr &Given = Bind->site().argument(*Bind->site().effect().NameIndex);
    if (auto Found = reuse(Given, Bind->site().function(), Calls, Wanted))
      return Found;
    for (const Frame *In = &Bind->frame(); In->Caller; In = In->Caller) {
      const auto *Call = dyn_cast_or_null<CallExpr>(In->Call);
      if (!Call || In->Caller->Runs != &Here)
        continue;
      for (const Expr *Passed : Call->arguments())
        if (Passed->getType()->isIntegerType())
          if (auto Found = reuse(*Passed, Here, Calls, Wanted))
            return Found;
    }
    if (auto Found = throughObject(*Bind, Calls, Bound))
      return Found;
  }
  for (const Expr *Each : variablesOf(Here))
    if (auto Found = reuse(*Each, Here, Calls, Wanted))
      return Found;
  return std::nullopt;
}

} // namespace opengl_tidy
