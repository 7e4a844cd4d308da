"""Consumers outlive the index, through their journals."""

import os
import random
import shutil

import pytest

from conftest import PUMP, USER

DAMAGE_NOTICE = "/consumers was damaged"


@pytest.fixture
def built(tree):
    """A tree of four files, all of which the consumer `pages` has built."""
    tree.write("a.java", USER)
    tree.write("b.java", PUMP)
    tree.write("c.java", "")
    tree.write("d.java", "")
    tree.take_list("--consumer", "pages", "--track", "lines")
    return tree


def journal_of(tree):
    (journal,) = (tree.root / ".xref/consumers").iterdir()
    return journal


def rebuild(tree):
    """Returns what the user is told."""
    os.truncate(tree.root / ".xref/data.mdb", 100)
    told = tree.run("index").stderr
    assert "has been rebuilt" in told
    return told


def delete(tree, *names):
    for name in names:
        (tree.root / name).unlink()


def removals(tree):
    return tree.lines("rebuild-list", "--consumer", "pages", "--removed", "--peek")


def test_a_consumer_comes_back_with_its_settings_and_removals(built):
    delete(built, "c.java")
    built.run("index")
    delete(built, "d.java")
    assert DAMAGE_NOTICE not in rebuild(built)
    rebuild(built)
    assert removals(built) == ["c.java", "d.java"]
    assert built.lines("verify") == []
    assert built.take_list("--consumer", "pages") == ["a.java", "b.java"]
    built.write("b.java", "\n" + PUMP)
    assert built.take_list("--consumer", "pages") == ["a.java", "b.java"]
    rebuild(built)
    assert removals(built) == []


def test_only_what_was_handed_out_is_removed(built):
    built.write("listed.java", "")
    built.run("rebuild-list", "--consumer", "pages")
    built.write("peeked.java", "")
    built.write("later.java", "")
    built.run("rebuild-list", "--consumer", "pages", "--peek")
    delete(built, "listed.java", "peeked.java")
    rebuild(built)
    delete(built, "later.java", "a.java")
    assert removals(built) == ["a.java", "listed.java"]


def test_a_file_can_go_and_come_back(built):
    delete(built, "c.java", "d.java")
    built.take_list("--consumer", "pages")
    built.write("c.java", "")
    built.take_list("--consumer", "pages")
    delete(built, "c.java")
    rebuild(built)
    assert removals(built) == ["c.java"]


def test_an_ack_from_before_the_damage_covers_nothing(built):
    delete(built, "c.java")
    built.run("rebuild-list", "--consumer", "pages", "--token-file", "../token")
    rebuild(built)
    built.run("ack", built.root.with_name("token").read_text().strip(), expect=(2,))
    built.run("ack", "--consumer", "pages")
    assert len(built.records("rebuild-list", "--consumer", "pages")) == 4


def test_new_settings_are_kept_and_a_forgotten_consumer_stays_away(built):
    built.take_list("--consumer", "pages", "--track", "none")
    built.take_list("--consumer", "other")
    built.run("consumers", "forget", "other")
    rebuild(built)
    (consumer,) = built.records("consumers")
    assert (consumer["consumer"], consumer["track"]) == ("pages", [])


def test_an_edit_writes_nothing_and_a_new_file_one_record(built):
    before = journal_of(built).stat()
    built.write("b.java", PUMP.replace("water", "oil"))
    assert built.take_list("--consumer", "pages") == ["a.java", "b.java"]
    assert journal_of(built).stat().st_mtime_ns == before.st_mtime_ns
    built.write("e.java", "")
    built.take_list("--consumer", "pages")
    after = journal_of(built).stat()
    assert after.st_ino == before.st_ino and 0 < after.st_size - before.st_size < 20


def test_a_journal_does_not_grow_for_ever(built):
    size = journal_of(built).stat().st_size
    for index in range(100):
        built.write(f"a-folder-that-comes-and-goes/{index}.java", "")
    built.take_list("--consumer", "pages")
    shutil.rmtree(built.root / "a-folder-that-comes-and-goes")
    built.take_list("--consumer", "pages")
    assert journal_of(built).stat().st_size == size


@pytest.mark.parametrize("harm, cure", [
    (os.unlink, ["rebuild-list", "--consumer", "pages"]),
    (lambda path: os.truncate(path, 40), ["rebuild-list", "--consumer", "pages"]),
    (lambda path: path.write_bytes(path.read_bytes().replace(b"c.java", b"X.java")), ["verify"]),
])
def test_a_sound_index_mends_a_journal(built, harm, cure):
    delete(built, "c.java")
    harm(journal_of(built))
    built.run(*cure)
    delete(built, "d.java")
    assert DAMAGE_NOTICE not in rebuild(built)
    assert removals(built) == ["c.java", "d.java"]


def test_a_flipped_bit_costs_at_most_one_removal_and_is_reported(built):
    delete(built, "a.java", "b.java", "c.java", "d.java")
    sound, rng = journal_of(built).read_bytes(), random.Random(1)
    for offset in range(0, len(sound), 7):
        damaged = bytearray(sound)
        damaged[offset] ^= 1 << rng.randrange(8)
        journal_of(built).write_bytes(damaged)
        assert DAMAGE_NOTICE in rebuild(built)
        (consumer,) = built.records("--no-sync", "consumers")
        assert (consumer["consumer"], consumer["track"]) == ("pages", ["lines"])
        assert consumer["removed"] >= 3


@pytest.mark.parametrize("size", [0, 5000])
def test_a_journal_that_is_lost_whole_is_reported(built, size):
    journal_of(built).write_bytes(random.Random(1).randbytes(size))
    assert DAMAGE_NOTICE in rebuild(built)
    assert built.records("consumers") == []


def test_links_among_the_journals_are_not_followed(built):
    outside = built.root.with_name("outside")
    journal = journal_of(built)
    journal.rename(outside)
    journal.symlink_to(outside)
    built.write("e.java", "")
    assert "is a link" in built.run("rebuild-list", "--consumer", "pages", expect=(2,)).stderr
    shutil.rmtree(journal.parent)
    journal.parent.symlink_to(built.root.parent)
    assert "is a symbolic link" in built.run("rebuild-list", expect=(2,)).stderr


def test_the_site_loses_the_pages_of_deleted_files(built):
    site = built.root.with_name("site")
    built.run("html", site)
    assert any(site.rglob("c.java*"))
    delete(built, "c.java")
    built.run("index")
    rebuild(built)
    assert built.lines("html", site) == ["pages: 3 written, 1 removed"]
    assert not any(site.rglob("c.java*"))
