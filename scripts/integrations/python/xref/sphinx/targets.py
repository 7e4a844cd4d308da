"""Finds the pages that show something of another document that has changed.

Sphinx fills in links, titles and numbers as it writes a page, from tables in the environment. Those
tables are compared here, since only they know what every domain and extension has put there.
"""

from __future__ import annotations

import os
import re
from typing import Any, Iterable, Iterator

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ..files import digest

_MOST_WORDS = 200  # past this, nearly every page would turn out to have one of them


def navigation_digest(env: BuildEnvironment) -> str:
    """Of all that a toctree, a sidebar, or a link to the next page is made from. A theme may show
    any of it on any page."""
    documents = sorted({*env.files_to_rebuild, env.config.root_doc} & env.tocs.keys())
    numbers = sorted(env.toc_secnumbers.items()), sorted(env.toc_fignumbers.items())
    return digest(numbers, [(document, env.titles[document].pformat(), env.tocs[document].pformat())
                            for document in documents])


def _targets(env: BuildEnvironment) -> Iterator[tuple[str, Any]]:
    """Each name that a link can have, with where it leads and what it shows."""
    for domain in env.domains.values():
        for name, title, *place in domain.get_objects():
            yield str(name), (str(title), place)
    for name, (document, anchor, _) in env.domaindata["citation"].get("citations", {}).items():
        yield name, (document, anchor)
    yield from env.domaindata["math"].get("objects", {}).items()
    # A list of things to do is a node of this class.
    for document, todos in env.domaindata.get("todo", {}).get("todos", {}).items():
        yield from (("todolist", (document, todo.line, todo.pformat())) for todo in todos)


def target_digests(env: BuildEnvironment) -> dict[str, str]:
    """By the last word of their names, which a link has however it abbreviates them."""
    by_word: dict[str, list[str]] = {}
    for name, target in _targets(env):
        words = re.findall(r"[a-z0-9_]+", name.partition("(")[0].lower())
        by_word.setdefault(words[-1] if words else "", []).append(ascii((name, target)))
    return {word: digest(sorted(targets)) for word, targets in by_word.items()}


def documents_with_words(app: Sphinx, documents: Iterable[str], words: set[str]) -> Iterator[str]:
    """It searches all of each saved doctree, and not just the links, because some extensions turn
    plain text into links, as Linux's does `kmalloc()`."""
    wanted = [word.encode() for word in words]
    for document in documents if words else ():
        if len(wanted) <= _MOST_WORDS:
            with open(os.path.join(app.doctreedir, document + ".doctree"), "rb") as doctree:
                text = doctree.read().lower()
            if not any(word in text for word in wanted):
                continue
        yield document
