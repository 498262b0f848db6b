// A Clang plugin that hides everything but the main file from clang-tidy's checks.
//
// clang-tidy 19 otherwise matches all of Clang's headers for each file that includes them, and then
// throws those findings away.

#include "clang/AST/ASTConsumer.h"
#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Frontend/FrontendAction.h"
#include "clang/Frontend/FrontendPluginRegistry.h"

namespace {

class NarrowScope : public clang::ASTConsumer {
  void HandleTranslationUnit(clang::ASTContext &Context) override {
    std::vector<clang::Decl *> Scope;
    for (clang::Decl *D : Context.getTranslationUnitDecl()->noload_decls())
      if (Context.getSourceManager().isInMainFile(D->getLocation()))
        Scope.push_back(D);
    Context.setTraversalScope(Scope);
  }
};

class MainFileOnly : public clang::PluginASTAction {
  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance &,
                                                        llvm::StringRef) override {
    return std::make_unique<NarrowScope>();
  }
  bool ParseArgs(const clang::CompilerInstance &, const std::vector<std::string> &) override {
    return true;
  }
  ActionType getActionType() override { return AddBeforeMainAction; }
};

const clang::FrontendPluginRegistry::Add<MainFileOnly> Registration("main-file-only", "");

} // namespace
