"""The examples of docs/integrations, with the real make, ninja and sphinx-build."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote

import pytest
from conftest import XREFCTL, Tree, unsanitized_only
from sites import assert_equals_fresh_site, files_of

PROJECT = Path(__file__).parent.parent
INTEGRATIONS = PROJECT / "scripts/integrations"
EXAMPLES = PROJECT / "docs/integrations"
sys.path.insert(0, str(INTEGRATIONS / "python"))
import xref  # noqa: E402

pytestmark = unsanitized_only

SHAPE = (PROJECT / "docs/example/shape.js").read_text()
WITHOUT_AREA = SHAPE[:SHAPE.index("/*\n * Function")]


def run(tree, *command, fails=False):
    environment = {**os.environ, "PATH": f"{XREFCTL.parent}:{os.environ['PATH']}",
                   "PYTHONPATH": str(INTEGRATIONS / "python"), "MAKEFLAGS": ""}
    done = subprocess.run(command, cwd=tree.root, env=environment, timeout=120, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert (done.returncode != 0) == fails, done.stdout
    return done.stdout


@pytest.fixture
def project(tree):
    shutil.copytree(PROJECT / "docs/example", tree.root, dirs_exist_ok=True)
    tree.write(".xrefconfig", "[index]\nexclude = out/\nexclude = Makefile\nexclude = render\n"
                              "exclude = CMakeLists.txt\nexclude = *.py\nexclude = *.rst\n")
    shutil.copytree(EXAMPLES, tree.root, dirs_exist_ok=True)
    return tree


class Build:
    """Runs the `docs` target, and notes which pages that wrote."""

    def __init__(self, tree, tool):
        self.tree = tree
        self.tool = tool
        self.pages = tree.root / ("pages" if tool == "make" else "out/pages")
        self.command = ["make", "-j2", "-I", INTEGRATIONS / "make", "docs"]
        if tool == "ninja":
            run(tree, "cmake", "-GNinja", "-Bout", f"-Dxref_DIR={INTEGRATIONS / 'cmake'}")
            self.command = ["ninja", "-Cout", "docs"]

    def __call__(self, fails=False):
        os.utime(self.tree.root / "render", (0, 0))
        for page in self.pages.rglob("*.html"):
            os.utime(page, (1, 1))
        self.output = run(self.tree, *self.command, fails=fails)
        return sorted(str(page.relative_to(self.pages))[:-len(".html")]
                      for page in self.pages.rglob("*.html") if page.stat().st_mtime > 1)


@pytest.fixture(params=["make", "ninja"])
def build(project, request):
    build = Build(project, request.param)
    assert build() == ["guide.txt", "shape.js", "view.js"]
    return build


def test_builds_make_just_the_stale_pages(project, build):
    assert build() == []
    project.write("shape.js", SHAPE.replace("Returns the area", "Measures it"))
    assert build() == ["shape.js", "view.js"]
    assert "Measures it" in (build.pages / "view.js.html").read_text()
    project.write("shape.js", WITHOUT_AREA)
    assert build() == ["shape.js", "view.js"]
    assert re.search(r"^view.js:3:\d+: .*Shape.area", build.output, re.M)
    project.write("shape.js", SHAPE)
    assert build() == ["shape.js", "view.js"]
    assert "Returns the area" in (build.pages / "view.js.html").read_text()

    (build.pages / "view.js.html").unlink()
    (project.root / "guide.txt").unlink()
    shutil.rmtree(project.root / ".xref")
    assert build() == ["shape.js", "view.js"]
    assert not (build.pages / "guide.txt.html").exists()
    (build.pages / "view.js.html").unlink()
    assert build() == ["view.js"]


@pytest.mark.parametrize("tool", ["make", "ninja"])
def test_builds_with_plain_links_for_some_files(project, tool):
    project.write("Makefile", (project.root / "Makefile").read_text().replace(
        "XREF_TRACK = lines", "XREF_MATCH = *.js *.txt !guide.txt\nXREF_PLAIN_LINKS = yes"))
    project.write("CMakeLists.txt", (project.root / "CMakeLists.txt").read_text().replace(
        "TRACK lines", "FILES *.js *.txt !guide.txt PLAIN_LINKS"))
    build = Build(project, tool)
    assert build() == ["shape.js", "view.js"]
    project.write("shape.js", SHAPE.replace("Returns the area", "Measures it"))
    assert build() == ["shape.js"]
    project.write("shape.js", WITHOUT_AREA)
    assert build() == ["shape.js", "view.js"]


@pytest.mark.parametrize("ending", ["exit 1", "kill -KILL $PPID"])
def test_a_failed_or_killed_build_loses_nothing(project, build, ending):
    render = (project.root / "render").read_text()
    project.write("shape.js", SHAPE.replace("Returns the area", "Measures it"))
    project.write("render", f'#!/bin/sh\necho half >"$2"\n{ending}\n')
    build(fails=True)
    project.write("render", render)
    assert build() == ["shape.js", "view.js"]


def test_odd_names_survive_or_are_refused(project, build):
    odd = ["it's $(touch bad); a & b.js", "-n.js", "line\nbreak.js", "<PAGE>%.js"]
    project.write("é/ü+1.js", "")
    assert build() == ["é/ü+1.js"]
    for name in odd:
        project.write(name, "")
    if build.tool == "ninja":
        assert build() == sorted(odd)
    else:
        assert build(fails=True) == [] and "cannot handle the name -n.js" in build.output
    for name in odd:
        (project.root / name).unlink()
    assert build() == []
    assert len(list(build.pages.rglob("*.html"))) == 4 and not (project.root / "bad").exists()


def test_cmake_builds_the_site(project):
    Build(project, "ninja")
    assert "pages: 3 written" in run(project, "ninja", "-Cout", "site")
    assert "Shapes</title>" in (project.root / "out/site/index.html").read_text()


def test_the_ci_recipe_carries_a_cache_between_checkouts(project):
    recipe = (INTEGRATIONS / "ci/github-actions.yml").read_text()
    steps = " && ".join(re.findall(r"- run: (.*)", recipe))
    cached = re.search(r"path: \|\n(.*?)\n *key:", recipe, re.S)[1].split()

    def run_on_checkout(name, fails=False):
        checkout = Tree(project.root.with_name(name))
        shutil.copytree(project.root, checkout.root, dirs_exist_ok=True, copy_function=shutil.copy)
        return checkout, run(checkout, "sh", "-c", f"tar xf ../cache.tar 2>/dev/null; {steps} && "
                             f"tar cf ../cache.tar {' '.join(cached)}", fails=fails)

    assert "pages: 3 written" in run_on_checkout("first")[1]
    project.write("shape.js", SHAPE.replace("Returns the area", "Measures it"))
    checkout, output = run_on_checkout("second")
    assert "pages: 2 written" in output
    assert_equals_fresh_site(checkout, checkout.root / "site")
    project.write("shape.js", WITHOUT_AREA)
    assert "view.js:3:" in run_on_checkout("third", fails=True)[1]


def test_sphinx_rereads_exactly_the_documents_whose_targets_changed(project):
    project.write("index.rst", (EXAMPLES / "index.rst").read_text() + "   more/deep\n")
    project.write("more/deep.rst", "Deep\n====\n\nSee :xref:`Shape.area()`.\n")

    def build():
        output = run(project, sys.executable, "-m", "sphinx", "-N", ".", "out")
        return re.findall(r"reading sources\.\.\. \[.*\] (\S+)", output), output

    def link_in_deep():
        page = (project.root / "out/more/deep.html").read_text()
        return re.findall(r'<a class="xref-link[^>]* href="([^"]*)" title="([^"]*)"', page)

    assert build()[0] == ["area", "index", "more/deep"]
    assert project.status()["running"]
    [(address, _)] = link_in_deep()
    assert address == "../xref/shape.js.html#Shape.area"
    assert 'id="Shape.area"' in (project.root / "out/xref/shape.js.html").read_text()
    project.write("shape.js", "\n\n" + SHAPE)
    assert build()[0] == []
    project.write("shape.js", SHAPE.replace("Returns the area", "Measures <it>"))
    assert build()[0] == ["area", "more/deep"]
    assert "<p>Measures it.</p>" in (project.root / "out/area.html").read_text()
    project.write("shape.js", WITHOUT_AREA)
    read, output = build()
    assert read == ["area", "more/deep"] and link_in_deep() == []
    assert re.search(r"area.rst:4: WARNING: no symbol .* Shape.area", output)
    assert re.search(r"deep.rst:4: WARNING: no symbol .* Shape.area", output)
    project.write("shape.js", SHAPE)
    read, output = build()
    assert read == ["area", "more/deep"] and "WARNING" not in output
    assert link_in_deep()[0][1].endswith("Returns the area.")


def test_sphinx_reads_in_parallel_and_links_to_any_address(project):
    project.write("conf.py", 'extensions = ["xref.sphinx"]\n'
                             'xref_url = "https://example.org/{file}#L{line}"\n')
    for number in range(6):
        project.write(f"{number}.rst", ":orphan:\n\n:xref:`View`\n")
    command = [sys.executable, "-m", "sphinx", "-NWj2", ".", "out"]
    run(project, *command)
    project.write("view.js", "\n" + (project.root / "view.js").read_text())
    assert "0 added, 7 changed" in run(project, *command)
    line = project.records("def", "View")[0]["line"]
    assert f"https://example.org/view.js#L{line}" in (project.root / "out/5.html").read_text()


def test_the_client(project):
    assert run(project, sys.executable, "stale.py").split("\n") == [
        "build guide.txt", "build shape.js", "build view.js", ""]
    odd = os.fsdecode(b"\xff.c")
    with xref.Client(project.root, xrefctl=str(XREFCTL)) as client:
        assert [found["file"] for found in client.definitions("area")] == ["shape.js"]
        assert [link["file"] for link in client.references("Shape.area")] == ["view.js"]
        assert client.resolve("area", "Shape")["summary"] == "Returns the area."
        assert client.resolve("nothing") is None and client.check() == []
        with pytest.raises(xref.XrefError, match="not indexed") as error:
            client.links("missing.c")
        assert error.value.code == "absent"

        lists = client.watch("printer")
        project.write(odd, "int odd;\n")
        listed = next(lists)
        assert listed["files"] == [{"file": odd, "removed": False}]
        assert client.symbols(odd)[-1]["symbol"] == client.search("od")[0]["symbol"] == "odd"
        assert client.acknowledge(listed) == 0
        (project.root / odd).unlink()
        assert next(lists)["files"] == [{"file": odd, "removed": True}]
        project.run("stop")
        with pytest.raises(xref.XrefError):
            client.call("sync")


def test_the_client_passes_on_a_consumers_settings(project):
    with xref.Client(project.root, xrefctl=str(XREFCTL)) as client:
        assert client.path_in_tree(project.root / "more/../view.js") == "view.js"
        assert client.path_in_tree(project.root.parent / "view.js") is None
        listed = client.rebuild_list("plain", plain_links=True, match=["view.js"])
        assert listed["files"] == [{"file": "view.js", "removed": False}]
        client.acknowledge(listed)
        project.write("shape.js", SHAPE.replace("Returns the area", "Measures it"))
        assert client.rebuild_list("plain")["files"] == []
        project.write("shape.js", WITHOUT_AREA)
        [pending] = next(client.watch("plain", why=True))["files"]
        assert pending["changes"] == ["links"] and "no longer leads" in pending["why"][0]


def test_the_client_agrees_with_the_site_on_addresses(tree):
    names = ["a.html/.b ~.c", "xref-index/index.js/é.c", os.fsdecode(b"\xff\\.c"), "x" * 250 + ".c"]
    for name in names:
        tree.write(name, "int L1; struct é { bool operator<<(int); ~é(); };\n")
    tree.write("index", "#!/bin/sh\n# Function: run: it\n")
    tree.run("html", "site")
    files = files_of(tree.root / "site")
    for symbol in tree.records("symbols"):
        page = files[unquote(xref.page_of(symbol["file"]))]
        assert f' id="{xref.anchor_of(symbol["symbol"])}"'.encode() in page
