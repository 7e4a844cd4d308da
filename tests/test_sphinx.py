"""The Sphinx extension, under real Sphinx and Breathe. The judge is a clean build without it."""

import random
import shutil
import zipfile

import pytest
from conftest import unsanitized_only
from sphinx_projects import Project, contents, page

pytestmark = unsanitized_only

AUTODOC = ["sphinx.ext.autodoc"]

LOOM = '''\
class Frame:
    """Holds the threads."""

    def fold(self):
        """Folds it flat."""


class Loom(Frame):
    """Weaves cloth. See :func:`mill.yarn.spin`."""

    #: How wide it is.
    width = 3

    def weave(self, rows):
        """Adds rows."""
        return rows
'''
YARN = '''\
def spin(wool):
    """Makes yarn."""
    return wool


def dye(yarn):
    """Colours yarn."""
    return yarn
'''
MILL = {
    "src/mill/__init__.py": "",
    "src/mill/loom.py": LOOM,
    "src/mill/yarn.py": YARN,
    "NEWS.txt": "The first release.\n",
    "docs/index.rst": contents("loom", "yarn", "guide", "news"),
    "docs/loom.rst": page("Looms", ".. autoclass:: mill.loom.Loom\n   :members:\n"
                                   "   :inherited-members:"),
    "docs/yarn.rst": page("Yarn", ".. _spinning:\n\nSpinning\n--------\n\n"
                                  ".. automodule:: mill.yarn\n   :members:"),
    "docs/guide.rst": page("Guide", "Read :ref:`spinning`, then call :func:`mill.yarn.dye`."),
    "docs/news.rst": page("News", ".. include:: ../NEWS.txt"),
}
ALL = ["guide", "index", "loom", "news", "yarn"]

# Each can be made whatever the others have done: file, old, new, documents to read.
MILL_EDITS = [
    ("src/mill/yarn.py", "return wool", "wool += 1\n    return  wool", []),
    ("src/mill/yarn.py", "Makes yarn", "Twists wool", ["yarn"]),
    ("src/mill/yarn.py", "def dye(", "def tint(", ["yarn"]),
    ("src/mill/yarn.py", "spin(wool)", "spin(wool, speed=2)", ["yarn"]),
    ("src/mill/loom.py", "How wide", "How broad", ["loom"]),
    ("src/mill/loom.py", "Folds it", "Lays it", ["loom"]),
    ("src/mill/loom.py", "Holds the", "Bears the", []),
    ("docs/yarn.rst", "Spinning\n", "Twisting\n", ["yarn"]),
    ("docs/news.rst", "News\n", "Past\n", ["news"]),
    ("NEWS.txt", "first", "last", ["news"]),
]

PUMP = """\
/** A pump. Start it with pump_start(). */
struct pump {
    int rate; /**< Litres an hour. */
};

/** Starts it. */
int pump_start(struct pump *pump);

/** Stops it. */
static inline int pump_stop(struct pump *pump) { return 0; }

/** Holds water. */
#define TANK 4
"""
PLANT = {
    "Doxyfile": "INPUT = src\nOUTPUT_DIRECTORY = out\nGENERATE_XML = YES\nGENERATE_HTML = NO\n"
                "GENERATE_LATEX = NO\nEXTRACT_ALL = YES\nHAVE_DOT = NO\n",
    "src/pump.h": PUMP,
    "docs/index.rst": contents("pump", "start", "stop", "tank", "notes"),
    "docs/pump.rst": page("Pump", ".. doxygenstruct:: pump\n   :members:"),
    "docs/start.rst": page("Start", ".. doxygenfunction:: pump_start"),
    "docs/stop.rst": page("Stop", ".. doxygenfunction:: pump_stop"),
    "docs/tank.rst": page("Tank", ".. doxygendefine:: TANK"),
    "docs/notes.rst": page("Notes", "Fill the :c:macro:`TANK`."),
}
BREATHE = 'breathe_projects = {"plant": "../out/xml"}\nbreathe_default_project = "plant"\n'
PLANT_EDITS = [
    ("src/pump.h", "{ return 0; }", "{\n    return 1;\n}", []),
    ("src/pump.h", "Stops it", "Halts it", ["stop"]),
    ("src/pump.h", "an hour", "a day", ["pump"]),
    # Doxygen's id for the function, by which the struct's comment links to it, changes too.
    ("src/pump.h", "pump_start(struct", "pump_start(int delay, struct", ["pump", "start"]),
    ("src/pump.h", "define TANK", "define VAT", ["tank"]),
]


