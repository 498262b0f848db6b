#!/usr/bin/env bash
# Usage: complete.sh COMPLETION_FILE WORD...
# Prints what Tab offers after `opengl-tidy WORD...`.
# shellcheck source=/dev/null
source "$1"
COMP_WORDS=(opengl-tidy "${@:2}")
COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
_opengl_tidy opengl-tidy "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
echo "${COMPREPLY[*]}"
