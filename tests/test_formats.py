"""An index of each released format, with its tree, opens whole.

`python3 tests/test_formats.py` adds formats/N.tar.gz for the format that the build writes. It
refuses to replace one, since what a release stored does not change.
"""

import json
import tarfile
import tempfile
from pathlib import Path

import pytest

from conftest import PUMP, USER, Tree

FOLDER = Path(__file__).parent / "formats"
ARCHIVES = sorted(FOLDER.glob("*.tar.gz"))
CONSUMERS = ("default", "site", "idle")
QUESTIONS = [["consumers"], ["files"], ["symbols"], ["links"],
             *(["rebuild-list", "--peek", "--why", "--consumer", name] for name in CONSUMERS)]
SOURCES = {
    ".xrefconfig": "",
    "a.java": USER,
    "b.java": PUMP,
    "gone.java": "// Function: gone\n",
    "tank.h": "/** Holds water. */\nstruct tank { int level; };\nint fill(struct tank *tank);\n",
    "tank.c": '#include "tank.h"\nint fill(struct tank *tank) { return tank->level; }\n',
    "plant/__init__.py": "from .valve import Valve\n",
    "plant/valve.py": 'class Valve:\n    """Stops water."""\n',
    "run.py": "from plant import Valve\n",
    "flow.tcl": "namespace eval flow { proc rate {x} { return $x } }\nflow::rate 1\n",
}


def answers_of(tree):
    return [tree.records("--no-sync", *question) for question in QUESTIONS]


def pending_of(tree, consumer):
    listed = tree.records("rebuild-list", "--peek", "--consumer", consumer)
    return {(record["file"], record["removed"]) for record in listed}


@pytest.fixture(params=ARCHIVES, ids=lambda archive: archive.name)
def recorded(request, tree):
    with tarfile.open(request.param) as archive:
        for member in archive:
            tree.write(f"../{member.name}", archive.extractfile(member).read())
    (tree.root / ".xref").chmod(0o700)
    return json.loads(tree.root.with_name("recorded.json").read_text())


def assert_holds(new, old):
    """Later versions may add fields."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert_holds(new[key], value)
    elif isinstance(old, list):
        assert len(new) == len(old)
        for new_item, old_item in zip(new, old):
            assert_holds(new_item, old_item)
    else:
        assert new == old


def test_the_current_format_has_an_archive(tree):
    tree.run("index")
    assert FOLDER / f"{tree.status()['format']}.tar.gz" in ARCHIVES


def test_it_answers_as_it_did(tree, recorded):
    assert_holds(answers_of(tree), recorded["answers"])


def test_consumers_carry_on(tree, recorded):
    assert pending_of(tree, "default") >= {("a.java", False), ("b.java", False),
                                           ("gone.java", True), ("tank.c", False)}
    assert pending_of(tree, "site") >= {("a.java", False), ("gone.java", True)}
    tree.run("ack", recorded["token"])
    assert ("gone.java", True) not in pending_of(tree, "default")
    assert ("tank.c", False) in pending_of(tree, "default")
    tree.assert_equals_fresh_index()


def leave_consumers_pending(tree):
    """Returns the token of a list that was handed out before the last edit."""
    for name, text in SOURCES.items():
        tree.write(name, text)
    tree.take_list()
    tree.take_list("--consumer", "site", "--track", "lines,docs,backlinks")
    tree.write("b.java", PUMP.replace("water", "oil"))
    (tree.root / "gone.java").unlink()
    token = tree.root.with_name("token")
    tree.run("rebuild-list", "--token-file", token)
    tree.write("tank.h", SOURCES["tank.h"].replace("water", "oil"))
    tree.take_list("--consumer", "idle")
    return token.read_text().strip()


def without_owner(member):
    member.uid = member.gid = member.mtime = 0
    member.uname = member.gname = ""
    return member


def add_archive(scratch):
    tree = Tree(scratch / "tree")
    token = leave_consumers_pending(tree)
    (scratch / "recorded.json").write_text(json.dumps({"token": token,
                                                       "answers": answers_of(tree)}))
    FOLDER.mkdir(exist_ok=True)
    with tarfile.open(FOLDER / f"{tree.status()['format']}.tar.gz", "x:gz") as archive:
        for name in [*SOURCES, ".xref/data.mdb"]:
            if (tree.root / name).exists():
                archive.add(tree.root / name, f"tree/{name}", filter=without_owner)
        archive.add(scratch / "recorded.json", "recorded.json", filter=without_owner)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        add_archive(Path(folder))
