"""Works out which of a document's files xref follows for it.

Sphinx reads a document again when one of its files has a new date. That may be skipped only for a
file whose every change that matters would put the document on xref's list. So what Sphinx did while
it read the document is held against what xref found in it.
"""

from __future__ import annotations

import os
import re
from typing import Iterable, NamedTuple

from sphinx.environment import BuildEnvironment

from ..client import Client
from .directives import Use


class Demands(NamedTuple):
    """What a document's directives asked for."""

    is_known: bool  # it has no directive that may show anything at all
    objects: set[str]  # the last names of what autodoc was asked to print
    included: set[str]  # the files whose text the document includes
    unseen: set[str]  # those that a docstring includes


def _last_name(name: str) -> str:
    """`area` for `~shapes.Shape.area(scale)`."""
    return re.split(r"[.:~]", name.partition("(")[0].strip())[-1]


def demands_of(env: BuildEnvironment, uses: list[Use]) -> Demands:
    """For the document that is being read."""
    demands = Demands(all(use.is_known for use in uses), set(), set(), set())
    for use in uses:
        if use.module.startswith("sphinx.ext.autodoc"):
            demands.objects.add(_last_name(use.argument))
        elif use.name in ("include", "literalinclude"):
            file = os.path.realpath(env.relfn2path(use.argument)[1])
            (demands.unseen if use.is_in_docstring else demands.included).add(file)
    return demands


class Coverage:
    def __init__(self, client: Client, follows_autodoc: bool):
        self._client = client
        self._follows_autodoc = follows_autodoc
        self._inputs = {record["file"]: record.get("inputs", ())
                        for record in client.call("files", no_sync=True)}

    def _in_tree(self, files: Iterable[str]) -> set[str | None]:
        return {self._client.path_in_tree(file) for file in files}

    def _follows_objects(self, page: str | None, names: set[str]) -> bool:
        if not names or not self._follows_autodoc:
            return False
        links = self._client.call("links", files=[page], no_sync=True)
        return names <= {link["parts"][-1] for link in links
                         if link.get("embeds") and link["target"]}

    def followed_files(self, source: str, dependencies: set[str], demands: Demands) -> set[str]:
        """Those among a document's source and its dependencies that xref follows."""
        page = self._client.path_in_tree(source)
        if page not in self._inputs or not demands.is_known:
            return set()
        inputs = set(self._inputs[page])
        unseen = self._in_tree(demands.unseen)
        # The inputs have the files of kernel-doc and of MyST's own `include` too. But xref reads
        # conf.py only for a few settings.
        included = self._in_tree(demands.included) | {
            file for file in inputs if os.path.basename(file) != "conf.py"}
        follows_objects = self._follows_objects(page, demands.objects)

        def is_followed(file: str | None) -> bool:
            verdicts = []  # one for each way in which the document uses the file
            if file in included:
                verdicts.append(file in inputs)
            if demands.objects and file and file.endswith((".py", ".pyi", ".pyw")):
                verdicts.append(follows_objects and file in self._inputs)
            return bool(verdicts) and all(verdicts) and file not in unseen

        return {source} | {file for file in dependencies
                           if is_followed(self._client.path_in_tree(os.path.realpath(file)))}
