"""The front ends on tree-sitter: the faults that peers have had, and files that must be bounded."""

import subprocess

import pytest

from conftest import XREFCTL

DEPTH = 3000
TOO_DEEP = {
    "a.js": "function before() {}\nx = " + "[" * DEPTH + "]" * DEPTH + ";\nfunction after() {}\n",
    "a.ts": "function before() {}\nx" + ".y" * DEPTH + ";\nfunction after() {}\n",
    "a.py": "def before(): pass\nx = " + "1 + " * DEPTH + "1\ndef after(): pass\n",
    "a.rs": "fn before() {}\n" + "m! {" * DEPTH + "}" * DEPTH + "\nfn after() {}\n",
}
BROKEN = {
    "a.js": "function before() {}\nlet = = 1;\nfunction after() {}\n",
    "a.ts": "function before() {}\nlet x: = 1;\nfunction after() {}\n",
    "a.py": "def before(): pass\nx = = 1\ndef after(): pass\n",
    "a.rs": "fn before() {}\nconst = = 1;\nfn after() {}\n",
}


def functions(tree):
    return [symbol["parts"][-1] for symbol in tree.records("symbols")
            if symbol["kind"] == "function"]


@pytest.mark.parametrize("name", BROKEN)
def test_syntax_errors_keep_what_parses(tree, name):
    tree.write(name, BROKEN[name])
    assert functions(tree) == ["before", "after"]
    assert tree.lines("check") == []


@pytest.mark.parametrize("name", TOO_DEEP)
def test_deep_nesting_is_reported_and_spares_the_rest(tree, name):
    tree.write(name, TOO_DEEP[name])
    assert functions(tree) == ["before", "after"]
    [problem] = tree.lines("check", expect=(1,))
    assert problem.startswith(f"{name}:2:") and "nested too deeply" in problem


@pytest.mark.parametrize("name, code, message", [
    ("min.js", "function f(a){return a=g(a);};" * 500, "minified"),
    ("open.js", "/* \n" * 10000, "too tangled"),
], ids=["minified", "quadratic"])
def test_pathological_file_keeps_its_topics(tree, name, code, message):
    tree.write(name, f"// Function: kept\n\n{code}")
    assert functions(tree) == ["kept"]
    [problem] = tree.lines("check", expect=(1,))
    assert problem.startswith(f"{name}:1:1: {message}")


def test_long_data_is_not_taken_for_minified_code(tree):
    tree.write("a.js", 'const picture = "' + "iVBORw0K" * 2000 + '";\nfunction show() {}\n')
    assert functions(tree) == ["show"]


def test_module_bindings_with_an_absolute_or_a_relative_root(tree):
    tree.write("conf.py", "port = 80\n")
    tree.write("app.py", "import conf\nconf.port\n")
    tree.write("m.js", "export function go() {}\n")
    tree.write("app.js", 'import { go as run } from "./m.js";\nrun();\n')
    for root in (tree.root, tree.root.name):
        for position, target in (("app.py:2:6", "conf.py:1"), ("app.js:2:1", "m.js:1")):
            assert target in subprocess.check_output([XREFCTL, "-C", root, "at", position],
                                                     cwd=tree.root.parent, text=True)


def test_a_default_export_costs_the_same_among_many(tree):
    costs = []
    for count in (2, 50):
        for index in range(count):
            tree.write(f"m{index}.js", f'import P{index} from "./m{index + 1}";\nP{index}.x;\n'
                       "export default class {}\n")
        tree.run("start")
        tree.take_list()
        before = tree.status()["references_resolved"]
        tree.replace("m1.js", "export default function () {}\n")
        costs.append(tree.status()["references_resolved"] - before)
        assert tree.take_list() == ["m0.js", "m1.js"]
    assert costs[0] == costs[1]


@pytest.mark.parametrize("name, source, content", [
    ("Cargo.toml", "src/lib.rs", '[package]\nname = "a" # b\nc = [[\'d\'], """e\\""""]\n'
     '[target."f".dependencies]\ng = { h.i = {}, path = "." }\n'),
    ("tsconfig.json", "a.ts", '{"extends": ["./tsconfig", 1], /* b */ "compilerOptions": '
     '{"baseUrl": "../..", "paths": {"*": ["*", 1], "c": 2}}}'),
], ids=["cargo", "tsconfig"])
def test_manifests_cut_short_at_any_byte(tree, name, source, content):
    for length in range(len(content) + 1):
        tree.write(f"p{length}/{name}", content[:length])
        tree.write(f"p{length}/{source}", 'import "c";')
    assert len(tree.lines("files")) == len(content) + 1
