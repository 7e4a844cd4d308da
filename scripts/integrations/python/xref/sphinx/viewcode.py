"""Keeps the pages of sphinx.ext.viewcode current.

viewcode copies a module's source into the environment only while it reads a document about that
module. An edit of a body re-reads no document now, so the copy is renewed here.
"""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.pycode import ModuleAnalyzer

from ..files import digest


def modules_of(env: BuildEnvironment) -> dict[str, Any]:
    """By name: the code, the lines of each object, the document of each, and the public name. It
    is False for a module whose source was not found."""
    modules: dict[str, Any] = getattr(env, "_viewcode_modules", {})
    return modules


def _source_of(app: Sphinx, module: str) -> tuple[str, Any]:
    given: tuple[str, Any] | None = app.events.emit_firstresult("viewcode-find-source", module)
    if given:
        return given
    analyzer = ModuleAnalyzer.for_module(module)
    known_code, known_tags = modules_of(app.env)[module][:2]
    if analyzer.code == known_code:
        return known_code, known_tags
    analyzer.find_tags()
    return analyzer.code, analyzer.tags


def renew_sources(app: Sphinx) -> set[str]:
    """Returns the documents that link to source that is no longer there."""
    outdated: set[str] = set()
    modules = modules_of(app.env)
    for module, entry in modules.items():
        if entry:
            _, _, documents, public_name = entry
            try:
                code, tags = _source_of(app, module)
            except Exception:  # as in viewcode, since this imports the module
                outdated.update(documents.values())
                continue
            outdated.update(documents.pop(name) for name in set(documents) - set(tags))
            modules[module] = code, tags, documents, public_name
    return outdated


def page_digests(env: BuildEnvironment) -> dict[str, str]:
    """By the name of each page."""
    modules = {name: entry for name, entry in modules_of(env).items() if entry}
    pages = {"_modules/" + name.replace(".", "/"):
             digest(code, sorted(documents.items()), public_name,
                    sorted(parent for parent in modules if name.startswith(parent + ".")))
             for name, (code, _, documents, public_name) in modules.items()}
    return {**pages, "_modules/index": ""} if pages else {}
