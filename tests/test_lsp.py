"""The language server, as an editor sees it."""

import json
import os
import signal
import subprocess
from urllib.parse import unquote

import pytest
from conftest import PUMP, USER, XREFCTL, has_ended, wait_until


class Editor:
    def __init__(self, tree):
        self.tree = tree
        self.server = subprocess.Popen([XREFCTL, "lsp", "--stdio"], cwd="/", env=tree.environment,
                                       stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.diagnostics = {}

    def send_bytes(self, data):
        self.server.stdin.write(data)
        self.server.stdin.flush()

    def send(self, method, parameters, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters, **more})
        self.send_bytes(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())

    def receive(self):
        length = int(self.server.stdout.readline().split(b":")[1])
        message = json.loads(self.server.stdout.read(2 + length))
        if message.get("method") == "textDocument/publishDiagnostics":
            news = message["params"]
            self.diagnostics[news["uri"]] = [item["message"] for item in news["diagnostics"]]
        return message

    def response(self):
        while "id" not in (message := self.receive()):
            pass
        return message["error"]["code"] if "error" in message else message["result"]

    def call(self, method, **parameters):
        self.send(method, parameters, id=1)
        return self.response()

    def start(self, **capabilities):
        self.call("initialize", rootUri=self.tree.root.as_uri(), capabilities=capabilities)
        self.send("initialized", {})

    def uri(self, name):
        return (self.tree.root / name).as_uri()

    def open(self, name, text):
        self.send("textDocument/didOpen", {"textDocument": {
            "uri": self.uri(name), "languageId": "c", "version": 1, "text": text}})

    def ask(self, method, name, line=0, character=0, **more):
        return self.call(f"textDocument/{method}", textDocument={"uri": self.uri(name)},
                         position={"line": line, "character": character}, **more)

    def places(self, *question, **more):
        return [(unquote(place["uri"]).rpartition("/tree/")[2], *place["range"]["start"].values())
                for place in self.ask(*question, **more)]

    def await_diagnostics(self, name, count):
        while len(self.diagnostics.get(self.uri(name), [None] * (count + 1))) != count:
            self.receive()


@pytest.fixture
def editor(tree):
    tree.write("a.h", "/** Adds *one*. */\nint next(int n);\n")
    tree.write("a.c", '#include "a.h"\nstatic int own;\nint next(int n) { return n + own; }\n')
    tree.write("b.c", '#include "a.h"\nstatic int own;\nint run(void) { own = 1; return next(2); }')
    editor = Editor(tree)
    with editor.server:
        yield editor
        editor.server.stdin.close()
        assert editor.server.wait(60) in (0, 1)


def test_life_cycle_and_malformed_messages(editor):
    assert editor.call("shutdown") == -32002
    editor.start()
    assert editor.call("initialize") == -32600
    assert editor.call("no/such") == -32601
    assert editor.ask("hover", "a.c", -1) == -32602
    for data, code in ((b"Content-Length: 1\r\n\r\n{", -32700),
                       (b"Content-Length: 2\r\n\r\n[]", -32600),
                       (b"Content-Length: x\r\n\r\n{}", -32700)):
        editor.send_bytes(data)
        assert editor.response() == code
    assert editor.call("shutdown") is None
    assert editor.ask("hover", "a.c") == -32600
    editor.send("exit", None)
    assert editor.server.wait(60) == 0


def test_navigation(editor):
    editor.start(textDocument={"hover": {"contentFormat": ["markdown"]}})
    assert editor.places("definition", "b.c", 2, 33) == [("a.c", 2, 4)]
    assert editor.places("declaration", "b.c", 2, 33) == [("a.h", 1, 4)]
    assert editor.places("references", "a.h", 1, 4) == [("b.c", 2, 32)]
    assert editor.places("references", "b.c", 1, 11, context={"includeDeclaration": True}) == [
        ("b.c", 1, 11), ("b.c", 2, 16)]
    assert [mark["kind"] for mark in editor.ask("documentHighlight", "b.c", 1, 11)] == [1, 3]
    assert editor.ask("hover", "a.c", 2, 4)["contents"]["value"].startswith(
        "```c\nint next(int n)\n```\n\nAdds")
    assert [found["name"] for found in editor.call("workspace/symbol", query="nex")] == ["next"]
    [item] = editor.ask("prepareCallHierarchy", "b.c", 2, 33)
    [incoming] = editor.call("callHierarchy/incomingCalls", item=item)
    assert incoming["from"]["name"] == "run"
    [outgoing] = editor.call("callHierarchy/outgoingCalls", item=incoming["from"])
    assert outgoing["to"] == item