def built(tree, files=MILL, extensions=AUTODOC, conf=""):
    project = Project(tree, files, extensions, conf)
    project.build()
    return project


def make_seeded_edits(project, edits, seed, count):
    """Yields the documents that have to be read."""
    for name, old, new, documents in random.Random(seed).sample(edits, count):
        project.edit(name, old, new)
        yield documents


def test_seeded_edits_with_autodoc_and_viewcode(tree):
    project = built(tree, extensions=[*AUTODOC, "sphinx.ext.viewcode"])
    assert project.build() == [] and project.written == []
    for documents in make_seeded_edits(project, MILL_EDITS, seed=1, count=7):
        assert project.rebuild() == documents


def test_seeded_edits_with_breathe_in_parallel(tree):
    project = Project(tree, PLANT, ["breathe"], BREATHE)
    project.doxygen()
    project.build("-j2")
    for documents in make_seeded_edits(project, PLANT_EDITS, seed=2, count=5):
        project.doxygen()
        assert project.rebuild("-j2") == documents


def test_breathe_follows_the_xml_whenever_doxygen_runs(tree):
    project = Project(tree, PLANT, ["breathe"], BREATHE)
    project.doxygen()
    project.build()
    project.edit("src/pump.h", "Stops it", "Halts it")
    project.build()
    project.doxygen()
    assert project.rebuild() == ["stop"]
    project.edit("Doxyfile", "HAVE_DOT", "EXCLUDE_SYMBOLS = pump_stop\nHAVE_DOT")
    project.doxygen()
    assert project.rebuild() == ["stop"]
    project.edit("src/pump.h", "struct pump {", "struct engine {")
    shutil.rmtree(project.out / "xml")
    project.doxygen()
    assert "pump" in project.rebuild()


def test_new_dates_read_nothing_and_stale_links_are_only_written(tree):
    project = built(tree)
    for name in MILL:
        (tree.root / name).touch()
    assert project.build() == []
    project.edit("src/mill/yarn.py", "return wool", "return None")
    assert project.build() == [] and project.written == []
    tree.write("docs/extra.rst", ":orphan:\n\n" + page("Extra", ".. py:function:: card()"))
    project.edit("docs/guide.rst", "mill.yarn.dye", "card")
    project.build()
    project.edit("docs/extra.rst", "card", "comb")
    assert project.rebuild() == ["extra"] and project.written == ["extra", "guide", "index"]


def test_what_is_made_at_run_time_stays_current(tree):
    project = built(tree, {
        **MILL,
        "src/mill/units.py": "SPEED = 1\nRate = int\n\ndef fill(function):\n"
                             "    function.__doc__ %= 'slowly'\n    return function\n",
        "src/mill/yarn.py": "from .units import SPEED, Rate, fill\n\n@fill\n"
                            'def spin(speed: "Rate" = SPEED):\n    """Spins %s."""\n\n'
                            "def _make(name):\n    def made(): 'Made.'\n"
                            "    globals()[name] = made\n\n_make('dye')\n",
    })
    for name, old, new in [("units", "slowly", "fast"), ("units", "= 1", "= 2"),
                           ("units", "= int", "= float"),
                           ("yarn", "_make('dye')", "_make('dye'); _make('wash')")]:
        project.edit(f"src/mill/{name}.py", old, new)
        assert project.rebuild() == ["yarn"]


