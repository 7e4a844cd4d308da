"""What decides a rendering besides the page and the code that it prints."""

from __future__ import annotations

import functools
import os
import sys
from typing import Any, Iterable, Mapping

from ..files import digest

# These read nothing that the plugin does not follow. Any other extension might.
_KNOWN = ("builtins", "markdown", "material.extensions.emoji", "materialx.emoji", "mkdocs",
          "mkdocs_autorefs", "mkdocstrings", "pathlib", "pymdownx")
_READS_FILES = "pymdownx.b64"
# Markdown's own extensions also have short names.
_SHORT_NAMES = ("abbr admonition attr_list codehilite def_list extra fenced_code footnotes "
                "legacy_attrs legacy_em md_in_html meta nl2br sane_lists smarty tables toc "
                "wikilinks").split()
_PLAIN = (str, int, float, type(None))


def _is_within(name: str, modules: Iterable[str]) -> bool:
    return any(f"{name}.".startswith((f"{module}.", f"{module}:")) for module in modules)


def _described(value: Any, modules: set[str]) -> object:
    """In a form whose repr is the same in each process. Notes the modules of the code in it."""
    if isinstance(value, _PLAIN):
        return value
    if isinstance(value, Mapping):
        return [(str(key), _described(item, modules)) for key, item in value.items()]
    if isinstance(value, (list, tuple)):
        return [_described(item, modules) for item in value]
    if isinstance(value, functools.partial):
        return _described([value.func, value.args, value.keywords], modules)
    named = value if hasattr(value, "__qualname__") else type(value)
    modules.add(str(named.__module__))
    if named is value or not hasattr(value, "__dict__"):
        return named.__module__, named.__qualname__, None if named is value else repr(value)
    fields = {name: field for name, field in vars(value).items()
              if isinstance(field, _PLAIN) or name == "config"}
    return named.__module__, named.__qualname__, _described(fields, modules)


def stamps_below(path: str, endings: tuple[str, ...] = ("",)) -> dict[str, list[int]]:
    """For a file, or each in a folder, its time of last change, its size and its inode."""
    paths = [os.path.join(folder, name) for folder, _, names in os.walk(path, followlinks=True)
             for name in names if name.endswith(endings)]
    stamps = {}
    for file in sorted(paths) or [path]:
        try:
            status = os.stat(file)
        except OSError:
            continue
        stamps[file] = [status.st_ctime_ns, status.st_size, status.st_ino]
    return stamps


def _installed_versions() -> list[str]:
    """The name of a package's metadata folder holds its version."""
    return [name for folder in sys.path if os.path.isdir(folder)
            for name in sorted(os.listdir(folder)) if name.endswith((".dist-info", ".egg-info"))]


def _template_folders(config: Any) -> list[str]:
    mkdocstrings = config["plugins"].get("mkdocstrings")
    emoji = config["mdx_configs"].get("pymdownx.emoji", {})
    written = [mkdocstrings and mkdocstrings.config["custom_templates"],
               *emoji.get("options", {}).get("custom_icons", ())]
    return [os.path.join(start, folder) for folder in written if folder
            for start in ("", os.path.dirname(config["config_file_path"] or ""))]


class Settings:
    def __init__(self, config: Any, trusted: Iterable[str]):
        extensions = config["markdown_extensions"]
        mkdocstrings = config["plugins"].get("mkdocstrings")
        modules = {name for name in extensions if isinstance(name, str)}
        values = _described([extensions, config["mdx_configs"], config.get("validation"),
                             mkdocstrings and mkdocstrings.config, config["theme"].name], modules)
        self.digest = digest(values, os.getcwd(), sys.version, sys.path, _installed_versions(),
                             [stamps_below(folder) for folder in _template_folders(config)])
        self.unknown_extensions = sorted(
            name for name in modules.difference(_SHORT_NAMES)
            if not _is_within(name, trusted)
            and (name == _READS_FILES or not _is_within(name, _KNOWN)))
