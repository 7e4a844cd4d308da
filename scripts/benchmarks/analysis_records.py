"""analysis_records.py COUNT: writes that many C++ files below `src`, and their analysis records
below `records/src`. Each has a class whose methods call those of two other files."""

import json
import random
import sys
from pathlib import Path

METHODS = 12


class Module:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.records: list[dict[str, object]] = []

    def place(self, name: str) -> str:
        start = self.lines[-1].rindex(name)
        return f"{len(self.lines):05}:{start}-{start + len(name)}"

    def note(self, kind: str, sort: str, pretty: str, sym: str, **context: str) -> None:
        place = self.place(pretty.rpartition("::")[2])
        self.records.append({"loc": place, "source": 1, "syntax": f"{kind},{sort}",
                             "type": "int (int)", "pretty": f"{sort} {pretty}", "sym": sym})
        self.records.append({"loc": place, "target": 1, "kind": kind, "pretty": pretty,
                             "sym": sym, **context})

    def describe(self, kind: str, pretty: str, sym: str, **facts: object) -> None:
        self.records.append({"loc": self.place(pretty.rpartition("::")[2]), "structured": 1,
                             "pretty": pretty, "sym": sym, "kind": kind, **facts})


def method(module: int, number: int) -> tuple[str, str]:
    owner, name = f"Part{module}", f"step{module % 97}_{number}"
    return f"plant::{owner}::{name}", f"_ZN5plant{len(owner)}{owner}{len(name)}{name}Ei"


def make_module(index: int, others: list[int]) -> Module:
    module = Module()
    owner = f"plant::Part{index}"
    methods = [method(index, number) for number in range(METHODS)]
    module.lines += ["namespace plant {", f"struct Part{index} {{"]
    module.note("def", "type", owner, f"T_{owner}")
    module.describe("struct", owner, f"T_{owner}", sizeBytes=1, supers=[], fields=[], methods=[
        {"pretty": pretty, "sym": sym, "props": ["static", "user"]} for pretty, sym in methods])
    for number, (pretty, sym) in enumerate(methods):
        module.lines.append(f"  static int {pretty.rpartition('::')[2]}(int load) {{")
        module.note("def", "function", pretty, sym, context=owner, contextsym=f"T_{owner}")
        module.describe("method", pretty, sym, parentsym=f"T_{owner}", props=["static", "user"])
        for other in others:
            called, called_sym = method(other, number)
            module.lines.append(f"    load += {called.partition('::')[2]}(1);")
            module.note("use", "type", f"plant::Part{other}", f"T_plant::Part{other}",
                        context=pretty, contextsym=sym)
            module.note("use", "function", called, called_sym, context=pretty, contextsym=sym)
        module.lines += ["    return load;", "  }"]
    module.lines += ["};", "}"]
    return module


def main() -> None:
    count = int(sys.argv[1])
    chance = random.Random(1)
    for index in range(count):
        module = make_module(index, chance.sample(range(count), 2))
        records = [json.dumps(record, separators=(",", ":")) for record in module.records]
        path = Path(f"src/{index // 100}/part{index}.cpp")
        for file, lines in ((path, module.lines), ("records" / path, records)):
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text("\n".join(lines) + "\n")


main()
