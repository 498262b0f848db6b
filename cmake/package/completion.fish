# Completes opengl-tidy in fish. Flags and checks are asked of the program.

for line in (opengl-tidy --help)
    if set -l flag (string match -r -- '^  (?:-., |    )--([a-z-]+) ([A-Z/]*) +(.*)' $line)
        complete -c opengl-tidy -l $flag[2] -d $flag[4] (test -n "$flag[3]"; and echo -r)
    else if set -l command (string match -r -- '^  ([a-z]+) .*?  +(.*)' $line)
        complete -c opengl-tidy -n __fish_use_subcommand -a $command[2] -d $command[3]
    end
end

complete -c opengl-tidy -l format -xa 'text json sarif github'
complete -c opengl-tidy -l color -xa 'auto always never'
complete -c opengl-tidy -l fail-on -xa 'bug portability speed modernize none'
complete -c opengl-tidy -l target \
    -xa 'gl-2.1-compat gl-3.3-core gl-4.6-core gles-2.0 gles-3.0 webgl-1.0 webgl-2.0'
complete -c opengl-tidy -l checks -l explain \
    -xa '(opengl-tidy --list-checks 2>/dev/null | string match -r "opengl-[a-z0-9-]+")'
