"""Links, mounts, permissions and what a process inherits."""

import ctypes
import os
import shutil
import signal
import subprocess

import pytest

from conftest import (ISOLATED, PUMP, XREFCTL, Connection, needs_namespaces, unsanitized_only,
                      wait_until)

OIL = PUMP.replace("water", "oil")
# Root reads everything unless it gives up the right to.
UNPRIVILEGED = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] * (os.geteuid() == 0)


@pytest.mark.parametrize("written", ["c.java", "new/d.java", "new/d.unread"])
def test_a_write_through_one_hard_link_reaches_the_others(plant, written):
    (plant.root / "new").mkdir()
    for name in ("new/d.java", "new/d.unread"):
        os.link(plant.root / "c.java", plant.root / name)
    assert plant.take_list() == ["new/d.java"]
    plant.write(written, "// Function: other\n")
    assert plant.take_list() == ["c.java", "new/d.java"]


def test_a_hard_link_that_is_made_and_written_at_once(plant):
    daemon = plant.status()["pid"]
    os.kill(daemon, signal.SIGSTOP)
    os.link(plant.root / "c.java", plant.root / "d.java")
    plant.write("d.java", "")
    os.kill(daemon, signal.SIGCONT)
    assert plant.take_list() == ["c.java", "d.java"]


@needs_namespaces
def test_mounts_come_and_go(tree):
    tree.write("the gen/under.c", "")
    tree.write("lib/a.c", "")
    script = """
        trap '"$0" stop' EXIT
        files() { "$0" files | tr '\\n' ,; echo; }
        "$0" start
        mount -t tmpfs none "the gen"; files
        touch "the gen/over.c"; files
        umount "the gen"; files
        mount --bind lib "the gen"; files
        touch lib/b.c; files
        umount "the gen"; touch lib/c.c; files"""
    done = subprocess.run([*ISOLATED, "sh", "-ec", script, XREFCTL], cwd=tree.root, check=True,
                          text=True, stdout=subprocess.PIPE)
    assert done.stdout.splitlines() == [
        "lib/a.c,", "lib/a.c,the gen/over.c,", "lib/a.c,the gen/under.c,", "lib/a.c,the gen/a.c,",
        "lib/a.c,lib/b.c,the gen/a.c,the gen/b.c,", "lib/a.c,lib/b.c,lib/c.c,the gen/under.c,"]


def test_an_inherited_inotify_descriptor_is_not_taken(tree):
    inherited = ctypes.CDLL(None).inotify_init()
    with subprocess.Popen([XREFCTL.with_name("xrefd"), "--foreground", "-C", tree.root],
                          stdin=inherited) as daemon:
        try:
            wait_until((tree.root / ".xref/socket").exists)
            assert tree.lines("files") == []
            tree.write("a.c", "")
            assert tree.lines("files") == ["a.c"]
        finally:
            daemon.terminate()
            os.close(inherited)


def test_an_ignored_sigchld_is_no_failure(tree):
    tree.write("a.c", "")
    tree.through("env", "--ignore-signal=CHLD").run("rebuild-list", "--exec", "true")
    assert tree.take_list() == []


@pytest.mark.parametrize("has_daemon", [False, True])
@pytest.mark.parametrize("path, mode", [("lib", 0), ("lib", 0o444), ("lib/deep/b.java", 0)])
def test_unreadable_is_not_deleted(tree, has_daemon, path, mode):
    user = tree.through(*UNPRIVILEGED)
    tree.write("lib/deep/b.java", PUMP)
    user.run("start" if has_daemon else "index")
    user.take_list()
    (tree.root / path).chmod(mode)
    for _ in range(2):
        done = user.run("rebuild-list", "--json")
        assert done.stdout == "" and done.stderr.count("cannot read lib") == 1
    (tree.root / path).chmod(0o755)
    tree.write("lib/deep/b.java", OIL)
    done = user.run("rebuild-list")
    assert (done.stdout, done.stderr) == ("lib/deep/b.java\n", "")
    assert user.status()["skipped"] == []


def test_a_root_that_cannot_be_listed_is_an_error(tree):
    tree.write("a.c", "")
    tree.take_list()
    tree.root.chmod(0o300)
    done = tree.through(*UNPRIVILEGED).run("rebuild-list", expect=(2,))
    tree.root.chmod(0o755)
    assert "cannot list the root" in done.stderr and tree.records("rebuild-list") == []


