"""One test or more for each promise, and for input that must not stop the rest."""

import os
import socket
import subprocess

import msgpack
import pytest

from conftest import IS_SANITIZED

SHAPE = "// Class: Shape\n\n// Function: area\n// Returns the area.\nfunction area() {}\n"
VIEW = "// Class: View\n// Draws.\n//\n// See <Shape.area>.\n"
BOTH = ["shape.js", "view.js"]


@pytest.fixture(params=["start", "index"])
def project(tree, request):
    tree.write("shape.js", SHAPE)
    tree.write("view.js", VIEW)
    tree.write("other.js", "// Function: other\n")
    tree.run(request.param)
    assert tree.take_list() == ["other.js", *BOTH]
    return tree


def test_exact(project):
    project.write("shape.js", "\n\n" + SHAPE.replace("{}", "{ work(); }"))
    assert project.take_list() == ["shape.js"]
    project.write("shape.js", SHAPE.replace("Returns", "Gives"))
    assert project.take_list("--why") == [
        "shape.js: edited", "view.js: link <Shape.area> at line 4: summary changed in shape.js"]
    project.write("shape.js", SHAPE.replace("area", "areal"))
    assert project.take_list() == BOTH
    assert project.lines("check", expect=(1,)) == [
        "view.js:4:9: broken link <Shape.area>; did you mean Shape.areal?"]


def test_fresh(project):
    for index in range(10):
        project.write(f"p{index}/q/r/n.js", f"// Function: n{index}\n")
        assert project.take_list() == [f"p{index}/q/r/n.js"]
    (project.root / "p0").rename(project.root / "moved")
    assert project.lines("rebuild-list", "--removed") == ["p0/q/r/n.js"]
    project.write("moved/q/r/n.js", "// Function: late\n")
    assert project.lines("def", "late") == ["moved/q/r/n.js:1:14: function late"]


def test_history_free(project):
    project.write("a.js", SHAPE)
    assert project.records("links")[0]["target"]["file"] == "a.js"
    project.assert_equals_fresh_index()
    (project.root / "a.js").unlink()
    assert project.records("rebuild-list") == []


def test_nothing_lost(project):
    project.write("shape.js", SHAPE.replace("Returns", "Gives"))
    project.run("rebuild-list", "--exec", "false", expect=(2,))
    project.write("shape.js", SHAPE)
    assert project.lines("rebuild-list", "--peek") == BOTH
    project.run("rebuild-list", "--exec", "sh", "-c", "echo >>view.js")
    assert project.take_list() == ["view.js"]


def test_cost_follows_the_change(tree):
    tree.environment["XREF_MAP_SIZE"] = "65536"
    tree.write("view.js", VIEW)
    tree.run("start")
    for backlog in (100, 2000 if IS_SANITIZED else 50_000):
        tree.write("shape.js", SHAPE)
        tree.write("x.txt", "Title: X\n\n" + "\n".join(f"<m{i}>" for i in range(backlog)))
        tree.take_list()
        before = tree.status()
        tree.replace("shape.js", SHAPE.replace("Returns", "Gives"))
        after = tree.status()
        assert [after[key] - before[key] for key in ("files_parsed", "references_resolved")] \
            == [1, 1]


def test_a_link_does_not_reach_another_scope_s_member(project):
    project.write("shape.js", SHAPE.replace("function area()", "class Shape { area()") + "}\n")
    project.write("loose.js", "// Function: loose\n// Calls <area>.\n")
    assert project.records("links", "loose.js")[0]["target"] is None


def test_no_confident_wrong_link(project):
    def target():
        [link] = project.records("links", "use.c")
        return link["target"] and link["target"]["symbol"]

    project.write("use.c", "int size(void *any) { return any->len; }\n")
    project.write("a.h", "struct text { int len; };\n")
    assert target() == "text.len"
    project.take_list()
    project.write("b.h", "struct list { int len; };\n")
    assert target() is None
    assert project.take_list() == ["b.h", "use.c"]
    for name in ("text.len", "list.len"):
        assert [use["file"] for use in project.records("refs", name)] == ["use.c"]


