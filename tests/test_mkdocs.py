"""Real MkDocs on a small project: with the plugin, a dirty build must equal a clean one."""

import os
import random
import re
import socket
import subprocess
import sys
import tomllib
import urllib.request
from pathlib import Path

import pytest
from conftest import XREFCTL, install, unsanitized_only, wait_until

pytestmark = unsanitized_only

PACKAGE = Path(__file__).parent.parent / "scripts/integrations/python"
SETTINGS = """\
site_name: Kiln
site_url: https://example.org/
watch: [kiln]
markdown_extensions: [pymdownx.snippets]
plugins:
  - search
  - autorefs
  - mkdocstrings: {handlers: {python: {options: {show_source: false}}}}
"""
PROJECT = {
    ".gitignore": "/site*/\n",
    "mkdocs.yml": SETTINGS + "  - xref: {root: .}\n",
    "plain.yml": SETTINGS,
    "kiln/__init__.py": '"""Fires pots."""\nfrom .oven import Oven\n',
    "kiln/oven.py": '''\
"""Ovens."""
from typing import Sequence
from .glaze import Glaze
class Oven:
    """A small oven."""
    def load(self, pots: Sequence, glaze: Glaze):
        """Loads it.

        Args:
            pots: What to fire.
            glaze: Their coat.
        """
        return 1
''',
    "kiln/glaze.py": '"""Glazes.\n\n--8<-- "safety.txt"\n"""\nclass Glaze:\n    """A coat."""\n',
    "intro.txt": "Welcome to the [oven][kiln.Oven].\n",
    "safety.txt": "Wear gloves.\n",
    "docs/index.md": '# Home\n\n--8<-- "intro.txt"\n\nThen [cool][cooling], and [log](log.md).\n',
    "docs/guide.md": "# Guide\n\n## Cooling\n\nUse a [glaze][kiln.glaze.Glaze]. ![](pot.svg)\n",
    "docs/log.md": "# Log\n",
    "docs/pot.svg": "<svg/>\n",
    "docs/api/oven.md": "::: kiln.oven\n",
    "docs/api/glaze.md": "::: kiln.glaze\n",
}
# A file, a text in it and its replacement, and how many pages have to be rendered. None removes it.
EDITS = [
    ("kiln/oven.py", "A small oven", "A hot oven", 1),
    ("kiln/oven.py", "from typing", "from collections.abc", 1),
    ("kiln/__init__.py", "import Oven", "import Oven as Furnace", 0),
    ("kiln/glaze.py", '"""A coat."""', '"""A coat."""\n    def mix(self): "Stirs it."', 1),
    ("intro.txt", "Welcome", "Come", 1),
    ("safety.txt", "gloves", "goggles", 1),
    ("docs/guide.md", "# Guide\n\n## Cooling", "# Manual\n\n## Resting", 1),
    ("docs/api/oven.md", ":::", "# Ovens\n\n:::", 1),
    ("docs/log.md", None, None, 1),
    ("docs/pot.svg", None, None, 1),
]


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """MkDocs has to find the plugin where `cmake --install` leaves it."""
    home = tmp_path_factory.mktemp("home")
    install(home / ".local")
    return home


class Site:
    def __init__(self, tree, home):
        self.tree = tree
        self.environment = {**os.environ, "PYTHONUSERBASE": str(home / ".local"),
                            "PATH": f"{XREFCTL.parent}:{os.environ['PATH']}",
                            "PYTHONHASHSEED": "0", "SOURCE_DATE_EPOCH": "1700000000"}
        for name, text in PROJECT.items():
            tree.write(name, text)

    def edit(self, name, old, new):
        path = self.tree.root / name
        if old is None:
            path.unlink()
        else:
            assert old in path.read_text()
            path.write_text(path.read_text().replace(old, new))

    def start(self, *arguments):
        return subprocess.Popen(["/usr/bin/mkdocs", *arguments], cwd=self.tree.root, text=True,
                                env=self.environment, stderr=subprocess.PIPE)

    def build(self, *arguments, expect=0):
        process = self.start("build", *arguments)
        log = process.communicate(timeout=120)[1]
        assert process.returncode == expect, log
        return log

    def output(self, folder):
        top = self.tree.root / folder
        return {str(path.relative_to(top)): path.is_file() and path.read_bytes()
                for path in top.rglob("*")}

    def assert_dirty_equals_clean(self, *arguments):
        """Returns the log of the dirty build."""
        log = self.build("--dirty", *arguments)
        clean_log = self.build("-f", "plain.yml", "-d", "site-clean")
        assert self.output("site") == self.output("site-clean")
        assert set(re.findall("WARNING(?!.*xref failed).*", log)) == set(
            re.findall("WARNING.*", clean_log))
        return log


