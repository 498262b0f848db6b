#!/usr/bin/env bash
# Usage: missing-symbols.sh PLUGIN
# Prints the symbols of LLVM that the plugin uses and the clang-tidy on PATH does not have.
set -euo pipefail

symbols() { nm --dynamic --just-symbols --without-symbol-versions "$@" | sort -u; }

tidy=$(command -v clang-tidy)
mapfile -t libraries < <(ldd "$tidy" | awk '$3 ~ /^\// { print $3 }')
needed=$(symbols --undefined-only "$1" | grep -E '4llvm|5clang')
provided=$(symbols --defined-only "$tidy" "${libraries[@]}")
comm -23 <(echo "$needed") <(echo "$provided") | c++filt
