"""What the comparisons of Python, TypeScript and Rust share: xref's answers, and the score."""

import json
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parent.parent.parent
LEAST_PRECISION, LEAST_RECALL = 0.99, 0.97

Record = dict[str, Any]
Position = tuple[str, int, int]  # a file, a line, and a column in bytes
Place = tuple[str, int]  # a file and a line, which is 0 for the file itself


@contextmanager
def copy_of(tree: Path) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "tree").resolve()
        shutil.copytree(tree, copy, ignore=shutil.ignore_patterns(".xref"))
        (copy / ".xrefconfig").touch()
        yield copy


def links_in(tree: Path) -> dict[Position, Record]:
    command = [str(PROJECT / "build/bin/xrefctl"), "-C", str(tree), "links", "--json"]
    links: dict[Position, Record] = {}
    for link in map(json.loads, subprocess.check_output(command, text=True).splitlines()):
        position = link["file"], link["line"], link["col"]
        if position not in links or not links[position]["target"]:
            links[position] = link
    return links


def score(truth: dict[Position, set[Place]], links: dict[Position, Record], verbose: bool) -> bool:
    """`truth` has the definitions of each use: none, if it is a local or from outside the tree."""
    right = wrong = missed = 0
    for position, places in sorted(truth.items()):
        target = links.get(position, {}).get("target")
        if target and places & {(target["file"], target["line"]), (target["file"], 0)}:
            right += 1
        elif target or places:
            wrong += bool(target)
            missed += bool(places)
            if verbose:
                found = target and f"{target['symbol']} at {target['file']}:{target['line']}"
                print("%s:%d:%d:" % position, f"xref has {found}; the peer has {sorted(places)}")
    precision, recall = right / max(right + wrong, 1), right / max(right + missed, 1)
    print(f"{len(truth)} uses, {right + missed} of them of names that the tree defines")
    print(f"precision {precision:.2%} ({wrong} wrong), recall {recall:.2%} ({missed} missed)")
    return precision >= LEAST_PRECISION and recall >= LEAST_RECALL
