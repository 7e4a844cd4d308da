"""Indexing a tree writes nothing outside the index folder, and others cannot read the index."""

import os
import socket
import stat
import subprocess

import pytest

from conftest import USER

NOBODY = 65534


def test_an_index_folder_that_is_a_link(tree, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (tree.root / ".xref").symlink_to(tmp_path / "elsewhere")
    for command in (["index"], ["start"], ["--no-sync", "files"]):
        assert ".xref is a symbolic link" in tree.run(*command, expect=(2,)).stderr
    assert os.listdir(tmp_path / "elsewhere") == []
    (tree.root / ".xref").unlink()


@pytest.mark.parametrize("name", ["data.mdb", "lock.mdb", "update.lock", "daemon.lock", "suspect",
                                  "xrefd.log", ".gitignore", "socket"])
@pytest.mark.parametrize("exists", [False, True], ids=["dangling", "existing"])
def test_links_in_the_index_folder(tree, tmp_path, name, exists):
    victim = tmp_path / "victim"
    if exists:
        victim.write_text("mine")
    (tree.root / ".xref").mkdir()
    (tree.root / ".xref" / name).symlink_to(victim)
    for command in ("index", "start", "verify"):
        done = tree.run(command, expect=(0, 2))
        assert done.returncode == 0 or f"{name} is a link" in done.stderr
    assert victim.read_text() == "mine" if exists else not victim.exists()


def test_a_link_to_another_program_s_socket_is_not_followed(tree, tmp_path):
    with socket.socket(socket.AF_UNIX) as other:
        other.bind(str(tmp_path / "other"))
        other.listen()
        other.setblocking(False)
        (tree.root / ".xref").mkdir()
        (tree.root / ".xref/socket").symlink_to(tmp_path / "other")
        tree.run("index")
        with pytest.raises(BlockingIOError):
            other.accept()


def test_an_index_that_came_with_the_tree_is_checked_and_closed_to_others(tree):
    tree.write("a.java", USER)
    tree.run("index")
    data = tree.root / ".xref/data.mdb"
    data.write_bytes(data.read_bytes().replace(b"Has a", b"Was a"))
    data.parent.chmod(0o755)
    assert tree.records("def", "Plant")[0]["summary"] == "Has a Pump."
    assert stat.S_IMODE(data.parent.stat().st_mode) == 0o700


def test_links_in_the_tree_are_not_read(tree, tmp_path):
    (tmp_path / "secret.java").write_text(USER)
    (tree.root / "a.java").symlink_to(tmp_path / "secret.java")
    (tree.root / "outside").symlink_to(tmp_path)
    assert tree.lines("files") == []


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as another user")
@pytest.mark.parametrize("attempt", ["open('data.mdb')", "open('xrefd.log')",
                                     "__import__('socket').socket(1).connect('socket')"])
def test_another_user_is_shut_out_even_of_a_shared_folder(tree, tmp_path, attempt):
    shared = tmp_path / "shared"
    shared.mkdir()
    shared.chmod(0o755)
    tree.run("--db", shared, "start", umask=0)
    done = subprocess.run(["/usr/bin/python3", "-Ic", attempt], cwd=shared, user=NOBODY,
                          group=NOBODY, capture_output=True, text=True)
    tree.run("--db", shared, "stop")
    assert "Permission denied" in done.stderr
