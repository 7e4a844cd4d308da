"""`xrefctl html`: what pages show, and that a kept-up site equals a fresh one.

XREF_SITE_TREES names real trees, with colons between them, to run the random edits on as well.
"""

import os
import random
import re
import shutil
from pathlib import Path

import pytest
from conftest import unsanitized_only
from sites import assert_equals_fresh_site, dead_links, files_of, shown

SAMPLE = Path(__file__).parent / "site/tree"
TREES = [SAMPLE, *map(Path, filter(None, os.environ.get("XREF_SITE_TREES", "").split(":")))]


@pytest.fixture
def site(tree):
    shutil.copytree(SAMPLE, tree.root, dirs_exist_ok=True)
    tree.run("html", "site")
    return tree.root / "site"


def rewritten(tree, site):
    """Brings the site up to date, and returns the files that this wrote."""
    for path in site.rglob("*"):
        os.utime(path, (0, 0))
    tree.run("html", "site")
    return sorted(name for name, content in files_of(site).items()
                  if content is not None and (site / name).stat().st_mtime > 0)


def replace(tree, name, old, new):
    text = (tree.root / name).read_text()
    assert old in text
    tree.write(name, text.replace(old, new))


def edit_at_random(tree, rng):
    names = sorted(path for path in tree.root.rglob("*.*") if path.is_file() and
                   not path.relative_to(tree.root).parts[0].startswith((".", "site")))
    path = rng.choice(names)
    text = path.read_text(errors="surrogateescape")
    lines = text.splitlines(keepends=True) or ["\n"]
    other = rng.choice(names).read_text(errors="surrogateescape")
    words = re.findall(r"[A-Za-z_]\w{3,}", text) or ["word"]
    other_words = re.findall(r"\w+", other) or ["word"]
    at = rng.randrange(len(lines))
    action = rng.choice(["rename", "rename", "reword", "cut", "shift", "copy", "move", "delete"])
    if action == "rename":
        text = re.sub(rf"\b{rng.choice(words)}\b", rng.choice(other_words), text)
    elif action == "reword":
        text = re.sub(r"\b(Returns|the|A) ", r"\1 new ", text)
    elif action == "cut":
        text = "".join(lines[:at] + lines[at + rng.randint(1, 12):])
    elif action == "shift":
        text = "".join(lines[:at] + ["\n\n"] + lines[at:])
    if action in ("move", "delete") and len(names) > 6:
        path.unlink()
    if action in ("copy", "move"):
        path = tree.root / rng.choice(["", "a", "z/y"]) / path.name
    if action != "delete":
        tree.write(path, text.encode(errors="surrogateescape"))


@pytest.mark.parametrize("seed", [1, pytest.param(2, marks=unsanitized_only)])
@pytest.mark.parametrize("source", TREES, ids=lambda path: path.name)
def test_kept_up_site_equals_a_fresh_one(tree, source, seed):
    shutil.copytree(source, tree.root, dirs_exist_ok=True)
    rng = random.Random(seed)
    if seed % 2:
        tree.run("start")
    tree.run("html", "site")
    for _ in range(2 if source == SAMPLE else 5):
        for _ in range(4):
            for _ in range(rng.randint(1, 3)):
                edit_at_random(tree, rng)
            tree.run("html", "site")
        assert_equals_fresh_site(tree, tree.root / "site")
        # An edit may take away a heading that prose names, which is for its author to mend.
        assert [link for link in dead_links(tree.root / "site") if "#using-it" not in link] == []


@unsanitized_only
def test_an_edit_rewrites_only_what_shows_it(tree, site):
    assert dead_links(site) == []
    assert rewritten(tree, site) == []
    replace(tree, "src/shape.hpp", "namespace geo {", "\n\nnamespace geo {")
    assert rewritten(tree, site) == ["src/shape.hpp.html"]
    replace(tree, "src/main.cpp", "count_shapes();", "count_shapes() + count_shapes();")
    assert rewritten(tree, site) == ["src/main.cpp.html"], "one more call is no new backlink"
    replace(tree, "src/shape.hpp", "Counts the shapes", "Counts them")
    assert rewritten(tree, site) == [
        "README.md.html", "index.html", "src/main.cpp.html", "src/shape.hpp.html",
        "xref-index/symbols/c.html", "xref-index/symbols/c.js"]
    (tree.root / "docs/guide.md").unlink()
    assert "README.md.html" in rewritten(tree, site), "its link to the guide would be dead"
    assert not (site / "docs").exists() and dead_links(site) == []


