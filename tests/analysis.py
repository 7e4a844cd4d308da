"""Makes Searchfox analysis records for the tests' own sources."""

import json
import re


class Analysis:
    """The records of one source. A place is written `LINE:word`, or `LINE:word:N` for a repeat."""

    def __init__(self, text):
        self.lines = text.split("\n")
        self.records = []

    def location(self, place):
        line, word, *repeat = place.split(":")
        found = list(re.finditer(rf"\b{word}\b".encode(), self.lines[int(line) - 1].encode()))
        match = found[int(repeat[0]) if repeat else 0]
        return f"{int(line):05}:{match.start()}-{match.end()}"

    def source(self, place, syntax, pretty, sym, **more):
        self.records.append({"loc": self.location(place), "source": 1, "syntax": syntax,
                             "pretty": pretty, "sym": sym, **more})
        return self

    def target(self, place, kind, sort, pretty, sym, **more):
        self.records.append({"loc": self.location(place), "target": 1, "kind": kind,
                             "pretty": pretty, "sym": sym, **more})
        return self.source(place, f"{kind},{sort}", f"{sort} {pretty}", sym)

    def define(self, place, kind, pretty, sym, **structure):
        """A definition, with its structured record."""
        self.records.append({"loc": self.location(place), "structured": 1, "pretty": pretty,
                             "sym": sym, "kind": kind, **structure})
        sort = {"class": "type", "struct": "type", "method": "function"}.get(kind, kind)
        return self.target(place, "def", sort, pretty, sym)

    def text(self):
        return "".join(json.dumps(record) + "\n" for record in self.records)


def mention(pretty, sym):
    return [{"pretty": pretty, "sym": sym}]


PUMPS = """\
/// Moves water.
struct Pump { virtual void run(); char mode; long rate; unsigned on : 1; };
struct Hand : Pump {};
struct Steam : Pump { void run() override; };
enum Speed { Slow };
void fill(long litres);
void fill(char mark);
"""

PLANT = """\
#include "pumps.h"
void Pump::run() {}
void Steam::run() {}
void fill(long litres) {}
void fill(char mark) {}
void work(Pump *any, Hand *hand, Steam *steam) {
    any->run();
    hand->run();
    steam->run();
    any->Pump::run();
    fill('x');
    fill(2L);
    any->rate = 1;
}
"""


def pumps_records(word):
    """`word` is the size of a pointer and of a long."""
    fields = [{"pretty": "Pump::mode", "type": "char", "offsetBytes": word, "sizeBytes": 1},
              {"pretty": "Pump::rate", "type": "long", "offsetBytes": 2 * word, "sizeBytes": word},
              {"pretty": "Pump::on", "type": "unsigned int", "offsetBytes": 3 * word,
               "bitPositions": {"begin": 0, "width": 1}}]
    methods = [{"pretty": "Pump::run", "sym": "_ZN4Pump3runEv", "props": ["virtual"]}]
    base = mention("Pump", "T_Pump")
    return (Analysis(PUMPS)
            .define("2:Pump", "struct", "Pump", "T_Pump", sizeBytes=4 * word, supers=[],
                    methods=methods, fields=fields)
            .target("2:run", "decl", "function", "Pump::run", "_ZN4Pump3runEv")
            .define("2:rate", "field", "Pump::rate", "F_<T_Pump>_rate", parentsym="T_Pump")
            .define("3:Hand", "struct", "Hand", "T_Hand", supers=base)
            .target("3:Pump", "use", "type", "Pump", "T_Pump", context="Hand", contextsym="T_Hand")
            .define("4:Steam", "struct", "Steam", "T_Steam", supers=[{"sym": "T_Pump"}])
            .target("4:run", "decl", "function", "Steam::run", "_ZN5Steam3runEv")
            .target("5:Slow", "def", "enum constant", "Speed::Slow", "E_<T_Speed>_Slow")
            .target("6:fill", "decl", "function", "fill", f"_Z4fill{word}")
            .target("7:fill", "decl", "function", "fill", "_Z4fillc"))


def plant_records(word):
    inside = {"context": "work", "contextsym": "_Z4work"}
    records = (Analysis(PLANT)
               .define("2:run", "method", "Pump::run", "_ZN4Pump3runEv", props=["virtual"])
               .define("3:run", "method", "Steam::run", "_ZN5Steam3runEv",
                       overrides=[{"sym": "_ZN4Pump3runEv"}])
               .define("4:fill", "function", "fill", f"_Z4fill{word}")
               .define("5:fill", "function", "fill", "_Z4fillc")
               .define("6:work", "function", "work", "_Z4work")
               .target("9:run", "use", "function", "Steam::run", "_ZN5Steam3runEv", **inside)
               .target("11:fill", "use", "function", "fill", "_Z4fillc", **inside)
               .target("12:fill", "use", "function", "fill", f"_Z4fill{word}", **inside)
               .target("13:rate", "assign", "field", "Pump::rate", "F_<T_Pump>_rate", **inside))
    for line, name, pointee in ((7, "any", "Pump"), (8, "hand", "Hand"), (10, "any", "Pump")):
        records.source(f"{line}:{name}", "", f"variable {name}", f"V_{name}", no_crossref=1,
                       type=f"struct {pointee} *")
        records.target(f"{line}:run", "use", "function", "Pump::run", "_ZN4Pump3runEv", **inside)
    return records


PLATFORMS = {"out/analysis-arm32": 4, "out/analysis-linux64": 8}


def write_plant(tree):
    """Two sources, and their records for two platforms in folders that git ignores."""
    tree.write("pumps.h", PUMPS)
    tree.write("plant.cpp", PLANT)
    tree.write(".gitignore", "out/\n")
    tree.write(".xrefconfig", "[analysis]\n" + "".join(f"dir = {name}\n" for name in PLATFORMS))
    for folder, word in PLATFORMS.items():
        tree.write(f"{folder}/pumps.h", pumps_records(word).text())
        tree.write(f"{folder}/plant.cpp", plant_records(word).text())


def lines_of(tree, *query):
    return [answer["line"] for answer in tree.records(*query)]


def targets_of(tree, file):
    """Each link's line and last identifier, to its target's file and line."""
    return {(link["line"], link["parts"][-1]):
            link["target"] and (link["target"]["file"], link["target"]["line"])
            for link in tree.records("links", file)}


def notices_of(tree):
    return {notice["file"]: notice["message"] for notice in tree.status()["notices"]}


def export(tree, name="exported"):
    """Exports beside the tree, and returns each file's bytes."""
    folder = tree.root.with_name(name)
    tree.run("export", "searchfox", folder)
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


def parse(lines):
    return [json.loads(line) for line in lines.splitlines()]
