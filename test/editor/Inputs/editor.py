"""Plays an editor: opens files in a language server, all at once, and prints what it is shown."""

import argparse
import signal
from pathlib import Path
from urllib.parse import unquote, urlparse

from lsp import Editor, Json, position

SEVERITIES = {1: "error", 2: "warning", 3: "information", 4: "hint"}


def name(uri: str) -> str:
    return Path(unquote(urlparse(uri).path)).name


def place(uri: str, where: Json) -> str:
    line, column = position(where["start"])
    return f"{name(uri)}:{line}:{column}"


def show(editor: Editor, uri: str) -> None:
    diagnostics = editor.diagnostics(uri)
    print(f"{name(uri)}: {len(diagnostics)} shown")
    for each in diagnostics:
        summary = each["message"].splitlines()[0]
        severity = SEVERITIES[each["severity"]]
        print(f"{place(uri, each['range'])}: {severity}: {summary} [{each.get('code')}]")
        for note in each.get("relatedInformation", []):
            print(f"  note: {place(note['location']['uri'], note['location']['range'])}", end=": ")
            print(note["message"].splitlines()[0])
        if "codeDescription" in each:
            print(f"  link: {each['codeDescription']['href']}")
        for action in editor.quick_fixes(uri, each):
            print(f"  fix: {action['title']}")


def take_first_fix(editor: Editor, uri: str) -> None:
    before = editor.texts[uri].splitlines()
    editor.apply(uri, editor.quick_fixes(uri, editor.diagnostics(uri)[0])[0])
    for line in editor.texts[uri].splitlines():
        if line not in before:
            print(f"now: {line.strip()}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--server", default="opengl-clangd")
    parser.add_argument("--flag", action="append", default=[], help="a flag for the server")
    parser.add_argument("--type", nargs=2, action="append", default=[], metavar=("OLD", "NEW"))
    parser.add_argument("--fix", action="store_true", help="take each file's first quick fix")
    args = parser.parse_args()
    signal.alarm(300)

    editor = Editor([args.server, "--log=error", "--background-index=false", "-j=4", *args.flag])
    uris = [editor.open(path) for path in args.files]
    for uri in uris:
        show(editor, uri)
        for old, new in args.type:
            editor.change(uri, editor.texts[uri].replace(old, new))
            show(editor, uri)
        if args.fix:
            take_first_fix(editor, uri)
            show(editor, uri)
    return editor.close()


if __name__ == "__main__":
    raise SystemExit(main())
