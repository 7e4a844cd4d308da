"""xref's own site inside Sphinx's output, and the links that lead there."""

from __future__ import annotations

import os
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util.osutil import relative_uri

from .connection import connection_of

SITE = "xref"  # the folder of the output that gets the site, unless xref_url is set
LINK_CLASS = "xref-link"


def _is_for_the_web(app: Sphinx) -> bool:
    """An e-book or a help file is HTML too, but it is packed up, and can hold no site."""
    return app.builder.format == "html" and not getattr(app.builder, "embedded", False)


def _has_site(app: Sphinx) -> bool:
    return bool(app.config.xref_site and not app.config.xref_url and _is_for_the_web(app))


def _local_links(doctree: Any) -> list[Any]:
    return [link for link in doctree.findall(nodes.reference)
            if LINK_CLASS in link["classes"] and "://" not in link["refuri"]]


def drop_dead_links(app: Sphinx) -> None:
    """Where an address with no scheme would lead nowhere, as in a PDF, leaves only its text."""

    class DropDeadLinks(SphinxTransform):
        default_priority = 700  # linkcheck collects its addresses at 800

        def apply(self, **arguments: Any) -> None:
            for link in _local_links(self.document):
                link.parent.replace(link, link.children)

    if not _has_site(app) and not (app.config.xref_url and _is_for_the_web(app)):
        app.add_post_transform(DropDeadLinks)


def make_links_relative(app: Sphinx, doctree: Any, document: str) -> None:
    """An address with no scheme starts from the top of the output."""
    for link in _local_links(doctree):
        if not link["refuri"].startswith("/"):
            page = app.builder.get_target_uri(document).partition("#")[0]
            link["refuri"] = relative_uri(page, "x")[:-1] + link["refuri"]


def finish(app: Sphinx, exception: Exception | None) -> None:
    connection = connection_of(app.env)
    try:
        if not exception and _has_site(app):
            with connection.attempt("its site is not written"):
                connection.client.run("html", os.path.join(app.outdir, SITE), "--title",
                                      app.config.project)
    finally:
        connection.close()
