"""Records from the helper program on libclang."""

import json
import shutil

import pytest

from analysis import PLANT, PUMPS, export, lines_of, notices_of, parse, targets_of
from conftest import XREFCTL, Tree, unsanitized_only

pytestmark = pytest.mark.skipif(not XREFCTL.with_name("xref-clang").exists(),
                                reason="it was built without libclang")


def configure(tree, commands):
    """`commands` has each source's flags. They are run in `build`, which git ignores."""
    tree.replace(".gitignore", "build/\n")
    tree.replace(".xrefconfig", "[clang]\ncompile-commands = build/compile_commands.json\n")
    tree.replace("build/compile_commands.json", json.dumps(
        [{"directory": ".", "file": f"../{name}", "command": f"cc {flags} -c ../{name}"}
         for name, flags in commands.items()]))


def test_the_records_are_as_the_plugin_gives_them(tree):
    tree.write("pumps.h", PUMPS + "template <class T> struct Tank { T get() const; };\n"
                                  "#define TWICE(x) (fill(x), fill(x))\n")
    tree.write("plant.cpp", PLANT + "Hand *spare();\n"
                                    "void more(Tank<char> t) { spare()->run(); TWICE(t.get()); }\n")
    configure(tree, {"plant.cpp": "--target=x86_64-linux-gnu"})
    targets = targets_of(tree, "plant.cpp")
    assert [targets[11, "fill"], targets[12, "fill"]] == [("plant.cpp", 5), ("plant.cpp", 4)]
    assert [targets[16, "get"], targets[16, "TWICE"]] == [("pumps.h", 8), ("pumps.h", 9)]
    assert lines_of(tree, "refs", "Pump::run") == [7, 8, 9, 10, 16]
    assert lines_of(tree, "refs", "Steam::run") == [7, 9]
    assert (9, "fill") in targets_of(tree, "pumps.h")
    [layout] = tree.records("layout", "Pump")
    assert [(each["name"], each["offset"], each["bits"]) for each in layout["fields"]] == [
        ("mode", 8, 8), ("rate", 16, 64), ("on", 24, 1)]

    records = parse(export(tree)["analysis/plant.cpp"])
    assert {"loc": "13:9-13", "target": 1, "kind": "assign", "pretty": "Pump::rate",
            "sym": "F_<T_Pump>_rate", "context": "work",
            "contextsym": "_Z4workP4PumpP4HandP5Steam"} in records
    sources = {each["pretty"]: each for each in records if "source" in each}
    assert sources["function work"]["nestingRange"] == "6:47-14:0"
    assert sources["function Tank::get"]["sym"] == "_ZNK4Tank3getEv"
    assert (sources["variable hand"]["no_crossref"], sources["variable hand"]["type"]) == (
        1, "Hand *")


def test_its_records_fit_their_source_when_imported(tree):
    tree.write("a.cpp", """\
struct Pump { Pump(int); operator bool(); int operator[](int); ~Pump(); };
template <class T>
using Pointer = T *;
#define DECLARE(name) int name##_count
DECLARE(pump);
namespace { union { int bits; } flags; }
Pointer<Pump> make() { auto add = [](Pump p) { return p[0]; }; return new Pump(add(1)); }
Pump::Pump(int) {}
""")
    configure(tree, {"a.cpp": ""})
    assert [lines_of(tree, "def", name) for name in ("Pointer", "pump_count")] == [[3], [5]]
    assert [[link["target"]["line"] for link in tree.records("at", f"a.cpp:7:{column}")]
            for column in (75, 79)] == [[1], [8]]
    first = export(tree, "first")
    tree.write(".xrefconfig", "[analysis]\ndir = ../first/analysis\n")
    assert export(tree) == first
    assert notices_of(tree) == {}