COUNT_LINES = """
from docutils import nodes
from docutils.parsers.rst import Directive

class Lines(Directive):
    def run(self):
        return [nodes.paragraph("", str(len(open("src/mill/yarn.py").readlines())))]

def setup(app):
    app.add_directive("lines", Lines)
"""
LINK_TO_LINES = """
import inspect
extensions.append("sphinx.ext.linkcode")

def linkcode_resolve(domain, info):
    function = getattr(sys.modules[info["module"]], info["fullname"], None)
    return inspect.isfunction(function) and f"/code#L{function.__code__.co_firstlineno}"
"""
SHOWS_YARN = ".. literalinclude:: ../src/mill/yarn.py"


@pytest.mark.parametrize("files, conf", [
    ({"docs/yarn.rst": MILL["docs/yarn.rst"] + "\n.. lines::\n"}, COUNT_LINES),
    ({}, LINK_TO_LINES),
    ({".xrefconfig": "[index]\nexclude = yarn.py\n"}, ""),
    ({".xrefconfig": "[index]\nexclude = yarn.rst\n"}, ""),
    ({"docs/.xrefconfig": ""}, ""),
    ({"src/mill/yarn.py": YARN.replace("Colours yarn.", f"Colours.\n\n    {SHOWS_YARN}\n")}, ""),
    ({"docs/yarn.rst": page("Yarn", "SHOWN")},
     "def fill(app, name, source):\n"
     f"    source[0] = source[0].replace('SHOWN', {SHOWS_YARN!r})\n"
     "def setup(app):\n    app.connect('source-read', fill)\n"),
], ids=["unknown directive", "linkcode", "ignored code", "ignored page", "outside the tree",
        "in a docstring", "template"])
def test_dates_count_where_xref_does_not_follow(tree, files, conf):
    project = built(tree, {**MILL, **files}, conf=conf)
    project.edit("src/mill/yarn.py", "return wool", "wool += 1\n    return wool")
    try:
        assert "yarn" in project.rebuild()
    finally:
        if "docs/.xrefconfig" in files:
            tree.run("-C", tree.root / "docs", "stop")


# It asks of Sphinx what Linux's extension of this name does, and prints the file's comments.
KERNELDOC = r"""
import os, re
from docutils import nodes
from sphinx.util.docutils import SphinxDirective

class KernelDoc(SphinxDirective):
    required_arguments = 1

    def run(self):
        path = os.path.abspath(self.config.kerneldoc_srctree + "/" + self.arguments[0])
        self.env.note_dependency(path)
        return [nodes.paragraph("", text) for text in re.findall(r" - (.*)", open(path).read())]

def setup(app):
    app.add_config_value("kerneldoc_srctree", ".", "env")
    app.add_directive("kernel-doc", KernelDoc)
"""


def test_kernel_doc_is_not_run_for_an_edit_of_code(tree):
    project = built(tree, {
        "docs/kerneldoc.py": KERNELDOC,
        "docs/index.rst": page("Top", ".. kernel-doc:: lib/pump.c"),
        "lib/pump.c": "/**\n * pump_start() - Starts it.\n */\n"
                      "int pump_start(void)\n{\n\treturn 0;\n}\n",
    }, ["kerneldoc"])
    project.edit("lib/pump.c", "return 0", "return 1")
    assert project.build() == []
    project.edit("lib/pump.c", "Starts", "Wakes")
    assert project.rebuild() == ["index"]


def test_a_deleted_document_loses_its_output_and_nothing_else_goes(tree):
    project = built(tree, {
        **MILL,
        "docs/index.rst": contents("loom", "old/dye", "yarn", "guide", "news"),
        "docs/old/dye.rst": page("Dye", ".. image:: vat.svg\n\n:download:`vat.svg`"),
        "docs/old/vat.svg": "<svg/>",
        "docs/lost.rst": ":orphan:\n\n" + page("Lost"),
    })
    tree.write("out/html/mine.html", "")
    (tree.root / "docs/old/dye.rst").unlink()
    assert project.build() == ["index"] and not (project.out / "html/old").exists()
    (project.out / "html/mine.html").unlink()
    project.assert_equals_clean_build()
    project.edit("docs/index.rst", "   old/dye\n", "")
    project.build()
    (tree.root / "docs/lost.rst").unlink()
    assert project.rebuild() == []


