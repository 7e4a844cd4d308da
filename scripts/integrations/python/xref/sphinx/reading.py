"""Decides which documents Sphinx reads again.

Sphinx goes by dates. This adds the documents that xref lists, and those whose live objects or XML
differ. It spares a document if xref follows every one of its files that has a new date.
"""

from __future__ import annotations

import os
import time
import uuid
from dataclasses import dataclass, field
from typing import Any, Iterable

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ..consumer import Consumer
from ..files import date_of, digest, is_older, load_notes, save_notes
from . import autodoc, breathe, viewcode
from .connection import connection_of
from .coverage import Coverage, Demands, demands_of
from .directives import DirectiveLog


@dataclass
class Record:
    """What is known of one reading of a document."""

    started: int  # when the build began to read, in nanoseconds
    demands: Demands
    objects: dict[autodoc.Printed, str]  # each with its digest
    excerpts: dict[breathe.Excerpt, str]  # likewise
    followed: set[str] = field(default_factory=set)  # the files whose dates do not matter


@dataclass
class State:
    """It is saved with the environment."""

    serial: str = ""  # new whenever the environment is
    records: dict[str, Record] = field(default_factory=dict)
    origins: set[str] = field(default_factory=set)  # the files behind all objects and excerpts


def state_of(env: BuildEnvironment) -> State:
    state: State = vars(env).setdefault("xref_reading", State())
    return state


def _source_of(env: BuildEnvironment, document: str) -> str:
    return os.fspath(env.doc2path(document))


def _dependencies_of(env: BuildEnvironment, document: str) -> set[str]:
    return {os.path.join(env.srcdir, file) for file in env.dependencies.get(document, ())}


