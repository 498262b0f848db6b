// Makes clangd parse the function bodies in the project's own headers, where wrappers live.

#include "Analysis/Source.h"
#include "clang/Frontend/PrecompiledPreamble.h"
#include "clang/Lex/PPCallbacks.h"

using namespace clang;

namespace opengl_tidy {
namespace {

class KeepUserBodies : public PreambleCallbacks {
public:
  explicit KeepUserBodies(PreambleCallbacks &Clangd) : Clangd(Clangd) {}

  bool shouldSkipFunctionBody(Decl *D) override {
    const bool IsLibrary = isInSystemHeader(*D) || isInNamespace(*D, "glm");
    return IsLibrary && Clangd.shouldSkipFunctionBody(D);
  }

  void BeforeExecute(CompilerInstance &Compiler) override { Clangd.BeforeExecute(Compiler); }
  void AfterExecute(CompilerInstance &Compiler) override { Clangd.AfterExecute(Compiler); }
  void AfterPCHEmitted(ASTWriter &Writer) override { Clangd.AfterPCHEmitted(Writer); }
  void HandleTopLevelDecl(DeclGroupRef Group) override { Clangd.HandleTopLevelDecl(Group); }
  std::unique_ptr<PPCallbacks> createPPCallbacks() override { return Clangd.createPPCallbacks(); }
  CommentHandler *getCommentHandler() override { return Clangd.getCommentHandler(); }

private:
  PreambleCallbacks &Clangd;
};

} // namespace

using PreambleBuilder = decltype(PrecompiledPreamble::Build);
/// A reference in LLVM 19, a counted pointer in 22.
using PreambleDiagnostics = llvm::function_traits<PreambleBuilder *>::arg_t<3>;

PreambleBuilder clangBuildPreamble asm("__real_" BUILD_PREAMBLE);
PreambleBuilder buildPreamble asm("__wrap_" BUILD_PREAMBLE);

llvm::ErrorOr<PrecompiledPreamble>
buildPreamble(const CompilerInvocation &Invocation, const llvm::MemoryBuffer *MainFile,
              PreambleBounds Bounds, PreambleDiagnostics Diagnostics,
              IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
              std::shared_ptr<PCHContainerOperations> Containers, bool StoreInMemory,
              StringRef StoragePath, PreambleCallbacks &Callbacks) {
  KeepUserBodies Wrapped(Callbacks);
  return clangBuildPreamble(Invocation, MainFile, Bounds,
                            std::forward<PreambleDiagnostics>(Diagnostics), std::move(Files),
                            std::move(Containers), StoreInMemory, StoragePath, Wrapped);
}

} // namespace opengl_tidy
