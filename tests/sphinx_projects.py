"""Small documented projects, and real Sphinx run on them with and without xref's extension."""

import json
import multiprocessing
import os
import shutil
import subprocess
import sys
from pathlib import Path

import sphinx.builders.html  # noqa: F401 (so that no build has to import it)
from conftest import XREFCTL
from sphinx.cmd.build import main as sphinx_main

PACKAGE = Path(__file__).parent.parent / "scripts/integrations/python"

CONF = """\
import os, sys
sys.path[:0] = [os.path.abspath("../src"), os.path.abspath(".")]
extensions = {extensions!r}
if os.environ["XREF_IN_SPHINX"]:
    extensions.append("xref.sphinx")
xref_site = False
"""


def page(title, body=""):
    return f"{title}\n{'=' * len(title)}\n\n{body}\n"


def contents(*entries, title="Top"):
    return page(title, ".. toctree::\n   :numbered:\n\n" + "".join(f"   {e}\n" for e in entries))


def _run_sphinx(root, arguments, has_xref, log):
    """In a fork, which saves the time that Sphinx takes to start."""
    os.chdir(root)
    os.environ.update(PATH=f"{XREFCTL.parent}:{os.environ['PATH']}", SOURCE_DATE_EPOCH="0",
                      XREF_IN_SPHINX="1" * has_xref)
    sys.path.insert(0, str(PACKAGE))
    sys.dont_write_bytecode = True
    sys.stdout = sys.stderr = open(log, "w", buffering=1)
    sys.exit(sphinx_main(["-q", "-N", *arguments]))


def _searchable(script):
    """Sphinx's search index keeps words that no page has any more, and numbers things as met."""
    index = json.loads(script[script.index(b"(") + 1:script.rindex(b")")])
    words = {word: pages for word, pages in index["terms"].items() if pages != []}
    return index["docnames"], index["titles"], words


def files_in(folder):
    files = {str(path.relative_to(folder)): path.read_bytes()
             for path in folder.rglob("*") if path.is_file() and path.name != ".buildinfo"}
    if "searchindex.js" in files:
        files["searchindex.js"] = _searchable(files["searchindex.js"])
    return files


class Project:
    """Its docs are in docs/, its code in src/, and all that is built goes to out/."""

    def __init__(self, tree, files, extensions=(), conf=""):
        self.tree = tree
        self.out = tree.root / "out"
        self.log = ""
        self.written = []
        tree.write(".gitignore", "/out/\n")
        tree.write("docs/conf.py", CONF.format(extensions=list(extensions)) + conf)
        for name, text in files.items():
            tree.write(name, text)

    def text(self, name):
        return (self.tree.root / name).read_text()

    def edit(self, name, old, new):
        assert old in self.text(name)
        self.tree.write(name, self.text(name).replace(old, new))

    def doxygen(self):
        subprocess.run(["doxygen"], cwd=self.tree.root, check=True, capture_output=True)

    def _sphinx(self, arguments, has_xref=True, fails=False):
        log = self.tree.root.with_name("sphinx.log")
        process = multiprocessing.get_context("fork").Process(
            target=_run_sphinx, args=(self.tree.root, arguments, has_xref, log))
        process.start()
        process.join(120)
        process.kill()
        assert (process.exitcode != 0) == fails, log.read_text()
        return log.read_text()

    def _dates(self, folder, ending):
        return {(str(path.relative_to(self.out / folder))[:-len(ending)], path.stat().st_mtime_ns)
                for path in (self.out / folder).rglob("*" + ending)}

    def build(self, *options, builder="html", only=(), fails=False):
        """Returns the documents that were read. All builders share one environment."""
        doctrees, pages = self._dates("doctrees", ".doctree"), self._dates(builder, ".html")
        self.log = self._sphinx(["-b", builder, "-d", "out/doctrees", *options, "docs",
                                 f"out/{builder}", *only], fails=fails)
        self.written = sorted(name for name, _ in self._dates(builder, ".html") - pages
                              if (self.tree.root / f"docs/{name}.rst").exists())
        return sorted(name for name, _ in self._dates("doctrees", ".doctree") - doctrees)

    def assert_equals_clean_build(self, builder="html"):
        """Every file, whole, against a build from nothing that does not have the extension."""
        shutil.rmtree(self.out / "clean", ignore_errors=True)
        self._sphinx(["-b", builder, "-d", "out/clean/doctrees", "docs", "out/clean/pages"],
                     has_xref=False)
        ours, clean = files_in(self.out / builder), files_in(self.out / "clean/pages")
        assert sorted(ours) == sorted(clean)
        for name in clean:
            assert ours[name] == clean[name], name

    def rebuild(self, *options, builder="html"):
        read = self.build(*options, builder=builder)
        self.assert_equals_clean_build(builder)
        return read
