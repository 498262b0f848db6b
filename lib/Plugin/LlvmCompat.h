// The differences between the versions of LLVM that we support.

#ifndef OPENGL_TIDY_PLUGIN_LLVMCOMPAT_H
#define OPENGL_TIDY_PLUGIN_LLVMCOMPAT_H

#include "clang-tidy/ClangTidyModule.h"
#include "llvm/Config/llvm-config.h"

#if LLVM_VERSION_MAJOR < 22
#include "clang-tidy/ClangTidyModuleRegistry.h"
#endif

#endif
