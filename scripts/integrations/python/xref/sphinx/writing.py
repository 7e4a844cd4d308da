"""Decides which pages Sphinx writes again, and which it no longer has.

Sphinx writes the documents that it has just read. It forgets those that link to them, and those
that another builder read for it. So each output folder has a ledger of what its pages were made
from, which each build compares with the environment.
"""

from __future__ import annotations

import os
from dataclasses import asdict, dataclass, field
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ..files import digest, load_notes, save_notes
from . import viewcode
from .outputs import output_files, page_file, remove_files
from .reading import state_of
from .targets import documents_with_words, navigation_digest, target_digests


@dataclass
class Ledger:
    serial: str = ""  # of the environment that all the rest is taken from
    readings: dict[str, int] = field(default_factory=dict)  # when each document was read
    navigation: str = ""
    targets: dict[str, str] = field(default_factory=dict)
    source_pages: dict[str, str] = field(default_factory=dict)  # viewcode's
    files: list[str] = field(default_factory=list)
    unwritten: list[str] = field(default_factory=list)  # stale until a build has written them


def _ledger_path(app: Sphinx) -> str:
    """Beside the environment, so that it is not published."""
    output = digest(os.path.relpath(app.outdir, app.doctreedir))[:8]
    return os.path.join(app.doctreedir, f"xref-{app.builder.name}-{output}.json")


def _load_ledger(app: Sphinx) -> Ledger:
    try:
        return Ledger(**load_notes(_ledger_path(app)))
    except TypeError:  # another version wrote it
        return Ledger()


def _current_ledger(app: Sphinx) -> Ledger:
    state = state_of(app.env)
    source_pages = viewcode.page_digests(app.env) if app.builder.format == "html" else {}
    return Ledger(state.serial, {name: record.started for name, record in state.records.items()},
                  navigation_digest(app.env), target_digests(app.env), source_pages,
                  sorted(output_files(app, source_pages)))


def _differing_keys(old: dict[str, Any], new: dict[str, Any]) -> set[str]:
    return {key for key in old.keys() | new.keys() if old.get(key) != new.get(key)}


def _stale_documents(app: Sphinx, old: Ledger, new: Ledger) -> set[str]:
    documents = set(app.env.found_docs)
    if old.navigation != new.navigation:
        return documents
    stale = documents & {*old.unwritten, *_differing_keys(old.readings, new.readings)}
    words = _differing_keys(old.targets, new.targets)
    return stale.union(documents_with_words(app, documents - stale, words))


def _remove_stale_files(app: Sphinx, old: Ledger, new: Ledger) -> None:
    """viewcode writes a page again only if it is missing, or older than its module."""
    source_pages = (set(new.source_pages) if old.navigation != new.navigation
                    else _differing_keys(old.source_pages, new.source_pages))
    remove_files(app.outdir, set(old.files) - set(new.files))
    remove_files(app.outdir, filter(None, (page_file(app, page) for page in source_pages)))
    remove_files(app.doctreedir, (f"{document}.doctree"
                                  for document in old.readings.keys() - new.readings.keys()))


class Writer:
    """Its methods listen to Sphinx's events, and are in the order of those."""

    def __init__(self) -> None:
        self._ledger = Ledger()
        self._written: set[str] = set()

    def choose_pages(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        """It has to be the last listener, so that sections and figures have their numbers."""
        self._ledger, self._written = Ledger(), set()
        if isinstance(app.builder.get_outdated_docs(), str):
            return []  # like LaTeX's, this builder writes everything each time
        old = self._ledger = _load_ledger(app)
        if old.serial != state_of(env).serial:
            new = self._ledger = _current_ledger(app)
            # With no page to write, Sphinx would leave the indexes as they are too.
            new.unwritten = sorted(_stale_documents(app, old, new) | {app.config.root_doc})
            _remove_stale_files(app, old, new)
            save_notes(_ledger_path(app), asdict(new))
        return self._ledger.unwritten

    def note_page(self, app: Sphinx, doctree: object, document: str) -> None:
        self._written.add(document)

    def finish(self, app: Sphinx, exception: Exception | None) -> None:
        """A build of a few named files writes only those."""
        if self._ledger.unwritten and not exception:
            has_one_page = app.builder.name == "singlehtml"
            self._ledger.unwritten = ([] if has_one_page else
                                      sorted(set(self._ledger.unwritten) - self._written))
            save_notes(_ledger_path(app), asdict(self._ledger))
