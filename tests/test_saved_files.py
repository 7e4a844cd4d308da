"""Files give the same answers however they were saved."""

import errno
import json
import os
import pty
import subprocess

import pytest

from conftest import XREFCTL

WESTERN = {
    "a.java": "// Class: Café\n// Sells <crêpe> – for 3 €.\n\n// Function: crêpe\nint crêpe() {\n",
    "b.h": "/** Größe of a #Café. */\n#define SIZE \\\n 3\nint size(void);\n",
    "c.md": "# Menu\n\nSee [`size`].\n",
    "d.widget": "// Señal: go\n",
    "déjà.java": "// Class: Ignored\n",
    "run": "#!/bin/sh\n# Function: main\n",
    ".gitignore": "déjà.java\n",
    ".xrefconfig": "[keywords]\nSeñal = function\n[languages]\nwidget = go\n",
}

FORMS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "unmarked utf-16": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip("\n").encode(),
}


def answers(tree):
    return [tree.records(command) for command in ("files", "symbols", "links")]


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_text(tree, form):
    for name, text in WESTERN.items():
        tree.write(name, text)
    expected = answers(tree)
    assert len(expected[0]) == 5
    for name, text in WESTERN.items():
        tree.write(name, FORMS[form](text))
    assert answers(tree) == expected
    assert tree.status()["notices"] == []


@pytest.mark.parametrize("ending", ["JS", "C", "H", "CPP", "MD", "TXT", "TCL", "PY", "RS", "CFG"])
def test_upper_case_endings(tree, ending):
    tree.write(f"lower/a.{ending.lower()}", "")
    tree.write(f"upper/a.{ending}", "")
    lower, upper = tree.records("files")
    assert lower["language"] == upper["language"]


@pytest.mark.parametrize("encoding, words", [("GBK", "水泵"), ("Shift-JIS", "ポンプの表"),
                                             ("EUC-KR", "펌프"), ("KOI8-R", "Насос")])
def test_other_scripts(tree, encoding, words):
    source = f"/** {words} */\n#define PUMP \\\n 1\n"
    tree.write("old/a.h", source.encode(encoding))
    tree.write("new.h", source)
    message = tree.run("index").stderr
    assert message.startswith("xrefctl: old/a.h: not UTF-8") and "`encoding`" in message
    tree.write(".xrefconfig", f"[index]\nencoding = ISO-8859-2\nencoding = {encoding} old/\n")
    assert tree.run("index").stderr == ""
    assert [(r["summary"], r["prototype"]) for r in tree.records("def", "PUMP")] \
        == [(words, "#define PUMP 1")] * 2


def test_bytes_that_do_not_fit_the_setting_are_named(tree):
    tree.write(".xrefconfig", "[index]\nencoding = GBK\n")
    tree.write("a.h", b"// \xff\xff\nint pump;\n")
    assert "a.h: some of its bytes are not GBK" in tree.run("status").stdout
    assert len(tree.lines("def", "pump")) == 1


def on_a_terminal(tree, *arguments):
    ours, theirs = pty.openpty()
    shown = b""
    with subprocess.Popen([XREFCTL, "-C", tree.root, *arguments], stdout=theirs, stderr=theirs,
                          env={**tree.environment, "NO_COLOR": "1"}):
        os.close(theirs)
        # A terminal hands its text over in pieces, and ends with EIO once its last writer is gone.
        with open(ours, "rb", buffering=0) as terminal:
            try:
                while piece := terminal.read(1 << 16):
                    shown += piece
            except OSError as error:
                assert error.errno == errno.EIO
    return shown.decode()


@pytest.mark.parametrize("control", ["\x1b", "\x07", "\x9b", "\u202e"])
def test_control_characters_never_reach_a_terminal(tree, control):
    name = f"a{control}.txt"
    tree.write(name, f"Title: T{control}x\n\nRings{control} <no{control}where>.\n")
    tree.write(f"b{control}.txt", b"\0")
    for command in (["files"], ["symbols"], ["links", "--json"], ["check"], ["status"],
                    ["rebuild-list", "--why"], ["outline", f"b{control}.txt"]):
        shown = on_a_terminal(tree, *command)
        assert ".txt" in shown and control not in shown
    assert control not in tree.run("symbols").stdout
    assert json.loads(tree.run("files", "--json").stdout)["file"] == name
    assert tree.run("files").stdout == name + "\n"


def test_only_a_person_is_told_that_nothing_was_found(tree):
    assert on_a_terminal(tree, "def", "pump").startswith('xrefctl: def found nothing for "pump"')
    assert tree.run("def", "pump", expect=(1,)).stderr == ""
