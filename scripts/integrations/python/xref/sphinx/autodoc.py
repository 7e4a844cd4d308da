"""Checks the part of autodoc's output that is made at run time.

xref reads source, but autodoc prints live objects. A decorator may fill in a docstring, a default
value may be a constant of another module, and a loop may add methods. So each document keeps a
digest of every object that it printed. Importing the objects again to compare those costs much
less than reading the document.
"""

from __future__ import annotations

import importlib
import inspect
import re
import sys
from contextlib import contextmanager, suppress
from typing import Any, Iterable, Iterator, NamedTuple

from sphinx.application import Sphinx
from sphinx.util.inspect import object_description

from ..files import digest

EVENTS = ("autodoc-process-docstring", "autodoc-process-signature")

# Their listeners work from an object's docstring and signature alone.
_KNOWN_PACKAGES = {"numpydoc", "sphinx", "sphinx_autodoc_typehints", "xref"}


class Printed(NamedTuple):
    """An object that autodoc printed, and how much of it."""

    module: str
    attributes: tuple[str, ...]  # the way from the module to the object
    is_summary: bool
    has_members: bool
    has_undocumented_members: bool
    has_inherited_members: bool


def may_print_more(app: Sphinx) -> bool:
    """Whether an extension may add what xref does not track, as linkcode does line numbers."""
    events = (*EVENTS, "autodoc-process-bases", "autodoc-skip-member")
    modules = (getattr(listener.handler, "__module__", None) or ""
               for event in events for listener in app.events.listeners.get(event, ()))
    return ("sphinx.ext.linkcode" in app.extensions or
            any(module.partition(".")[0] not in _KNOWN_PACKAGES for module in modules))


def printed_object(kind: str, name: str, options: Any, is_summary: bool) -> Printed:
    """From the arguments of one of the `EVENTS`."""
    parts = name.split(".")
    count = len(parts) - (kind != "module")
    while count > 1 and ".".join(parts[:count]) not in sys.modules:
        count -= 1
    members = getattr(options, "members", None)
    has_all_members = bool(members) and not isinstance(members, (list, tuple)) and not is_summary
    return Printed(".".join(parts[:count]), tuple(parts[count:]), is_summary, has_all_members,
                   bool(getattr(options, "undoc_members", None)),
                   bool(getattr(options, "inherited_members", None)))


def _function_in(value: Any) -> Any:
    if isinstance(value, property):
        return value.fget
    return value.__func__ if isinstance(value, (classmethod, staticmethod)) else value


def _types(function: Any) -> list[object]:
    """With what the quoted ones stand for, since autodoc prints an alias's value. The answer of
    typing.get_type_hints would depend on what else it had been asked before."""
    annotations = getattr(function, "__annotations__", {})
    quoted = [hint for hint in annotations.values() if isinstance(hint, str)]
    names = getattr(inspect.unwrap(function), "__globals__", {})
    types: list[object] = [annotations]
    for hint in quoted + re.findall(r"ForwardRef\('(.*?)'", repr(annotations)):
        with suppress(Exception):  # such as a name that is imported only for type checkers
            types.append(eval(hint, names))
    return types


def _signature(function: Any) -> list[object]:
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return []
    shown: list[object] = [(name, str(parameter.kind), object_description(parameter.default))
                           for name, parameter in signature.parameters.items()]
    # A class's own annotations would not do: autodoc adds to them.
    annotated = getattr(function, "__init__") if inspect.isclass(function) else function
    return [*shown, _types(annotated)]


def _member_names(owner: Any, printed: Printed) -> list[object]:
    exported = getattr(owner, "__all__", None) if inspect.ismodule(owner) else None
    if exported is not None:
        return list(exported)
    names: list[object] = []
    for name in dir(owner) if printed.has_inherited_members else vars(owner):
        member = _function_in(inspect.getattr_static(owner, name, None))
        is_own = inspect.isclass(owner) or getattr(member, "__module__", None) == owner.__name__
        if is_own and not name.startswith("_") and (printed.has_undocumented_members or
                                                    member.__doc__):
            names.append(name)
    return names


def _appearance(value: Any, printed: Printed) -> list[object]:
    docstring = str(getattr(value, "__doc__", None) or "").strip()
    shown: list[object] = [docstring.split("\n\n")[0] if printed.is_summary else docstring]
    if inspect.isclass(value):
        shown += [value.__bases__, _signature(value), getattr(value, "__init__").__doc__]
    elif inspect.isroutine(value):
        shown += _signature(value)
    elif not inspect.ismodule(value):
        shown.append(object_description(value))
    if printed.has_members and (inspect.isclass(value) or inspect.ismodule(value)):
        shown.append(_member_names(value, printed))
    return shown


def digest_of(printed: Printed) -> str:
    """Runs the project's own code, which may fail in any way. An instance attribute, which no class
    has, fails the same way each time."""
    try:
        value: Any = importlib.import_module(printed.module)
        for attribute in printed.attributes:
            value = getattr(value, attribute)
        shown = repr(_appearance(_function_in(value), printed))
    except (Exception, SystemExit) as error:
        shown = type(error).__name__
    return digest(re.sub(r" at 0x[0-9a-f]+", "", shown))


@contextmanager
def importing_as_autodoc(app: Sphinx) -> Iterator[None]:
    mocked = getattr(app.config, "autodoc_mock_imports", None)
    if mocked:
        with importlib.import_module("sphinx.ext.autodoc.mock").mock(mocked):
            yield
    else:
        yield


def module_files(modules: Iterable[str], root: str | None) -> set[str]:
    """The files of all that is loaded and may have had a hand in making those modules: the whole of
    their packages, and the rest of the tree."""
    packages = {module.partition(".")[0] for module in modules}
    files = set()
    for name, module in list(sys.modules.items()) if packages else ():
        with suppress(TypeError, KeyError):  # vars, since a lazy module loads itself on getattr
            file = vars(module)["__file__"]
            if isinstance(file, str) and (name.partition(".")[0] in packages or
                                          root and file.startswith(root + "/")):
                files.add(file)
    return files
