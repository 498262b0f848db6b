"""The calls and functions of a source file, found in its text.

No compiler is asked, so that the sites do not depend on what the analysis recognises.
"""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from rendering.source import COMMENT_OR_LITERAL

CALL = re.compile(r"\b(?!(?:if|for|while|switch|return|sizeof)\b)([A-Za-z_]\w*)\s*\(")
FUNCTION_HEAD = re.compile(r"\)\s*(?:const|noexcept|override|final|\s)*$")
DECLARATION_HEAD = re.compile(r"\b(?!return|else|do)\w+[ \t]+\**$")


@dataclass(frozen=True)
class Span:
    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Edit:
    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Call(Span):
    name: str  # Without a loader's prefix or a vendor's suffix.
    callee: Span
    arguments: list[Span]
    before: str  # The code of the enclosing function, up to the call.
    after: str
    file: "Text"

    @property
    def function(self) -> str:
        return self.before + self.text + self.after

    def argument(self, index: int) -> str:
        return self.arguments[index].text if -1 <= index < len(self.arguments) else ""


def _blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


class Text:
    def __init__(self, content: str, live: Container[int] | None = None, glsl: bool = False):
        """`live` holds the lines that the preprocessor keeps; None stands for all."""
        self.content = content
        self._live = live
        self._is_glsl = glsl

    @cached_property
    def code(self) -> str:
        """The content with comments blanked."""
        return COMMENT_OR_LITERAL.sub(
            lambda m: _blank(m[0]) if m[0][0] == "/" else m[0], self.content
        )

    def line(self, offset: int) -> int:
        return self.content.count("\n", 0, offset) + 1

    def is_live(self, offset: int) -> bool:
        return self._live is None or self.line(offset) in self._live

    @cached_property
    def literals(self) -> list[Span]:
        found = COMMENT_OR_LITERAL.finditer(self.content)
        return [Span(*m.span(), m[0]) for m in found if m[0][0] in 'R"']

    @cached_property
    def shaders(self) -> list[Span]:
        """The whole of a GLSL file, or the runs of literals that hold a shader's `main`."""
        if self._is_glsl:
            return [self._span(0, len(self.code))]
        runs: list[Span] = []
        for literal in self.literals:
            joins = runs and not self.code[runs[-1].end : literal.start].strip(" \t\r\n\\")
            runs.append(self._span(runs.pop().start if joins else literal.start, literal.end))
        return [
            run for run in runs if re.search(r"void\s+main\b", run.text) and self.is_live(run.start)
        ]

    @cached_property
    def calls(self) -> list[Call]:
        return [] if self._is_glsl else [c for body in self._bodies() for c in self._calls_in(body)]

    @cached_property
    def _skeleton(self) -> str:
        """The code without literals and directives, so that its brackets pair up."""
        plain = COMMENT_OR_LITERAL.sub(lambda m: _blank(m[0]), self.code)
        return re.sub(r"(?m)^[ \t]*#(?:\\\r?\n|.)*", lambda m: _blank(m[0]), plain)

    def _span(self, start: int, end: int) -> Span:
        text = self.code[start:end]
        start += len(text) - len(text.lstrip())
        return Span(start, start + len(text.strip()), text.strip())

    def _bodies(self) -> Iterator[Span]:
        depth = start = 0
        for brace in re.finditer("[{}]", self._skeleton):
            at = brace.start()
            if not self.is_live(at):
                continue
            if depth:
                depth += 1 if brace[0] == "{" else -1
                if not depth:
                    yield self._span(start, at + 1)
            elif brace[0] == "{" and FUNCTION_HEAD.search(self._skeleton[max(0, at - 200) : at]):
                depth, start = 1, at

    def _calls_in(self, body: Span) -> Iterator[Call]:
        for head in CALL.finditer(self._skeleton, body.start, body.end):
            start = head.start()
            declares = DECLARATION_HEAD.search(self._skeleton[max(0, start - 40) : start])
            cuts = self._commas(head.end() - 1, body.end)
            if declares or not cuts or not self.is_live(start):
                continue
            end = cuts[-1] + 1
            arguments = [self._span(a + 1, b) for a, b in pairwise(cuts)]
            yield Call(
                start,
                end,
                self.code[start:end],
                re.sub(r"^(?:q|glad_)(?=gl)|(?:ARB|EXT|OES|_)$", "", head[1]),
                Span(*head.span(1), head[1]),
                arguments,
                self.code[body.start : start],
                self.code[end : body.end],
                self,
            )

    def _commas(self, opening: int, limit: int) -> list[int]:
        """Return the places of a call's parentheses and of the commas between its arguments."""
        cuts, depth = [opening], 0
        for mark in re.compile(r"[][(){},]").finditer(self._skeleton, opening, limit):
            depth += (mark[0] in "([{") - (mark[0] in ")]}")
            if not depth:
                return [*cuts, mark.start()]
            if depth == 1 and mark[0] == ",":
                cuts.append(mark.start())
        return []


def apply(content: str, edits: list[Edit]) -> str:
    """Make the edits. The code after each stays on its line, so that findings can be compared."""
    for edit in sorted(edits, key=lambda edit: edit.start, reverse=True):
        breaks = "\n" * content.count("\n", edit.start, edit.end)
        line = re.sub(r"\s*\n\s*", " ", edit.text)
        content = content[: edit.start] + line + breaks + content[edit.end :]
    return content
