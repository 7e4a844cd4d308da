"""`xrefctl export searchfox`."""

import json
import random
import shutil

import pytest

from analysis import (PLANT, PLATFORMS, PUMPS, export, notices_of, parse, plant_records,
                      pumps_records, write_plant)
from conftest import PUMP, USER, Tree, unsanitized_only


def entries_of(files):
    lines = files["crossref"].decode().splitlines()
    assert lines[::2] == sorted(set(lines[::2]), key=str.encode)
    return dict(zip(lines[::2], map(json.loads, lines[1::2])))


def write_other_languages(tree):
    tree.write("a.java", USER)
    tree.write("b.java", PUMP)
    tree.write("lib/flow.c", "struct flow { int rate; };\nint rate_of(struct flow *f)\n"
                             "{\n\treturn f->rate;\n}\n")
    tree.write("lib/valve.py", "class Valve:\n    def shut(self):\n        self.shut()\n")
    tree.write("lib/use.py", "from lib.valve import Valve as Tap\nTap()\n")
    tree.write("gauge.js", "class Gauge { read(unit) { return this.read(unit); } }\n")
    tree.write("tap.tcl", "proc tap {} {}\ntap\n")
    tree.write("README.md", "# Plant\nSee [pumps](pumps.h).\n")


def test_the_files_are_as_searchfox_has_them(tree):
    write_plant(tree)
    files = export(tree)
    entries = entries_of(files)
    assert entries["F_<T_Pump>_rate"]["Assignments"] == [
        {"lines": [{"line": "any->rate = 1;", "lno": 13}], "path": "plant.cpp"}]
    run = entries["_ZN4Pump3runEv"]
    assert list(run) == ["Declarations", "Definitions", "Uses", "meta"]
    assert [hit["lno"] for hit in run["Uses"][0]["lines"]] == [7, 8, 10]
    assert run["meta"]["overriddenBy"] == [{"pretty": "Steam::run", "sym": "_ZN5Steam3runEv"}]
    assert [child["pretty"] for child in entries["T_Pump"]["meta"]["subclasses"]] == [
        "Hand", "Steam"]
    assert entries["T_Hand"]["Consumes"] == [{"kind": "struct", "pretty": "Pump", "sym": "T_Pump"}]

    identifiers = files["identifiers"].decode().splitlines()
    assert identifiers == sorted(set(identifiers), key=lambda line: (line.upper(), line))
    assert {"Pump::run _ZN4Pump3runEv", "run _ZN4Pump3runEv"} <= set(identifiers)
    assert ["_Z4fillc", "plant.cpp", 5, "fill"] in parse(files["jumps"])
    exported = {(each["kind"], each["sym"]) for each in parse(files["analysis/plant.cpp"])
                if "target" in each}
    assert exported == {(each["kind"], each["sym"]) for word in PLATFORMS.values()
                        for each in plant_records(word).records if "target" in each}


def test_scanned_files_are_exported_too(tree):
    write_other_languages(tree)
    tree.write("twice.c", "int rate_of(void) { return 0; }\n")
    files = export(tree)
    entries = entries_of(files)
    assert entries["F_<T_flow>_rate"]["Uses"] == [
        {"lines": [{"line": "return f->rate;", "lno": 4}], "path": "lib/flow.c"}]
    assert [each["path"] for each in entries["rate_of"]["Definitions"]] == ["lib/flow.c", "twice.c"]
    assert "rate_of" not in [jump[0] for jump in parse(files["jumps"])]
    assert entries["S_Pump"]["Uses"][0]["path"] == "a.java"
    assert b"\nValve.shut S_lib.valve.Valve.shut\n" in files["identifiers"]


def test_an_export_survives_being_imported(tree):
    write_plant(tree)
    write_other_languages(tree)
    first = export(tree, "first")
    tree.write(".xrefconfig", "[analysis]\ndir = ../first/analysis\n")
    tree.environment["XREF_SORT_MEMORY"] = "100"
    assert export(tree, "second") == first
    assert notices_of(tree) == {}


def test_javascript_has_three_forms_of_symbol(tree):
    tree.write("a.js", "let x = {a: 1};\ndump(x.a);\n")
    tree.write("b.js", "function f(n) { { let n; } return n; }\n")
    files = export(tree)
    expected = []
    for line, start, end, kind, pretty, sym in [
            (1, 4, 5, "def", "x", "#x"), (1, 9, 10, "def", "a", "#a"),
            (1, 9, 10, "def", "x.a", "x#a"), (2, 0, 4, "use", "dump", "#dump"),
            (2, 5, 6, "use", "x", "#x"), (2, 7, 8, "use", "a", "#a"),
            (2, 7, 8, "use", "x.a", "x#a")]:
        expected += [{"loc": f"{line}:{start}-{end}", "source": 1, "syntax": f"{kind},prop",
                      "pretty": f"property {pretty}", "sym": sym},
                     {"loc": f"{line}:{start}", "target": 1, "kind": kind, "pretty": pretty,
                      "sym": sym}]
    assert parse(files["analysis/a.js"]) == expected
    outer, inner, used = [each["sym"] for each in parse(files["analysis/b.js"])
                          if each.get("no_crossref")]
    assert outer == used != inner
    assert all(number.isdigit() for number in outer.split("-"))


