// Stops a clang-tidy of another LLVM major, which would load the plugin, find nothing and exit 0.
//
// This runs before the plugin's other initialisers, in a host whose ABI may differ, so it uses
// nothing of LLVM. cmake/Plugin.cmake sees to it that such a host gets this far.

#include "llvm/Config/llvm-config.h"

#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>
#include <string>
#include <string_view>

namespace opengl_tidy {
namespace {

/// The major of the Clang in this process, or 0 if it does not tell.
long hostMajor() {
  // clang::getClangFullVersion() is in every host; LLVMGetVersion came only with LLVM 16.
#ifdef _LIBCPP_VERSION
  void *Symbol = dlsym(RTLD_DEFAULT, "_ZN5clang19getClangFullVersionEv");
#else
  void *Symbol = dlsym(RTLD_DEFAULT, "_ZN5clang19getClangFullVersionB5cxx11Ev");
#endif
  if (!Symbol)
    return 0;
  const std::string Version = reinterpret_cast<std::string (*)()>(Symbol)();
  constexpr std::string_view Marker = "clang version ";
  const size_t At = Version.find(Marker);
  return At == std::string::npos ? 0 : std::strtol(&Version[At + Marker.size()], nullptr, 10);
}

// 101 is the first priority that is not reserved.
__attribute__((constructor(101))) void requireSameMajor() {
  const long Host = hostMajor();
  if (Host == LLVM_VERSION_MAJOR)
    return;
  std::fprintf(stderr, "error: opengl-tidy was built for LLVM %d ", LLVM_VERSION_MAJOR);
  if (Host == 0)
    std::fprintf(stderr, "but cannot tell the version of this program; use clang-tidy %d\n",
                 LLVM_VERSION_MAJOR);
  else
    std::fprintf(stderr,
                 "but is loaded into LLVM %ld; use clang-tidy %d, or a plugin built for LLVM %ld\n",
                 Host, LLVM_VERSION_MAJOR, Host);
  // exit() would run the host's destructors while it is still inside dlopen.
  std::_Exit(2);
}

} // namespace
} // namespace opengl_tidy