@unsanitized_only
def test_a_page_shows_prototypes_relatives_users_and_tooltips(site):
    header = site / "src/shape.hpp.html"
    assert "virtual double area() const" in "".join(shown(header, r'"prototype">(.*?)</pre>'))
    assert shown(header, r"Children</dt>(.*?)</dd>") == ["geo::Circle"]
    assert shown(header, r"Parents</dt>(.*?)</dd>") == ["geo::Shape"]
    assert shown(site / "src/shape.cpp.html", r"count_shapes-\w+~doc\">.*?<dl>(.*?)</dl>") == [
        "README.mdsrc/main.cpp main"]
    assert "int count_shapes(void)Counts the shapes." in "".join(
        shown(site / "src/main.cpp.html", r"<div data-for.*?</small>(.*?)</div>"))
    assert "public" in shown(site / "lib/grid.tcl.html", r"protection</dt>(.*?)</dd>")
    for name in ("src/shape.hpp", "ui/view.js", "README.md"):
        lines = shown(site / f"{name}.html", r'<div id="L\d+".*?</i>(.*?)</div>')
        assert "".join(lines) == (SAMPLE / name).read_text()


@unsanitized_only
def test_each_overload_has_its_own_anchor(site):
    anchor = re.search(r'href="shape.cpp.html#(geo.Shape.scale-\w+)"><code>',
                       (site / "src/shape.hpp.html").read_text())[1]
    assert shown(site / "src/shape.cpp.html", rf'id="{anchor}"></a>(.*?)\n') == [
        "void Shape::scale(double factor) {}"]


def damage_page(tree, site):
    (site / "src/main.cpp.html").write_text("<html>")


def lose_records(tree, site):
    for path in site.glob(".*"):
        path.unlink()
    (tree.root / "ui/view.js").unlink()


def restore_older_copy(tree, site):
    shutil.copytree(site, site.parent.parent / "older")
    replace(tree, "src/shape.hpp", "Counts the shapes", "Counts them")
    tree.run("html", "site")
    shutil.rmtree(site)
    shutil.move(site.parent.parent / "older", site)


def lose_index(tree, site):
    tree.run("stop")
    (tree.root / ".xref/data.mdb").unlink()
    (tree.root / "ui/view.js").unlink()


def fail_midway(tree, site):
    tree.write("a.c", "int first;\n")
    tree.write("z.c", "int last;\n")
    (site / "z.c.html").mkdir()
    assert "z.c.html is in the way" in tree.run("html", "site", expect=(2,)).stderr
    (site / "z.c.html").rmdir()
    (tree.root / "a.c").unlink()


def cut_records_short(tree, site):
    (site / ".xref-site").write_bytes((site / ".xref-site").read_bytes()[:99])


def lose_folder(tree, site):
    shutil.rmtree(site / "src")


def change_title(tree, site):
    tree.run("html", "site", "--title", "Other")


@pytest.mark.parametrize("mishap", [cut_records_short, *(
    pytest.param(mishap, marks=unsanitized_only) for mishap in (
        damage_page, lose_folder, lose_records, lose_index, restore_older_copy, fail_midway,
        change_title))])
def test_a_damaged_site_gets_everything(tree, site, mishap):
    mishap(tree, site)
    tree.run("html", "site")
    assert_equals_fresh_site(tree, site)