def test_chosen_links_are_followed_and_each_file_is_indexed_once(tree):
    for name in ("src/a.c", "out/b.c", "../common/c.c", "../common/deep/d.c", "../other/e.c"):
        tree.write(name, "")
    tree.write(".gitignore", "out/\n")
    for link, target in {"common": "../common", "twin": "../common", "mirror": "src", "gen": "out",
                         "../common/back": "../tree", "deep": "../common/deep"}.items():
        (tree.root / link).symlink_to(target)
    tree.run("start")
    assert tree.take_list() == ["src/a.c"]
    assert [item["file"] for item in tree.status()["skipped"] if "`follow`" in item["reason"]] \
        == ["common", "deep", "gen", "mirror", "twin"]

    tree.write(".xrefconfig", "[index]\nfollow = *\nfollow = common/back\n")
    assert tree.take_list() == ["common/c.c", "deep/d.c", "gen/b.c"]
    assert [item["file"] for item in tree.status()["skipped"] if "another name" in item["reason"]] \
        == ["common/back", "mirror", "twin"]
    for name in ("../common/new/f.c", "../common/deep/d.c", "out/b.c"):
        tree.write(name, "int changed;")
    assert tree.take_list() == ["common/new/f.c", "deep/d.c", "gen/b.c"]

    (tree.root / "common").unlink()
    (tree.root / "common").symlink_to("../other")
    assert tree.lines("files") == [
        "common/e.c", "deep/d.c", "gen/b.c", "src/a.c", "twin/c.c", "twin/new/f.c"]
    assert tree.lines("verify") == []


@unsanitized_only
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_pynvim_s_client_drives_the_daemon(plant):
    from pynvim.msgpack_rpc import socket_session
    session = socket_session(str(plant.root / ".xref/socket"))  # it sends a notification at once
    session.error_wrapper = lambda error: LookupError(error["message"])
    plant.write("b.java", OIL)
    listed = session.request("rebuild_list", {})
    assert [item["file"] for item in listed["files"]] == ["a.java", "b.java"]
    session.request("ack", {"token": listed["token"]}, async_=True)
    assert session.request("rebuild_list", {"peek": True})["files"] == []
    with pytest.raises(LookupError, match="there is no method"):
        session.request("nvim_eval", {})
    session.request("subscribe", {})
    plant.write("c.java", "")
    assert session.next_message()[1] == "list_changed"
    session.close()


def test_an_unknown_parameter_is_answered_and_reported(plant):
    message = 'rebuild_list ignored what is no parameter of it: "consumr"'
    with Connection(plant) as connection:
        assert connection.call("rebuild_list", consumr="site")["files"] == []
        connection.ask("rebuild_list", consumr="site", peek=None, progress=True)
        assert connection.receive() == [2, "notice", [{"message": message}]]
        assert connection.receive()[2] is None
    assert (plant.root / ".xref/xrefd.log").read_text().count(message) == 2


@pytest.mark.parametrize("build, left", [("echo old >a.c; echo new >a.c", ["a.c"]), ("true", [])])
def test_an_edit_undone_during_a_build_stays_pending_with_no_daemon(tree, build, left):
    tree.write("b.c", "")
    tree.take_list()
    tree.write("a.c", "new\n")
    written = (tree.root / "a.c").stat().st_ctime_ns
    wait_until(lambda: tree.write("b.c", "") or (tree.root / "b.c").stat().st_ctime_ns > written)
    tree.run("rebuild-list", "--exec", "sh", "-c", build + "; touch b.c")
    assert tree.take_list() == left


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_build_leaves_no_temporary_file(tree, tmp_path, number):
    tree.write("a.c", "")
    (tmp_path / "temporary").mkdir()
    tree.environment["TMPDIR"] = str(tmp_path / "temporary")
    tree.through("env", "--default-signal").run(
        "rebuild-list", "--exec", "sh", "-c", f'test -e "$XREF_REMOVED" && kill -{number:d} $PPID',
        expect=(-number,))
    assert os.listdir(tmp_path / "temporary") == [] and tree.take_list() == ["a.c"]


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a folder away")
def test_another_user_s_cache_gets_a_cure_that_works(tree):
    tree.write("a.c", "")
    tree.run("--db", "it's cached", "rebuild-list", "--ack")
    subprocess.run(["chown", "-R", "65534", tree.root / "it's cached"], check=True)
    cure = tree.run("--db", "it's cached", "index", expect=(2,)).stderr.split("run: ")[1]
    subprocess.run(cure.splitlines()[0], shell=True, cwd=tree.root, check=True)
    assert tree.lines("--db", "it's cached", "rebuild-list") == []


def test_the_consumer_of_a_deleted_site_is_forgotten(tree):
    tree.write("a.c", "")
    tree.take_list("--consumer", "html:mine")
    for folder in ("kept", "inside", "../outside"):
        tree.run("html", folder)
    for folder in ("inside", "../outside"):
        shutil.rmtree(tree.root / folder)
    tree.run("html", "new")
    assert [line.split(": ")[0] for line in tree.lines("consumers")] \
        == ["html:kept", "html:mine", "html:new"]
