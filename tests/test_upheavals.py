"""Large and sudden changes around the daemon, and many clients at once."""

import contextlib
import os
import resource
import shutil
import signal
import subprocess

import pytest

from conftest import IS_SANITIZED, PUMP, USER, Connection, Tree, has_ended, wait_until

OIL = PUMP.replace("water", "oil")


def git(tree, *arguments):
    subprocess.run(["git", "-c", "user.name=Test", "-c", "user.email=test@example.org",
                    "-c", "gc.auto=0", *arguments], cwd=tree.root, check=True, capture_output=True)


def test_a_switch_of_branch_with_queries_running(tree):
    tree.write("b.java", PUMP)
    tree.run("start")
    count = 1000 if IS_SANITIZED else 10_000
    names = sorted(f"d{index // 100}/{index}.java" for index in range(count))
    git(tree, "init", "--initial-branch", "one")
    for branch in ("one", "two"):
        git(tree, "checkout", "-B", branch)
        for name in names:
            tree.write(name, f"// Function: {branch}\n// Uses a <Pump>.\n")
        git(tree, "add", "--all")
        git(tree, "commit", "--message", branch)
    tree.take_list()
    with subprocess.Popen(["git", "checkout", "--quiet", "one"], cwd=tree.root) as switch:
        while switch.poll() is None:
            assert len(tree.lines("def", "Pump")) == 1
    assert tree.take_list() == names
    assert tree.records("def", "two") == []
    assert tree.lines("verify") == []


def test_the_root_is_renamed(plant):
    daemon = plant.status()["pid"]
    plant.write("b.java", OIL)
    plant.root = plant.root.rename(plant.root.with_name("moved"))
    assert plant.take_list() == ["a.java", "b.java"]
    wait_until(lambda: has_ended(daemon))


@pytest.mark.parametrize("options", [[], ["--db", "../index"]])
def test_the_root_is_deleted(tmp_path, options):
    tree = Tree(tmp_path / "tree")
    tree.write("a.java", USER)
    tree.run(*options, "start")
    daemon = tree.records(*options, "status")[0]["pid"]
    shutil.rmtree(tree.root)
    wait_until(lambda: has_ended(daemon))
    assert not tree.root.exists()


def test_git_cleans_the_index_away(plant):
    daemon = plant.status()["pid"]
    git(plant, "init")
    git(plant, "add", "--all")
    git(plant, "clean", "-xfd")
    assert not (plant.root / ".xref").exists()
    plant.run("start")
    assert plant.take_list() == ["a.java", "b.java", "c.java"]
    wait_until(lambda: has_ended(daemon))
    assert plant.status()["running"]


def test_the_update_lock_alone_is_deleted(plant):
    (plant.root / ".xref/update.lock").unlink()
    plant.write("c.java", "")
    assert plant.take_list() == ["c.java"]


def test_a_clock_set_back(plant):
    plant.run("stop")
    plant.preload(CLOCK_BACK="86400")
    path = plant.root / "b.java"
    for word in ("juice", "syrup"):
        before = path.stat()
        plant.write("b.java", PUMP.replace("water", word))
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        assert plant.take_list() == ["a.java", "b.java"]
    assert plant.take_list() == []


@pytest.mark.parametrize("command", [["def", "Pump"], ["start"]], ids=["def", "start"])
def test_twenty_commands_at_once_on_a_new_tree(tree, command):
    tree.write("a.java", USER)
    tree.write("b.java", PUMP)
    commands = [tree.spawn(*command) for _ in range(20)]
    results = {(*running.communicate(), running.returncode) for running in commands}
    assert results == {(tree.run(*command).stdout, "", 0)}
    tree.assert_equals_fresh_index()


def test_two_hundred_clients_and_one_that_never_reads(plant):
    plant.write("large.txt", "Title: Large\n\n" + "<Pump> " * 5000)
    with contextlib.ExitStack() as stack:
        deaf, *clients = [stack.enter_context(Connection(plant)) for _ in range(201)]
        for _ in range(50):
            deaf.ask("links")
        for client in clients:
            client.ask("def", name="Pump")
        assert [client.receive()[3][0]["file"] for client in clients] == ["b.java"] * 200


def test_clients_wait_for_a_free_descriptor(tree):
    tree.write("b.java", PUMP)
    tree.run("start", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (128, 128)))
    clients = [Connection(tree) for _ in range(200)]
    tree.write("b.java", OIL)
    for client in clients:
        with client:
            assert client.call("def", name="Pump")[0]["summary"] == "Moves oil."


def test_a_stopped_daemon_gives_a_time_out(plant):
    daemon = plant.status()["pid"]
    os.kill(daemon, signal.SIGSTOP)
    try:
        assert f"timed out: xrefd is stopped; `kill -CONT {daemon}`" \
            in plant.run("rebuild-list", expect=(2,)).stderr
    finally:
        os.kill(daemon, signal.SIGCONT)


def test_a_subscriber_hears_of_another_process_s_acknowledgement(plant):
    plant.write("c.java", "")
    plant.lines("rebuild-list")
    with Connection(plant) as subscriber:
        subscriber.call("subscribe")
        assert subscriber.receive()[2][0]["pending"] == 1
        plant.run("--no-sync", "ack")
        assert subscriber.receive()[2][0]["pending"] == 0


def test_the_map_grows(tree):
    tree.environment["XREF_MAP_SIZE"] = str(1 << 20)
    tree.run("start")
    for index in range(5000):
        tree.write(f"{index}.java", f"// Function: f{index}\n// {'Long ' * 50}\n")
    assert len(tree.take_list()) == 5000
    assert (tree.root / ".xref/data.mdb").stat().st_size > 1 << 20
    assert tree.lines("verify") == []