def test_bad_files_are_named_and_stop_nothing(project):
    project.write("binary.js", b"\0\1")
    os.mkfifo(project.root / "pipe.js")
    project.write("shape.js", SHAPE.replace("\n", "\r\n").encode("utf-16"))
    assert [item["file"] for item in project.status()["skipped"]] == ["binary.js", "pipe.js"]
    assert project.take_list() == ["shape.js"]


def test_settings(project):
    project.write("api.widget", "// APIMethod: go\n")
    project.write(".xrefconfig", "[keywords]\nAPIMethod = function\n[languages]\nwidget = go\n")
    assert project.lines("def", "go") == ["api.widget:1:15: function go"]
    project.write(".xrefconfig", "[index]\nextract = some\n")
    assert ':2: unknown value for extract "some"; the choices are all, topics' \
        in project.run("files", expect=(2,)).stderr


def test_ignore_rules_agree_with_git(project):
    names = [f"{folder}{name}.js" for folder in ("", "a/", "a/b/", "c/a/b/", "out/")
             for name in ("x", "y1", "keep")]
    for name in names:
        project.write(name, "")
    subprocess.run(["git", "init", "-q", project.root], check=True)
    project.write(".git/info/exclude", "/x.js\n")
    project.write(".gitignore", "out/\n!out/keep.js\n**/b/k*\na/**/y[0-9].js\n")
    project.write("a/.gitignore", "!b/keep.js\n/x.js \n")
    ignored = subprocess.run(["git", "check-ignore", *names], cwd=project.root, text=True,
                             capture_output=True, check=True).stdout.split()
    assert set(names) - set(project.lines("files")) == set(ignored)


def test_ignore_rules_above_the_root_agree_with_git(project, tmp_path):
    names = ["top.js", "a.min.js", "keep.min.js", "gen/a.js", "lib/gen/a.js", "lib/local.js"]
    for name in names:
        project.write(name, "")
    subprocess.run(["git", "init", "--quiet", tmp_path], check=True)
    project.write("../.git/info/exclude", "tree/**/local.js\n")
    project.write("../.gitignore", "/top.js\n*.min.js\n/tree/gen/\n")
    project.write(".gitignore", "!keep.min.js\n")
    ignored = subprocess.run(["git", "check-ignore", *names], cwd=project.root, text=True,
                             capture_output=True, check=True).stdout.split()
    assert set(names) - set(project.lines("files")) == set(ignored) and len(ignored) == 3
    # A root that the repository ignores is no part of it.
    project.write("../.gitignore", "*\n")
    assert set(names) <= set(project.lines("files"))


def test_rpc(project):
    project.run("start")
    with socket.socket(socket.AF_UNIX) as good, socket.socket(socket.AF_UNIX) as bad:
        for client in (good, bad):
            client.settimeout(60)
            client.connect(str(project.root / ".xref/socket"))
        bad.sendall(b"\xdd\xff\xff\xff\xff")
        assert bad.recv(1) == b""
        replies = msgpack.Unpacker(good.makefile("rb", buffering=0))
        good.sendall(msgpack.packb([0, 1, "links", []]) + msgpack.packb([0, 2, "subscribe", []]))
        assert next(replies) == [1, 1, None, project.records("links")]
        assert next(replies) == [1, 2, None, None]
        project.write("other.js", "")
        assert next(replies) == [
            2, "list_changed", [{"consumer": "default", "pending": 1, "removed": 0}]]


def test_c_callers_are_listed_for_a_prototype_and_not_for_a_body(tree):
    header = "/** Fills the tank. */\nstatic inline int fill(int level) { return 0; }\n"
    tree.write("tank.h", header)
    tree.write("caller.c", '#include "tank.h"\nint run(void) { return fill(1); }\n')
    tree.write("includer.c", '#include "tank.h"\nint fill_level;\n')
    tree.take_list()
    tree.write("tank.h", header.replace("return 0", "return level"))
    assert tree.take_list() == ["tank.h"]
    tree.write("tank.h", header.replace("int level", "long level"))
    assert tree.take_list() == ["caller.c", "tank.h"]
    assert tree.lines("refs", "fill") == ["caller.c:2:24: call <fill> in run -> fill (tank.h:2)"]
    tree.assert_equals_fresh_index()
