"""The objects that mkdocstrings collects for `:::`.

Its handler loads a whole package when a page first *requests* something in it, and later pages and
links rely on that. A replayed page loads nothing, so its requests wait here. They are made, in
their order, only if something comes to need the packages.

Releases differ on how a link finds an object that is documented under another name. Older ones ask
the handler once every page is rendered. Newer ones register each *alias* while they render.
"""

from __future__ import annotations

import copy
import gc
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import Any, Callable, ContextManager, Iterator

from ..files import digest
from .cache import Notes
from .spying import wrapped

# The first request for a package fixes these for all of it.
_LOADING_OPTIONS = ("docstring_style", "docstring_options", "extensions", "preload_modules")


def _package_of(identifier: str) -> str:
    return identifier.partition(".")[0]


def _file_of(item: Any) -> str | None:
    """Only Griffe, which the Python handler uses, says where an object came from."""
    with suppress(Exception):  # it has several of its own, for aliases and for built-in modules
        return str(item.filepath)
    return None


def _follow_imports(item: Any, options: Notes) -> None:
    """Griffe learns of an alias only when it is looked at, as rendering looks at each member."""
    with suppress(Exception):
        for member in list(item.members.values()):
            is_module = member.kind.value == "module"
            if is_module and options.get("show_submodules") and not member.is_alias:
                _follow_imports(member, options)


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Loading makes a great many objects and frees few, so looking for cycles only slows it."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Objects:
    def __init__(self, config: Any, template_cache: Any):
        self._template_cache = template_cache
        plugin = config["plugins"].get("mkdocstrings")
        is_on = plugin is not None and plugin.config.get("enabled", True)
        self._handlers = plugin.handlers if is_on else None
        self._autorefs = config["plugins"].get("autorefs")
        self._requests: list[Notes] = []  # of all pages so far, rendered or replayed
        self._made_count = 0
        self._loadings: dict[str, str] = {}  # by package, a digest of _LOADING_OPTIONS
        self.fallbacks: Notes = {}

    @property
    def registries(self) -> dict[str, tuple[Any, str]]:
        """The methods through which a rendering tells other pages what it holds."""
        found = {"anchor": (self._autorefs, "register_anchor")} if self._autorefs else {}
        if self._handlers:
            found["inventory"] = (self._handlers.inventory, "register")
        return found

    def _loading_for(self, request: Notes) -> str:
        own = digest([request["options"].get(name) for name in _LOADING_OPTIONS])
        return self._loadings.get(_package_of(request["identifier"]), own)

    def _add(self, request: Notes) -> None:
        request["loading"] = self._loading_for(request)
        self._loadings[_package_of(request["identifier"])] = request["loading"]
        self._requests.append(request)

    def _make(self, request: Notes, get_handler: Any = None) -> None:
        handler = (get_handler or self._handlers.get_handler)(request["handler"])
        options = copy.deepcopy(request["options"])
        if hasattr(handler, "get_options"):
            options = handler.get_options(options)
        with _without_garbage_collection():
            _follow_imports(handler.collect(request["identifier"], options), request["options"])

    def _catch_up(self, get_handler: Any = None) -> None:
        waiting, self._made_count = self._requests[self._made_count:], len(self._requests)
        for request in waiting:
            self._make(request, get_handler)

    @contextmanager
    def recording(self, unheard: Callable[[], ContextManager[None]]) -> Iterator[Notes]:
        """What loading logs is about the whole package, so it is `unheard` by the page."""
        notes: Notes = {"requests": [], "aliases": [], "taken": []}
        if not self._handlers:
            yield notes
            return
        earlier = set(self._handlers.inventory)
        written: list[Notes] = []
        spied: set[str] = set()

        def get_options(original: Any, options: Notes) -> Any:
            written.append(copy.deepcopy(options))
            return original(options)

        def collect(name: str, original: Any, identifier: str, options: Any) -> Any:
            kept = written.pop() if written else copy.deepcopy(dict(options))
            with unheard(), _without_garbage_collection():
                item = original(identifier, options)
            request = {"handler": name, "identifier": identifier, "options": kept,
                       "file": _file_of(item)}
            notes["requests"].append(request)
            self._add(request)
            self._made_count += 1
            return item

        def get_aliases(name: str, original: Any, identifier: str) -> Any:
            aliases = original(identifier)
            notes["aliases"].append([name, identifier, sorted(aliases)])
            notes["taken"] += sorted(earlier.intersection(aliases))
            return aliases

        def get_handler(original: Any, name: str, *more: Any, **keywords: Any) -> Any:
            with unheard():
                self._catch_up(original)  # before any spying, since those are not this page's
            handler = original(name, *more, **keywords)
            if name not in spied:
                spied.add(name)
                handler.env.bytecode_cache = self._template_cache
                stack.enter_context(wrapped(handler, "collect", partial(collect, name)))
                if hasattr(handler, "get_options"):
                    stack.enter_context(wrapped(handler, "get_options", get_options))
                    stack.enter_context(wrapped(handler, "get_aliases", partial(get_aliases, name)))
            return handler

        with ExitStack() as stack:
            stack.enter_context(wrapped(self._handlers, "get_handler", get_handler))
            yield notes

    def _has_same_aliases(self, notes: Notes) -> bool:
        self._catch_up()
        with suppress(Exception):  # rendering the page will report it
            for request in notes["requests"]:
                self._make(request)
            return all(sorted(self._handlers.get_handler(name).get_aliases(identifier)) == aliases
                       for name, identifier, aliases in notes["aliases"])
        return False

    def holds(self, notes: Notes, is_code_changed: bool) -> bool:
        """Whether all that the page takes from other pages and modules is as it was."""
        taken = [alias for _, _, aliases in notes["aliases"] for alias in aliases
                 if alias in self._handlers.inventory]
        first_requests = {_package_of(request["identifier"]): request
                          for request in reversed(notes["requests"])}
        return (taken == notes["taken"]
                and all(request["loading"] == self._loading_for(request)
                        for request in first_requests.values())
                and not (is_code_changed and notes["aliases"]
                         and not self._has_same_aliases(notes)))

    def replay(self, notes: Notes) -> None:
        for request in notes["requests"]:
            # mkdocstrings writes a style sheet and an inventory for the handlers that it has met.
            self._handlers.get_handler(request["handler"])
            self._add(request)

    def answer_fallbacks(self, last: Notes) -> None:
        """Call it once every page is rendered. `last` is `fallbacks` from a build of the same code,
        or empty; it spares the loading."""
        original: Any = getattr(self._autorefs, "get_fallback_anchor", None)
        if not original or not self._handlers:
            return
        basis = digest(self._requests)
        known = last["answers"] if last.get("basis") == basis else {}
        self.fallbacks = {"basis": basis, "answers": known}

        def fallback(identifier: str) -> Any:
            if identifier not in known:
                if _package_of(identifier) in self._loadings or self._may_load_others():
                    self._catch_up()
                known[identifier] = list(original(identifier))
            return known[identifier]

        self._autorefs.get_fallback_anchor = fallback

    def _may_load_others(self) -> bool:
        return any(request["options"].get("preload_modules") for request in self._requests)

    def loaded_packages(self) -> list[str]:
        """The folders and files of all that has been loaded in this build."""
        paths = []
        for handler in self._handlers.seen_handlers if self._handlers else ():
            collection = getattr(handler, "_modules_collection", None)
            for module in collection.members.values() if collection else ():
                found = module.filepath if _file_of(module) else []
                paths += [str(path.parent if path.stem == "__init__" else path)
                          for path in (found if isinstance(found, list) else [found])]
        return paths
