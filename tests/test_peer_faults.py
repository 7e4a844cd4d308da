"""Faults that users of similar tools report. After each, the index must equal a fresh one."""

import os
import shutil
import signal
from pathlib import Path

import pytest

from conftest import IS_SANITIZED, PUMP, USER, wait_until


def test_a_nearer_definition_captures_a_link(plant):
    plant.write("d.java", "// Class: Plant\n\n" + PUMP)
    assert plant.take_list() == ["a.java", "d.java"]
    assert plant.records("links")[0]["target"]["symbol"] == "Plant.Pump"


def test_a_deleted_definition_breaks_a_link_until_it_returns(plant):
    plant.write("b.java", "")
    assert plant.take_list() == ["a.java", "b.java"]
    for command in ("stop", "start"):
        plant.run(command)
        assert plant.lines("check", expect=(1,)) == ["a.java:2:11: broken link <Pump>"]
    plant.write("b.java", PUMP)
    assert plant.take_list() == ["a.java", "b.java"]
    assert plant.lines("check") == []


def test_a_move_lists_the_removal_the_file_and_who_links_to_it(plant):
    (plant.root / "new").mkdir()
    (plant.root / "b.java").rename(plant.root / "new/b.java")
    assert [(item["file"], item["removed"]) for item in plant.records("rebuild-list")] == [
        ("a.java", False), ("b.java", True), ("new/b.java", False)]


@pytest.mark.parametrize("command", ["start", "stop"])
def test_old_references_are_purged(plant, command):
    plant.run(command)
    plant.write("a.java", "\n" * 10 + USER)
    assert [(r["file"], r["line"]) for r in plant.records("refs", "Pump")] == [("a.java", 12)]
    (plant.root / "a.java").rename(plant.root / "m.java")
    assert [r["file"] for r in plant.records("refs", "Pump")] == ["m.java"]
    (plant.root / "m.java").unlink()
    assert plant.records("refs", "Pump") == []


def test_every_way_to_save(plant):
    path = plant.root / "c.java"
    for turn in range(3):
        plant.write("c.java.tmp", f"// renamed over {turn}\n")
        (plant.root / "c.java.tmp").replace(path)
        assert plant.take_list() == ["c.java"]
        path.replace(plant.root / "c.java~")
        plant.write("c.java", f"// after a backup {turn}\n")
        assert plant.take_list() == ["c.java"]
        path.unlink()
        plant.write("c.java", f"// made again {turn}\n")
        assert plant.take_list() == ["c.java"]


def test_a_file_seen_in_mid_write_lists_only_itself(plant):
    with open(plant.root / "b.java", "w") as file:
        assert plant.records("def", "Pump") == []
        file.write(PUMP + "\n// A remark.\n")
    assert plant.take_list() == ["b.java"]


def test_overflow(plant):
    daemon = plant.status()["pid"]
    queue = int(Path("/proc/sys/fs/inotify/max_queued_events").read_text())
    plant.write("x.log", "")
    plant.write("y.log", "")
    os.kill(daemon, signal.SIGSTOP)
    try:
        for index in range(2 * queue):
            os.utime(plant.root / ("x.log" if index % 2 else "y.log"))
        plant.write("new.java", "")
        plant.write("b.java", PUMP.replace("water", "oil"))
        (plant.root / "c.java").unlink()
    finally:
        os.kill(daemon, signal.SIGCONT)
    assert plant.status()["overflows"] > 0
    assert plant.lines("rebuild-list", "--removed") == ["c.java"]
    assert plant.take_list() == ["a.java", "b.java", "new.java"]


def test_too_few_watches(tree):
    tree.environment["XREF_MAX_WATCHES"] = "10"
    names = sorted(f"d{index}/a.java" for index in range(50))
    for name in names:
        tree.write(name, "")
    tree.run("start")
    tree.take_list()
    for name in names:
        tree.write(name, PUMP)
    assert tree.status()["degraded"]
    assert tree.take_list() == names


def test_linked_folders_are_not_followed(plant):
    plant.write("src/z/a.java", "")
    (plant.root / "vendor").symlink_to("src/z")
    (plant.root / "src/loop").symlink_to(".")
    for content in (PUMP.replace("Pump", "Valve"), ""):
        plant.write("vendor/a.java", content)
        assert plant.take_list() == ["src/z/a.java"]


