// What differs in clangd, which parses a file's headers ahead of it.

#include "Analysis/Calls/Preamble.h"
#include "Analysis/Source.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace opengl_tidy {

std::vector<FileID> userFilesInPreamble(const SourceManager &SM) {
  std::vector<FileID> Files;
  // Each expansion of a macro has an entry too, and is loaded when looked at. The order is
  // reversed.
  for (int64_t Index = int64_t{SM.loaded_sloc_entry_size()} - 1; Index >= 0; --Index) {
    const SrcMgr::SLocEntry &Entry = SM.getLoadedSLocEntry(Index);
    if (!Entry.isFile() || !Entry.getFile().getContentCache().OrigEntry ||
        Entry.getFile().getName() == PreambleName)
      continue;
    const FileID Id = SM.getFileID(SourceLocation::getFromRawEncoding(Entry.getOffset()));
    if (!SrcMgr::isSystem(Entry.getFile().getFileCharacteristic()))
      Files.push_back(Id);
    // All that a system header includes is the system's.
    else if (const unsigned Entries = SM.getNumCreatedFIDsForFileID(Id))
      Index -= Entries - 1;
  }
  return Files;
}

/// A file's list also has what lies in its namespaces, and the parts and instances of templates.
static bool standsAlone(const Decl &D) {
  const auto *Function = dyn_cast<FunctionDecl>(&D);
  const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(&D);
  return D.getLexicalDeclContext()->isTranslationUnit() && !D.getDescribedTemplate() &&
         !(Function && Function->isTemplateInstantiation()) &&
         !(Class && !Class->isExplicitInstantiationOrSpecialization());
}

/// Asking the translation unit for them would load all those of the system's headers too.
static std::vector<Decl *> userDeclarationsInPreamble(ASTContext &Context) {
  const SourceManager &SM = Context.getSourceManager();
  std::vector<Decl *> Found;
  for (const FileID File : userFilesInPreamble(SM)) {
    SmallVector<Decl *, 64> Listed;
    Context.getExternalSource()->FindFileRegionDecls(File, 0, SM.getFileIDSize(File), Listed);
    llvm::copy_if(Listed, std::back_inserter(Found), [](Decl *D) { return standsAlone(*D); });
  }
  const auto IsEarlier = [&](const Decl *A, const Decl *B) {
    return SM.isBeforeInTranslationUnit(A->getLocation(), B->getLocation());
  };
  llvm::stable_sort(Found, IsEarlier);
  return Found;
}

std::vector<Decl *> declarationsInView(ASTContext &Context) {
  const auto &Scope = Context.getTraversalScope();
  const TranslationUnitDecl *Unit = Context.getTranslationUnitDecl();
  if (!Context.getExternalSource() ||
      (!llvm::is_contained(Scope, Unit) && !Context.Idents.get("GLenum").isFromAST()))
    return {Scope.begin(), Scope.end()};
  std::vector<Decl *> InView = userDeclarationsInPreamble(Context);
  llvm::copy_if(Unit->noload_decls(), std::back_inserter(InView),
                [](const Decl *D) { return !D->isFromASTFile(); });
  return InView;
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
