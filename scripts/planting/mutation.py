"""The words in which the table of mistakes is written. All patterns are regular expressions."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .text import Call, Edit, Span, Text

Sites = Callable[[Text], Iterator[list[Edit]]]
Change = Callable[[Call], list[Edit]]  # No edits where it does not apply.
Test = Callable[[Call], object]


@dataclass(frozen=True)
class Mistake:
    name: str
    checks: str  # Those whose finding would describe it; it is listed under the first.
    sites: Sites

    def fits(self, check: str) -> bool:
        return check.removeprefix("opengl-") in self.checks.split()


def at(name: str, change: Change, *tests: Test) -> Sites:
    """Change the calls of that name which pass the tests."""

    def sites(text: Text) -> Iterator[list[Edit]]:
        for call in text.calls:
            wanted = re.fullmatch(name, call.name) and all(test(call) for test in tests)
            if wanted and (edits := change(call)):
                yield edits

    return sites


def either(*all_sites: Sites) -> Sites:
    return lambda text: (edits for sites in all_sites for edits in sites(text))


def _matches(span: Span, pattern: str, new: str) -> Iterator[Edit]:
    """Replace the pattern's group `it`, or else all that it matches."""
    for match in re.finditer(pattern, span.text):
        start, end = match.span("it" if "it" in match.re.groupindex else 0)
        yield Edit(span.start + start, span.start + end, match.expand(new))


def in_code(pattern: str, new: str, file_has: str = "") -> Sites:
    def sites(text: Text) -> Iterator[list[Edit]]:
        if re.search(file_has, text.code):
            edits = _matches(Span(0, len(text.code), text.code), pattern, new)
            yield from ([edit] for edit in edits if text.is_live(edit.start))

    return sites


def in_glsl(pattern: str, new: str) -> Sites:
    def sites(text: Text) -> Iterator[list[Edit]]:
        for shader in text.shaders:
            # Comments within literals are still there.
            code = re.sub(r"//(?:(?!\\n).)*", lambda m: " " * len(m[0]), shader.text)
            if not re.search(r"#\s*if", code):
                yield from (
                    [e] for e in _matches(Span(shader.start, shader.end, code), pattern, new)
                )

    return sites


def put(span: Span, text: str) -> Edit:
    return Edit(span.start, span.end, text)


def drop(call: Call) -> list[Edit]:
    return [put(call, "(void)0")]


def becomes(text: str) -> Change:
    return lambda call: [put(call, _fill(text, call, str))]


def rewrite(index: int | None, *pairs: str) -> Change:
    """In one argument, or in the whole call, replace the first pattern that is there."""

    def change(call: Call) -> list[Edit]:
        if index is not None and not call.argument(index):
            return []
        span = call if index is None else call.arguments[index]
        for old, new in zip(pairs[::2], pairs[1::2], strict=True):
            for edit in _matches(span, old, _fill(new, call, lambda s: s.replace("\\", r"\\"))):
                return [edit]
        return []

    return change


def swap(first: int, second: int) -> Change:
    def change(call: Call) -> list[Edit]:
        if not call.argument(second) or call.argument(first) == call.argument(second):
            return []
        one, other = call.arguments[first], call.arguments[second]
        return [put(one, other.text), put(other, one.text)]

    return change


def _earlier(call: Call, name: str) -> Iterator[Call]:
    """Yield the calls of that name before this one in its function, the nearest first."""
    for other in reversed(call.file.calls):
        if call.start - len(call.before) <= other.start < call.start and re.fullmatch(
            name, other.name
        ):
            yield other


def move_before(name: str) -> Change:
    def change(call: Call) -> list[Edit]:
        for other in _earlier(call, name):
            return [*drop(call), put(other, f"({call.text}, {other.text})")]
        return []

    return change


def copy_argument(index: int, *same: int) -> Change:
    """Leave an argument as it is in the previous call of the kind, as after pasting that call."""

    def change(call: Call) -> list[Edit]:
        for other in _earlier(call, call.name):
            old = other.argument(index)
            is_unbind = old == "0" and call.name.startswith("glBind")
            if (
                old != call.argument(index)
                and not is_unbind
                and all(other.argument(i) == call.argument(i) for i in same)
            ):
                return [put(call.arguments[index], old)]
        return []

    return change


def _fill(template: str, call: Call, quote: Callable[[str], str] = re.escape) -> str:
    """Replace $0 to $9 by the call's arguments."""
    return re.sub(r"\$(\d)", lambda m: quote(call.argument(int(m[1]))), template)


def argument(index: int, pattern: str) -> Test:
    return lambda call: re.fullmatch(pattern, call.argument(index), re.DOTALL)


def after(pattern: str) -> Test:
    """The function has this before the call; end it with \\Z for just before."""
    return lambda call: re.search(_fill(pattern, call), call.before, re.DOTALL)


def before(pattern: str) -> Test:
    return lambda call: re.search(_fill(pattern, call), call.after, re.DOTALL)


def function_has(pattern: str) -> Test:
    return lambda call: re.search(_fill(pattern, call), call.function)


def file_has(pattern: str) -> Test:
    return lambda call: re.search(_fill(pattern, call), call.file.code)


def only_one(pattern: str) -> Test:
    """Nothing else in the file does the call's work."""
    return lambda call: len(re.findall(_fill(pattern, call), call.file.code)) == 1


def no(test: Test) -> Test:
    return lambda call: not test(call)


def without(pattern: str) -> str:
    """Return a pattern for any stretch of code in which this does not start."""
    return f"(?:(?!{pattern}).)*?"


NULL = r"(?:\([\w\s*]+\)\s*)?(?:0|NULL|nullptr)"
SIZEOF = r"sizeof\s*\([^()]*\)"
