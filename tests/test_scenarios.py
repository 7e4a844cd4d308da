"""Runs each file under scenarios/: a small tree, edits, and the answers that xrefctl must give.

    Any text before the first step says what the scenario shows.
    --- PATH             the file's text follows; a second time, it replaces the first
    --- edit PATH        two lines follow: the text to find, and the text to put there
    --- remove PATH
    $ ARGUMENTS          runs xrefctl; all that it prints follows
    $ ARGUMENTS | FIELD...   likewise, but shows only these fields of each JSON record
    $? ARGUMENTS         runs xrefctl, which fails; its message follows

With XREF_RECORD=1 the files are rewritten with the actual answers. Read the difference.
"""

import os
import re
import shlex
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "scenarios"
SCENARIOS = sorted(FOLDER.rglob("*.scenario"))
MOST_CUTS = 3000
NO_SOURCES = ("", ".cho", ".csv", ".cu", ".inc", ".json", ".test", ".toml", ".svg", ".yaml", ".yml")


def read_steps(scenario):
    """Returns the opening text, and each step's first line and body."""
    opening, *parts = re.split(r"^((?:--- |\$\?? ).*)\n", scenario.read_text(), flags=re.MULTILINE)
    return opening, list(zip(parts[::2], parts[1::2]))


def change_file(tree, words, body):
    path = tree.root / words[-1]
    if words[0] == "remove":
        path.unlink()
    elif words[0] == "edit":
        old, new = body.split("\n")[:2]
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new, 1))
    else:
        tree.write(words[0], body)


def field_of(record, field):
    for key in field.split("."):
        record = record and record[int(key) if key.isdigit() else key]
    return "-" if record is None else str(record)


def answer(tree, command):
    arguments, _, fields = command.partition(" | ")
    if fields:
        lines = [" | ".join(field_of(record, field) for field in fields.split())
                 for record in tree.records(*shlex.split(arguments))]
    else:
        lines = tree.lines(*shlex.split(arguments), expect=(0, 1))
    return "".join(line + "\n" for line in lines)


def name_of(scenario):
    return str(scenario.relative_to(FOLDER).with_suffix(""))


@pytest.mark.parametrize("scenario", SCENARIOS, ids=name_of)
def test_scenario(tree, scenario):
    transcript, steps = read_steps(scenario)
    for head, body in steps:
        if head.startswith("$ "):
            body = answer(tree, head[2:])
        elif head.startswith("$? "):
            body = tree.run(*shlex.split(head[3:]), expect=(1, 2)).stderr
        else:
            change_file(tree, head.split()[1:], body)
        transcript += head + "\n" + body
    if os.environ.get("XREF_RECORD"):
        scenario.write_text(transcript)
    assert transcript == scenario.read_text()
    tree.assert_equals_fresh_index()


def sources_in(scenario):
    for head, body in read_steps(scenario)[1]:
        words = head.split()
        if words[0] == "---" and len(words) == 2 and Path(words[1]).suffix not in NO_SOURCES:
            yield Path(words[1]).suffix, body.encode()


@pytest.mark.parametrize("folder", sorted({scenario.parent.name for scenario in SCENARIOS}))
def test_files_cut_short(tree, folder):
    """At every byte, or at every few where that would make over MOST_CUTS files."""
    sources = [source for scenario in sorted(FOLDER.glob(f"{folder}/*.scenario"))
               for source in sources_in(scenario)]
    stride = 1 + sum(len(content) for _, content in sources) // MOST_CUTS
    count = 0
    for ending, content in sources:
        for length in range(1, len(content), stride):
            count += 1
            (tree.root / f"{count}{ending}").write_bytes(content[:length])
    tree.run("index")
    assert len(tree.lines("files")) == count > 0
