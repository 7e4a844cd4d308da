"""Past a limit the refusal is named, and the rest of the file and the tree is still indexed."""

import os

import pytest

from conftest import Connection


def test_file_size(plant):
    plant.write("huge.c", "")
    os.truncate(plant.root / "huge.c", (128 << 20) + 1)
    assert plant.status()["skipped"] == [
        {"file": "huge.c", "reason": "larger than 128 MB; split it or exclude it"}]
    (plant.root / "huge.c").unlink()


def test_a_long_line(tree):
    tree.write("a.c", "int first;" + " " * 5_000_000 + "int last;")
    assert tree.lines("def", "last") == ["a.c:1:5000015: variable last"]


@pytest.mark.parametrize("length, is_indexed", [(4096, True), (4097, False)])
def test_name_length(tree, length, is_indexed):
    tree.write("a.c", f"int {'n' * length};\nint after;\n")
    assert len(tree.records("symbols")) == 2 + is_indexed
    assert [problem["message"][:27] for problem in tree.records("check")] \
        == ([] if is_indexed else ["a name with over 4096 bytes"])


def test_interpretations(tree):
    usings = "".join(f"using namespace ::{'::'.join([f'n{i}'] * 30)};\n" for i in range(40))
    tree.write("a.cc", usings + "int after = before;\n")
    (problem,) = tree.lines("check", expect=(1,))
    assert "over 1024 scopes to try" in problem
    assert len(tree.lines("def", "after")) == 1


def test_alias_depth(tree):
    chain = "".join(f"namespace n{index + 1} = n{index};\n" for index in range(40))
    tree.write("a.h", "namespace n0 {}\n" + chain)
    tree.write("a.md", "[`n30`] [`n40`]\n")
    assert tree.records("links", "a.md")[0]["target"]["symbol"] == "n0"
    assert tree.lines("check", expect=(1,)) == [
        "a.md:1:11: link <n40> passes through over 32 aliases or parents; link to the original"]


def test_request_size(plant):
    with Connection(plant) as connection:
        assert connection.call("def", name="n" * 4_000_000) == []
        with pytest.raises((AssertionError, ConnectionError)):
            connection.call("def", name="n" * 5_000_000)
    assert "over 4 MB" in (plant.root / ".xref/xrefd.log").read_text()


@pytest.mark.parametrize("name, start, piece, end, limit", [
    ("a.cc", "void f() {", "using namespace n{};", "g(); }", 64),
    ("a.cc", "struct S : B", ", B{}", "{};", 63),
    ("lib.rs", "fn f() {", "use m{}::*;", "g(); h(); }", 32),
], ids=["using", "bases", "globs"])
def test_scopes_that_lend_members(tree, name, start, piece, end, limit):
    for count in (limit, limit + 1):
        tree.write(name, start + "".join(map(piece.format, range(count))) + end)
        notices = [notice["message"].count("only") for notice in tree.status()["notices"]]
        assert notices == [1] * (count > limit)


def test_inheritance_depth(tree):
    chain = "".join(f"struct c{index + 1} : c{index} {{}};\n" for index in range(70))
    tree.write("a.h", "struct c0 { int x; };\n" + chain)
    tree.write("a.md", "[`c60::x`] [`c70::x`]\n")
    assert tree.records("links", "a.md")[0]["target"]["symbol"] == "c0::x"
    (problem,) = tree.lines("check", expect=(1,))
    assert "<c70::x> passes through over" in problem


@pytest.mark.parametrize("name, text, under, over, said", [
    ("a.c", lambda n: "#if A\n" * n + "#endif\n" * n, 64, 65, "64 levels of #if"),
    ("lib.rs", lambda n: "m! { " * n + "pub fn f() {}" + " }" * n, 6, 7, "6 levels of macro"),
    ("lib.rs", lambda n: "macro_rules! m { ($a:ident) => {" + " x" * n + " } }\nm!(a);",
     200, 300, "256 tokens"),
    ("a.py", lambda n: "import m\nm" + ".a" * n, 40, 70, "64 steps"),
    ("lib.rs", lambda n: "fn f() {" + "let a = g(a);" * n + "}", 100, 300, "256 bindings"),
    ("a.cs", lambda n: "using A;\n" * n + "// Function: f\n", 128, 129, "128 `using`"),
], ids=["if", "macros", "tokens", "chain", "bindings", "using"])
def test_an_inner_bound_is_named(tree, name, text, under, over, said):
    for count in (under, over):
        tree.write(name, text(count))
        notices = [said in notice["message"] for notice in tree.status()["notices"]]
        assert notices == [True] * (count == over)


def test_a_cycle_of_typescript_settings_is_named(tree):
    tree.write("tsconfig.json", '{"extends": "./tsconfig.json"}')
    tree.write("a.ts", 'import {b} from "b";')
    assert "only 16 files" in tree.status()["notices"][0]["message"]