class Reader:
    """Its public methods listen to Sphinx's events, and are in the order of those."""

    def __init__(self) -> None:
        self._directives = DirectiveLog()
        self._printed: set[autodoc.Printed] = set()
        self._xml = breathe.XmlReader()
        self._consumer: Consumer | None = None
        self._root: str | None = None
        self._started = 0
        self._has_changes = False

    def listen_to_autodoc(self, app: Sphinx) -> None:
        for event in autodoc.EVENTS if "sphinx.ext.autodoc" in app.extensions else ():
            app.connect(event, self.note_object)

    def choose_documents(self, app: Sphinx, env: BuildEnvironment, added: set[str],
                         changed: set[str], removed: set[str]) -> list[str]:
        """It has to be the first listener, so that `changed` holds only Sphinx's own choice."""
        self._started = time.time_ns()
        self._xml = breathe.XmlReader()
        self._has_changes = bool(removed)
        kept = (env.found_docs & env.all_docs.keys()) - added
        listed = self._listed_documents(app, kept)
        changed -= {document for document in changed if self._can_be_spared(app, document)}
        changed |= listed | (kept - state_of(env).records.keys())
        for document in removed:  # a toctree drops a missing entry only when it is read
            changed |= kept & env.files_to_rebuild.get(document, set())
        notes = load_notes(self._notes_path(app))
        changed |= kept.intersection(notes.get("unfinished", ()))
        if self._dates_of_origins(env) != notes.get("compared"):
            with autodoc.importing_as_autodoc(app):
                changed |= self._differing_documents(env, kept - changed)
                pages = viewcode.page_digests(env)
                changed |= viewcode.renew_sources(app) & kept
                self._has_changes |= viewcode.page_digests(env) != pages
        return []

    def _listed_documents(self, app: Sphinx, documents: set[str]) -> set[str]:
        connection = connection_of(app.env)
        self._consumer = None
        with connection.attempt("every document is read again"):
            client = connection.client
            self._root = client.root
            name = "sphinx-" + digest(os.path.relpath(app.doctreedir, client.root))[:8]
            patterns = ["*" + suffix for suffix in app.config.source_suffix]
            self._consumer = Consumer(client, name, patterns)
            if self._consumer.stands_for(state_of(app.env).serial):
                # Links alone do not count, since Sphinx resolves them as it writes.
                files = {file for file, pending in self._consumer.pending.items()
                         if pending.get("changes") != ["links"]}
                return {document for document in documents
                        if files and client.path_in_tree(_source_of(app.env, document)) in files}
        return documents

    def _can_be_spared(self, app: Sphinx, document: str) -> bool:
        record = state_of(app.env).records.get(document)
        if (not record or document in app.env.reread_always or
                not os.path.isfile(os.path.join(app.doctreedir, document + ".doctree"))):
            return False
        files = _dependencies_of(app.env, document) | {_source_of(app.env, document)}
        return all(is_older(file, record.started) for file in files - record.followed)

    def _differing_documents(self, env: BuildEnvironment, documents: set[str]) -> set[str]:
        def differs(record: Record) -> bool:
            return (any(self._xml.digest_of(key) != old for key, old in record.excerpts.items()) or
                    any(autodoc.digest_of(key) != old for key, old in record.objects.items()))

        state = state_of(env)
        differing = {document for document in sorted(documents) if differs(state.records[document])}
        # The code may now import a module that it did not.
        self._has_changes |= self._note_origins(env, state.records.values())
        return differing

    def _note_origins(self, env: BuildEnvironment, records: Iterable[Record]) -> bool:
        """Returns whether there are new ones."""
        state = state_of(env)
        count = len(state.origins)
        modules = set(viewcode.modules_of(env))
        for record in records:
            modules.update(printed.module for printed in record.objects)
            state.origins.update(excerpt.index_file for excerpt in record.excerpts)
        state.origins |= autodoc.module_files(modules, self._root)
        return len(state.origins) > count

    def _notes_path(self, app: Sphinx) -> str:
        """Not in the environment, which a build that reads nothing should not have to save."""
        return os.path.join(app.doctreedir, "xref-compared.json")

    def _dates_of_origins(self, env: BuildEnvironment) -> str:
        """It matches no later result if a file has been written since the reading began."""
        state = state_of(env)
        dates = [date_of(file) or 0 for file in sorted(state.origins)]
        return digest(state.serial, [min(date, self._started) for date in dates])

    def start_reading(self, app: Sphinx, env: BuildEnvironment, documents: list[str]) -> None:
        # Sphinx forgets each document just before it reads it. A C function that had moved to an
        # earlier one would be refused there as a duplicate, and then be forgotten altogether.
        for document in env.all_docs.keys() & documents:
            app.events.emit("env-purge-doc", env, document)
            env.clear_doc(document)
        if documents:
            # If the build is cut short, their doctrees will be newer than the saved environment.
            save_notes(self._notes_path(app), {"unfinished": documents})
            self._has_changes = True
        self._directives.start()

    def forget_document(self, app: Sphinx, env: BuildEnvironment, document: str) -> None:
        state_of(env).records.pop(document, None)

    def note_object(self, app: Sphinx, kind: str, name: str, value: object, options: object,
                    *rest: object) -> None:
        uses = self._directives.uses
        is_summary = bool(uses) and uses[-1].name == "autosummary"
        self._printed.add(autodoc.printed_object(kind, name, options, is_summary))

    def record_document(self, app: Sphinx, doctree: Any) -> None:
        uses = self._directives.uses
        with autodoc.importing_as_autodoc(app):
            objects = {printed: autodoc.digest_of(printed) for printed in self._printed}
        excerpts = {excerpt: self._xml.digest_of(excerpt)
                    for excerpt in breathe.take_excerpts(app.env, doctree, uses)}
        record = Record(self._started, demands_of(app.env, uses), objects, excerpts)
        state_of(app.env).records[app.env.docname] = record
        self._note_origins(app.env, [record])
        uses.clear()
        self._printed.clear()

    def merge_documents(self, app: Sphinx, env: BuildEnvironment, documents: Iterable[str],
                        other: BuildEnvironment) -> None:
        state, theirs = state_of(env), state_of(other)
        state.records.update((name, theirs.records[name])
                             for name in documents if name in theirs.records)
        state.origins |= theirs.origins

    def finish_reading(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        """Sphinx saves the environment only if some document is to be written, so this names one
        if need be."""
        self._directives.stop()
        if not self._has_changes:
            return []
        state_of(env).serial = uuid.uuid4().hex
        with connection_of(env).attempt("the next build reads every document"):
            self._find_followed_files(app)
        return [app.config.root_doc]

    def _find_followed_files(self, app: Sphinx) -> None:
        coverage = Coverage(connection_of(app.env).client, not autodoc.may_print_more(app))
        for document, record in state_of(app.env).records.items():
            if record.started == self._started:
                files = coverage.followed_files(_source_of(app.env, document),
                                                _dependencies_of(app.env, document), record.demands)
                # xref would not list an edit that is made during the build and undone after it.
                record.followed = {file for file in files if is_older(file, self._started)}

    def acknowledge(self, app: Sphinx, env: BuildEnvironment) -> None:
        """Call it when the environment has been saved, or has turned out not to need that."""
        consumer, self._consumer = self._consumer, None
        connection = connection_of(env)
        if consumer and not connection.has_failed:
            save_notes(self._notes_path(app), {"compared": self._dates_of_origins(env)})
            with connection.attempt("the next build reads every document"):
                consumer.acknowledge(state_of(env).serial)

    def finish(self, app: Sphinx, exception: Exception | None) -> None:
        self._directives.stop()
        self._directives.uses.clear()
        self._printed.clear()
        if not exception:
            self.acknowledge(app, app.env)
