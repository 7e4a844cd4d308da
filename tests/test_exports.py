"""Each export, read by the tool that it is for."""

import subprocess

import pytest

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
    assert "the formats are tags, etags" in project.run("export", "x", "y", expect=(2,)).stderr
    assert "missing/tags" in project.run("export", "tags", "missing/tags", expect=(2,)).stderr
    project.write("a\tb.c", "int tabbed;\n")
    done = project.run("export", "tags", "-")
    assert "tabbed" not in done.stdout and "left out" in done.stderr
