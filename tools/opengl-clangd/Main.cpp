// clangd with the checks linked in.
//
// clangd installs no headers and has no hooks. So the other files here declare the few functions
// whose behaviour must differ, and the linker's --wrap (see cmake/Clangd.cmake) sends clangd's
// calls to them.

#include "llvm/Support/CommandLine.h"

namespace clang::clangd {
int clangdMain(int Argc, char **Argv);
} // namespace clang::clangd

int main(int Argc, char **Argv) {
  // clangd would look for Clang's built-in headers beside this program. A --resource-dir from the
  // user is parsed later, and wins.
  if (llvm::cl::Option *Folder = llvm::cl::getRegisteredOptions().lookup("resource-dir"))
    Folder->addOccurrence(0, Folder->ArgStr, CLANG_RESOURCE_FOLDER);
  return clang::clangd::clangdMain(Argc, Argv);
}