@pytest.mark.parametrize("encodings, column", [([], 13), (["utf-8"], 15)])
def test_buffers_change_answers_and_nothing_else(editor, tree, encodings, column):
    tree.run("start")
    tree.take_list()
    editor.start(general={"positionEncodings": encodings})
    editor.open("新 的.c", "/* 😀 */ int fresh(void) { return 0; }")
    editor.open("b.c", "int run(void) { return next(2); }")
    editor.send("textDocument/didChange", {
        "textDocument": {"uri": editor.uri("b.c"), "version": 2},
        "contentChanges": [{"text": "fresh", "range": {"start": {"line": 0, "character": 23},
                                                       "end": {"line": 0, "character": 27}}}]})
    assert editor.places("definition", "b.c", 0, 23) == [("新 的.c", 0, column)]
    assert editor.places("references", "a.h", 1, 4) == []
    assert tree.take_list() == [] and tree.records("def", "fresh") == []


def test_outline_diagnostics_and_completion(editor, tree):
    tree.write("b.java", PUMP)
    editor.start(textDocument={"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}})
    editor.open("d.c", "struct box { int side; };\nint f(int a) { return a <ne; }")
    box = editor.ask("documentSymbol", "d.c")[0]
    assert (box["name"], [child["name"] for child in box["children"]]) == ("box", ["side"])
    assert editor.ask("completion", "d.c", 1, 27)["items"] == []
    editor.open("a.java", USER + "// See <Pu\n")
    offers = editor.ask("completion", "a.java", 2, 10)["items"]
    assert [offer["label"] for offer in offers] == ["Pump"]
    editor.await_diagnostics("a.java", 0)
    tree.write("b.java", "")
    editor.await_diagnostics("a.java", 1)
    tree.write("b.java", PUMP)
    editor.await_diagnostics("a.java", 0)


def test_a_dead_daemon_is_replaced(editor, tree):
    editor.start()
    assert editor.places("definition", "b.c", 2, 33) == [("a.c", 2, 4)]
    daemon = tree.status()["pid"]
    os.kill(daemon, signal.SIGKILL)
    wait_until(lambda: has_ended(daemon))
    tree.write("a.c", "int next(int n) { return n; }")
    assert editor.places("definition", "b.c", 2, 33) == [("a.c", 0, 4)]


def test_a_call_leads_to_the_overloads_that_take_its_arguments(editor, tree):
    tree.write("o.cc", "void put() {}\nvoid put(int a) {}\nvoid put(char a) {}\nint x = put(1);\n")
    editor.start()
    assert editor.places("definition", "o.cc", 3, 8) == [("o.cc", 1, 5), ("o.cc", 2, 5)]


def test_a_class_s_range_holds_the_methods_that_follow_it(editor):
    editor.start(textDocument={"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}})
    editor.open("d.cc", "struct Box {\n  void fill();\n};\nvoid Box::fill()\n{\n}\nint after;\n")
    box, after = editor.ask("documentSymbol", "d.cc")
    assert [child["range"]["end"]["line"] for child in box["children"]] == [1, 5]
    assert (box["range"]["end"]["line"], after["name"]) == (5, "after")


def test_no_symbol_has_a_blank_name(editor):
    editor.start(textDocument={"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}})
    editor.open("keys.js", 'export const keys = { " ": 32, a: 65 };')
    keys = editor.ask("documentSymbol", "keys.js")[-1]
    assert [child["name"] for child in keys["children"]] == ['" "', "a"]
