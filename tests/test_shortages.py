"""Running out of disk, memory, watches or events. The old state stays whole, and work resumes."""

import os
import resource
import shlex
import subprocess
from pathlib import Path

import pytest

from conftest import IS_SANITIZED, ISOLATED, PUMP, USER, XREFCTL, Connection

OIL = PUMP.replace("water", "oil")
LARGE = "Title: Large\n\n" + " ".join(f"<m{index}>" for index in range(20_000))


def run_in_namespace(tree, script):
    """Runs a script in the tree, as the root of namespaces in which it may mount and set limits."""
    if subprocess.run([*ISOLATED, "true"], capture_output=True).returncode != 0:
        pytest.skip("this machine allows no user namespaces")
    prelude = f"PATH={shlex.quote(str(XREFCTL.parent))}:$PATH\nset -e\n"
    done = subprocess.run([*ISOLATED, "bash", "-c", prelude + script], cwd=tree.root, text=True,
                          capture_output=True, timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


@pytest.mark.parametrize("mode", ["index", "start"])
def test_a_full_disk(tree, tmp_path, mode):
    tree.write("a.java", USER)
    tree.write("b.java", PUMP)
    (tmp_path / "large.txt").write_text(LARGE)
    done = run_in_namespace(tree, f"""
        mkdir ../disk; mount -t tmpfs -o size=16m none ../disk
        x() {{ xrefctl --db ../disk/index "$@"; }}
        fill() {{ ! cat /dev/zero >../disk/filler 2>/dev/null; }}
        trap 'x stop' EXIT
        fill; x {mode} || echo "no first index"
        rm ../disk/filler; x {mode}; x rebuild-list --ack
        fill; cp ../large.txt .; sed -i s/water/oil/ b.java
        x rebuild-list || x --no-sync def Pump
        rm ../disk/filler; x rebuild-list; x verify""")
    assert done.stdout.splitlines() == [
        "no first index", "a.java", "b.java", "b.java:1:14: function Pump - Moves water.",
        "a.java", "b.java", "large.txt"]
    assert done.stderr.count("make room") == 2 and "damaged" not in done.stderr


@pytest.mark.skipif(IS_SANITIZED, reason="ASan cannot live with a limit on memory")
def test_a_daemon_out_of_memory(plant):
    failures = 0
    for spare in range(0, 8 << 20, 1 << 20):
        # A daemon keeps what it has freed, so one that has read the file would need no more.
        plant.write("large.txt", "")
        plant.take_list()
        plant.run("stop")
        plant.run("start")
        daemon = plant.status()["pid"]
        status = Path(f"/proc/{daemon}/status").read_text()
        used = int(status.partition("VmData:")[2].split()[0]) << 10
        resource.prlimit(daemon, resource.RLIMIT_DATA, (used + spare, resource.RLIM_INFINITY))
        plant.write("large.txt", f"{LARGE} <n{spare}>")
        plant.write("b.java", PUMP.replace("water", f"{spare} litres"))
        done = plant.run("rebuild-list", expect=(0, 2))
        assert done.returncode == 0 or "out of memory" in done.stderr
        failures += done.returncode == 2
        resource.prlimit(daemon, resource.RLIMIT_DATA, (resource.RLIM_INFINITY,) * 2)
        assert plant.take_list() == ["a.java", "b.java", "large.txt"]
        assert plant.status()["pid"] == daemon
    assert failures > 1


def test_a_failed_allocation(plant):
    plant.run("stop")
    plant.write("large.txt", LARGE)
    plant.write("b.java", OIL)
    usual = dict(plant.environment)
    plant.environment["ASAN_OPTIONS"] = "allocator_may_return_null=1:max_allocation_size_mb=1"
    limit = resource.RLIM_INFINITY if IS_SANITIZED else 4 << 20
    with plant.spawn("index", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA,
                                                                    (limit, limit))) as command:
        assert "out of memory" in command.communicate()[1]
    plant.environment = usual
    assert "water" in plant.run("--no-sync", "def", "Pump").stdout
    assert plant.take_list() == ["a.java", "b.java", "large.txt"]


@pytest.mark.parametrize("limit, count", [("watches", 3), ("instances", 0)])
def test_no_watches_or_instances_left(tree, limit, count):
    names = [f"d{index}/a.java" for index in range(5)]
    for name in names:
        tree.write(name, "")
    done = run_in_namespace(tree, f"""
        echo {count} >/proc/sys/user/max_inotify_{limit}
        trap 'xrefctl stop' EXIT
        xrefctl start; xrefctl rebuild-list --ack >/dev/null
        for file in */a.java; do echo >>$file; done
        xrefctl status >&2; xrefctl rebuild-list; xrefctl verify""")
    assert done.stdout.split() == names
    assert f"raise fs.inotify.max_user_{limit}" in done.stderr


def test_polling_finds_a_change_that_sends_no_event(plant, tmp_path):
    os.link(plant.root / "b.java", tmp_path / "outside")
    plant.write(".xrefconfig", "[index]\npoll = yes\n")
    assert "poll = yes" in plant.status()["degraded_reason"]
    with Connection(plant) as subscriber:
        subscriber.call("subscribe")
        (tmp_path / "outside").write_text(OIL)
        assert subscriber.receive()[1] == "list_changed"
    assert plant.take_list() == ["a.java", "b.java"]


def test_a_file_system_that_sends_no_events_is_polled(tree, tmp_path):
    if not os.access("/dev/fuse", os.W_OK):
        pytest.skip("this machine has no FUSE")
    (tmp_path / "server").mkdir()
    (tmp_path / "server/a.java").touch()
    done = run_in_namespace(tree, """
        mkdir remote; bindfs --no-allow-other -o attr_timeout=0 ../server remote
        trap 'xrefctl stop; umount remote' EXIT
        xrefctl start; xrefctl rebuild-list --ack >/dev/null
        echo >>../server/a.java
        xrefctl status >&2; xrefctl rebuild-list""")
    assert done.stdout.split() == ["remote/a.java"]
    assert "FUSE" in done.stderr


def test_a_read_only_tree(tree):
    tree.write("a.java", USER)
    done = run_in_namespace(tree, """
        mount --bind -o ro . .; cd "$PWD"
        ! xrefctl index
        trap 'xrefctl --db ../index stop' EXIT
        xrefctl --db ../index start; xrefctl --db ../index rebuild-list --ack; ls -A""")
    assert done.stdout.split() == ["a.java", ".xrefconfig", "a.java"]
    assert "--db names another" in done.stderr
