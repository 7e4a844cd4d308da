"""The `source` and `backlinks` methods, which supply what a page shows."""

import re
import sys
from pathlib import Path

import pytest
from conftest import XREFCTL

sys.path.insert(0, str(Path(__file__).parent.parent / "scripts/integrations/python"))
import xref  # noqa: E402

CASES = re.findall(r"^=== (\S+)\n(.*?)^--- markdown\n(.*?)(?=^=== |\Z)",
                   (Path(__file__).parent / "site/comments.txt").read_text(), re.S | re.M)

# Under each line are the classes of its bytes.
HIGHLIGHTED = {
    "a.cpp": r'''
#include <a.h> // x
pppppppp sssss cccc
auto s = R"x(")x" + '\'' + 1'000 + a.if;
kkkk     ssssssss   ssss   nnnnn''',
    "a.js": r'''
return /[/"]/g.test(`"`) / 2 / x; /* ' */
kkkkkk sssssss      sss    n      ccccccc''',
    "a.py": r'''
def f(): """ # "" """ # it's
kkk      ssssssssssss cccccc''',
    "a.rs": r'''
fn f<'a>(c: &'a str) { g('x', r#"""#) }
kk              kkk      sss  ssssss''',
    "a.sh": r'''
if [ $# = "a" ]; then # x
kk        sss    kkkk ccc''',
}


@pytest.fixture
def client(tree):
    with xref.Client(tree.root, xrefctl=str(XREFCTL)) as client:
        yield client


def test_comments_come_as_markdown(tree, client):
    assert len(CASES) > 8
    for name, text, markdown in CASES:
        tree.write(name, text)
        comments = client.call("source", file=name)["comments"]
        assert max(comments, key=lambda comment: comment["line"])["markdown"] + "\n" == markdown
        (tree.root / name).unlink()


def test_half_typed_comments_make_pages(tree):
    for name, text, _ in CASES:
        # A comment that is cut short still has its end, and the code after it.
        lines = text.splitlines(keepends=True)
        cuts = ["".join([*lines[:row], lines[row][:column], "\n", *lines[row + 1:]])
                for row in range(len(lines)) for column in range(4, len(lines[row]), 3)]
        tree.write(name, "\n".join(cuts))
    assert f"pages: {len(CASES)} written" in tree.run("html", "site").stdout


def test_highlighting(tree, client):
    for name, case in HIGHLIGHTED.items():
        lines = case.split("\n")[1:]
        tree.write(name, "".join(line + "\n" for line in lines[::2]))
        expected = "".join(classes.ljust(len(line) + 1)
                           for line, classes in zip(lines[::2], lines[1::2]))
        assert client.call("source", file=name)["classes"] == expected, name


def test_source_is_the_indexed_text_or_nothing(tree, client):
    tree.write("a.c", "int é;\r\n".encode("utf-16"))
    tree.write("notes.unknown", "private")
    assert client.call("source", file="a.c")["text"] == "int é;\n"
    for name in ("notes.unknown", "../tree/a.c", ".", None):
        assert client.call("source", file=name) is None


def test_backlinks_are_a_set_that_follows_aliases(tree, client):
    tree.write("base.py", "class Base:\n    pass\n")
    tree.write("user.py", "from base import Base as Root\n"
                          "class Child(Root):\n    def make(self):\n        Root(); Root()\n")
    assert [(link["file"], link["enclosing_parts"], link["type"])
            for link in client.call("backlinks", files=["base.py"])
            if link["target"]["kind"] == "class"] == [
        ("user.py", [], "import"),
        ("user.py", ["user", "Child"], "base"),
        ("user.py", ["user", "Child", "make"], "call")]