def test_a_c_function_can_move_to_an_earlier_document(tree):
    function = ".. c:function:: int start(void)"
    project = built(tree, {"docs/index.rst": contents("a", "b") + "\n:c:func:`start`\n",
                           "docs/a.rst": page("A"), "docs/b.rst": page("B", function)})
    tree.write("docs/a.rst", page("A", function))
    tree.write("docs/b.rst", page("B"))
    assert project.rebuild() == ["a", "b"] and project.log == ""


def test_builders_share_one_environment(tree):
    project = built(tree)
    assert project.build(builder="text") == []
    project.edit("src/mill/yarn.py", "def dye(", "def tint(")
    assert project.build(builder="latex") == ["yarn"]
    assert "tint" in next((project.out / "latex").glob("*.tex")).read_text()
    assert project.build(only=["docs/news.rst"]) == []
    assert project.rebuild() == project.rebuild(builder="text") == []


STOP_AT = """
def stop(*arguments):
    if os.path.exists("out/stop"):
        os.remove("out/stop")
        {}

def setup(app):
    app.connect({!r}, stop, 2000)
"""


@pytest.mark.parametrize("event, ending", [
    ("env-updated", "os._exit(9)"), ("html-page-context", "os._exit(9)"),
    ("html-page-context", "raise ValueError"),
])
def test_a_killed_or_failed_build_loses_nothing(tree, event, ending):
    project = built(tree, conf=STOP_AT.format(ending, event))
    project.edit("src/mill/yarn.py", "def dye(", "def tint(")
    tree.write("out/stop", "")
    project.build(fails=True)
    project.rebuild()


def test_an_environment_from_an_older_cache_is_not_trusted(tree):
    project = built(tree)
    shutil.copytree(project.out, tree.root.with_name("cache"))
    project.edit("src/mill/loom.py", "How wide", "How broad")
    project.build()
    shutil.copytree(tree.root.with_name("cache"), project.out, dirs_exist_ok=True)
    assert project.rebuild() == ALL


def test_without_xref_the_build_warns_and_reads_everything(tree):
    project = built(tree)
    project.edit("src/mill/yarn.py", "def dye(", "def tint(")
    assert project.rebuild("-Dxref_program=missing") == ALL
    assert project.log.count("WARNING") == 1 and "put it on the PATH" in project.log
    project.build()
    assert project.build() == [] and project.log == ""


def test_links_to_the_site_are_made_only_where_there_is_one(tree):
    project = built(tree, {"src/pump.h": PUMP, "docs/index.rst": page("Top", ":xref:`pump_start`")},
                    conf='version = copyright = "1"\n')
    assert "xref/" not in project.text("out/html/index.html")
    assert not (project.out / "html/xref").exists()
    project.edit("docs/conf.py", "xref_site = False", "")
    assert project.build() == []
    assert 'href="xref/src/pump.h.html#pump_start"' in project.text("out/html/index.html")
    assert (project.out / "html/xref/src/pump.h.html").exists()
    for builder in "linkcheck", "latex", "epub":
        project.build(builder=builder)
        assert "xref" not in project.log and not (project.out / builder / "xref").exists()
    assert project.text("out/linkcheck/output.json") == ""
    assert "pump.h" not in next((project.out / "latex").glob("*.tex")).read_text()
    with zipfile.ZipFile(next((project.out / "epub").glob("*.epub"))) as book:
        text = book.read("index.xhtml").decode()
    assert "pump_start" in text and "pump.h" not in text
