#!/usr/bin/env python3
"""Compares xref with tclsh on a tree of Tcl packages, such as tcllib.

Each package is loaded in an interpreter of its own, so only use this on code that you trust. The
interpreter says which procedures the files made, and where each call in those files leads.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
XREFCTL = HERE.parent.parent / "build/bin/xrefctl"
LEAST_PROCEDURES, LEAST_LINKS = 0.98, 0.99

Record = dict[str, Any]
Position = tuple[str, int, int]


@dataclass
class Truth:
    """What the interpreters said, over all the packages that loaded."""
    packages: int = 0
    files: set[str] = field(default_factory=set)
    procedures: set[tuple[str, int, str]] = field(default_factory=set)
    computed: set[tuple[str, int]] = field(default_factory=set)
    origins: dict[Position, set[str]] = field(default_factory=lambda: defaultdict(set))

    def add(self, kind: str, *fields: str) -> None:
        if kind == "file":
            self.files.add(fields[0])
        elif kind == "proc" and fields[3] == "1":
            self.procedures.add((fields[0], int(fields[1]), fields[2]))
        elif kind == "proc":
            self.computed.add((fields[0], int(fields[1])))
        elif kind == "call":
            self.origins[fields[0], int(fields[1]), int(fields[2])].update(fields[3:])


def ask_xref(tree: Path, command: str) -> list[Record]:
    output = subprocess.check_output([XREFCTL, "-C", tree, command, "--json"], text=True)
    return [json.loads(line) for line in output.splitlines()]


def ask_tclsh(tree: Path, *arguments: str) -> list[list[str]] | None:
    """Returns nothing if the package does not load."""
    try:
        done = subprocess.run(["tclsh", str(HERE / "tcl_probe.tcl"), str(tree), *arguments],
                              cwd=tree.parent, stdin=subprocess.DEVNULL, capture_output=True,
                              encoding="utf-8", timeout=60, check=True)
    except subprocess.SubprocessError:
        return None
    return [line.split("\t") for line in done.stdout.splitlines() if line]


def absolute(parts: list[str]) -> str:
    return "::" + "::".join(parts)


def position_of(link: Record) -> Position:
    return link["file"], link["line"], link["col"]


def is_command_call(link: Record) -> bool:
    """`namespace which` knows nothing of subcommands and methods, whose text is not their name."""
    is_method = link["target"] and link["target"]["kind"] in ("method", "typemethod")
    return bool(link["type"] == "call" and not is_method and
                link["text"].lstrip(":") == "::".join(link["parts"]))


def write_questions(folder: Path, calls: list[Record]) -> None:
    rows = defaultdict(list)
    for call in calls:
        rows[call["file"]].append(
            f"{call['line']}\t{call['col']}\t{absolute(call['scope'])}\t{call['text']}\n")
    for name, lines in rows.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("".join(lines), encoding="utf-8")


def learn_truth(tree: Path, calls: list[Record]) -> Truth:
    questions = tree.with_name("questions")
    write_questions(questions, calls)
    packages = [row[0] for row in ask_tclsh(tree) or []]
    truth = Truth()
    with ThreadPoolExecutor(2) as pool:
        for rows in pool.map(lambda name: ask_tclsh(tree, name, str(questions)), packages):
            truth.packages += rows is not None
            for row in rows or []:
                truth.add(*row)
    print(f"{truth.packages} of {len(packages)} packages load, from {len(truth.files)} files")
    return truth


def report(what: str, total: int, faults: list[str], verbose: bool) -> float:
    share = 1 - len(faults) / total if total else 0
    print(f"{what}: {total - len(faults)} of {total} ({share:.2%})")
    for fault in sorted(faults) if verbose else []:
        print("   ", fault)
    return share


def compare_procedures(truth: Truth, symbols: list[Record], verbose: bool) -> float:
    found = {(symbol["file"], absolute(symbol["parts"]))
             for symbol in symbols if symbol["kind"] == "procedure"}
    # One `proc` makes several procedures if it runs in several namespaces.
    places = {(file, line) for file, line, _ in truth.procedures}
    missing = {(file, line): f"{file}:{line}: {name}"
               for file, line, name in sorted(truth.procedures) if (file, name) not in found}
    print(f"`proc` commands with a computed name, which are left out: {len(truth.computed)}")
    return report("`proc` commands with a literal name that xref has under the same full name",
                  len(places), list(missing.values()), verbose)


def compare_links(truth: Truth, calls: list[Record], verbose: bool) -> float:
    written = {name for _, _, name in truth.procedures}
    wrong, missed = [], []
    linked = unknown = reaching = 0
    for call in (call for call in calls if call["file"] in truth.files):
        origins = truth.origins.get(position_of(call), set())
        target = call["target"] and absolute(call["target"]["parts"])
        fault = "{}:{}:{}: ".format(*position_of(call)) + f"{target}, not {sorted(origins)}"
        linked += bool(target and origins)
        unknown += bool(target and not origins)
        is_reaching = bool(origins & written) and "type" not in call["details"]
        reaching += is_reaching
        if target and origins and target not in origins:
            wrong.append(fault)
        if is_reaching and not target:
            missed.append(fault)
    print(f"links to commands that no loaded package had made, which are left out: {unknown}")
    report("calls to those procedures that xref links", reaching, missed, verbose)
    return report("links to commands that tclsh agrees with", linked, wrong, verbose)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=Path)
    parser.add_argument("--verbose", action="store_true", help="list each disagreement")
    options = parser.parse_args()
    if not shutil.which("tclsh") or not XREFCTL.exists():
        parser.error("install the package tcl, and run scripts/build")
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, "tree").resolve()
        shutil.copytree(options.tree, tree, ignore=shutil.ignore_patterns(".xref"))
        (tree / ".xrefconfig").touch()
        symbols = ask_xref(tree, "symbols")
        calls = [link for link in ask_xref(tree, "links") if is_command_call(link)]
        truth = learn_truth(tree, calls)
    procedures = compare_procedures(truth, symbols, options.verbose)
    links = compare_links(truth, calls, options.verbose)
    return 0 if procedures >= LEAST_PROCEDURES and links >= LEAST_LINKS else 1


if __name__ == "__main__":
    sys.exit(main())
