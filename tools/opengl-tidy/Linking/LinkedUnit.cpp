// Parses several source files as one translation unit, each with its own private names.

#include "Linking/LinkedUnit.h"
#include "Analysis/Calls/Linkage.h"
#include "Analysis/Source.h"
#include "Check/FileRun.h"
#include "clang/AST/DeclContextInternals.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Lex/HeaderSearch.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Sema/Scope.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaConsumer.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace opengl_tidy::runner {

void includeLinkedFiles(const Job &Asked, CompilerInvocation &Invocation) {
  // The parser reads a token ahead, so a declaration marks the end of each file.
  std::string Text;
  for (const LinkedFile &Each : Asked.OtherFiles.Linked)
    Text += "#include \"" + Each.Input + "\"\nextern int opengl_tidy_end_of_file;\n";
  const std::string Name = joined(llvm::sys::path::parent_path(Asked.File), LinkedUnitName);
  FrontendOptions &Frontend = Invocation.getFrontendOpts();
  Frontend.Inputs = {FrontendInputFile(Name, Frontend.Inputs.front().getKind())};
  Invocation.getPreprocessorOpts().addRemappedFile(
      Name, llvm::MemoryBuffer::getMemBufferCopy(Text).release());
}

static bool isLinkedFile(FileID Id, const SourceManager &SM) {
  const SourceLocation Include = SM.getIncludeLoc(Id);
  return Include.isValid() && SM.isWrittenInMainFile(Include);
}

std::string linkedFileAt(SourceLocation Where, const SourceManager &SM) {
  for (; Where.isValid(); Where = SM.getIncludeLoc(SM.getFileID(Where))) {
    Where = SM.getExpansionLoc(Where);
    if (isLinkedFile(SM.getFileID(Where), SM))
      return realPathOf(Where, SM);
  }
  return "";
}

namespace {

class MacroSeparator : public PPCallbacks {
public:
  explicit MacroSeparator(Preprocessor &Macros) : Macros(Macros), SM(Macros.getSourceManager()) {}

  void MacroDefined(const Token &Name, const MacroDirective *) override {
    if (isLinkedFile(SM.getFileID(Name.getLocation()), SM))
      Defined.push_back(Name.getIdentifierInfo());
  }

  void FileChanged(SourceLocation Where, FileChangeReason Reason, SrcMgr::CharacteristicKind,
                   FileID Left) override {
    if (Reason != ExitFile || Left.isInvalid() || !isLinkedFile(Left, SM))
      return;
    for (IdentifierInfo *Name : std::exchange(Defined, {}))
      if (Name->hasMacroDefinition())
        Macros.appendMacroDirective(Name, new (Macros.getPreprocessorAllocator())
                                              UndefMacroDirective(Where));
  }

private:
  Preprocessor &Macros;
  const SourceManager &SM;
  std::vector<IdentifierInfo *> Defined;
};

class NameSeparator : public SemaConsumer {
public:
  void InitializeSema(Sema &InUse) override { Names = &InUse; }

  /// These come from a preamble, also before there is a Sema, and belong to no linked file.
  void HandleInterestingDecl(DeclGroupRef) override {}

  bool HandleTopLevelDecl(DeclGroupRef Group) override {
    const SourceManager &SM = Names->getSourceManager();
    for (Decl *Each : Group) {
      if (SM.isWrittenInMainFile(Each->getLocation()))
        for (Decl *Earlier : std::exchange(Declared, {}))
          separate(*Earlier);
      else if (isInMainSourceFile(*Each))
        Declared.push_back(Each);
      else if (const auto *Type = dyn_cast<TagDecl>(Each))
        guardHeaderOf(*Type);
    }
    return true;
  }

private:
  /// A header that defines a type under no condition cannot be meant for a second reading.
  void guardHeaderOf(const TagDecl &Type) {
    if (!Type.isThisDeclarationADefinition() || !Type.getLocation().isFileID() ||
        isInSystemHeader(Type))
      return;
    const SourceManager &SM = Names->getSourceManager();
    const FileID Header = SM.getFileID(Type.getLocation());
    const OptionalFileEntryRef Entry = SM.getFileEntryRefForID(Header);
    if (Entry && Seen.insert(Header).second && !SM.getBufferData(Header).contains("endif"))
      Names->getPreprocessor().getHeaderSearchInfo().MarkFileIncludeOnce(*Entry);
  }

  void separate(Decl &D) {
    const auto *Enum = dyn_cast<EnumDecl>(&D);
    const bool IsShared = !isInMainSourceFile(*D.getCanonicalDecl());
    if (isa<NamespaceDecl, LinkageSpecDecl>(D) || (Enum && !Enum->isScoped() && !IsShared))
      for (Decl *Member : cast<DeclContext>(D).decls())
        separate(*Member);
    auto *Named = dyn_cast<NamedDecl>(&D);
    if (Named && Named->getDeclName() && !IsShared && !D.isImplicit() && !isa<NamespaceDecl>(D) &&
        D.getDeclContext()->getRedeclContext()->isFileContext() &&
        !(isa<FunctionDecl, VarDecl>(D) && Named->isExternallyVisible()))
      hide(*Named);
  }

  /// It stays in the syntax tree, under its name.
  void hide(NamedDecl &D) {
    const DeclarationName Name = D.getDeclName();
    DeclContext *Scope = D.getDeclContext()->getRedeclContext()->getPrimaryContext();
    if (llvm::is_contained(Scope->lookup(Name), &D))
      (*Scope->getLookupPtr())[Name].remove(&D);
    // The resolver cannot be asked about the name that all `using namespace` directives share.
    if (isa<UsingDirectiveDecl>(D))
      return;
    IdentifierResolver &Visible = Names->IdResolver;
    if (std::find(Visible.begin(Name), Visible.end(), &D) != Visible.end()) {
      Visible.RemoveDecl(&D);
      Names->TUScope->RemoveDecl(&D);
    }
  }

  Sema *Names = nullptr;
  std::vector<Decl *> Declared;
  llvm::DenseSet<FileID> Seen;
};

} // namespace

std::unique_ptr<ASTConsumer> makeSeparator(CompilerInstance &Compiler) {
  Preprocessor &Macros = Compiler.getPreprocessor();
  Macros.addPPCallbacks(std::make_unique<MacroSeparator>(Macros));
  return std::make_unique<NameSeparator>();
}

} // namespace opengl_tidy::runner
