// The guard goes by the major alone, whatever the vendor writes around it. This file stands in for
// the host's version.
// UNSUPPORTED: sanitized
// RUN: %cxx -shared -fPIC %s -o %t.so
// DEFINE: %{tidy} = LD_PRELOAD=%t.so %tidy --checks=misc-unused-parameters --list-checks

// RUN: env "HOST=Vendor 3.0 clang version %llvm_major.9.42git (1.2)" %{tidy} | FileCheck %s
// CHECK: Enabled checks

// RUN: not env "HOST=clang version 1%llvm_major.1.0" %{tidy} 2>&1 \
// RUN:   | FileCheck %s --check-prefix=OTHER -DOURS=%llvm_major
// OTHER: built for LLVM [[OURS]] but is loaded into LLVM 1[[OURS]];

// RUN: not env HOST=unknown %{tidy} 2>&1 | FileCheck %s --check-prefix=UNKNOWN
// UNKNOWN: cannot tell the version of this program

#include <cstdlib>
#include <string>

namespace clang {
std::string getClangFullVersion() { return std::getenv("HOST"); }
} // namespace clang
