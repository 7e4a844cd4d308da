"""The events of a build, and the choice between rendering a page and replaying its rendering."""

from __future__ import annotations

import json
import logging
import os
from contextlib import contextmanager
from functools import partial
from typing import Any, Callable, Iterator

from mkdocs.config import config_options
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.utils import clean_directory

from ..client import Client, XrefError
from ..files import digest
from .cache import Cache, Notes
from .code import Code
from .objects import Objects
from .rendering import Recorder
from .settings import Settings

log = logging.getLogger("mkdocs.plugins.xref")
_BUILD_LOG = logging.getLogger("mkdocs.commands.build")
_FIRST, _LAST = 1000, -1000


def _can_be_kept(rendering: Notes) -> bool:
    """Not if it shows what other pages link to, or objects from who knows where."""
    try:
        json.dumps(rendering)
    except (TypeError, ValueError):
        return False
    return ("<backlinks " not in rendering["results"]["content"]
            and all(request["file"] for request in rendering["objects"]["requests"]))


class Build:
    """One build, for as long as xref works."""

    def __init__(self, client: Client, config: Any, settings: Settings, is_dirty: bool):
        name = "mkdocs-" + digest(os.path.relpath(config["config_file_path"], client.root))[:8]
        self._cache = Cache(os.path.join(client.index, name), settings.digest, is_dirty)
        self._code = Code(client, name, config, self._cache.last)
        self._objects = Objects(config, self._cache.templates)
        self._recorder = Recorder(config, self._objects.registries)
        self._rendered_count = self._replayed_count = 0

    def replay(self, page: Any, files: Any) -> bool:
        """Returns False, having done nothing, unless the page's last rendering still holds."""
        last = self._cache.find(page.file.src_uri)
        if last.get("source") != digest(page.markdown, page.file.url):
            return False
        if last["objects"]["requests"] and not self._code.holds_for(page, last["is_covered"]):
            return False
        if not (self._recorder.holds(last, files)
                and self._objects.holds(last["objects"], self._code.is_changed)):
            return False
        self._objects.replay(last["objects"])
        self._recorder.replay(last, page, files)
        self._cache.keep(page.file.src_uri)
        self._replayed_count += 1
        return True

    def record(self, page: Any, files: Any, render: Callable[[], None]) -> Notes:
        source = digest(page.markdown, page.file.url)
        with self._objects.recording(self._recorder.unheard) as objects:
            rendering = self._recorder.record(page, files, render)
        self._rendered_count += 1
        return {**rendering, "source": source, "objects": objects}

    def keep(self, page: Any, rendering: Notes) -> None:
        if _can_be_kept(rendering):
            requests = rendering["objects"]["requests"]
            rendering["is_covered"] = bool(requests) and self._code.covers(page, requests)
            self._cache.add(page.file.src_uri, rendering)

    def end_rendering(self) -> None:
        self._objects.answer_fallbacks(
            {} if self._code.is_changed else self._cache.last.get("fallbacks", {}))

    def save(self) -> None:
        self._code.save(self._cache, self._objects.loaded_packages(),
                        fallbacks=self._objects.fallbacks)
        log.info("xref: rendered %d of %d pages", self._rendered_count,
                 self._rendered_count + self._replayed_count)


def _is_still_true(record: logging.LogRecord) -> bool:
    """MkDocs warns that a dirty build has wrong links, which would also fail `--strict`."""
    return not str(record.msg).startswith("A 'dirty' build is being performed")


class XrefPlugin(BasePlugin):  # type: ignore[type-arg, no-untyped-call]
    config_scheme = (
        ("root", config_options.Type(str, default=".")),
        ("program", config_options.Type(str, default="xrefctl")),
        ("trust", config_options.Type(list, default=[])),
    )

    def __init__(self) -> None:
        self._is_dirty = False
        self._client: Client | None = None
        self._build: Build | None = None
        self._has_failed = False

    @contextmanager
    def _attempt(self) -> Iterator[None]:
        """A failure of xref, or of the cache, costs time but never fails the build."""
        try:
            yield
        except (XrefError, OSError) as error:
            log.warning("xref failed, so pages are rendered afresh: %s", error)
            self._has_failed = True

    def _disconnect(self) -> None:
        if self._client:
            self._client.close()
        self._client = self._build = None

    def on_startup(self, *, dirty: bool, **_: Any) -> None:
        self._is_dirty = dirty
        _BUILD_LOG.addFilter(_is_still_true)

    def on_shutdown(self) -> None:
        self._disconnect()
        _BUILD_LOG.removeFilter(_is_still_true)

    @event_priority(_LAST)
    def on_pre_build(self, *, config: Any, **_: Any) -> None:
        """With no output left, MkDocs skips no page, and what was deleted stays gone."""
        if self._is_dirty:
            clean_directory(config["site_dir"])

    @event_priority(_LAST)
    def on_nav(self, nav: Any, *, config: Any, **_: Any) -> None:
        """The last event before the pages, so other plugins have made their settings and files."""
        self._disconnect()
        self._has_failed = False
        with self._attempt():
            settings = Settings(config, self.config["trust"])
            if settings.unknown_extensions:
                log.info("xref: every page is rendered, since there is no telling what these "
                         "Markdown extensions read: %s. List under `trust` those that read only "
                         "the page.", ", ".join(settings.unknown_extensions))
                return
            folder = os.path.join(os.path.dirname(config["config_file_path"]), self.config["root"])
            self._client = Client(folder, xrefctl=self.config["program"])
            self._build = Build(self._client, config, settings, self._is_dirty)

    @event_priority(_LAST)
    def on_page_markdown(self, markdown: str, *, page: Any, **_: Any) -> None:
        if self._build:
            page.render = partial(self._render, self._build, page)

    def _render(self, build: Build, page: Any, config: Any, files: Any) -> None:
        del page.render
        if not self._has_failed:
            with self._attempt():
                if build.replay(page, files):
                    return
        rendering = build.record(page, files, partial(page.render, config, files))
        if not self._has_failed:
            with self._attempt():
                build.keep(page, rendering)

    @event_priority(_FIRST)
    def on_env(self, env: Any, **_: Any) -> None:
        if self._build:
            self._build.end_rendering()

    @event_priority(_FIRST)
    def on_post_build(self, **_: Any) -> None:
        """First, since mkdocstrings forgets here what it has loaded."""
        if self._build and not self._has_failed:
            with self._attempt():
                self._build.save()
        self._disconnect()
