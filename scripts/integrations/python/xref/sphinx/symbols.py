"""The role and the directive `xref`, which show any symbol of the tree.

Each document remembers what it showed of each name. A later build resolves those names again and
re-reads the documents whose answers differ.
"""

from __future__ import annotations

import os
from typing import Any, Dict, Iterable, NamedTuple, Optional
from urllib.parse import quote

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import ReferenceRole, SphinxDirective

from ..client import Symbol, XrefError
from ..site import anchor_of, page_of
from .connection import connection_of, logger
from .site import LINK_CLASS, SITE


class View(NamedTuple):
    """All that a document shows of a symbol."""

    symbol: str
    prototype: str
    summary: str
    address: str


Shown = Dict[str, Optional[View]]  # by the name as it is written


def _shown(env: BuildEnvironment) -> dict[str, Shown]:
    documents: dict[str, Shown] = vars(env).setdefault("xref_shown", {})
    return documents


def _resolve(env: BuildEnvironment, name: str) -> Symbol | None:
    connection = connection_of(env)
    with connection.attempt("its links have no targets"):
        try:
            return connection.client.resolve(name, sync=False)
        except XrefError as error:
            if error.code != "invalid":
                raise
    return None


def _view_of(env: BuildEnvironment, name: str) -> View | None:
    found = _resolve(env, name) if name.strip() else None
    if not found:
        return None
    anchor = "" if found["kind"] == "file" else anchor_of(found["symbol"])
    address = (env.config.xref_url or SITE + "/{page}#{anchor}").format(
        page=page_of(found["file"]), anchor=anchor, file=quote(os.fsencode(found["file"])),
        line=found["line"])
    return View(found["symbol"], found["prototype"] or "", found["summary"] or "", address)


def _look_up(env: BuildEnvironment, name: str, location: str) -> View | None:
    view = _shown(env).setdefault(env.docname, {})[name] = _view_of(env, name)
    if not view and not connection_of(env).has_failed:
        logger.warning("no symbol in the tree is named %s; `xrefctl search` finds names", name,
                       location=location, type="xref", subtype="symbol")
    return view


def _link(view: View, content: Any) -> Any:
    tooltip = "\n".join(filter(None, [view.prototype or view.symbol, view.summary]))
    return nodes.reference("", "", content, refuri=view.address, reftitle=tooltip,
                           classes=[LINK_CLASS])


class SymbolRole(ReferenceRole):
    def run(self) -> tuple[list[Any], list[Any]]:
        view = _look_up(self.env, self.target, self.get_location())
        label = (nodes.inline if self.has_explicit_title else nodes.literal)("", self.title)
        return [_link(view, label) if view else label], []


class SymbolDirective(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[Any]:
        view = _look_up(self.env, self.arguments[0], self.get_location())
        heading = nodes.literal("", view.prototype or view.symbol if view else self.arguments[0])
        body = nodes.definition()
        if view and view.summary:
            body += nodes.paragraph("", view.summary)
        self.state.nested_parse(self.content, self.content_offset, body)
        term = nodes.term("", "", _link(view, heading) if view else heading)
        return [nodes.definition_list("", nodes.definition_list_item("", term, body),
                                      classes=["xref-symbol"])]


def find_outdated(app: Sphinx, env: BuildEnvironment, added: set[str], changed: set[str],
                  removed: set[str]) -> list[str]:
    connection = connection_of(app.env)
    with connection.attempt("every document is read again"):
        connection.client.call("sync")
    documents = _shown(app.env)
    names = {name for shown in documents.values() for name in shown}
    views = {name: _view_of(app.env, name) for name in names}
    return [document for document, shown in documents.items()
            if document not in removed and any(views[name] != shown[name] for name in shown)]


def forget_document(app: Sphinx, env: BuildEnvironment, document: str) -> None:
    _shown(env).pop(document, None)


def merge_documents(app: Sphinx, env: BuildEnvironment, documents: Iterable[str],
                    other: BuildEnvironment) -> None:
    _shown(env).update((name, _shown(other)[name]) for name in documents if name in _shown(other))
