#compdef opengl-tidy
# Completes opengl-tidy in zsh. Flags and checks are asked of the program.

local line program=$words[1]
local -a match mbegin mend specifications commands
local -A values=(
  --format '(text json sarif github)'
  --color '(auto always never)'
  --fail-on '_sequence compadd - bug portability speed modernize none'
  --target '(gl-2.1-compat gl-3.3-core gl-4.6-core gles-2.0 gles-3.0 webgl-1.0 webgl-2.0)'
  --checks '_sequence _opengl_tidy_checks'
  --explain _opengl_tidy_checks
)

_opengl_tidy_checks() {
  compadd "$@" - ${(f)"$($program --list-checks 2>/dev/null | grep -oE 'opengl-[a-z0-9-]+')"}
}

for line in ${(f)"$($program --help)"}; do
  if [[ $line =~ '^  (-., |    )(--[a-z-]+) ([A-Z/]*) +(.*)' ]]; then
    specifications+=("$match[2]${match[3]:+=}[${match[4]//(#m)[][]/\\$MATCH}]${match[3]:+:$match[3]:${values[$match[2]]:-_files}}")
  elif [[ $line =~ '^  ([a-z]+) ' ]]; then
    commands+=($match[1])
  fi
done
_arguments -S $specifications "1: :{compadd - $commands; _files}" '*:path:_files'
