"""Whether the code that a page prints has changed.

If no file of the documented packages has been touched, no page needs to be rendered for them.
Otherwise xref's list says which do. It is believed only for a page that xref *covers*: one in which
it found each `:::` that mkdocstrings did, leading to the same file, under the same options.
"""

from __future__ import annotations

import os
import re
import time
from contextlib import suppress
from functools import cached_property
from typing import Any

from mkdocs.utils import yaml_load

from ..client import Client
from ..consumer import Consumer
from .cache import Cache, Notes
from .settings import stamps_below

_ENDINGS = (".py", ".pyi", ".so", ".pyd")
_CLOCK_SLACK = 20_000_000  # in nanoseconds; the dates of files lag behind the clock
_BLOCK = re.compile(r"^[# \t]*:::.*(?:\n+(?: {4}|\t).*)*", re.MULTILINE)


def _stamps_of(packages: list[str]) -> Notes:
    return {file: stamp for package in packages
            for file, stamp in stamps_below(package, _ENDINGS).items()}


def _printing_options(settings: Any) -> Notes:
    """Of mkdocstrings' settings, those that xref goes by."""
    python = (settings.get("handlers") or {}).get("python") or {}
    return {"default_handler": settings.get("default_handler") or "python",
            "has_templates": bool(settings.get("custom_templates")),
            **{name: python.get(name) or {} for name in ("options", "selection", "rendering")}}


def _printing_options_in(path: str) -> Notes | None:
    with suppress(Exception), open(path, "rb") as file:  # it may hold anything, or be no YAML
        plugins = (yaml_load(file) or {})["plugins"]
        for entry in plugins if isinstance(plugins, list) else [plugins]:
            if entry == "mkdocstrings" or isinstance(entry, dict) and "mkdocstrings" in entry:
                return _printing_options(isinstance(entry, dict) and entry["mkdocstrings"] or {})
    return None


class Code:
    def __init__(self, client: Client, consumer_name: str, config: Any, last: Notes):
        """`last` is the manifest of the last build."""
        self._client, self._config, self._last = client, config, last
        self._start = time.time_ns() - _CLOCK_SLACK
        self._consumer = Consumer(client, consumer_name, ["*.md", "*.markdown"])
        self._agreements: dict[str, bool] = {}  # by configuration file
        self._stamps = _stamps_of(last.get("packages", []))
        before, now = last.get("stamps", {}), self._stamps
        self._changed = [file for file in {*before, *now} if before.get(file) != now.get(file)]

    @property
    def is_changed(self) -> bool:
        return bool(self._changed)

    @cached_property
    def _is_list_whole(self) -> bool:
        """Not if a file changed that xref does not index, such as one that git ignores."""
        paths = {self._client.path_in_tree(file) for file in self._changed}
        indexed = {record["file"] for record in self._client.call("files", no_sync=True)}
        return self._consumer.stands_for(self._last["serial"]) and paths <= indexed

    def holds_for(self, page: Any, is_covered: bool) -> bool:
        return not self.is_changed or (
            is_covered and self._is_list_whole
            and self._client.path_in_tree(page.file.abs_src_path) not in self._consumer.pending)

    def _sees_the_options(self, path: str) -> bool:
        """xref reads the nearest mkdocs.yml above a page, which need not be the one in use."""
        options = _printing_options(self._config["plugins"]["mkdocstrings"].config)
        if options["options"].get("extensions"):
            return False
        while path:
            path = os.path.dirname(path)
            for name in ("mkdocs.yml", "mkdocs.yaml"):
                file = os.path.join(self._client.root, path, name)
                if file not in self._agreements and os.path.isfile(file):
                    self._agreements[file] = (
                        file == os.path.realpath(self._config["config_file_path"])
                        or _printing_options_in(file) == options)
                if file in self._agreements:
                    return self._agreements[file]
        return True  # with none, xref assumes that everything is printed

    def covers(self, page: Any, requests: list[Notes]) -> bool:
        """Griffe's extensions can make any object depend on any other, so they rule it out."""
        path = page.file.abs_src_path and self._client.path_in_tree(page.file.abs_src_path)
        if not path or not self._sees_the_options(path):
            return False
        try:
            with open(page.file.abs_src_path, encoding="utf-8-sig") as file:
                source = file.read()
        except (OSError, ValueError):
            return False
        if not all(block in source for block in _BLOCK.findall(page.markdown)):
            return False  # a plugin has written them
        embeds = {(link["text"], link["target"]["file"])
                  for link in self._client.call("links", files=[path], no_sync=True)
                  if link.get("embeds") and link["target"]}
        return all((request["identifier"], self._client.path_in_tree(request["file"])) in embeds
                   and not request["options"].get("extensions") for request in requests)

    def save(self, cache: Cache, loaded_packages: list[str], **more: object) -> None:
        """Of a file that was edited during the build, there is no telling which text a page shows.
        So it will count as changed again, and the next list will not be believed."""
        packages = sorted({*loaded_packages, *self._last.get("packages", [])})
        stamps = _stamps_of(packages)
        unsure = {file for file, stamp in stamps.items() if stamp[0] >= self._start}
        unsure |= self._stamps.keys() - stamps.keys()
        stamps.update(dict.fromkeys(unsure, []))
        serial = cache.save(packages=packages, stamps=stamps, **more)
        if not unsure:
            self._consumer.acknowledge(serial)
