"""An index of each released format, with its tree, opens whole.

`python3 tests/test_formats.py` adds formats/N.tar.gz, and the portable database N.xref.gz, for the
format that the build writes. It refuses to replace them: what a release stored does not change.
"""

import gzip
import json
import subprocess
import tarfile
import tempfile
from pathlib import Path

import pytest

from conftest import PUMP, USER, Tree, needs_namespaces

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


def test_an_interrupted_migration_loses_nothing(tree, recorded):
    data = tree.root / ".xref/data.mdb"
    stored = data.read_bytes()
    # The limit kills the program at its first write past it: later in the work each time.
    for limit in range(0, 2 * len(stored), 16384):
        data.unlink()
        data.write_bytes(stored)
        subprocess.run(["prlimit", f"--fsize={limit}", tree.program, "-C", tree.root, "--no-sync",
                        "files"], capture_output=True)
        assert_holds(answers_of(tree)[:1], recorded["answers"][:1])
    assert_holds(answers_of(tree), recorded["answers"])
    assert not (tree.root / ".xref/next").exists()


def test_several_programs_migrate_at_once(tree, recorded):
    readers = [tree.spawn("--no-sync", "links", "--json") for _ in range(4)]
    outputs = {reader.communicate() for reader in readers}
    assert outputs == {(tree.run("--no-sync", "links", "--json").stdout, "")}
    assert_holds(answers_of(tree), recorded["answers"])


@pytest.mark.parametrize("database", sorted(FOLDER.glob("*.xref.gz")), ids=lambda path: path.name)
def test_a_portable_database_answers_untouched_and_merges(tree, database):
    for name, text in SOURCES.items():
        tree.write(name, text)
    copy = tree.root.with_name("old.xref")
    copy.write_bytes(gzip.decompress(database.read_bytes()))
    merged = tree.root.with_name("new.xref")
    tree.run("merge", merged, copy)
    for question in (["def", "fill"], ["refs", "Pump"], ["refs", "Valve"], ["search", "ra"]):
        assert tree.lines(*question) == tree.lines("--db", copy, *question) \
            == tree.lines("--db", merged, *question) != []
    assert copy.read_bytes() == gzip.decompress(database.read_bytes())


@pytest.mark.parametrize("recorded", [FOLDER / "1.tar.gz"], indirect=True, ids=["1"])
def test_consumers_outlive_damage_straight_after_a_migration(tree, recorded):
    tree.run("--no-sync", "files")
    (tree.root / ".xref/data.mdb").write_bytes(b"")
    assert ("gone.java", True) in pending_of(tree, "site")
    assert ("gone.java", True) not in pending_of(tree, "idle")


@needs_namespaces
def test_it_answers_on_a_read_only_mount(tree, recorded):
    before = (tree.root / ".xref/data.mdb").read_bytes()
    assert_holds(answers_of(tree.read_only()), recorded["answers"])
    assert (tree.root / ".xref/data.mdb").read_bytes() == before


def leave_consumers_pending(tree):
    """Returns the token of a list that was handed out before the last edit."""
    for name, text in SOURCES.items():
        tree.write(name, text)
    tree.run("export", "xref", tree.root.with_name("portable.xref"))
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
    portable = gzip.compress((scratch / "portable.xref").read_bytes(), mtime=0)
    (FOLDER / f"{tree.status()['format']}.xref.gz").write_bytes(portable)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        add_archive(Path(folder))