def test_a_list_survives_a_killed_daemon(plant):
    plant.write("b.java", PUMP.replace("water", "oil"))
    os.kill(plant.status()["pid"], signal.SIGKILL)
    plant.run("start")
    assert plant.take_list() == ["a.java", "b.java"]


def test_long_names_and_paths_stay_distinct(plant):
    folder = "/".join(["f" * 200] * 3)
    for last in "ab":
        plant.write(f"{folder}/{last}.java",
                    f"// Class: {'S' * 300}\n\n// Function: {'n' * 300}{last}\n")
    assert plant.take_list() == [f"{folder}/a.java", f"{folder}/b.java"]
    assert [r["file"] for r in plant.records("def", "n" * 300 + "b")] == [f"{folder}/b.java"]


def test_odd_file_names(plant):
    names = sorted(["a b.java", "line\nbreak.java", 'q"uote.java', "#hash.java",
                    "-dash.java", "\udcff.java"])
    for name in names:
        plant.write(name, "")
    assert "use -0" in plant.run("rebuild-list", "--ack", expect=(2,)).stderr
    assert [record["file"] for record in plant.records("rebuild-list")] == names
    assert plant.run("rebuild-list", "-0").stdout.split("\0")[:-1] == names


def test_new_settings_take_effect_across_a_restart(plant):
    plant.write("d.widget", USER)
    plant.write("e.java", "// Gadget: Pump\n")
    plant.take_list()
    plant.run("stop")
    plant.write(".xrefconfig", "[languages]\nwidget = java\n[keywords]\nGadget = function\n")
    plant.run("start")
    assert plant.take_list() == ["d.widget", "e.java"]


def test_a_burst_of_new_folders(plant):
    names = sorted(f"p{index}/q/r/n.java" for index in range(200))
    for content in ("", "// Edited.\n"):
        for name in names:
            plant.write(name, content)
        assert plant.take_list() == names


def wake_ups(process):
    status = Path(f"/proc/{process}/status").read_text()
    return int(status.partition("\nvoluntary_ctxt_switches:")[2].split()[0])


def is_waiting_for_ever(process):
    call = Path(f"/proc/{process}/syscall").read_text().split()
    return len(call) > 3 and call[3] in ("0xffffffff", "0xffffffffffffffff", "0x0")


def test_reading_and_rescanning_feed_nothing_back(tree):
    paths = [f"d{index // 100}/{index}.java" for index in range(2000 if IS_SANITIZED else 20_000)]
    for path in paths:
        tree.write(path, "")
    tree.run("start")
    tree.take_list()
    tree.write(".gitignore", "nothing\n")
    before = tree.status()
    wait_until(lambda: is_waiting_for_ever(before["pid"]))
    idle = wake_ups(before["pid"])
    for path in paths:
        (tree.root / path).read_bytes()
    assert wake_ups(before["pid"]) == idle
    assert tree.status()["files_parsed"] == before["files_parsed"]
    assert tree.take_list() == []


def test_the_barrier_needs_no_git_folder_and_writes_nothing(plant):
    plant.write(".git/info/exclude", "d.java\n")
    plant.write("d.java", "")
    assert plant.take_list() == []
    shutil.rmtree(plant.root / ".git")
    plant.write("e.java", "")
    assert plant.take_list() == ["d.java", "e.java"]
    assert sorted(os.listdir(plant.root)) == [".xref", ".xrefconfig", *plant.lines("files")]


def test_a_linked_work_tree_obeys_the_repository_s_excludes(plant, tmp_path):
    (tmp_path / "repository/worktrees/tree").mkdir(parents=True)
    (tmp_path / "repository/worktrees/tree/commondir").write_text("../..\n")
    (tmp_path / "repository/info").mkdir()
    (tmp_path / "repository/info/exclude").write_text("c.java\n")
    plant.write(".git", f"gitdir: {tmp_path}/repository/worktrees/tree\n")
    assert plant.lines("rebuild-list", "--removed") == ["c.java"]
