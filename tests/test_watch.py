"""`xrefctl watch` and `html --watch`, which run until the daemon stops."""

import contextlib
import subprocess

from conftest import XREFCTL

SHAPE = "// Function: area\n// {}\nfunction area() {{}}\n"
VIEW = "// Function: draw\n// Uses <area>.\nfunction draw() {}\n"

# Prints its files and removals as one line, and fails while the file `broken` exists.
BUILD = 'test -e broken; status=$((!$?)); echo "$status $* -$(cat "$XREF_REMOVED")"; exit $status'


@contextlib.contextmanager
def watching(tree, *arguments):
    """Yields a function that waits for the next line of output."""
    process = subprocess.Popen(["timeout", "60", XREFCTL, "-C", tree.root, *arguments], text=True,
                               stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    try:
        yield lambda: process.stdout.readline().rstrip("\n")
    finally:
        tree.run("stop")
        errors = process.communicate()[1]
    assert process.returncode == 2 and errors.endswith("nothing is lost\n"), errors


def test_watch_builds_each_list_and_keeps_a_failed_one(tree):
    tree.write("shape.js", SHAPE.format("First."))
    tree.write("view.js", VIEW)
    tree.write("other.js", "")
    with watching(tree, "watch", "--consumer", "w", "--exec", "sh", "-c", BUILD, "sh") as line:
        assert line() == "0 other.js shape.js view.js -"
        tree.write("broken", "")
        tree.write("shape.js", SHAPE.format("Second."))
        assert line() == "1 shape.js view.js -"
        (tree.root / "broken").unlink()
        (tree.root / "other.js").unlink()
        assert line() == "0 shape.js view.js -other.js"
        tree.write("view.js", VIEW + "\n")
        assert line() == "0 view.js -"


def test_watch_refuses_what_could_never_work(tree):
    assert "--exec" in tree.run("watch", expect=(2,)).stderr
    assert "cannot track" in tree.run("watch", "--track", "x", "--exec", "true", expect=(2,)).stderr