def test_c_has_layouts_for_the_target_of_its_compiler(tree):
    tree.write("a.c", "typedef struct { char tag; void *data; } cell;\nint count;\n"
                      "int next(cell *c) { return ++count + c->tag; }\n")
    configure(tree, {})
    tree.write("build/compile_commands.json", json.dumps(
        [{"directory": str(tree.root), "file": "a.c",
          "arguments": ["ccache", "/opt/arm-linux-gnueabihf-gcc-12", "a.c"]}]))
    assert [each["size"] for each in tree.records("layout", "cell")] == [8]
    assert lines_of(tree, "def", "cell") == [1]
    assert [(each["type"], each["target"]["line"]) for each in tree.records("refs", "count")] == [
        ("assign", 2)]


def test_a_change_analyses_just_the_units_that_read_it(tree):
    tree.write("shared.h", "#ifdef FAST\nint fast(void);\n#else\nint slow(void);\n#endif\n")
    tree.write("a.c", '#include "config.h"\n#include "shared.h"\n')
    tree.write("b.c", '#include "shared.h"\n')
    tree.write("c.c", "int alone;\n")
    tree.write("build/config.h", "#define FAST\n")
    configure(tree, {"a.c": "-I.", "b.c": "", "c.c": ""})
    tree.run("start")

    def after(name, text):
        before = tree.status()["units_analysed"]
        tree.replace(name, text)
        symbols = [each["symbol"] for each in tree.records("symbols", "shared.h")]
        return tree.status()["units_analysed"] - before, symbols[1:]

    assert after("c.c", "int alone;\n") == (0, ["fast", "slow"])
    assert after("build/config.h", "\n") == (1, ["slow"])
    assert after("config.h", "#define FAST\n") == (1, ["fast", "slow"])
    assert after("shared.h", "int steady(void);\n") == (2, ["steady"])
    configure(tree, {"a.c": "-I.", "c.c": "-DNEW"})
    assert tree.status()["units_analysed"] == 8

    fresh = Tree(tree.root.with_name("fresh"))
    shutil.copytree(tree.root, fresh.root, dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns(".xref"))
    assert export(tree) == export(fresh, "afresh")
    assert len(list(tree.root.glob(".xref/clang/*"))) == len(list(fresh.root.glob(".xref/clang/*")))
    tree.run("stop")
    assert tree.status()["units_analysed"] == 0
    tree.write("a.c", "int unseen;\n")
    tree.run("--no-sync", "def", "unseen", expect=(1,))


@unsanitized_only
@pytest.mark.parametrize("path", ["./commands.json", "../commands.json", "../tree/commands.json"])
def test_the_database_may_be_named_by_any_path(tree, path):
    tree.write("a.c", "int NAME;\n")
    tree.write(".xrefconfig", f"[clang]\ncompile-commands = {path}\n")
    for name in ("first", "second"):
        tree.write(path, json.dumps([{"directory": str(tree.root), "file": "a.c",
                                      "command": f"cc -DNAME={name} a.c"}]))
        tree.run("start")
        assert lines_of(tree, "def", name) == [1]
    tree.write("b.c", "")
    tree.write("../outside.c", "")
    assert tree.lines("files") == ["a.c", "b.c"]


def test_a_unit_that_fails_falls_back_to_the_scanner(tree):
    tree.write("crash.c", "int before;\n#pragma clang __debug crash\n")
    tree.write("lost.c", '#include "later.h"\nint lost;\n')
    tree.write("wrong.c", "int wrong = unknown;\n")
    tree.write("sound.c", "int sound;\n")
    configure(tree, dict.fromkeys(["crash.c", "lost.c", "wrong.c", "sound.c", "gone.c"], ""))
    tree.run("start")
    notices = notices_of(tree)
    assert sorted(notices) == ["crash.c", "lost.c", "wrong.c"]
    assert "clang crashed" in notices["crash.c"]
    assert "lost.c:1: 'later.h' file not found" in notices["lost.c"]
    assert ["raw_symbols" in tree.records("def", name)[0]
            for name in ("before", "lost", "wrong", "sound")] == [False, False, True, True]
    tree.write("later.h", "")
    tree.write("crash.c", "int before;\n")
    tree.write("gone.c", "int back;\n")
    assert sorted(notices_of(tree)) == ["wrong.c"]
    assert tree.records("def", "back")[0]["raw_symbols"] == ["back"]


