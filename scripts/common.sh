# shellcheck shell=bash
# Shared by the scripts: where the build is, and how to install packages and build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
llvm=${LLVM_VERSION:-19}
build=$root/build
[[ $llvm == 19 ]] || build+=-$llvm

die() {
  echo "${0##*/}: $*" >&2
  exit 2
}

[[ $llvm =~ ^(19|20|21|22)$ ]] || die "LLVM_VERSION is '$llvm'; it must be 19, 20, 21 or 22"

# Prints the value of a variable in the build's CMake cache.
cmake_value() {
  sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"
}