def rendered_count(log):
    return int(re.search(r"xref: rendered (\d+)", log)[1])


@pytest.fixture
def site(tree, home):
    return Site(tree, home)


def test_a_dirty_build_equals_a_clean_one_after_each_edit(site):
    assert rendered_count(site.build("--dirty", "--strict")) == 5
    edits = random.Random(1).sample(EDITS, len(EDITS))
    for batch in zip(edits[::2], edits[1::2]):
        for *edit, _ in batch:
            site.edit(*edit)
        assert rendered_count(site.assert_dirty_equals_clean()) <= sum(edit[3] for edit in batch)
    site.edit("kiln/oven.py", "return 1", "return 2")
    assert rendered_count(site.build("--dirty")) == 0


def test_what_xref_cannot_see_is_rendered(site):
    """First a module that git ignores, and then options that are not those of mkdocs.yml."""
    site.tree.write("kiln/made.py", 'class Made:\n    """By a script."""\n')
    site.tree.write(".gitignore", "/site*/\nmade.py\n")
    site.edit("kiln/oven.py", "class Oven",
              'from .made import Made\n__all__ = ["Made"]\nclass Oven')
    site.build()
    site.edit("kiln/made.py", "a script", "hand")
    site.assert_dirty_equals_clean()

    site.edit("plain.yml", "false", "true")
    site.tree.write("other.yml", PROJECT["mkdocs.yml"].replace("false", "true"))
    site.build("-f", "other.yml")
    site.edit("kiln/oven.py", "return 1", "return 2")
    site.assert_dirty_equals_clean("-f", "other.yml")


def test_a_failure_of_xref_costs_only_time(site):
    site.build()
    site.edit("kiln/oven.py", "A small oven", "A hot oven")
    site.edit("docs/log.md", None, None)
    site.edit("mkdocs.yml", "root: .", "program: absent")
    assert "xref failed" in site.assert_dirty_equals_clean()


def test_serving(site):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = "127.0.0.1:%d" % probe.getsockname()[1]

    def fetch(page):
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
                f"http://{address}/{page}", timeout=60) as response:
            return response.read().decode()

    def read_log_until(text):
        return next(line for line in server.stderr if text in line)

    with site.start("serve", "--dirtyreload", "--dev-addr", address) as server:
        try:
            read_log_until("Serving on")
            site.edit("kiln/oven.py", "A small oven", "A hot oven")
            assert rendered_count(read_log_until("xref: rendered")) == 1
            wait_until(lambda: "A hot oven" in fetch("api/oven/"))
            assert 'href="api/oven/#kiln.oven.Oven"' in fetch("")
            assert "Wear gloves" in fetch("search/search_index.json")
        finally:
            server.terminate()


def test_pip_installs_the_whole_package(tmp_path):
    subprocess.run(["cp", "-r", PACKAGE, tmp_path / "source"], check=True)
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps",
                    "--no-build-isolation", "--no-compile", "--target", tmp_path / "target",
                    tmp_path / "source"], check=True)
    for path in [*PACKAGE.glob("xref/**/*.py"), PACKAGE / "xref/py.typed"]:
        assert (tmp_path / "target" / path.relative_to(PACKAGE)).exists()
    version = tomllib.loads((PACKAGE / "pyproject.toml").read_text())["project"]["version"]
    assert version in subprocess.check_output([XREFCTL, "--version"], text=True).split()
    entry_points = tmp_path / f"target/xref-{version}.dist-info/entry_points.txt"
    assert "xref.mkdocs:XrefPlugin" in entry_points.read_text()
