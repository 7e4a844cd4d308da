"""Notes the directives that Sphinx really runs while it reads a document.

They can differ from those that xref finds in its source: `rst_prolog`, a template or a docstring
may add some. No event tells of them, but every parser has to construct each one.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from docutils.parsers.rst import Directive

# The packages whose directives show nothing of the code, or only what this extension accounts for.
_KNOWN_PACKAGES = {
    "breathe", "docutils", "kerneldoc", "myst_parser", "rstFlatTable", "sphinx", "sphinx_design",
    "sphinx_inline_tabs", "sphinx_tabs", "sphinx_togglebutton", "xref",
}


class Use(NamedTuple):
    """One use of a directive."""

    name: str
    module: str  # that implements it
    argument: str
    options: dict[str, Any]
    is_in_docstring: bool

    @property
    def is_known(self) -> bool:
        if self.name == "kernel-doc":  # xref does not expand a pattern of files that export
            files = f"{self.options.get('export')} {self.options.get('internal')}"
            if set(files) & set("*?["):
                return False
        return (self.module.partition(".")[0] in _KNOWN_PACKAGES and
                self.module != "sphinx.ext.inheritance_diagram")


def _use_of(directive: Any) -> Use:
    locate = getattr(directive.state_machine, "get_source_and_line", None)
    source = locate(directive.lineno)[0] if locate else ""
    return Use(str(directive.name).lower(), type(directive).__module__,
               " ".join(map(str, directive.arguments or ())), dict(directive.options or {}),
               "docstring of " in str(source))


class DirectiveLog:
    def __init__(self) -> None:
        self.uses: list[Use] = []
        self._constructor: Any = None

    def start(self) -> None:
        self.stop()
        self._constructor = construct = Directive.__init__

        def construct_and_note(directive: Any, *arguments: Any, **keywords: Any) -> None:
            construct(directive, *arguments, **keywords)
            self.uses.append(_use_of(directive))

        setattr(Directive, "__init__", construct_and_note)

    def stop(self) -> None:
        if self._constructor:
            setattr(Directive, "__init__", self._constructor)
        self._constructor = None
