"""Records a rendering, so that a later build can tell whether it still holds, and replay it.

A rendering looks up the files that the page links to and reads snippets. It leaves the page's HTML
and table of contents, tells autorefs of anchors and mkdocstrings of objects, and logs warnings.
"""

from __future__ import annotations

import logging
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property, partial
from typing import Any, Callable, Iterator

from markdown import Markdown
from mkdocs.structure.toc import get_toc

from ..files import digest
from .cache import Notes
from .spying import wrapped

_MKDOCS_LOG = logging.getLogger("mkdocs")
_SNIPPETS = "pymdownx.snippets"
_THE_PAGE = {"the": "page"}  # stands for the Page among a call's arguments


def _toc_tokens(items: Any) -> list[Any]:
    return [{"name": item.title, "id": item.id, "level": item.level,
             "children": _toc_tokens(item.children)} for item in items]


def _address_of(file: Any) -> list[str] | None:
    """From MkDocs 1.5 on, a file can be there and yet be left out of the site."""
    return file and [file.url, str(getattr(file, "inclusion", ""))]


def _results_of(page: Any) -> Notes:
    """The last three are for MkDocs 1.5 and later."""
    links = getattr(page, "links_to_anchors", None) or {}
    return {"content": page.content, "toc": _toc_tokens(page.toc),
            "title": getattr(page, "_title_from_render", None),
            "anchors": sorted(getattr(page, "present_anchor_ids", None) or ()),
            "anchor_links": {file.src_uri: anchors for file, anchors in links.items()}}


def _restore_results(page: Any, files: Any, results: Notes) -> None:
    page.content, page.toc = results["content"], get_toc(results["toc"])
    page._title_from_render = results["title"]
    page.present_anchor_ids = set(results["anchors"])
    page.links_to_anchors = {files.get_file_from_path(path): anchors
                             for path, anchors in results["anchor_links"].items()}


class _Listener(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.INFO)
        self.messages: list[Any] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append([record.name, record.levelno, record.getMessage()])


class Recorder:
    def __init__(self, config: Any, registries: dict[str, tuple[Any, str]]):
        """`registries` are the methods whose calls are replayed, each with its owner."""
        self._config = config
        self._registries = registries
        self._listener = _Listener()

    @cached_property
    def _snippets(self) -> Any:
        """The preprocessor that expands `--8<--`, if the site has it."""
        if _SNIPPETS not in self._config["markdown_extensions"]:
            return None
        markdown = Markdown(extensions=[_SNIPPETS], extension_configs=self._config["mdx_configs"])
        return markdown.preprocessors["snippet"]

    @contextmanager
    def unheard(self) -> Iterator[None]:
        """Leaves what is logged meanwhile out of the rendering."""
        count = len(self._listener.messages)
        yield
        del self._listener.messages[count:]

    def record(self, page: Any, files: Any, render: Callable[[], None]) -> Notes:
        notes: Notes = {"files": {}, "snippets": {}, "calls": [], "log": [],
                        "log_level": max(_MKDOCS_LOG.getEffectiveLevel(), logging.INFO)}

        def look_up(original: Any, path: str) -> Any:
            notes["files"][path] = _address_of(original(path))
            return original(path)

        def expand(original: Any, preprocessor: Any, lines: list[str]) -> Any:
            text, expanded = "\n".join(lines), original(preprocessor, lines)
            if "8<" in text or preprocessor.auto_append and not notes["snippets"]:
                notes["snippets"][text] = digest(expanded)
            return expanded

        def register(name: str, original: Any, /, *arguments: Any, **keywords: Any) -> Any:
            kept = [_THE_PAGE if argument is page else argument for argument in arguments]
            notes["calls"].append([name, kept, keywords])
            return original(*arguments, **keywords)

        with ExitStack() as stack:
            stack.enter_context(wrapped(files, "get_file_from_path", look_up))
            if self._snippets:
                stack.enter_context(wrapped(type(self._snippets), "run", expand))
            for name, (owner, method) in self._registries.items():
                stack.enter_context(wrapped(owner, method, partial(register, name)))
            self._listener.messages = notes["log"]
            _MKDOCS_LOG.addHandler(self._listener)
            stack.callback(_MKDOCS_LOG.removeHandler, self._listener)
            render()
        return {**notes, "results": _results_of(page)}

    def _expands_as_before(self, text: str, before: str) -> bool:
        # Whatever goes wrong, rendering the page will report it in MkDocs' own way.
        with suppress(Exception):
            return digest(self._snippets.run(text.split("\n"))) == before
        return False

    def holds(self, notes: Notes, files: Any) -> bool:
        return (notes["log_level"] <= max(_MKDOCS_LOG.getEffectiveLevel(), logging.INFO)
                and all(_address_of(files.get_file_from_path(path)) == address
                        for path, address in notes["files"].items())
                and all(self._expands_as_before(*pair) for pair in notes["snippets"].items()))

    def replay(self, notes: Notes, page: Any, files: Any) -> None:
        _restore_results(page, files, notes["results"])
        for name, arguments, keywords in notes["calls"]:
            owner, method = self._registries[name]
            getattr(owner, method)(*(page if argument == _THE_PAGE else argument
                                     for argument in arguments), **keywords)
        for logger, level, message in notes["log"]:
            logging.getLogger(logger).log(level, message)
