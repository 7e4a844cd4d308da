"""The MkDocs plugin, under which `--dirty` equals a clean build. docs/mkdocs.md describes it.

Nearly all of a build's time goes to *rendering*: turning each page's Markdown into HTML, with the
objects that mkdocstrings prints. MkDocs' own `--dirty` skips a page altogether, and so loses its
title, anchors and search entries. This plugin skips only the rendering, and puts the last one in
its place. The theme, the navigation and every other plugin still see each page.

    plugin      the events of a build, and the choice between rendering and reusing
    rendering   records what one rendering reads and does, and replays it
    objects     the part of that which concerns mkdocstrings
    code        whether the code that a page prints has changed, which is what xref is asked
    settings    the configuration that bears on rendering
    cache       what one build leaves for the next
    spying      wraps a method for a while
"""

from .plugin import XrefPlugin

__all__ = ["XrefPlugin"]
