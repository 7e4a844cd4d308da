"""Each export, read by the tool that it is for."""

import re
import subprocess
from xml.etree import ElementTree
import sys
from urllib.parse import unquote

import pytest
from conftest import unsanitized_only
from sites import shown

SOURCES = {
    "src/shape.h": """\
namespace geo {
/// A flat figure.
class Shape {
  public:
    /// Returns the area.
    virtual double area() const = 0;
    void scale(int factor);
    void scale(double factor);
};
}
/// Counts the shapes.
int count_shapes(void);
""",
    "src/shape.cpp": """\
#include "shape.h"
void geo::Shape::scale(int factor) {}
void geo::Shape::scale(double factor) {}
int count_shapes(void) { return 0; }
""",
    "ui/my view.js": "// Class: View\n// Shows shapes.\n\n// Function: draw\n// Draws.\n"
                     "View.prototype.draw = function() {};\n",
}


@pytest.fixture
def project(tree):
    for name, text in SOURCES.items():
        tree.write(name, text)
    return tree


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def test_readtags_finds_every_overload_from_another_folder(project):
    (project.root / "out").mkdir()
    project.run("export", "tags", "out/tags")

    def look_up(name):
        found = run("readtags", "-t", "out/tags", "-", name, cwd=project.root).stdout
        return [line.split("\t", 1)[1] for line in found.splitlines()]

    overloads = ['../src/shape.cpp\t2', '../src/shape.cpp\t3']
    assert look_up("scale") == look_up("geo::Shape::scale") == overloads
    assert look_up("area") == ['../src/shape.h\t6'], "nothing defines it"
    assert look_up("count_shapes") == ['../src/shape.cpp\t4']
    assert look_up("View")[0].startswith("../ui/my view.js\t")


def test_etags_gives_pattern_line_and_offset(project):
    sections = project.run("export", "etags", "-").stdout.split("\f\n")[1:]
    for section in sections:
        header, body = section.split("\n", 1)
        name, size = header.rsplit(",", 1)
        assert int(size) == len(body)
        for entry in body.splitlines():
            pattern, rest = entry.split("\x7f")
            line, offset = map(int, rest.split("\x01")[1].split(","))
            assert SOURCES[name][offset:].startswith(pattern)
            assert SOURCES[name][:offset].count("\n") + 1 == line
    assert len(sections) == len(SOURCES)
    assert "int count_shapes\x7fcount_shapes\x014,98\n" in sections[0]


def test_export_says_what_is_wrong(project):
    assert "the choices are tags, etags" in project.run("export", "x", "y", expect=(2,)).stderr
    assert "missing/tags" in project.run("export", "tags", "missing/tags", expect=(2,)).stderr
    project.write("a\tb.c", "int tabbed;\n")
    done = project.run("export", "tags", "-")
    assert "tabbed" not in done.stdout and "left out" in done.stderr


def links_into_site(page):
    """Each link's text, and the source line that its address leads to."""
    found = {}
    for address, text in re.findall(r'<a [^>]*href="([^"]*site/[^"]*)"[^>]*>(.*?)</a>',
                                    page.read_text()):
        path, _, anchor = unquote(address).partition("#")
        target = (page.parent / path).resolve()
        assert target.exists(), address
        lines = shown(target, rf'id="{re.escape(anchor)}"></a>(.*?)\n') if anchor else [target.name]
        found[re.sub("<[^>]*>", "", text)] = lines[0].strip()
    return found


@unsanitized_only
def test_doxygen_links_through_the_tag_file(project):
    project.run("html", "../site")
    project.run("export", "doxygen-tag", "../shapes.tag")
    user = project.root.parent
    (user / "user.cpp").write_text(
        "/** @mainpage\n geo::Shape, geo::Shape::area(), geo::Shape::scale(double),\n"
        " count_shapes(), View::draw() and shape.h. */\n")
    (user / "Doxyfile").write_text("INPUT = user.cpp\nTAGFILES = shapes.tag=../site\n"
                                   "GENERATE_LATEX = NO\nHAVE_DOT = NO\nQUIET = YES\n")
    assert run("doxygen", cwd=user).stderr == ""
    assert links_into_site(user / "html/index.html") == {
        "geo::Shape": "shape.h.html",
        "geo::Shape::area()": "virtual double area() const = 0;",
        "geo::Shape::scale(double)": "void geo::Shape::scale(double factor) {}",
        "count_shapes()": "int count_shapes(void) { return 0; }",
        "View::draw()": "View.prototype.draw = function() {};",
        "shape.h": "shape.h.html",
    }


@unsanitized_only
def test_intersphinx_links_through_the_inventory(project):
    project.write("lib/sizes.py", "class Size:\n    def grow(self): pass\n")
    project.write("plant/__init__.py", "from .pumps import Pump as Engine\n")
    project.write("plant/pumps.py", "class Pump:\n    def run(self): pass\n")
    project.run("html", "../site")
    project.run("export", "inventory", "../site/objects.inv")
    user = project.root.parent / "user"
    user.mkdir()
    (user / "conf.py").write_text(
        'extensions = ["sphinx.ext.intersphinx"]\n'
        'intersphinx_mapping = {"shapes": ("../../site", "../site/objects.inv")}\n')
    (user / "index.rst").write_text(
        ":cpp:class:`geo::Shape` :cpp:func:`geo::Shape::area` :c:func:`count_shapes`\n"
        ":py:meth:`lib.sizes.Size.grow` :ref:`View.draw`\n"
        ":py:class:`plant.Engine` :py:meth:`plant.Engine.run` :py:class:`plant.pumps.Pump`\n")
    run(sys.executable, "-m", "sphinx", "-qnW", ".", "out", cwd=user)
    assert links_into_site(user / "out/index.html") == {
        "geo::Shape": "class Shape {",
        "geo::Shape::area()": "virtual double area() const = 0;",
        "count_shapes()": "int count_shapes(void) { return 0; }",
        "lib.sizes.Size.grow()": "def grow(self): pass",
        "View.draw": "View.prototype.draw = function() {};",
        "plant.Engine": "class Pump:",
        "plant.Engine.run()": "def run(self): pass",
        "plant.pumps.Pump": "class Pump:",
    }


def test_tags_have_the_scopes_of_ctags(tree):
    tree.write("a.hpp", "namespace geo {\nstruct Box { int side; };\nclass Shape { void f(); };\n}")
    tree.write("a.cpp", '#include "a.hpp"\nvoid geo::Shape::f() {}\n')

    def scopes(text):
        rows = [line.split("\t") for line in text.splitlines()]
        return {(row[0], field) for row in rows for field in row
                if field.startswith("scope:") and "::" not in row[0]}

    theirs = scopes(run("ctags", "--fields=+Z", "-o-", "a.hpp", "a.cpp", cwd=tree.root).stdout)
    assert scopes(tree.run("export", "tags", "-").stdout) == theirs and len(theirs) == 4


def test_odd_characters_leave_the_exports_valid(tree):
    tree.write("a.hpp", '#define RED "\x1b[31m\x9b"\nint find(const char *end = "\uffff");\n')
    tree.write("caf\udce9.c", "int cafe;")
    tree.write("bell\a.c", "int bell;")
    done = tree.run("export", "tags", "-")
    assert r'"\x1b[31m\xc2\x9b"' in done.stdout and "left out" in done.stderr
    assert not set("\x1b\x9b\a") & set(done.stdout + done.stderr)
    tree.run("export", "doxygen-tag", "a.tag")
    names = {name.text for name in ElementTree.parse(tree.root / "a.tag").iter("name")}
    assert {"find", "cafe", "bell"} <= names
