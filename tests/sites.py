"""Reads a site as a browser would, to compare two or to find dead links."""

import os
import re
import shutil
from html import unescape
from urllib.parse import unquote

from conftest import Tree


def files_of(site):
    """The bytes of each file but the dot files, and None for each folder."""
    return {str(path.relative_to(site)): path.read_bytes() if path.is_file() else None
            for path in site.rglob("*") if not path.name.startswith(".")}


def dead_links(site):
    files = files_of(site)
    pages = {name: files[name].decode() for name in files if name.endswith(".html")}
    anchors = {name: re.findall(r' id="([^"]*)"', text) for name, text in pages.items()}
    dead = [f"{name} repeats an id" for name, ids in anchors.items() if len(set(ids)) < len(ids)]
    anchors = {name: set(ids) for name, ids in anchors.items()}
    for name, text in pages.items():
        for address in set(re.findall(r' (?:href|src)="([^"]*)"', text)):
            path, _, anchor = unescape(address).partition("#")
            target = os.path.normpath(os.path.join(os.path.dirname(name), unquote(path)))
            target = target if path else name
            if not re.match(r"(https?|mailto|ftp):", address) and (
                    target not in files or (anchor and unquote(anchor) not in anchors[target])):
                dead.append(f"{name} links to {address}")
    return dead


def assert_equals_fresh_site(tree, site, *options):
    fresh = Tree(tree.root.with_name("fresh"))
    shutil.copytree(tree.root, fresh.root, dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns(".xref", site.name))
    fresh.environment["XREF_THREADS"] = "1"
    fresh.run("html", "out", *options)
    ours, theirs = files_of(site), files_of(fresh.root / "out")
    assert sorted(ours) == sorted(theirs)
    assert [name for name in ours if ours[name] != theirs[name]] == []
    shutil.rmtree(fresh.root)


def shown(page, pattern):
    """The text of each match's first group, without its tags."""
    return [unescape(re.sub(r"<[^>]*>", "", found))
            for found in re.findall(pattern, page.read_text(), re.S)]
