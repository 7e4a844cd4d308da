#!/usr/bin/python3
"""scripts/compare/ctags.py TREE: the share of Universal Ctags' functions, types and macros in a C
tree that xref finds too, under the same name in the same file."""

import collections
import json
import subprocess
import sys
import tempfile
from pathlib import Path

XREFCTL = Path(__file__).resolve().parents[2] / "build/bin/xrefctl"
GROUPS = {"f": "functions", "s": "types", "u": "types", "g": "types", "t": "types", "d": "macros"}


def found_by_ctags(tree: Path) -> set[tuple[str, str, str]]:
    tags = subprocess.check_output(
        ["ctags-universal", "-R", "-f", "-", "--languages=C", "--map-C=+.h", "--excmd=number",
         f"--kinds-C={''.join(GROUPS)}", "--extras=-{anonymous}", "--sort=no"],
        cwd=tree, text=True, errors="replace")
    rows = (line.split("\t") for line in tags.splitlines())
    return {(row[1], row[0], GROUPS[row[3]]) for row in rows}


def found_by_xref(tree: Path) -> set[tuple[str, str]]:
    with tempfile.TemporaryDirectory() as index:
        lines = subprocess.check_output([XREFCTL, "-C", tree, "--db", index, "symbols", "--json"])
    records = map(json.loads, lines.splitlines())
    return {(record["file"], record["parts"][-1].partition("(")[0]) for record in records}


def main(tree: Path) -> int:
    theirs, ours = found_by_ctags(tree), found_by_xref(tree)
    missed = sorted(tag for tag in theirs if tag[:2] not in ours)
    totals = collections.Counter(tag[2] for tag in theirs)
    misses = collections.Counter(tag[2] for tag in missed)
    for file, name, _ in missed[::max(1, len(missed) // 10)]:
        print(f"missed {name} in {file}")
    for group, total in sorted(totals.items()):
        print(f"{group}: {total - misses[group]} of {total}, {1 - misses[group] / total:.2%}")
    return int(any(misses[group] > total / 100 for group, total in totals.items()))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]).resolve()))
