"""Portable databases: export, merge, and look-ups with no sources present."""

import hashlib
import shutil
import sys

import pytest
from conftest import Tree

LIBRARY = {
    "lib/stack.tcl": "namespace eval stack {\n    namespace export push\n}\n"
                     "# Adds an item.\nproc stack::push {item} {}\n",
    "lib/shape.h": "/** The area. */\nint area(void);\n",
    "schema/config.cfg": "struct Range { low:int; }\n",
}
APPLICATION = {
    "app/main.tcl": "namespace import stack::*\nproc main {} {\n    push 1\n}\n",
    "app/main.c": '#include "lib/shape.h"\nint main(void) { return area(); }\n',
    "app/guide.txt": "Title: Guide\n\nSee <stack::push> and <nothing>.\n",
}


class Shelf:
    """A folder with databases in it, and no sources."""

    def __init__(self, folder):
        self.folder = folder
        self.tree = Tree(folder)

    def export(self, name, files):
        source = Tree(self.folder.with_name("source"))
        for path, content in {".xrefconfig": "", **files}.items():
            source.write(path, content)
        source.run("export", "xref", self.folder / name)
        shutil.rmtree(source.root)

    def merge(self, *trees):
        names = [f"{index}.xref" for index in range(len(trees))]
        for name, files in zip(names, trees):
            self.export(name, files)
        self.tree.run("merge", "all.xref", *names)

    def records(self, *arguments):
        return self.tree.records("--db", "all.xref", *arguments)

    def column(self, field, *arguments):
        return [record[field] for record in self.records(*arguments)]

    def refusal(self, *arguments):
        return self.tree.run(*arguments, expect=(2,)).stderr


@pytest.fixture
def shelf(tmp_path):
    return Shelf(tmp_path / "shelf")


def md5_of(text):
    return hashlib.md5(text.encode()).hexdigest()


def test_two_halves_answer_as_the_whole(tree, shelf):
    for path, content in {**LIBRARY, **APPLICATION}.items():
        tree.write(path, content)
    shelf.merge(LIBRARY, APPLICATION)
    for query in (["symbols"], ["links"], ["links", "app"], ["def", "push"], ["refs", "area"],
                  ["search", "ra"], ["at", "app/main.tcl:3:5"], ["outline", "./lib/stack.tcl"],
                  ["explain", "app/main.c:2:25"], ["callers", "push"], ["check"]):
        assert shelf.records(*query) == tree.records(*query) != []
    assert shelf.column("target", "at", "app/main.tcl:3")[0]["file"] == "lib/stack.tcl"
    assert sorted(path.name for path in shelf.folder.iterdir()) == ["0.xref", "1.xref", "all.xref"]


def test_a_file_has_the_md5_of_its_bytes(shelf):
    text = "proc f {} {}\r\n"
    shelf.export("all.xref", {"f.tcl": text})
    [file] = shelf.records("files")
    assert (file["file"], file["md5"], file["paths"]) == ("f.tcl", md5_of(text), ["f.tcl"])


@pytest.mark.parametrize("ending, text", [("tcl", "proc same {} {}\n"), ("c", "int same;\n")])
def test_the_same_file_is_kept_once_with_all_its_paths(shelf, ending, text):
    paths = [f"{name}.{ending}" for name in ("a/one", "b/two", "c/three")]
    shelf.merge({paths[2]: text, paths[1]: text}, {paths[0]: text, paths[1]: text})
    assert shelf.column("paths", "files") == [paths]
    assert shelf.column("file", "def", "same") == [paths[0]]
    assert shelf.column("file", "files", "b") == [paths[0]]
    for path in paths:
        assert "same" in shelf.column("symbol", "outline", path)


def test_the_same_bytes_are_two_files_if_their_paths_make_them_two_modules(shelf):
    text = "struct Item { id:int; }\n"
    shelf.merge({"a/a.cfg": text}, {"b/b.cfg": text})
    assert shelf.column("symbol", "def", "Item") == ["a.Item", "b.Item"]


def test_different_files_under_one_path_both_survive(shelf):
    old, new = "proc old {} {}\n", "proc new {} { old }\n"
    shelf.merge({"util.tcl": old}, {"util.tcl": new})
    old_name, new_name = (f"util.tcl#{md5_of(text)[:8]}" for text in (old, new))
    assert shelf.column("paths", "files", "util.tcl") == [["util.tcl"], ["util.tcl"]]
    assert shelf.column("file", "def", "old") == [old_name]
    assert shelf.column("target", "at", f"{new_name}:1:15")[0]["file"] == old_name
    refusal = shelf.refusal("--db", "all.xref", "outline", "util.tcl")
    assert old_name in refusal and new_name in refusal


def test_neither_order_nor_grouping_of_the_inputs_matters(shelf):
    clash = {"lib/stack.tcl": "proc other {} {}\n", "copy.tcl": APPLICATION["app/main.tcl"]}
    shelf.merge(LIBRARY, APPLICATION, clash)
    shelf.tree.run("merge", "steps.xref", "2.xref", "0.xref")
    shelf.tree.run("merge", "steps.xref", "1.xref", "steps.xref", "1.xref")
    shelf.tree.run("--db", "steps.xref", "export", "xref", "again.xref")
    for query in ("files", "symbols", "links"):
        assert shelf.records(query) == shelf.tree.records("--db", "again.xref", query)


def test_an_export_refuses_a_file_that_has_changed(tree):
    tree.write("f.tcl", "proc f {} {}\n")
    tree.run("index")
    tree.write("f.tcl", "proc g {} {}\n")
    done = tree.run("--no-sync", "export", "xref", "out.xref", expect=(2,))
    assert "f.tcl has changed" in done.stderr
    assert not list(tree.root.glob("out.xref*"))


def test_a_database_is_never_written_to(shelf):
    shelf.merge(LIBRARY)
    before = (shelf.folder / "all.xref").read_bytes()
    for command in ("index", "start", "verify", "rebuild-list", "ack"):
        assert "portable database" in shelf.refusal("--db", "all.xref", command)
    assert (shelf.folder / "all.xref").read_bytes() == before


def test_bad_inputs_are_named_and_leave_the_output_alone(shelf):
    shelf.merge(LIBRARY)
    good = (shelf.folder / "all.xref").read_bytes()
    magic = good.index((0xBEEFC0DE).to_bytes(4, sys.byteorder))
    bad = {
        "empty": (b"", "no portable database"),
        "text": (b"proc f {} {}\n" * 1000, "no portable database"),
        "foreign": (good[:magic] + good[magic:magic + 4][::-1] + good[magic + 4:], "byte order"),
        "short": (good[:len(good) - 4096], "cut short"),
        "garbled": (good.replace(b"Adds an item", b"Eats an item"), "garbled"),
        "later": (good.replace(b"format" + bytes(7), b"format" + bytes(6) + b"\x01"),
                  "upgrade xref"),
    }
    for name, (content, cause) in bad.items():
        shelf.tree.write(name, content)
        refusal = shelf.refusal("merge", "all.xref", "0.xref", name)
        assert name in refusal and cause in refusal
    assert "missing" in shelf.refusal("merge", "all.xref", "missing")
    assert "not a regular file" in shelf.refusal("merge", ".", "0.xref")
    assert (shelf.folder / "all.xref").read_bytes() == good
