// What differs in clangd, which parses a file's headers ahead of it.

#include "Analysis/Calls/Preamble.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclTemplate.h"

using namespace clang;

namespace opengl_tidy {

std::vector<Decl *> declarationsInView(ASTContext &Context) {
  if (Context.getExternalSource() && Context.Idents.get("GLenum").isFromAST())
    return {Context.getTranslationUnitDecl()};
  const auto &Scope = Context.getTraversalScope();
  return {Scope.begin(), Scope.end()};
}

bool hasErrorsInPreamble(const FunctionDecl &Definition) {
  if (!Definition.isFromASTFile())
    return false;
  bool Found = Definition.isInvalidDecl();
  forEachStmt(Definition.getBody(), [&](const Stmt &S) {
    if (const auto *Declaration = dyn_cast<DeclStmt>(&S))
      Found |= llvm::any_of(Declaration->decls(), [](const Decl *D) { return D->isInvalidDecl(); });
    else if (const auto *E = dyn_cast<Expr>(&S))
      Found |= E->containsErrors();
  });
  return Found;
}

static bool hasUserCodeToRun(ArrayRef<TemplateArgument> Arguments);

/// Whether making, copying, destroying or calling an object may run the user's code.
static bool hasUserCodeToRun(QualType Type) {
  while (!Type->getPointeeType().isNull())
    Type = Type->getPointeeType();
  const CXXRecordDecl *Class = Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Class || isInNamespace(*Class, "glm"))
    return false;
  if (isInSystemHeader(*Class)) {
    const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(Class);
    return Instance && hasUserCodeToRun(Instance->getTemplateArgs().asArray());
  }
  if (!Class->hasDefinition())
    return false;
  Class = Class->getDefinition();
  return !Class->isTriviallyCopyable() || Class->hasUserDeclaredConstructor() ||
         llvm::any_of(Class->decls(), [](const Decl *Member) {
           const FunctionDecl *Method = Member->getAsFunction();
           return Method && Method->getOverloadedOperator() == OO_Call;
         });
}

static bool hasUserCodeToRun(ArrayRef<TemplateArgument> Arguments) {
  return llvm::any_of(Arguments, [](const TemplateArgument &Argument) {
    if (Argument.getKind() == TemplateArgument::Pack)
      return hasUserCodeToRun(Argument.pack_elements());
    return Argument.getKind() == TemplateArgument::Type && hasUserCodeToRun(Argument.getAsType());
  });
}

/// Whether a library function only finds its way to the elements.
static bool onlyAccesses(const FunctionDecl &Instance) {
  constexpr llvm::StringLiteral Accessors[] = {"at",    "back", "begin",  "data", "end",    "find",
                                               "front", "get",  "rbegin", "rend", "release"};
  const auto *Method = dyn_cast<CXXMethodDecl>(&Instance);
  const StringRef Class = Method ? nameOf(Method->getParent()) : "";
  if (const OverloadedOperatorKind Operator = Instance.getOverloadedOperator())
    // The subscript of a map makes the element that it lacks.
    return Operator != OO_Call && Operator != OO_Equal &&
           (Operator != OO_Subscript || !Class.contains_insensitive("map"));
  return (Method && Method->isConst()) || Instance.getBuiltinID() != 0 ||
         Class.contains("iterator") || llvm::is_contained(Accessors, nameOf(&Instance));
}

bool hidesCallsOfUserCode(const FunctionDecl &Instance) {
  const FunctionDecl *Pattern = Instance.getTemplateInstantiationPattern();
  if (!Pattern || !Pattern->isDefined(Pattern) || !Pattern->hasSkippedBody() ||
      isInNamespace(Instance, "glm") || onlyAccesses(Instance))
    return false;
  if (const TemplateArgumentList *Own = Instance.getTemplateSpecializationArgs())
    if (hasUserCodeToRun(Own->asArray()))
      return true;
  for (const DeclContext *Scope = Instance.getParent(); Scope; Scope = Scope->getParent())
    if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(Scope))
      if (hasUserCodeToRun(Class->getTemplateArgs().asArray()) ||
          (nameOf(Class) == "function" && Instance.getOverloadedOperator() == OO_Call))
        return true;
  return false;
}

} // namespace opengl_tidy
