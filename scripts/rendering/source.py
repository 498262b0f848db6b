"""What the text of a test program says: its directives, names and GL edits."""

import re
from dataclasses import dataclass
from pathlib import Path

COMMENT_OR_LITERAL = re.compile(
    r"""
      //(?:\\\r?\n|[^\n])*
    | /\*.*?\*/
    | R"(\w*)\(.*?\)\1"
    | "(?:\\.|[^"\\\n])*"
    | '(?:\\[^\n][0-9a-fA-F]*|[^'\\\n])'
    """,
    re.VERBOSE | re.DOTALL,
)

# The commands that act on a bound object and have a form in GL 4.5 that takes
# its name. glTexImage has none; binds and glGen are not edits.
BIND_TO_EDIT = re.compile(
    r"""
    \bgl(?:
      (?:Get)?TexParameter(?:[if]v?|Iu?iv) | GetTexLevelParameter[if]v
    | TexStorage[123]D(?:Multisample)? | (?:Compressed|Copy)?TexSubImage[123]D
    | TexBuffer(?:Range)? | GenerateMipmap | Get(?:Compressed)?TexImage
    | Buffer(?:Data|SubData|Storage) | ClearBuffer(?:Sub)?Data | CopyBufferSubData
    | MapBuffer(?:Range)? | UnmapBuffer | FlushMappedBufferRange
    | GetBuffer(?:SubData|Parameteri(?:64)?v|Pointerv)
    | VertexAttrib[IL]?(?:Pointer|Format) | VertexAttrib(?:Divisor|Binding)
    | (?:En|Dis)ableVertexAttribArray | BindVertexBuffers? | VertexBindingDivisor
    | Framebuffer(?:Texture(?:[123]D|Layer)?|Renderbuffer|Parameteri)
    | CheckFramebufferStatus | DrawBuffers? | ReadBuffer | BlitFramebuffer
    | ClearBuffer(?:fv|iv|uiv|fi) | Invalidate(?:Sub)?Framebuffer
    | GetFramebuffer(?:Attachment)?Parameteriv
    | RenderbufferStorage(?:Multisample)? | GetRenderbufferParameteriv
    )\s*\(
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes  # Not text, since fixes count bytes and must keep line ends.
    folder: Path | None = None  # Where its own headers are.

    @staticmethod
    def read(path: Path) -> "Source":
        return Source(path.name, path.read_bytes(), path.parent)

    @property
    def is_c(self) -> bool:
        return self.name.endswith(".c")

    def directive(self, key: str) -> list[str]:
        """Return the words of all `// key:` lines."""
        lines = re.findall(rf"^// {key}:(.*)", self._text(), re.MULTILINE)
        return " ".join(lines).split()

    def identifiers(self) -> set[str]:
        return set(re.findall(r"\w+", self._code()))

    def count_edits(self) -> int:
        return len(BIND_TO_EDIT.findall(self._code()))

    def _text(self) -> str:
        return self.content.decode(errors="replace")

    def _code(self) -> str:
        return COMMENT_OR_LITERAL.sub(" ", self._text())
