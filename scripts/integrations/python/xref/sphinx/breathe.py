"""Checks the part of Doxygen's XML that a document printed through Breathe.

Doxygen writes all its XML anew in each run, and Breathe goes by the dates, so it reads every API
page again. xref's list alone cannot replace that: the Doxyfile may have changed, or Doxygen may
run only after the build that took the list. So each document keeps a digest of the elements that it
printed, without their line numbers.
"""

from __future__ import annotations

import os
import re
from contextlib import suppress
from typing import Any, Iterable, NamedTuple
from xml.etree import ElementTree

from sphinx.environment import BuildEnvironment

from ..files import date_of, digest
from .directives import Use

# These follow the code in bodies, and Breathe prints none of them.
_UNPRINTED = {"programlisting", "references", "referencedby"}


class Excerpt(NamedTuple):
    """What a document printed of one folder of XML."""

    index_file: str  # the path of index.xml
    names: tuple[str, ...]  # that its directives looked up
    ids: tuple[str, ...] | None  # of the elements that it printed, or None if they are not known


def _last_name(name: str) -> str:
    """`at` for `grid::Row<int>::at(int)`, and `row.h` for `include/row.h`."""
    bare = "".join(name.partition("(")[0].split())
    while (shorter := re.sub(r"<[^<>]*>", "", bare)) != bare:
        bare = shorter
    return re.split(r"::|/", bare)[-1]


def _take_indexes(env: BuildEnvironment) -> list[str]:
    """Empties Breathe's own record of the files that it read, so that it asks for no re-reading.
    That record is lost in a parallel build, and fails the next one if a file in it has gone."""
    state: dict[str, object] = getattr(env, "breathe_file_state", {})
    indexes = sorted(os.path.abspath(path) for path in state
                     if os.path.basename(path) == "index.xml")
    state.clear()
    return indexes


def take_excerpts(env: BuildEnvironment, doctree: Any, uses: list[Use]) -> list[Excerpt]:
    """Breathe gives what it prints a target with Doxygen's id, unless it is told otherwise."""
    own = [use for use in uses if use.module.startswith("breathe.")]
    has_ids = (all(use.is_known for use in uses) and
               all(use.argument and "no-link" not in use.options for use in own) and
               not getattr(env.config, "breathe_use_project_refids", False))
    names = tuple(sorted({_last_name(use.argument) for use in own}))
    ids = tuple(sorted(doctree.ids)) if has_ids else None
    return [Excerpt(index, names, ids) for index in _take_indexes(env)]


def _printed_part(element: ElementTree.Element) -> list[object]:
    """Of its members a class has only the ids, since each that is printed has its own target."""
    parts: list[object] = [element.tag, element.attrib, element.text]
    for child in element:
        if child.tag == "location":
            parts.append(child.get("file"))
        elif child.tag == "memberdef":
            parts.append(child.attrib)
        elif child.tag not in _UNPRINTED or element.tag not in ("compounddef", "memberdef"):
            parts += [_printed_part(child), child.tail]
    return parts


class XmlFolder:
    """Parses each file at most once."""

    def __init__(self, index: str):
        self._folder = os.path.dirname(index)
        self._elements: dict[str, dict[str | None, ElementTree.Element]] = {}
        self._compounds: set[str] = set()
        self._ids_by_name: dict[str, list[str]] = {}
        for entry in ElementTree.parse(index).iter():
            if refid := entry.get("refid"):
                self._ids_by_name.setdefault(_last_name(entry.findtext("name", "")), []).append(
                    refid)
                if entry.tag == "compound":
                    self._compounds.add(refid)

    def _printed(self, refid: str) -> list[object] | None:
        """A member's id is that of its compound, which names a file, then `_1` and a hash."""
        compound = refid if refid in self._compounds else refid.rpartition("_1")[0]
        if compound not in self._compounds:
            return None
        if compound not in self._elements:
            tree = ElementTree.parse(os.path.join(self._folder, compound + ".xml"))
            self._elements[compound] = {element.get("id"): element for element in tree.iter()}
        element = self._elements[compound].get(refid)
        return None if element is None else _printed_part(element)

    def digest_of(self, names: Iterable[str], ids: Iterable[str]) -> str:
        """All that has one of the names counts too: a new overload makes a name ambiguous, and a
        group that is printed with :content-only: has no target."""
        named = [refid for name in names for refid in self._ids_by_name.get(name, ())]
        wanted = [*ids, *(refid for refid in named if refid in self._compounds)]
        return digest(named, [self._printed(refid) for refid in wanted])


class XmlReader:
    """For one build."""

    def __init__(self) -> None:
        self._folders: dict[str, XmlFolder] = {}

    def digest_of(self, excerpt: Excerpt) -> str:
        """Where it cannot go by the content, it goes by the date, as Breathe does."""
        index = excerpt.index_file
        with suppress(OSError, ElementTree.ParseError):
            if excerpt.ids is not None:
                if index not in self._folders:
                    self._folders[index] = XmlFolder(index)
                return self._folders[index].digest_of(excerpt.names, excerpt.ids)
        return str(date_of(index))
