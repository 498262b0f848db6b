# shellcheck shell=bash
# Completes opengl-tidy in bash. Flags and checks are asked of the program.

_opengl_tidy() {
  local current=$2 previous=$3 words kept=
  # Bash makes three words of --flag=value.
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $current != = ]] || current=

  case $previous in
  --format) words='text json sarif github' ;;
  --color) words='auto always never' ;;
  --fail-on) words='bug portability speed modernize none' ;;
  --target) words='gl-2.1-compat gl-3.3-core gl-4.6-core gles-2.0 gles-3.0 webgl-1.0 webgl-2.0' ;;
  --checks | --explain) words=$("$1" --list-checks 2>/dev/null | grep -oE 'opengl-[a-z0-9-]+') ;;
  *)
    if [[ $current == -* ]]; then
      words=$("$1" --help | sed -nE 's/^  (-., |    )(--[a-z-]+).*/\2/p')
    elif ((COMP_CWORD == 1)) && [[ -n $current ]]; then
      words=$("$1" --help | sed -nE '/^Commands:/,/^$/s/^  ([a-z-]+).*/\1/p')
      mapfile -t COMPREPLY < <(compgen -f -- "$current")
      compopt -o filenames 2>/dev/null
    fi
    ;;
  esac
  [[ $current != *,* ]] || kept=${current%,*},
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -P "$kept" -W "${words-}" -- "${current##*,}")
}

complete -o default -F _opengl_tidy opengl-tidy
