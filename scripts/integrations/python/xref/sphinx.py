"""A Sphinx extension that links to any symbol in a source tree. docs/sphinx.md is its manual.

Each document remembers what it showed of each name. A later build resolves those names again and
re-reads the documents whose answers differ, so it needs no state but Sphinx's own.
"""

from __future__ import annotations

import os
from typing import Any, Dict, Iterable, NamedTuple, Optional
from urllib.parse import quote

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import ExtensionError
from sphinx.util import logging
from sphinx.util.docutils import ReferenceRole, SphinxDirective
from sphinx.util.osutil import relative_uri

from . import Client, XrefError, anchor_of, page_of

logger = logging.getLogger(__name__)

SITE = "xref"  # the folder of the output that gets the site, unless xref_url is set


class View(NamedTuple):
    """All that a document shows of a symbol."""

    symbol: str
    prototype: str
    summary: str
    address: str


Shown = Dict[str, Optional[View]]  # by the name as it is written

_clients: dict[int, Client] = {}  # by process, since Sphinx forks to read in parallel


def _client(env: BuildEnvironment) -> Client:
    if os.getpid() not in _clients:
        _clients[os.getpid()] = Client(os.path.join(env.app.confdir, env.config.xref_root),
                                       xrefctl=env.config.xref_program)
    return _clients[os.getpid()]


def _shown(env: BuildEnvironment) -> dict[str, Shown]:
    documents: dict[str, Shown] = vars(env).setdefault("xref_shown", {})
    return documents


def _view_of(env: BuildEnvironment, name: str) -> View | None:
    try:
        found = _client(env).resolve(name, sync=False) if name.strip() else None
    except XrefError as error:
        if error.code == "invalid":
            return None
        raise ExtensionError(f"xref: {error}") from error
    if not found:
        return None
    anchor = "" if found["kind"] == "file" else anchor_of(found["symbol"])
    address = (env.config.xref_url or SITE + "/{page}#{anchor}").format(
        page=page_of(found["file"]), anchor=anchor, file=quote(os.fsencode(found["file"])),
        line=found["line"])
    return View(found["symbol"], found["prototype"] or "", found["summary"] or "", address)


def _look_up(env: BuildEnvironment, name: str, location: str) -> View | None:
    view = _shown(env).setdefault(env.docname, {})[name] = _view_of(env, name)
    if not view:
        logger.warning("no symbol in the tree is named %s; `xrefctl search` finds names", name,
                       location=location, type="xref", subtype="symbol")
    return view


def _link(view: View, content: Any) -> Any:
    tooltip = "\n".join(filter(None, [view.prototype or view.symbol, view.summary]))
    return nodes.reference("", "", content, refuri=view.address, reftitle=tooltip,
                           classes=["xref-link"])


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
    try:
        _client(app.env).call("sync")
    except XrefError as error:
        raise ExtensionError(f"xref: {error}") from error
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


def make_links_relative(app: Sphinx, doctree: Any, document: str) -> None:
    """An address with no scheme starts from the top of the output."""
    if app.builder.format != "html":
        return
    top = relative_uri(app.builder.get_target_uri(document).partition("#")[0], "x")[:-1]
    for link in doctree.findall(nodes.reference):
        if "xref-link" in link["classes"] and "://" not in link["refuri"]:
            link["refuri"] = ("" if link["refuri"].startswith("/") else top) + link["refuri"]


def finish(app: Sphinx, exception: Exception | None) -> None:
    try:
        if not exception and not app.config.xref_url and app.builder.format == "html":
            _client(app.env).run("html", os.path.join(app.outdir, SITE), "--title",
                                 app.config.project)
    except XrefError as error:
        raise ExtensionError(f"xref: {error}") from error
    finally:
        while _clients:
            _clients.popitem()[1].close()


def setup(app: Sphinx) -> dict[str, object]:
    app.add_config_value("xref_root", ".", "")
    app.add_config_value("xref_url", "", "")
    app.add_config_value("xref_program", "xrefctl", "")
    app.add_role("xref", SymbolRole())
    app.add_directive("xref", SymbolDirective)
    app.connect("env-get-outdated", find_outdated)
    app.connect("env-purge-doc", forget_document)
    app.connect("env-merge-info", merge_documents)
    app.connect("doctree-resolved", make_links_relative)
    app.connect("build-finished", finish)
    return {"env_version": 1, "parallel_read_safe": True, "parallel_write_safe": True}