def test_the_database_can_run_load_and_write_nothing(tree):
    tree.write("build/cc", "#!/bin/sh\ntouch ran\n")
    (tree.root / "build/cc").chmod(0o755)
    tree.write("build/flags", "-DSMUGGLED -MD -MF smuggled.d\n")
    tree.write("build/first.h", "#define FIRST\n")
    tree.write("build/first.h.gch", "no precompiled header")
    tree.write("a.c", "#if defined FIRST && !defined SMUGGLED\nint NAME;\n#endif\n")
    configure(tree, {})
    flags = ("-MD -MF a.d -o a.o -MJ a.json -save-temps -fplugin=./plugin.so -Xclang -load "
             "-Xclang ./plugin.so -Xclang -DSMUGGLED -Wp,-MD,b.d @flags --config ./flags -fmodules "
             "-fmodules-cache-path=cache --serialize-diagnostics a.dia -include first.h "
             "'-D' \"NAME=quoted\"")
    tree.write("build/compile_commands.json",
               json.dumps([{"directory": ".", "file": "../a.c", "command": f"./cc {flags}"}]))
    before = set(tree.root.rglob("*"))
    assert lines_of(tree, "def", "quoted") == [2]
    assert notices_of(tree) == {}
    assert {path for path in tree.root.rglob("*") if ".xref" not in path.parts} == before


@pytest.mark.parametrize("text", [None, "", "{}", '[{"file": "a.c"}]', '[{"file": "a.c", '])
def test_a_broken_database_says_how_to_make_one(tree, text):
    tree.write(".xrefconfig", "[clang]\ncompile-commands = commands.json\n")
    if text is not None:
        tree.write("commands.json", text)
    message = tree.run("index", expect=(2,)).stderr
    assert "commands.json" in message and "CMAKE_EXPORT_COMPILE_COMMANDS" in message


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_database_in_another_form_of_text(tree, encoding):
    tree.write("é.c", "#define DEFINE(name) int name;\nDEFINE(FROM_FLAG)\n")
    configure(tree, {"é.c": "-DFROM_FLAG=pump"})
    database = tree.root / "build/compile_commands.json"
    text = json.dumps(json.loads(database.read_text()), indent=1, ensure_ascii=False)
    database.write_text(text, encoding, newline="\r\n")
    assert [symbol["file"] for symbol in tree.records("def", "pump")] == ["é.c"]


def test_a_generated_header_outside_the_tree_is_followed(tree):
    tree.write("a.c", '#include "config.h"\nstruct narrow { int len; };\n'
                      "struct wide { int len; };\nint f(TEXT *p) { return p->len; }\n")
    tree.write("../generated/config.h", "#define TEXT struct narrow\n")
    configure(tree, {"a.c": "-I../../generated"})
    tree.run("start")
    assert targets_of(tree, "a.c")[4, "len"] == ("a.c", 2)
    tree.replace("../generated/config.h", "#define TEXT struct wide\n")
    assert targets_of(tree, "a.c")[4, "len"] == ("a.c", 3)
    assert tree.status()["units_analysed"] == 2


def test_an_override_stands_under_all_that_it_overrides(tree):
    tree.write("bell.cpp", "struct Bell { virtual int ring() { return 1; } };\n"
                           "struct Gong : Bell { int ring() override { return 2; } };\n"
                           "struct Tam : Gong { int ring() override { return 3; } };\n"
                           "struct Gauge { constexpr int limit() const { return 9; } };\n")
    configure(tree, {"bell.cpp": "--target=x86_64-linux-gnu -std=c++17"})
    records = parse(export(tree)["analysis/bell.cpp"])
    symbols = ["_ZN3Tam4ringEv", "_ZN4Gong4ringEv", "_ZN4Bell4ringEv"]
    about = [each for each in records if each["pretty"].endswith("Tam::ring")]
    assert [each["sym"].split(",") for each in about if "source" in each] == [symbols]
    assert {each["sym"] for each in about if "target" in each} == set(symbols)
    assert tree.records("info", "Gauge::limit")[0]["props"] == ["instance", "user", "constexpr"]
