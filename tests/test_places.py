"""Where an index can be: on a read-only mount, shared by containers, or apart from its tree."""

import fcntl
import os
import subprocess
from pathlib import Path

import pytest

from conftest import CONTAINER, PUMP, USER, XREFCTL, Tree, needs_namespaces, wait_until

NFS = str(0x6969)
UNSAFE = "is on NFS, where LMDB's locks are not safe"


@pytest.fixture
def indexed(tree):
    tree.write("a.java", USER)
    tree.write("b.java", PUMP)
    tree.take_list()
    tree.write("b.java", PUMP.replace("water", "oil"))
    tree.run("index")
    return tree


def is_waiting_for_flock(path):
    inode = f":{path.stat().st_ino} "
    return any("-> FLOCK" in line and inode in line
               for line in Path("/proc/locks").read_text().splitlines())


def run_once_released(view, lock, *arguments):
    """The command must wait while the data file is locked in that way."""
    data = view.root / ".xref/data.mdb"
    with open(data, "rb") as file:
        fcntl.flock(file, lock)
        process = view.spawn(*arguments)
        wait_until(lambda: is_waiting_for_flock(data) or process.poll() is not None)
        assert process.poll() is None
    output, errors = process.communicate(timeout=120)
    assert process.returncode == 0, errors
    return output.split()


@needs_namespaces
def test_a_read_only_mount_answers(indexed):
    mount = indexed.read_only()
    for question in (["links"], ["def", "Pump"], ["consumers"],
                     ["rebuild-list", "--peek", "--why"]):
        assert mount.lines("--no-sync", *question) == indexed.lines(*question) != []
    assert mount.records("--no-sync", "status")[0]["files"] == 2
    exported = indexed.root.with_name("all.xref")
    mount.run("--no-sync", "export", "xref", exported)
    assert indexed.lines("--db", exported, "links") == indexed.lines("links")


@needs_namespaces
@pytest.mark.parametrize("command", ["index", "start", "links", "--no-sync rebuild-list",
                                     "--no-sync ack", "--no-sync consumers forget default"])
def test_a_read_only_mount_says_what_to_do(indexed, command):
    told = indexed.read_only().run(*command.split(), expect=(2,)).stderr
    assert "Read-only file system" in told and "--no-sync" in told and "--db" in told


@needs_namespaces
def test_damage_on_a_read_only_mount_is_named(indexed):
    os.truncate(indexed.root / ".xref/data.mdb", 100)
    assert "is damaged" in indexed.read_only().run("--no-sync", "links", expect=(2,)).stderr


@needs_namespaces
def test_an_unregistered_reader_waits_for_a_writer(indexed):
    files = run_once_released(indexed.read_only(), fcntl.LOCK_EX, "--no-sync", "files")
    assert files == ["a.java", "b.java"]


def test_a_writer_waits_for_an_unregistered_reader(indexed):
    assert run_once_released(indexed, fcntl.LOCK_SH, "rebuild-list") == ["a.java", "b.java"]


def test_a_registered_reader_waits_for_nobody(indexed):
    with open(indexed.root / ".xref/data.mdb", "rb") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert indexed.lines("--no-sync", "files") == ["a.java", "b.java"]


@needs_namespaces
def test_two_containers_are_both_process_1(indexed):
    daemon = subprocess.Popen([*CONTAINER, XREFCTL.with_name("xrefd"), "--foreground", "-C",
                               indexed.root], stderr=subprocess.DEVNULL)
    try:
        wait_until(lambda: indexed.status()["pid"] == 1)
        other = indexed.through(*CONTAINER)
        assert other.take_list() == ["a.java", "b.java"]
        indexed.write("c.java", USER)
        assert other.take_list() == ["c.java"]
        assert other.lines("--no-sync", "links") == indexed.lines("links")
        assert other.lines("html", "../site") == ["pages: 3 written, 0 removed"]
        other.run("stop")
        assert daemon.wait(timeout=60) == 0
    finally:
        daemon.kill()


@needs_namespaces
def test_a_first_index_grows_on_several_threads_with_its_process_id_taken(tree):
    tree.write(".xrefconfig", "[index]\nextract = wrong\n")
    tree.run("index", expect=(2,))  # which leaves an index that is not finished
    tree.write(".xrefconfig", "")
    for index in range(200):
        topics = (f"\n// Function: f{index}_{i}\n// See <f{i}_1>.\n" for i in range(20))
        tree.write(f"{index}.java", USER + "".join(topics))
    tree.environment.update(XREF_MAP_SIZE="65536", XREF_THREADS="4")
    with open(tree.root / ".xref/lock.mdb", "r+b") as readers:
        fcntl.lockf(readers, fcntl.LOCK_EX, 1000, 1)  # as the processes from 1 to 1000 would
        subprocess.run([*CONTAINER, XREFCTL.with_name("xrefd"), "--once", "-C", tree.root],
                       env=tree.environment, check=True, timeout=120)
        assert len(tree.through(*CONTAINER).lines("--no-sync", "files")) == 200
        assert tree.through(*CONTAINER).lines("verify") == []
    tree.assert_equals_fresh_index()


def test_an_index_home_keeps_each_tree_apart(tmp_path):
    home = tmp_path / "home"
    for name in ("one", "two"):
        (tmp_path / name).mkdir()
        tree = Tree(tmp_path / name / "tree")
        tree.environment["XREF_INDEX_HOME"] = str(home)
        tree.write(f"below/{name}.c", "")
        subprocess.run([XREFCTL.with_name("xrefd"), "--once", "-C", tree.root],
                       env=tree.environment, check=True)
        assert tree.lines("-C", tree.root / "below", "--no-sync", "files") == [f"below/{name}.c"]
        assert tree.take_list() == [f"below/{name}.c"]
        assert not (tree.root / ".xref").exists()
    assert len(list(home.glob("tree-*/data.mdb"))) == 2
    tree.environment["XREF_INDEX_HOME"] = "home"
    assert "absolute path" in tree.run("index", expect=(2,)).stderr


@pytest.mark.parametrize("command", ["index", "start", "init"])
def test_making_an_index_on_a_network_file_system_warns_once(tree, command):
    tree.preload(FILE_SYSTEM=NFS)
    told = tree.run(command).stderr
    assert told.count(UNSAFE) == 1 and "XREF_INDEX_HOME" in told
    assert UNSAFE not in tree.run("index").stderr


def test_doctor_and_init_warn_of_a_network_file_system(tree):
    if b"INTERP" not in subprocess.check_output(["readelf", "--segments", XREFCTL]):
        pytest.skip("a static xrefctl takes no preloaded library; the sanitized one does")
    assert UNSAFE not in tree.run("doctor", expect=(0, 1)).stdout
    tree.preload(FILE_SYSTEM=NFS)
    assert f"{UNSAFE}\n  cure:  set XREF_INDEX_HOME" in tree.run("doctor", expect=(1,)).stdout
    tree.run("index")
    assert tree.run("init").stderr.count(UNSAFE) == 1
