"""An edit resolves the links that it could affect, however many others have the same name."""

import pytest

COUNT = 40

# For each: the files that every namesake has, in which @ is its number; then an edit of the first.
NAMESAKES = {
    "private in C": ({"f@.c": "/** Starts. */\nstatic int init(void) { return 0; }\n"
                              "int f@(void) { return init(); }\n"}, "f0.c"),
    "public in C": ({"f@.c": "/** Starts. */\nint init(void) { return 0; }\n"
                             "int f@(void) { return init(); }\n"}, "f0.c"),
    "in included headers": ({"h/r@.h": "/** Starts. */\n#define INIT 1\n",
                             "d@.c": '#include "h/r@.h"\nint d@ = INIT;\n'}, "h/r0.h"),
    "nearest by folder": ({"d@/lib.tcl": "# Starts.\nproc init {} {}\n", "d@/main.tcl": "init\n"},
                          "d0/lib.tcl"),
    "in namespaces": ({"f@.cc": "namespace n@ {\n/** Starts. */\nint init();\n"
                                "int f() { return init(); }\n}\n"}, "f0.cc"),
    "inherited in Python": ({"m@.py": 'class Base:\n    def init(self):\n        """Starts."""\n'
                                      "class Own(Base):\n    def run(self):\n"
                                      "        self.init()\n"}, "m0.py"),
    "in JavaScript modules": ({"m@.js": "/** Starts. */\nexport function init() {}\n",
                               "u@.js": 'import { init } from "./m@.js";\ninit();\n'}, "m0.js"),
    "in Rust modules": ({"m@.rs": "/// Starts.\npub fn init() {}\nfn run() { init() }\n"}, "m0.rs"),
    "in topics": ({"t@.txt": "Function: init\nStarts. See <init>.\n"}, "t0.txt"),
}


def write_all(tree, files):
    for number in range(COUNT):
        for name, text in files.items():
            tree.write(name.replace("@", str(number)), text.replace("@", str(number)))
    tree.run("start")
    tree.take_list()


def links_resolved_by(tree, name, old, new):
    before = tree.status()["references_resolved"]
    tree.replace(name, (tree.root / name).read_text().replace(old, new))
    return tree.status()["references_resolved"] - before


@pytest.mark.parametrize("kind", NAMESAKES)
def test_a_comment_among_namesakes(tree, kind):
    files, name = NAMESAKES[kind]
    write_all(tree, files)
    assert 1 <= links_resolved_by(tree, name, "Starts", "Starts up") <= 2
    assert len(tree.take_list()) == len(files)
    assert tree.lines("verify") == []


def test_private_definitions_of_popular_names(tree):
    write_all(tree, {"s@.h": "struct s@ { int flags; };\n",
                     "u@.c": '#include "types.h"\nu32 f@(void *p) { return p->flags; }\n',
                     "types.h": "typedef int u32;\n", "own.c": "// here\n"})
    private = "struct own { int flags; };\ntypedef long u32;"
    assert links_resolved_by(tree, "own.c", "// here", private) == 0
    assert links_resolved_by(tree, "s0.h", "int flags;", "int flags; }; struct t { int flags;") == 0
    assert tree.take_list() == ["own.c", "s0.h"]
    assert tree.lines("verify") == []


def test_one_more_opening_of_a_namespace(tree):
    write_all(tree, {"f@.cc": "namespace ns {\nint f@() { return missing@(); }\n}\n",
                     "late.cc": "// here\n"})
    assert links_resolved_by(tree, "late.cc", "// here", "namespace ns { int other; }") == 0
    assert links_resolved_by(tree, "late.cc", "other", "missing7") == 1
    assert tree.take_list() == ["f7.cc", "late.cc"]


def test_a_base_class_s_comment_leaves_what_is_inherited_alone(tree):
    write_all(tree, {"base.py": 'class Base:\n    """Starts."""\n    def run(self): ...\n',
                     "own.py": "import base\nclass Own(base.Base): ...\n",
                     "u@.py": "import own\nown.Own.run(None)\n"})
    assert links_resolved_by(tree, "base.py", "Starts", "Begins") == 1
    assert tree.take_list() == ["base.py", "own.py"]


def test_among_many_namesakes_a_file_takes_the_nearest(tree):
    for number in range(100):
        tree.write(f"d{number}/lib.tcl", "# Starts.\nproc init {} {}\n")
        tree.write(f"d{number}/main.tcl", "init\n")
    tree.write("d7/below/main.tcl", "init\n")
    tree.write("d7/a.tcl", "proc init {} {}\n")
    tree.write("main.tcl", "init\n")
    tree.run("rebuild-list", "--ack")
    for name, others in [("d0/lib.tcl", ["d0/main.tcl", "main.tcl"]),
                         ("d5/lib.tcl", ["d5/main.tcl"]),
                         ("d7/lib.tcl", ["d7/below/main.tcl", "d7/main.tcl"]),
                         ("d7/a.tcl", [])]:
        documented = "" if name == "d7/a.tcl" else "# Begins.\n"
        tree.write(name, documented + "proc init {mode} {}\n")
        assert tree.lines("rebuild-list", "--ack") == sorted([name, *others])
