"""Searchfox's analysis records as a source of symbols."""

import gzip
import json
import shutil

import pytest

from analysis import (PLANT, PLATFORMS, PUMPS, Analysis, export, lines_of, notices_of, parse,
                      plant_records, pumps_records, targets_of, write_plant)


@pytest.fixture
def compiled(tree):
    write_plant(tree)
    return tree


def test_overloads_and_members_reach_their_own_definitions(compiled):
    targets = targets_of(compiled, "plant.cpp")
    assert targets[11, "fill"] == ("plant.cpp", 5)
    assert targets[12, "fill"] == ("plant.cpp", 4)
    assert targets[8, "run"] == ("plant.cpp", 2)
    assert targets[13, "rate"] == ("pumps.h", 2)
    assert lines_of(compiled, "refs", "rate", "--kind", "assign") == [13]
    assert notices_of(compiled) == {}
    assert compiled.lines("verify") == []


def test_records_replace_the_scanner_but_not_its_comments(compiled):
    assert compiled.records("def", "Pump")[0]["summary"] == "Moves water."
    assert compiled.records("def", "Pump::mode") == []
    compiled.write("guide.cpp", "/// See #Pump and fill(char).\nint speed = Slow;\n")
    assert targets_of(compiled, "guide.cpp") == {
        (1, "Pump"): ("pumps.h", 2), (1, "fill"): ("plant.cpp", 5), (2, "Slow"): ("pumps.h", 5)}


def test_a_compiled_call_finds_a_definition_that_was_only_scanned(compiled):
    compiled.write("plant.cpp", PLANT.replace("void fill(char mark) {}", ""))
    compiled.write("marks.cpp", "void fill(char mark) {}\n")
    for folder, word in PLATFORMS.items():
        records = plant_records(word)
        records.records = [each for each in records.records if each["loc"][:5] != "00005"]
        compiled.write(f"{folder}/plant.cpp", records.text())
    assert targets_of(compiled, "plant.cpp")[11, "fill"] == ("marks.cpp", 1)


def test_raw_symbols_stand_for_names(compiled):
    assert lines_of(compiled, "def", "_Z4fillc") == lines_of(compiled, "at", "_Z4fillc") == [5]
    assert lines_of(compiled, "refs", "_Z4fillc") == [11]
    assert lines_of(compiled, "refs", "_Z4fill4") == lines_of(compiled, "refs", "_Z4fill8") == [12]
    assert compiled.records("at", "plant.cpp:12:5")[0]["raw_symbols"] == ["_Z4fill4", "_Z4fill8"]
    compiled.run("def", "_Z7nothing", expect=(1,))


def test_references_follow_overrides_where_the_receiver_allows(compiled):
    assert lines_of(compiled, "refs", "Pump::run") == [7, 8, 9, 10]
    assert lines_of(compiled, "refs", "Steam::run") == [7, 9]


def test_older_records_give_overrides_as_extra_targets(compiled):
    compiled.write(".xrefconfig", "[analysis]\ndir = out/analysis-arm32\n")
    plant = plant_records(4).target("3:run", "def", "function", "Steam::run", "_ZN4Pump3runEv")
    for name, records in (("plant.cpp", plant), ("pumps.h", pumps_records(4))):
        records.records = [each for each in records.records if "structured" not in each]
        compiled.write(f"out/analysis-arm32/{name}", records.text())
    assert lines_of(compiled, "refs", "Pump::run") == [7, 8, 9, 10]
    assert lines_of(compiled, "refs", "Steam::run") == [7, 9]


def test_info_has_what_cross_referencing_adds(compiled):
    [pump] = compiled.records("info", "T_Pump")
    assert [child["sym"] for child in pump["subclasses"]] == ["T_Hand", "T_Steam"]
    assert (pump["platforms"], pump["sizeBytes"]) == (["linux64"], 32)
    assert [(each["platforms"], each["sizeBytes"]) for each in pump["variants"]] == [
        (["arm32"], 16)]
    assert json.loads(compiled.run("info", "Pump").stdout) == pump
    [run] = compiled.records("info", "Pump::run")
    assert run["overriddenBy"] == [{"pretty": "Steam::run", "sym": "_ZN5Steam3runEv"}]
    assert "platforms" not in run
    [work] = compiled.records("info", "work")
    assert {used["pretty"] for used in work["Consumes"]} == {
        "Pump::rate", "Pump::run", "Steam::run", "fill"}


def test_layouts_stand_side_by_side(compiled):
    assert compiled.lines("layout", "Pump") == [
        "pumps.h:2:8: struct Pump",
        "                           linux64            arm32",
        "  field      type           offset     size  offset     size",
        "  (vtable)                       0        8       0        4",
        "  mode       char                8        1       4        1",
        "  (hole)                         9        7       5        3",
        "  rate       long               16        8       8        4",
        "  on         unsigned int     24:0    1 bit    12:0    1 bit",
        "  (padding)                   24:1  63 bits    12:1  31 bits",
        "  (total)                                32               16"]
    assert [each["size"] for each in compiled.records("layout", "Pump")] == [32, 16]
    assert "no layout" in compiled.run("layout", "work", expect=(1,)).stderr
    site = compiled.root.with_name("site")
    compiled.run("html", site)
    page = next(site.rglob("pumps.h.html")).read_text()
    assert "<td>(hole)</td><td></td><td>9</td><td>7</td><td>5</td><td>3</td>" in page
    assert "sizeBytes" not in page