@unsanitized_only
def test_it_touches_no_file_that_it_did_not_write(tree, site):
    mine = {"CNAME": b"example.org", "ui/view.js.html": b"mine", "ui/notes.html": b"mine too",
            "copy.html": (site / "index.html").read_bytes()}
    for name, content in mine.items():
        (site / name).write_bytes(content)
    (tree.root / "ui/view.js").unlink()
    tree.run("html", "site")
    assert {name: (site / name).read_bytes() for name in mine} == mine

    tree.write("other/index.html", "mine")
    assert "index.html is in the way" in tree.run("html", "other", expect=(2,)).stderr
    assert "docs/guide.md is a source" in tree.run("html", "docs", expect=(2,)).stderr
    for folder in (".", ".."):
        assert "folder of its own" in tree.run("html", folder, expect=(2,)).stderr
    assert "docs/guide.md" in tree.lines("files")


@unsanitized_only
def test_the_daemon_does_not_index_the_site(tree):
    tree.write("a.js", "")
    tree.run("start")
    tree.run("html", "site")
    assert tree.lines("files") == ["a.js"]
    (tree.root / "site/.xref-site").unlink()
    assert "site/xref-index/site.js" in tree.lines("files")
    tree.run("html", "site")
    assert tree.lines("files") == ["a.js"]


def test_a_file_that_differs_from_the_index_stays_pending(tree, site):
    original = (tree.root / "ui/view.js").read_text()
    tree.write("ui/view.js", original + "// indexed\n")
    tree.run("index")
    tree.write("ui/view.js", original + "// not indexed\n")
    assert "1 left for the next run" in tree.run("--no-sync", "html", "site").stdout
    assert "indexed" not in (site / "ui/view.js.html").read_text()
    tree.write("ui/view.js", original + "// indexed\n")
    assert rewritten(tree, site) == ["ui/view.js.html"]


def test_a_large_shard_splits_and_joins_again(tree, site):
    tree.write("many.c", "".join(f"int s{letter}{i};\n" for letter in "xy" for i in range(800)))
    tree.run("html", "site")
    assert (site / "xref-index/symbols/sy.js").exists() and dead_links(site) == []
    tree.write("many.c", "int sx0;\n")
    tree.run("html", "site")
    assert_equals_fresh_site(tree, site)


def test_odd_names_get_pages_of_their_own(tree):
    names = ["index", "a.c", "a.c.html/b.c", "index.js/c.c", "xref-index/site.c", ".hidden/.d.c",
             "~2ehidden/e.c", "sp ace#?%41.c", 'q"<i>&.c', "javascript:alert(1).c", "line\nbreak.c",
             "é.c", os.fsdecode(b"\xff.c"), "x" * 252 + ".c"]
    for number, name in enumerate(names):
        tree.write(name, "#!/bin/sh\n" if name == "index" else
                   f"int f{number}(void) {{ return f{number - 1}(); }}\n")
    tree.write("line.c", "int L1, operator_;\n")
    tree.run("html", "site")
    site = tree.root / "site"
    pages = [name for name, content in files_of(site).items() if b"~source" in (content or b"")]
    assert len(pages) == len(names) + 1 and dead_links(site) == []


def test_text_from_the_tree_stays_text(tree):
    attack = ("<script>alert(1)</script> <img src=x onerror=alert(1)> [a](javascript:alert(1)) "
              "<javascript://%0aalert(1)> <b at javascript://x> ![c](data:text/html,x) "
              '[d](JAVA&#115;cript:x) [e](//example.org) [f](http://x/"onclick="alert(1))')
    tree.write("a.md", f"# {attack}\n\n{attack}\n\n<div onclick=alert(1)>\n")
    tree.write("b.c", f'/** {attack} */\nint f(char *s = "</pre><script>");\nint g() {{ f(); }}\n')
    tree.write("c.txt", f"Title: <script>alert(1)</script>\n\n{attack}\n")
    tree.run("html", "site", "--title", "</title><script>")
    for name, content in files_of(tree.root / "site").items():
        text = content.decode() if name.endswith(".html") else ""
        assert re.findall(r"<script>|<img|<[^>]* on\w+=", text) == [], name
        assert re.findall(r'href="(?:(?!http:)\w+:|//)', text) == [], name