def test_only_its_own_files_are_replaced_or_removed(tree):
    write_other_languages(tree)
    tree.write("analysis/notes.c", "int mine;\n")
    assert "no export wrote" in tree.run("export", "searchfox", ".", expect=(2,)).stderr
    files = tree.lines("files")
    tree.run("export", "searchfox", "out")
    assert tree.lines("files") == files
    tree.write("out/analysis/mine.txt", "")
    shutil.rmtree(tree.root / "lib")
    tree.run("export", "searchfox", "out")
    assert not (tree.root / "out/analysis/lib").exists()
    assert (tree.root / "out/analysis/mine.txt").exists()


@unsanitized_only
@pytest.mark.parametrize("seed", range(2))
def test_any_series_of_changes_exports_as_a_fresh_index_does(tree, seed):
    chance = random.Random(seed)
    write_plant(tree)
    versions = {"pumps.h": [PUMPS, "\n" + PUMPS], "plant.cpp": [PLANT, PLANT + "int more;\n"],
                "user.cpp": ["int speed = Slow;\n", "void use(Steam s) { fill('x'); }\n"]}
    for folder in PLATFORMS:
        versions[f"{folder}/pumps.h"] = [pumps_records(word).text() for word in (2, 4, 8)]
        versions[f"{folder}/plant.cpp"] = [plant_records(word).text() for word in (4, 8)] + ["{"]
    tree.run("start")
    for step in range(1, 25):
        name = chance.choice(sorted(versions))
        if chance.random() < 0.2:
            (tree.root / name).unlink(missing_ok=True)
        else:
            tree.write(name, chance.choice(versions[name]))
        tree.run("index")
        if step % 8 == 0:
            fresh = Tree(tree.root.with_name(f"fresh{step}"))
            shutil.copytree(tree.root, fresh.root, dirs_exist_ok=True,
                            ignore=shutil.ignore_patterns(".xref"))
            assert export(tree) == export(fresh, f"export{step}")
    tree.assert_equals_fresh_index()


def structured_in(files, path):
    return {each["sym"]: each for each in parse(files[f"analysis/{path}"]) if "structured" in each}


def lines_under(entry, key):
    return [(hits["path"], hit["lno"]) for hits in entry[key] for hit in hits["lines"]]


def write_bells(tree):
    tree.write("bell.h", "struct Tone {};\n"
                         "struct Bell { virtual int ring(); int mute(); const Tone *tone; };\n"
                         "struct Gong : Bell { int ring() override; int mute(); };\n"
                         "struct Tam : Gong, xyIBell { int ring() override; int GetVolume(); };\n"
                         "struct Other { int GetVolume(); };\n")
    tree.write("bell.cpp", '#include "bell.h"\nint Tam::ring() { return 1; }\n'
                           "int Gong::mute() { return 0; }\nint Tam::GetVolume() { return 2; }\n")
    tree.write("xyIBell.idl", "[uuid(0)] interface xyIBell {\n  attribute long volume;\n};\n")
    tree.write("bell.py", "class Bell:\n    def ring(self): pass\n"
                          "class Gong(Bell):\n    def ring(self) -> Bell: pass\n")
    tree.write("tea.js", "function boil() {}\nfunction brew() {\n  boil();\n}\n"
                         "register(class { weight = 3; });\n")


def test_scanned_code_has_structured_records(tree):
    write_bells(tree)
    files = export(tree)
    header = structured_in(files, "bell.h")
    assert header["T_Gong"]["supers"] == [{"pretty": "Bell", "sym": "T_Bell"}]
    assert [(each["sym"], each["props"]) for each in header["T_Gong"]["methods"]] == [
        ("Gong::ring", ["instance", "virtual"]), ("Gong::mute", ["instance"])]
    assert header["T_Bell"]["fields"] == [{"pretty": "Bell::tone", "sym": "F_<T_Bell>_tone",
                                           "type": "const Tone *", "typesym": "T_Tone"}]
    source = structured_in(files, "bell.cpp")
    assert source["Tam::ring"]["overrides"] == [{"pretty": "Gong::ring", "sym": "Gong::ring"}]
    assert source["Gong::mute"]["overrides"] == []

    assert structured_in(files, "bell.py")["S_bell.Gong.ring"]["overrides"] == [
        {"pretty": "bell.Bell.ring", "sym": "S_bell.Bell.ring"}]
    assert [(each["type"], each["typesym"]) for each in parse(files["analysis/bell.py"])
            if "type" in each] == [("Bell", "S_bell.Bell")]

    entries = entries_of(files)
    assert entries["#brew"]["Consumes"] == [{"kind": "function", "pretty": "boil", "sym": "#boil"}]
    assert lines_under(entries["#weight"], "Definitions") == [("tea.js", 5)]
    assert [each["nestingRange"] for each in parse(files["analysis/tea.js"])
            if "nestingRange" in each] == ["2:9-4:0"]


def test_a_definition_stands_under_the_symbols_that_lead_to_it(tree):
    write_bells(tree)
    files = export(tree)
    entries = entries_of(files)
    assert lines_under(entries["Bell::ring"], "Definitions") == [("bell.cpp", 2)]
    assert "Definitions" not in entries["Bell::mute"]
    for symbol in ("XPIDL_xyIBell_volume", "Tam::GetVolume"):
        assert lines_under(entries[symbol], "IDL") == [("xyIBell.idl", 2)]
    assert "IDL" not in entries["Other::GetVolume"]

    records = tree.root.parent / "records"
    for path, content in files.items():
        if path.startswith("analysis/"):
            (records / path).parent.mkdir(parents=True, exist_ok=True)
            (records / path).write_bytes(content)
    tree.write(".xrefconfig", f"[analysis]\ndir = {records}/analysis\n")
    assert export(tree) == files
    assert not notices_of(tree)
