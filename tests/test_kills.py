"""`kill -9` before each write in turn. A restart needs no clean-up, and nothing pending is lost."""

import itertools
import os
import shutil
import signal

import pytest

from conftest import IS_SANITIZED, PUMP, USER, Tree, has_ended, wait_until

ALL = ["a.java", "b.java", "c.java"]
KILLED = -signal.SIGKILL


def doomed(tree, program, step):
    victim = Tree(tree.root)
    victim.preload(KILL_PROGRAM=program, KILL_AT=str(step))
    return victim


def pump_number(step):
    return PUMP.replace("water", f"oil {step}")


@pytest.mark.parametrize("command", ["index", "start"])
def test_in_a_first_index(tree, command):
    for name, content in zip(ALL, (USER, PUMP, "")):
        tree.write(name, content)
    for step in itertools.count(1):
        shutil.rmtree(tree.root / ".xref", ignore_errors=True)
        if doomed(tree, "xrefd", step).run(command, expect=(0, 2)).returncode == 0:
            break
        unfinished = tree.run("--no-sync", "files", expect=(0, 2))
        assert unfinished.returncode == 2 or unfinished.stdout.split() == ALL
        assert tree.take_list() == ALL
        assert tree.lines("verify") == []
    assert step > 6
    tree.run("stop")
    tree.assert_equals_fresh_index()


def test_in_an_update(plant):
    for step in itertools.count(1):
        plant.run("stop")
        plant.write("b.java", pump_number(step))
        survived = doomed(plant, "xrefd", step).run("start", expect=(0, 2)).returncode == 0
        plant.run("stop")
        plant.run("start")
        assert plant.take_list() == ["a.java", "b.java"]
        if survived:
            break
    assert step > 3


@pytest.mark.skipif(not IS_SANITIZED, reason="nothing can be preloaded into a static xrefctl")
def test_in_a_listing_and_its_acknowledgement(plant):
    for step in itertools.count(1):
        plant.write("b.java", pump_number(step))
        victim = doomed(plant, "xrefctl", step)
        if victim.run("rebuild-list", "--ack", expect=(0, KILLED)).returncode == 0:
            break
        assert plant.take_list() == ["a.java", "b.java"]
    assert step > 6
    assert plant.take_list() == []


@pytest.mark.parametrize("victim", ["$$", "$PPID"], ids=["consumer", "xrefctl"])
def test_in_mid_build(plant, victim):
    plant.write("b.java", pump_number(1))
    (plant.root / "c.java").unlink()
    plant.run("rebuild-list", "--exec", "sh", "-c", f"kill -9 {victim}", expect=(2, KILLED))
    plant.write("b.java", PUMP)
    assert plant.lines("rebuild-list", "--removed") == ["c.java"]
    assert plant.take_list() == ["a.java", "b.java"]


def test_a_killed_reader_pins_no_pages(plant):
    plant.write("big.txt", "Title: Big\n\n" + " ".join(f"<m{i}>" for i in range(10_000)))
    plant.run("index")
    with plant.spawn("--no-sync", "check") as reader:
        data = str(plant.root / ".xref/data.mdb")
        wait_until(lambda: has_ended(reader.pid) or data in open(f"/proc/{reader.pid}/maps").read())
        os.kill(reader.pid, signal.SIGKILL)
    sizes = []
    for step in range(30):
        plant.write("b.java", pump_number(step))
        plant.take_list()
        sizes.append(os.path.getsize(data))
    # While old pages are pinned, every commit takes several new ones.
    assert sizes[-1] - sizes[-16] < 15 * os.sysconf("SC_PAGESIZE")
