"""What one build leaves for the next, in a folder of the index: a file for each rendering, and a
manifest that names them. The manifest is written last, so a failed build changes nothing."""

from __future__ import annotations

import os
import uuid
from contextlib import suppress
from typing import Any, Dict

from jinja2 import FileSystemBytecodeCache

from ..files import digest, load_notes, save_notes

_FORMAT = 1
_MANIFEST = "manifest.json"

Notes = Dict[str, Any]


class _TemplateCache(FileSystemBytecodeCache):
    """Compiling mkdocstrings' templates takes longer than rendering a page with them."""

    def dump_bytecode(self, bucket: Any) -> None:
        with suppress(OSError):  # saving the manifest will report it
            os.makedirs(self.directory, exist_ok=True)
            super().dump_bytecode(bucket)


class Cache:
    def __init__(self, folder: str, settings: str, is_wanted: bool):
        """It starts empty unless it is wanted, and was made with the same `settings`."""
        self._folder = folder
        self._version = [_FORMAT, settings]
        self.templates = _TemplateCache(folder, f"%s.{settings}")
        manifest = load_notes(os.path.join(folder, _MANIFEST)) if is_wanted else {}
        self.last: Notes = manifest if manifest.get("version") == self._version else {}
        self._names: dict[str, str] = {}  # of this build's renderings, by page
        self._unsaved: dict[str, Notes] = {}

    def find(self, page: str) -> Notes:
        """Empty if there is no rendering."""
        name = self.last.get("pages", {}).get(page)
        return load_notes(os.path.join(self._folder, name)) if name else {}

    def keep(self, page: str) -> None:
        self._names[page] = self.last["pages"][page]

    def add(self, page: str, rendering: Notes) -> None:
        self._names[page] = digest(rendering) + ".json"
        self._unsaved[self._names[page]] = rendering

    def save(self, **more: object) -> str:
        """`more` will be in the next build's `last`, as will the `serial` that is returned."""
        for name, rendering in self._unsaved.items():
            save_notes(os.path.join(self._folder, name), rendering)
        serial = uuid.uuid4().hex
        save_notes(os.path.join(self._folder, _MANIFEST),
                   {"version": self._version, "serial": serial, "pages": self._names, **more})
        for name in set(os.listdir(self._folder)) - {_MANIFEST, *self._names.values()}:
            if not name.endswith(f".{self._version[1]}"):
                with suppress(FileNotFoundError):
                    os.remove(os.path.join(self._folder, name))
        return serial
