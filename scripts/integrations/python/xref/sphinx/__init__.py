"""A Sphinx extension under which an incremental build equals a clean one, and which links to any
symbol in a source tree. docs/sphinx.md is its manual.

reading.py chooses the documents to read, and writing.py the pages to write. symbols.py has the role
and the directive. The other files serve those three.
"""

from __future__ import annotations

from sphinx.application import Sphinx

from .connection import logger, prepare_connection
from .reading import Reader
from .site import SITE, drop_dead_links, finish, make_links_relative
from .symbols import (Shown, SymbolDirective, SymbolRole, View, find_outdated, forget_document,
                      merge_documents)
from .writing import Writer

__all__ = ["SITE", "Shown", "SymbolDirective", "SymbolRole", "View", "find_outdated", "finish",
           "forget_document", "logger", "make_links_relative", "merge_documents", "setup"]

_FIRST, _LAST = 0, 1000  # priorities of listeners


def _set_up_symbols(app: Sphinx) -> None:
    app.add_role("xref", SymbolRole())
    app.add_directive("xref", SymbolDirective)
    app.connect("builder-inited", drop_dead_links)
    app.connect("env-get-outdated", find_outdated)
    app.connect("env-purge-doc", forget_document)
    app.connect("env-merge-info", merge_documents)
    app.connect("doctree-resolved", make_links_relative)
    app.connect("build-finished", finish, _LAST)


def _set_up_reading(app: Sphinx) -> None:
    reader = Reader()
    app.connect("builder-inited", reader.listen_to_autodoc, _LAST)
    app.connect("env-get-outdated", reader.choose_documents, _FIRST)
    app.connect("env-before-read-docs", reader.start_reading, _LAST)
    app.connect("env-purge-doc", reader.forget_document)
    app.connect("doctree-read", reader.record_document, _LAST)
    app.connect("env-merge-info", reader.merge_documents)
    app.connect("env-updated", reader.finish_reading)
    app.connect("env-check-consistency", reader.acknowledge)  # it follows the saving
    app.connect("build-finished", reader.finish)


def _set_up_writing(app: Sphinx) -> None:
    writer = Writer()
    app.connect("env-get-updated", writer.choose_pages, _LAST)
    app.connect("doctree-resolved", writer.note_page)
    app.connect("build-finished", writer.finish)


def setup(app: Sphinx) -> dict[str, object]:
    app.add_config_value("xref_root", ".", "")
    app.add_config_value("xref_url", "", "")
    app.add_config_value("xref_site", True, "html")
    app.add_config_value("xref_program", "xrefctl", "")
    app.connect("builder-inited", prepare_connection, _FIRST)
    _set_up_symbols(app)
    _set_up_reading(app)
    _set_up_writing(app)
    return {"env_version": 2, "parallel_read_safe": True, "parallel_write_safe": True}
