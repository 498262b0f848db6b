"""Writes shaders that are hard on a compiler, and a C file that loads each, into a folder."""

import os
import sys
from pathlib import Path

HEAD = "#version 330\n"
DEPTH = 100_000


def shaders() -> dict[str, bytes]:
    macros = "".join(f"#define M{n + 1} M{n} M{n}\n" for n in range(60))
    structs = "".join(f"struct S{n + 1} {{ S{n} a; }};" for n in range(100))
    texts = {
        "empty": "",
        "huge": HEAD + "// filler\n" * 200_000 + "broken",
        "brackets": HEAD + "void main() { int a = " + "(" * DEPTH + "1" + ")" * DEPTH + "; }",
        "sum": HEAD + "uniform int u; void main() { int a = u" + "+u" * 3 * DEPTH + "; }",
        "macros": HEAD + "#define M0\n" + macros + "M60 void main() {}",
        "structs": HEAD + "struct S0 { int a; };" + structs + "uniform S100 s; void main() {}",
    }
    return {
        **{name: text.encode() for name, text in texts.items()},
        "wide": (HEAD + "void main() {}").encode("utf-16"),
        "marked": (HEAD + "void main() {}").encode("utf-8-sig"),
        "last": (HEAD + "// caf\xe9\nvoid main() { lost; }").encode("latin-1"),
    }


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True)
    os.mkfifo(folder / "pipe")
    code = "#include <SDL2/SDL.h>\n#include <GL/glew.h>\n#include <build.h>\nvoid load(void) {\n"
    for name, text in shaders().items():
        (folder / name).write_bytes(text)
    for name in ["pipe", ".", *shaders()]:
        code += f'  compile(GL_VERTEX_SHADER, SDL_LoadFile("{name}", 0));\n'
    (folder / "main.c").write_text(code + "}\n")


main()
