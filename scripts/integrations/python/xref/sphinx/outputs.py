"""The files that a builder writes for the documents, and their removal."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import Any, Iterable

from sphinx.application import Sphinx

from .connection import logger


def page_file(app: Sphinx, page: str) -> str | None:
    """From the top of the output. None if the builder has no file for each page."""
    builder: Any = app.builder
    if builder.name == "singlehtml":
        return None
    if hasattr(builder, "get_outfilename"):
        return os.path.relpath(builder.get_outfilename(page), app.outdir)
    return page + builder.out_suffix if hasattr(builder, "out_suffix") else None


def output_files(app: Sphinx, more_pages: Iterable[str]) -> set[str]:
    """The pages, and the copies of the sources, images and downloads that belong to them."""
    env = app.env
    files = {file for page in (*env.found_docs, *more_pages) if (file := page_file(app, page))}
    if app.builder.format == "html":
        suffix = app.config.html_sourcelink_suffix
        for document in env.found_docs if getattr(app.builder, "copysource", False) else ():
            source = os.fspath(env.doc2path(document, False))
            files.add(f"_sources/{source}{'' if source == document + suffix else suffix}")
        files.update(f"_images/{name}" for _, name in env.images.values())
        files.update(f"_downloads/{name}" for _, name in env.dlfiles.values())
    return files


def remove_files(folder: str | os.PathLike[str], files: Iterable[str]) -> None:
    """Removes the folders that this leaves empty too, but nothing outside `folder`."""
    top = os.path.realpath(folder)
    for file in files:
        parent, name = os.path.split(os.path.join(top, file))
        parent = os.path.realpath(parent)
        if os.path.commonpath([top, parent]) != top:
            continue
        try:
            os.remove(os.path.join(parent, name))
        except FileNotFoundError:
            continue
        except OSError as error:
            logger.warning("cannot remove a stale file: %s", error, type="xref", subtype="output")
        with suppress(OSError):
            while parent != top:
                os.rmdir(parent)
                parent = os.path.dirname(parent)
