#!/bin/sh
# Usage: clang-tidy.sh PLUGIN BUILD FILE...
# Runs the checks through plain clang-tidy, and fails on any finding. CLANG_TIDY names the program.
set -eu
[ $# -ge 3 ] || {
  echo "usage: $0 PLUGIN BUILD FILE..." >&2
  exit 2
}
plugin=$1
build=$2
shift 2
tidy=${CLANG_TIDY:-clang-tidy-19}

# clang-tidy goes on without a plugin that it cannot load, and passes. This fails instead.
"$tidy" --load="$plugin" --config="Checks: 'opengl-*'" --verify-config

"$tidy" --load="$plugin" --checks='-*,opengl-*,-opengl-pedantic-*' \
  --warnings-as-errors='opengl-*' --header-filter='.*' --quiet -p "$build" "$@"