def test_a_message_ties_its_ends_together(compiled):
    protocol = "protocol Water { async Fill(); };\n"
    records = Analysis(protocol).define("1:Fill", "ipc", "Water::Fill", "IPC_Fill",
                                        srcsym="_Z4work", targetsym="_Z4fillc")
    records.records[1]["kind"] = "idl"
    compiled.write("water.ipdl", protocol)
    compiled.write("out/analysis-arm32/water.ipdl", records.text())
    [sender] = compiled.records("info", "work")
    assert (sender["idlsym"], sender["targetsym"]) == ("IPC_Fill", "_Z4fillc")
    lines = export(compiled)["crossref"].splitlines()
    meta = json.loads(lines[lines.index(b"_Z4fillc") + 1])["meta"]
    assert (meta["idlsym"], meta["srcsym"]) == ("IPC_Fill", "_Z4work")
    assert "IDL" in json.loads(lines[lines.index(b"IPC_Fill") + 1])


def test_stale_records_fall_back_to_the_scanner_until_they_fit_again(compiled):
    compiled.run("start")
    for edited in ("\n" + PUMPS, PUMPS.replace("Hand", "Foot")):
        compiled.write("pumps.h", edited)
        assert "stale" in notices_of(compiled)["pumps.h"]
        assert len(compiled.records("def", "Pump::mode")) == 1
    compiled.write("pumps.h", PUMPS + "// A comment moves nothing.\n")
    assert notices_of(compiled) == {}
    assert compiled.records("def", "Pump::mode") == []


def test_macros_and_implicit_calls_are_not_stale(tree):
    text = "/* größe */ MAKE(pump);\nPump spare;\n"
    records = (Analysis(text).target("1:MAKE", "use", "macro", "MAKE", "M_1")
               .target("1:MAKE", "def", "function", "make_pump", "_Z9make_pumpv")
               .target("2:spare", "use", "constructor", "Pump::Pump", "_ZN4PumpC1Ev"))
    tree.write("a.cpp", text)
    tree.write("records/a.cpp", records.text())
    tree.write(".xrefconfig", "[analysis]\ndir = records\n")
    assert lines_of(tree, "def", "make_pump") == [1]
    assert lines_of(tree, "refs", "_ZN4PumpC1Ev") == [2]
    assert tree.lines("files") == ["a.cpp"]


@pytest.mark.parametrize("is_absolute", [False, True])
def test_one_changed_analysis_file_reads_one_source(compiled, is_absolute):
    folder = compiled.root / "out/analysis-arm32"
    if is_absolute:
        folder = folder.rename(compiled.root.with_name("analysis-arm32"))
    compiled.write(".xrefconfig", f"[analysis]\ndir = {folder}\n")
    compiled.run("start")
    compiled.take_list()
    parsed = compiled.status()["files_parsed"]
    compiled.replace(folder / "pumps.h", pumps_records(2).text())
    assert compiled.records("layout", "Pump")[0]["size"] == 8
    assert compiled.status()["files_parsed"] == parsed + 1

    compiled.write("sub/pumps.h", PUMPS)
    compiled.run("index")
    (folder / "sub").mkdir()
    compiled.run("index")
    (folder / "sub/pumps.h").write_text(pumps_records(4).text())
    assert len(compiled.records("layout", "Pump")) == 2
    shutil.rmtree(folder)
    assert "there is no folder" in compiled.run("files", expect=(2,)).stderr
    folder.mkdir()
    assert compiled.records("layout", "Pump") == []
    (folder / "pumps.h").write_text(pumps_records(4).text())
    assert len(compiled.records("layout", "Pump")) == 1


def test_bad_lines_are_skipped_and_named(compiled):
    bad = ['{"loc":"1:0"', '{"loc":"x","target":1,"kind":"use","sym":"a"}', '{"loc":"1:0"}',
           '{"loc":"1:0","source":1}', "[" * 5000]
    compiled.write("out/analysis-arm32/pumps.h", "\n".join(bad) + "\n" + pumps_records(4).text())
    compiled.write("out/analysis-arm32/plant.cpp", gzip.compress(b"{}" * 99)[:20])
    notices = notices_of(compiled)
    for line, cause in enumerate(["it is not", 'its "loc"', "it has none", 'its "sym"'], 1):
        assert f"out/analysis-arm32/pumps.h:{line}: skipped, since {cause}" in notices["pumps.h"]
    assert "gzip" in notices["plant.cpp"]
    assert len(compiled.records("layout", "Pump")) == 2


@pytest.mark.parametrize("encode", [
    lambda text: gzip.compress(text.encode()),
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: text.replace('"loc"', '"sym": null, "loc"').replace("fill", "f\\u0069ll").encode(),
    lambda text: "".join(reversed(text.splitlines(keepends=True) * 2)).encode(),
])
def test_the_form_and_order_of_records_do_not_matter(compiled, encode):
    before = export(compiled)
    for folder, word in PLATFORMS.items():
        compiled.write(f"{folder}/plant.cpp", encode(plant_records(word).text()))
    assert export(compiled) == before


def test_sources_merge_field_by_field(tree):
    text = "int pump() {\n}\n"
    tree.write("a.c", text)
    tree.write(".xrefconfig", "[analysis]\ndir = one\ndir = two\n")
    tree.write("one/a.c", Analysis(text).source(
        "1:pump", "def,function", "function pump", "b,c", no_crossref=1, nestingRange="1:11-1:12",
        type="int", confidence=["concrete"]).text())
    tree.write("two/a.c", Analysis(text).source(
        "1:pump", "decl,function", "function pump", "a,b", nestingRange="1:12-2:0").text())
    assert parse(export(tree)["analysis/a.c"]) == [
        {"loc": "1:4-8", "source": 1, "syntax": "decl,def,function", "pretty": "function pump",
         "sym": "a,b,c", "nestingRange": "1:11-2:0", "type": "int", "confidence": ["concrete"]}]
