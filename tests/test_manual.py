"""Follows the pages of the manual as a reader would, with xref installed in ~/.local.

A page is read from top to bottom, in one shell that starts in an empty folder. Two sorts of code
block are steps:

- A block whose introduction ends in "as `NAME`:" is saved as the file NAME.
- In a `console` block, each line that starts with "$ " is run. The other lines are what it prints.
"""

import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest
from conftest import XREFCTL, install, unsanitized_only

PROJECT = Path(__file__).parent.parent
PAGES = [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))]
# The session in front-ends.md changes and builds xref's own repository, so it cannot run here.
SESSIONS = [page for page in PAGES
            if "```console" in page.read_text() and page.name != "front-ends.md"]
BLOCK = re.compile(r"(?:as\s`(?P<file>[^`\n]+)`:\n\n)?^```(?P<language>\w*)\n(?P<text>.*?)^```$",
                   re.MULTILINE | re.DOTALL)


def read_steps(page):
    """Returns a shell script that follows the page, and the transcript that it should print."""
    script, transcript = [], ""
    for block in BLOCK.finditer(page.read_text()):
        if block["file"]:
            path = Path(block["file"])
            script.append(f"mkdir -p {path.parent}; printf %s {shlex.quote(block['text'])} >{path}")
        elif block["language"] == "console":
            transcript += block["text"]
            for command in re.findall(r"^\$ (.*)", block["text"], re.MULTILINE):
                script += [f"echo {shlex.quote('$ ' + command)}", command]
    return "\n".join(script), transcript


def run_steps(script, home, folder):
    # /usr/bin comes early for Debian's Python, which sees Debian's packages.
    environment = {**os.environ, "HOME": str(home), "MAKEFLAGS": "", "LC_ALL": "C.UTF-8",
                   "PATH": f"{home}/.local/bin:/usr/bin:{os.environ['PATH']}"}
    try:
        return subprocess.run(["bash", "-c", script], cwd=folder, env=environment, timeout=120,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True).stdout
    finally:
        for socket in folder.rglob(".xref/socket"):
            subprocess.run([XREFCTL, "-C", socket.parent.parent, "stop"], check=True)


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    install(home / ".local")
    return home


@unsanitized_only
@pytest.mark.parametrize("page", SESSIONS, ids=lambda page: page.name)
def test_a_page_runs_as_written(page, home, tmp_path):
    script, transcript = read_steps(page)
    assert run_steps(script, home, tmp_path) == transcript


def anchors_of(page):
    """The anchors that GitHub gives to the page's headings."""
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def links_of(page):
    prose = re.sub(r"(`+).+?\1", "", BLOCK.sub("", page.read_text()))
    return re.findall(r"\]\((?!https?:)([^)]+)\)", prose)


def test_links_between_pages_lead_somewhere():
    for page in PAGES:
        for link in links_of(page):
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name} links to {link}"
            assert not anchor or anchor in anchors_of(target), f"{page.name} links to {link}"


def test_the_readme_lists_every_page():
    readme, *others = PAGES
    assert {f"docs/{page.name}" for page in others} <= set(links_of(readme))
