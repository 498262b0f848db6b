"""The editor's side of the Language Server Protocol, for the benchmark and the tests."""

import json
import subprocess
from pathlib import Path
from typing import Any

Json = dict[str, Any]

CAPABILITIES = {
    "textDocument": {
        "publishDiagnostics": {"relatedInformation": True},
        "codeAction": {"codeActionLiteralSupport": {}},
    }
}


class Editor:
    """Edits stay in memory, as unsaved buffers. Texts are ASCII, so a column is a character."""

    def __init__(self, command: list[str]) -> None:
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.texts: dict[str, str] = {}
        self.versions: dict[str, int] = {}
        self.published: dict[tuple[str, int], list[Json]] = {}
        self.last_id = 0
        self.request("initialize", {"capabilities": CAPABILITIES})
        self.send({"method": "initialized", "params": {}})

    def send(self, message: Json) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Json:
        assert self.server.stdout
        header = self.server.stdout.readline()
        if not header:
            raise SystemExit(f"the server ended with status {self.server.wait()}")
        self.server.stdout.readline()
        message: Json = json.loads(self.server.stdout.read(int(header.split(b":")[1])))
        if message.get("method") == "textDocument/publishDiagnostics":
            sent = message["params"]
            self.published[sent["uri"], sent.get("version")] = sent["diagnostics"]
        return message

    def request(self, method: str, params: Json | None) -> Any:
        self.last_id += 1
        self.send({"id": self.last_id, "method": method, "params": params})
        while (message := self.receive()).get("id") != self.last_id or "method" in message:
            pass
        return message["result"]

    def open(self, path: Path) -> str:
        uri = path.resolve().as_uri()
        self.texts[uri], self.versions[uri] = path.read_text("utf-8", "replace"), 1
        document = {"uri": uri, "languageId": "cpp", "version": 1, "text": self.texts[uri]}
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": document}})
        return uri

    def change(self, uri: str, text: str, at_once: bool = True) -> None:
        """Editors do not ask for diagnostics at once, so clangd waits for more keystrokes."""
        self.texts[uri] = text
        self.versions[uri] += 1
        params: Json = {
            "textDocument": {"uri": uri, "version": self.versions[uri]},
            "contentChanges": [{"text": text}],
        }
        if at_once:
            params["wantDiagnostics"] = True
        self.send({"method": "textDocument/didChange", "params": params})

    def diagnostics(self, uri: str) -> list[Json]:
        while (uri, self.versions[uri]) not in self.published:
            self.receive()
        found = self.published[uri, self.versions[uri]]
        return sorted(found, key=lambda each: position(each["range"]["start"]))

    def actions(self, uri: str, where: Json, diagnostics: list[Json]) -> list[Json]:
        context = {"diagnostics": diagnostics}
        params = {"textDocument": {"uri": uri}, "range": where, "context": context}
        return list(self.request("textDocument/codeAction", params))

    def quick_fixes(self, uri: str, diagnostic: Json) -> list[Json]:
        offered = self.actions(uri, diagnostic["range"], [diagnostic])
        return [action for action in offered if "edit" in action]

    def apply(self, uri: str, action: Json) -> None:
        text = self.texts[uri]
        lines = text.splitlines(keepends=True)

        def offset(at: Json) -> int:
            return sum(map(len, lines[: at["line"]])) + int(at["character"])

        edits = action["edit"]["changes"][uri]
        for edit in sorted(edits, key=lambda each: -offset(each["range"]["start"])):
            start, end = offset(edit["range"]["start"]), offset(edit["range"]["end"])
            text = text[:start] + edit["newText"] + text[end:]
        self.change(uri, text)

    def close(self) -> int:
        self.request("shutdown", None)
        self.send({"method": "exit"})
        return self.server.wait()


def position(at: Json) -> tuple[int, int]:
    return at["line"] + 1, at["character"] + 1
