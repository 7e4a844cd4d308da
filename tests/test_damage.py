"""A damaged index is rebuilt, with a notice and every file pending. A newer one is left alone."""

import os
import random
import signal
import subprocess

import pytest

from conftest import PUMP, USER, XREFCTL, Connection, has_ended, wait_until

NOTICE = "the index was damaged and has been rebuilt, so each consumer gets every file again"
NAMES = sorted(f"{index}.java" for index in range(60))
PAGE = os.sysconf("SC_PAGESIZE")


@pytest.fixture
def data(tree):
    for name in NAMES:
        tree.write(name, USER + "".join(f"\n// Function: f{name[:-5]}_{i}\n" for i in range(20)))
    tree.take_list()
    return tree.root / ".xref/data.mdb"


def overwrite(path, offset, content):
    with open(path, "r+b") as file:
        file.seek(offset)
        file.write(content)


def garble_all_but_the_header(path):
    overwrite(path, 2 * PAGE, random.Random(1).randbytes(path.stat().st_size - 2 * PAGE))


DAMAGE = {
    "empty": lambda path: os.truncate(path, 0),
    "cut in the header": lambda path: os.truncate(path, 100),
    "cut in half": lambda path: os.truncate(path, path.stat().st_size // 2),
    "header overwritten": lambda path: overwrite(path, 0, b"\xff" * 2 * PAGE),
    "zeroed": lambda path: overwrite(path, 2 * PAGE, bytes(path.stat().st_size - 2 * PAGE)),
    "garbled": garble_all_but_the_header,
}


@pytest.mark.parametrize("mode", ["index", "start"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_any_command_notices(tree, data, damage, mode):
    tree.run(mode)
    DAMAGE[damage](data)
    done = tree.run("rebuild-list", "--ack")
    assert NOTICE in done.stderr
    assert done.stdout.split() == NAMES
    assert tree.status()["running"] == (mode == "start")
    tree.assert_equals_fresh_index()


def test_damage_anywhere_is_harmless_or_found(tree, data):
    sound, symbols = data.read_bytes(), tree.lines("symbols")
    rng, found = random.Random(2), 0
    for _ in range(25):
        data.write_bytes(sound)
        page = rng.randrange(2, len(sound) // PAGE)
        overwrite(data, page * PAGE + rng.choice([0, 8, 16, PAGE - 64]), rng.randbytes(48))
        was_found = NOTICE in tree.run("refs", "Plant", expect=(0, 1)).stderr
        was_found |= NOTICE in tree.run("verify").stderr
        assert tree.lines("symbols") == symbols
        assert tree.take_list() == (NAMES if was_found else [])
        found += was_found
    assert found > 10


def flip_a_bit(rng, sound):
    """Half of the flips hit the start of a page, where LMDB keeps track of its rows."""
    used = [offset for offset in rng.choices(range(len(sound)), k=200) if sound[offset]]
    offset = used[0] if rng.random() < 0.5 else used[0] // PAGE * PAGE + rng.randrange(48)
    return sound[:offset] + bytes([sound[offset] ^ 1 << rng.randrange(8)]) + sound[offset + 1:]


@pytest.mark.parametrize("seed", range(2))
def test_a_flipped_bit_never_gives_a_wrong_answer_in_silence(tree, seed):
    for number in range(30):
        tree.write(f"f{number}.c", f'#include "api.h"\n/** See @ref lost{number}. */\n'
                                   f"int f{number}(struct tank *t) {{ return fill(t->level); }}\n")
    tree.write("api.h", "struct tank { int level; };\n/** Fills. */\nint fill(int level);\n")
    tree.take_list()
    tree.take_list("--consumer", "site", "--track", "lines")
    tree.write("api.h", "struct tank { int level; };\n/** Pours. */\nint fill(int level);\n")
    (tree.root / "f0.c").unlink()
    tree.run("index")
    # A flip in LMDB's header can bring back the state before the last commit, as a power cut can.
    for _ in range(2):
        tree.run("rebuild-list", "--consumer", "other")
        tree.run("consumers", "reset", "other")
    questions = [["files"], ["symbols"], ["links"], ["check"], ["refs", "fill"], ["search", "f"],
                 ["rebuild-list", "--peek", "--why"], ["rebuild-list", "--consumer", "site"]]
    data = tree.root / ".xref/data.mdb"
    sound, rng, noticed = data.read_bytes(), random.Random(seed), 0

    def ask(question):
        return tree.run("--no-sync", *question, "--json", expect=(0, 1, 2))

    answers = [ask(question).stdout for question in questions]
    for _ in range(40):
        data.unlink(missing_ok=True)
        data.with_name("suspect").unlink(missing_ok=True)
        data.write_bytes(flip_a_bit(rng, sound))
        for question, answer in zip(questions, answers):
            done = ask(question)
            if done.stderr:
                noticed += 1
                break
            assert done.stdout == answer, question
    assert noticed > 5


def test_a_daemon_checks_the_whole_file_after_an_unclean_stop(tree, data):
    tree.run("start")
    daemon = tree.status()["pid"]
    os.kill(daemon, signal.SIGKILL)
    wait_until(lambda: has_ended(daemon))
    data.write_bytes(data.read_bytes().replace(b"f17_13", b"f17_XX"))
    assert NOTICE in tree.run("start").stderr
    assert tree.take_list() == NAMES


def test_a_daemon_outlives_a_fault_of_its_own(tree, data):
    tree.run("start")
    daemon = tree.status()["pid"]
    os.truncate(data, 0)
    tree.write("pump.java", PUMP)
    wait_until(lambda: NOTICE in (tree.root / ".xref/xrefd.log").read_text())
    with Connection(tree) as connection:
        assert connection.call("status")["pid"] == daemon
        assert len(connection.call("rebuild_list")["files"]) == len(NAMES) + 1


def test_xrefd_alone_rebuilds(tree, data):
    garble_all_but_the_header(data)
    done = subprocess.run([XREFCTL.with_name("xrefd"), "--once", "-C", tree.root], text=True,
                          capture_output=True, check=True)
    assert done.stderr == f"xrefd: {NOTICE}\n"
    assert tree.lines("--no-sync", "rebuild-list") == NAMES


def test_a_newer_index_is_refused_and_left_untouched(tree, data):
    current = b"format" + tree.status()["format"].to_bytes(8, "big")
    newer = data.read_bytes().replace(current, b"format" + (999).to_bytes(8, "big"))
    data.write_bytes(newer)
    for command in ("index", "start", "rebuild-list", "verify"):
        assert "has format 999" in tree.run(command, expect=(2,)).stderr
    assert data.read_bytes() == newer
