"""Faults that users of similar tools report. After each, the index must equal a fresh one."""

import os
import signal
from pathlib import Path

import pytest

PUMP = "// Function: Pump\n// Moves water.\n"
USER = "// Class: Plant\n// Has a <Pump>.\n"


@pytest.fixture
def plant(tree):
    tree.write("a.js", USER)
    tree.write("b.js", PUMP)
    tree.write("c.js", "// Function: unrelated\n")
    tree.run("start")
    tree.take_list()
    yield tree
    tree.assert_equals_fresh_index()


def test_a_nearer_definition_captures_a_link(plant):
    plant.write("d.js", "// Class: Plant\n\n" + PUMP)
    assert plant.take_list() == ["a.js", "d.js"]
    assert plant.records("links")[0]["target"]["symbol"] == "Plant.Pump"


def test_a_deleted_definition_breaks_a_link_until_it_returns(plant):
    plant.write("b.js", "")
    assert plant.take_list() == ["a.js", "b.js"]
    for command in ("stop", "start"):
        plant.run(command)
        assert plant.lines("check", expect=(1,)) == ["a.js:2:11: broken link <Pump>"]
    plant.write("b.js", PUMP)
    assert plant.take_list() == ["a.js", "b.js"]
    assert plant.lines("check") == []


@pytest.mark.parametrize("command", ["start", "stop"])
def test_old_references_are_purged(plant, command):
    plant.run(command)
    plant.write("a.js", "\n" * 10 + USER)
    assert [(r["file"], r["line"]) for r in plant.records("refs", "Pump")] == [("a.js", 12)]
    (plant.root / "a.js").rename(plant.root / "m.js")
    assert [r["file"] for r in plant.records("refs", "Pump")] == ["m.js"]
    (plant.root / "m.js").unlink()
    assert plant.records("refs", "Pump") == []


def test_every_way_to_save(plant):
    path = plant.root / "c.js"
    for turn in range(3):
        plant.write("c.js.tmp", f"// renamed over {turn}\n")
        (plant.root / "c.js.tmp").replace(path)
        assert plant.take_list() == ["c.js"]
        path.replace(plant.root / "c.js~")
        plant.write("c.js", f"// after a backup {turn}\n")
        assert plant.take_list() == ["c.js"]
        path.unlink()
        plant.write("c.js", f"// made again {turn}\n")
        assert plant.take_list() == ["c.js"]


def test_a_file_seen_in_mid_write_lists_only_itself(plant):
    with open(plant.root / "b.js", "w") as file:
        assert plant.records("def", "Pump") == []
        file.write(PUMP + "\n// A remark.\n")
    assert plant.take_list() == ["b.js"]


def test_overflow(plant):
    daemon = plant.status()["pid"]
    queue = int(Path("/proc/sys/fs/inotify/max_queued_events").read_text())
    plant.write("x.log", "")
    plant.write("y.log", "")
    os.kill(daemon, signal.SIGSTOP)
    try:
        for index in range(2 * queue):
            os.utime(plant.root / ("x.log" if index % 2 else "y.log"))
        plant.write("new.js", "")
        plant.write("b.js", PUMP.replace("water", "oil"))
        (plant.root / "c.js").unlink()
    finally:
        os.kill(daemon, signal.SIGCONT)
    assert plant.status()["overflows"] > 0
    assert plant.lines("rebuild-list", "--removed") == ["c.js"]
    assert plant.take_list() == ["a.js", "b.js", "new.js"]


def test_too_few_watches(tree):
    tree.environment["XREF_MAX_WATCHES"] = "10"
    names = sorted(f"d{index}/a.js" for index in range(50))
    for name in names:
        tree.write(name, "")
    tree.run("start")
    tree.take_list()
    for name in names:
        tree.write(name, PUMP)
    assert tree.status()["degraded"]
    assert tree.take_list() == names


def test_linked_folders_are_not_followed(plant):
    plant.write("src/z/a.js", "")
    (plant.root / "vendor").symlink_to("src/z")
    (plant.root / "src/loop").symlink_to(".")
    assert plant.take_list() == ["src/z/a.js"]


def test_a_list_survives_a_killed_daemon(plant):
    plant.write("b.js", PUMP.replace("water", "oil"))
    os.kill(plant.status()["pid"], signal.SIGKILL)
    plant.run("start")
    assert plant.take_list() == ["a.js", "b.js"]


def test_long_names_and_paths_stay_distinct(plant):
    folder = "/".join(["f" * 200] * 3)
    for last in "ab":
        plant.write(f"{folder}/{last}.js",
                    f"// Class: {'S' * 300}\n\n// Function: {'n' * 300}{last}\n")
    assert plant.take_list() == [f"{folder}/a.js", f"{folder}/b.js"]
    assert [r["file"] for r in plant.records("def", "n" * 300 + "b")] == [f"{folder}/b.js"]


def test_odd_file_names(plant):
    names = sorted(["a b.js", "line\nbreak.js", 'q"uote.js', "#hash.js", "-dash.js", "\udcff.js"])
    for name in names:
        plant.write(name, "")
    assert "use -0" in plant.run("rebuild-list", "--ack", expect=(2,)).stderr
    assert [record["file"] for record in plant.records("rebuild-list")] == names
    assert plant.run("rebuild-list", "-0").stdout.split("\0")[:-1] == names
