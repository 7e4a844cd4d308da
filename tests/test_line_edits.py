"""Random edits of the scenarios' trees, through the real front ends of every language. Each list is
held against the pages as `links` and `symbols` show them before and after."""

import random
import re
import shutil
from collections import defaultdict
from pathlib import Path

import pytest

from conftest import Connection
from test_scenarios import FOLDER, NO_SOURCES, SCENARIOS, read_steps

STEPS = 6
TRACKS = {"plain": [], "lines": ["lines"], "docs": ["docs"], "backlinks": ["backlinks"]}
SHOWN = ("symbol", "file", "kind", "prototype", "summary")


def first_tree(scenario):
    files = {}
    for head, body in read_steps(scenario)[1]:
        words = head.split()
        if words[0] != "---":
            break
        if len(words) == 2:
            files[words[1]] = body
    return files


def edited(rng, text, texts):
    lines = text.splitlines(keepends=True) or [""]
    at = rng.randrange(len(lines))
    words = re.findall(r"\w+", lines[at])
    action = rng.choice(["delete", "copy", "move", "rename", "rename"])
    if action == "rename" and words:
        other = rng.choice(re.findall(r"\w+", "".join(texts)))
        lines[at] = re.sub(rf"\b{rng.choice(words)}\b", other, lines[at], count=1)
    elif action == "copy":
        lines.insert(at, rng.choice("".join(texts).splitlines(keepends=True) or [""]))
    elif action == "move":
        lines.insert(rng.randrange(len(lines)), lines.pop(at))
    else:
        del lines[at]
    return "".join(lines)


def read_pages(connection, files):
    """For each kind of tracking but docs, what each file's page shows."""
    pages = {name: defaultdict(set) for name in ("plain", "lines", "backlinks")}

    def show(path, item, only=None):
        for name in [only] if only else pages:
            pages[name][path].add(item)

    for file in connection.call("files"):
        show(file["file"], files[file["file"]])
    for symbol in connection.call("symbols"):
        show(symbol["file"], tuple(symbol[key] for key in (*SHOWN, "line", "col")))
    for link in connection.call("links"):
        target, place = link["target"], (link["line"], link["col"], link["type"])
        show(link["file"], (place, target and tuple(target[key] for key in SHOWN)))
        if target:
            show(link["file"], (place, target["line"]), "lines")
            show(target["file"], (target["line"], target["symbol"], link["file"], link["type"],
                                  link["enclosing"]), "backlinks")
    return pages


def showing_more(connection):
    """The pages that may show what `links` does not: an embed, a title, or the page that describes
    a target. test_sphinx.py and test_mkdocs.py hold those against the generators."""
    links = connection.call("links")
    pages = {link["file"] for link in links if link.get("embeds")}
    pages |= {file["file"] for file in connection.call("files")
              if file.get("inputs") or file["language"] == "rst"}
    return pages and pages | {link["file"] for link in links if link["type"] == "text"}


def take_lists(connection):
    lists = {}
    for name, track in TRACKS.items():
        listed = connection.call("rebuild_list", consumer=name, track=track)
        connection.call("ack", token=listed["token"])
        lists[name] = {file["file"] for file in listed["files"]}
    return lists


def check_edit(tree, connection, files, rng):
    """Returns how many files were listed besides the edited one."""
    before, unsure = read_pages(connection, files), showing_more(connection)
    path = rng.choice([name for name in sorted(files) if Path(name).suffix not in NO_SOURCES])
    files[path] = edited(rng, files[path], list(files.values()))
    tree.replace(path, files[path])
    lists, after = take_lists(connection), read_pages(connection, files)
    unsure |= showing_more(connection)
    for name in before:
        differing = {page for page in files if before[name][page] != after[name][page]}
        assert differing <= lists[name] <= differing | unsure, (name, path, files[path])
    # `links` shows no whole comments, but only a page that links somewhere can show one.
    linking = {link["file"] for link in connection.call("links") if link["target"]}
    assert lists["plain"] <= lists["docs"] <= lists["plain"] | linking
    return len(set.union(*lists.values()) - {path})


@pytest.mark.parametrize("folder", sorted({scenario.parent.name for scenario in SCENARIOS}))
def test_lists_hold_the_pages_that_differ(tree, folder):
    tree.run("start")
    dependents = 0
    with Connection(tree) as connection:
        for scenario in sorted(FOLDER.glob(f"{folder}/*.scenario")):
            files = first_tree(scenario)
            if ".xrefconfig" in files or all(Path(name).suffix in NO_SOURCES for name in files):
                continue
            for entry in tree.root.glob("[!.]*"):
                shutil.rmtree(entry) if entry.is_dir() else entry.unlink()
            for name, text in files.items():
                tree.write(name, text)
            take_lists(connection)
            rng = random.Random(scenario.name)
            dependents += sum(check_edit(tree, connection, files, rng) for _ in range(STEPS))
            assert connection.call("verify") == [], scenario.name
    assert dependents > 0 or len(list(FOLDER.glob(f"{folder}/*"))) < 5
