"""`xrefctl watch` and `html --watch`, which run until the daemon stops."""

import contextlib
import subprocess

from conftest import XREFCTL, unsanitized_only

SHAPE = "// Function: area\n// {}\nfunction area() {{}}\n"
VIEW = "// Function: draw\n// Uses <area>.\nfunction draw() {}\n"

# Prints its files and removals as one line, and fails while the file `broken` exists.
BUILD = 'test -e broken; status=$((!$?)); echo "$status $* -$(cat "$XREF_REMOVED")"; exit $status'


@contextlib.contextmanager
def watching(tree, *arguments, prefix=()):
    """Yields a function that waits for the next line of output."""
    process = subprocess.Popen([*prefix, "timeout", "60", XREFCTL, "-C", tree.root, *arguments],
                               text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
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


def test_html_watch_keeps_the_site_up(tree):
    tree.write("shape.js", SHAPE.format("First."))
    tree.write("view.js", VIEW)
    tree.write("other.js", "")
    with watching(tree, "html", "site", "--watch") as line:
        assert line() == "pages: 3 written, 0 removed"
        tree.write("shape.js", SHAPE.format("Second."))
        assert line() == "pages: 2 written, 0 removed"
        assert "Second." in (tree.root / "site/view.js.html").read_text()
        (tree.root / "other.js").unlink()
        assert line() == "pages: 0 written, 1 removed"


@unsanitized_only
def test_a_long_list_is_split_among_command_lines(tree):
    names = [f"{'d' * 200}/{'f' * 200}{number}.js" for number in range(400)]
    for name in names:
        tree.write(name, "")
    # The kernel lets a command line have a quarter of the stack's limit, and at least 128 KB.
    limit = ["prlimit", f"--stack={512 << 10}"]
    tree.run("start")
    with watching(tree, "watch", "--exec", "sh", "-c", "echo $#", "sh", prefix=limit) as line:
        counts = [int(line())]
        while sum(counts) < len(names):
            counts.append(int(line()))
    assert len(counts) > 1 and sum(counts) == len(names)
