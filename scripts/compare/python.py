#!/usr/bin/python3
"""Compares xref with Jedi (Debian's python3-jedi) on a tree of Python packages, such as Sphinx.

It judges the uses that need no type inference: names, imports, and the attributes of modules,
classes, `self`, `cls` and `super()`. Python's parser finds them, and Jedi says where each leads.
"""

import argparse
import ast
import os
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import jedi  # type: ignore

from accuracy import Place, Position, copy_of, links_in, score

Point = tuple[int, int]  # a line, and an offset in bytes
Binding = tuple[ast.AST, str]  # a module or a class, and a name in it


def point_of(node: ast.Name | ast.Attribute) -> Point:
    if isinstance(node, ast.Name):
        return node.lineno, node.col_offset
    return node.end_lineno or 0, (node.end_col_offset or 0) - len(node.attr.encode())


def plain_locals(module: ast.Module) -> set[Point]:
    """The uses of a function's own parameters and variables, about which Jedi need not be asked."""
    points = set()
    for function in ast.walk(module):
        if isinstance(function, (ast.FunctionDef, ast.AsyncFunctionDef)):
            nodes = [node for statement in function.body for node in ast.walk(statement)]
            if any(isinstance(node, (ast.Global, ast.alias)) for node in nodes):
                continue
            names = {node.arg for node in ast.walk(function.args) if isinstance(node, ast.arg)}
            names |= {node.id for statement in function.body if isinstance(statement, ast.Assign)
                      for node in statement.targets if isinstance(node, ast.Name)}
            points |= {point_of(node) for node in nodes
                       if isinstance(node, ast.Name) and node.id in names}
    return points


class File:
    def __init__(self, tree: Path, path: Path) -> None:
        self.tree = tree
        self.module = ast.parse(path.read_bytes())
        self.locals = plain_locals(self.module)
        self.answers: dict[Point, Any] = {}
        self.lines = path.read_bytes().split(b"\n")
        project = jedi.Project(tree, sys_path=[str(tree), str(tree / "src"), *sys.path[1:]],
                               smart_sys_path=False)
        self.script = jedi.Script(path=path, project=project,
                                  environment=jedi.InterpreterEnvironment())

    def ask(self, point: Point) -> Any:
        if point not in self.answers and point not in self.locals:
            column = len(self.lines[point[0] - 1][:point[1]].decode())
            self.answers[point] = self.script.goto(point[0], column + 1, follow_imports=True)
        return self.answers.get(point, [])

    def needs_no_inference(self, node: ast.expr) -> bool:
        """Whether the attributes of this expression can be found without knowing any type."""
        if isinstance(node, ast.Call):
            return isinstance(node.func, ast.Name) and node.func.id == "super"
        if isinstance(node, ast.Name) and node.id in ("self", "cls"):
            return True
        if isinstance(node, ast.Name) or (isinstance(node, ast.Attribute)
                                          and self.needs_no_inference(node.value)):
            return {name.type for name in self.ask(point_of(node))} in ({"module"}, {"class"})
        return False

    def uses(self) -> Iterator[Point]:
        for node in ast.walk(self.module):
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
                yield point_of(node)
            elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Load):
                if self.needs_no_inference(node.value):
                    yield point_of(node)
            elif isinstance(node, ast.alias) and node.name != "*":
                yield node.lineno, node.col_offset + node.name.rfind(".") + 1

    def place_of(self, name: Any) -> Place | None:
        """None for what lies outside the tree, and for locals and their members."""
        if not name.module_path or not name.module_path.is_relative_to(self.tree):
            return None
        file = str(name.module_path.relative_to(self.tree))
        if name.type == "module":
            return (file, 0) if name.line == 1 and name.column == 0 else None
        if name.line is None:  # made up by Jedi, as `__name__` is
            return None
        before = name.get_line_code()[:name.column]
        outer = name.parent()
        if before.endswith(("self.", "cls.")):
            while outer.type == "function":
                outer = outer.parent()
        while outer.type == "class":
            outer = outer.parent()
        return (file, name.line) if outer.type == "module" and name.type != "param" else None


def truth_in(tree: Path, path: Path) -> dict[Position, set[Place]]:
    file = File(tree, path)
    truth = {}
    for point in file.uses():
        names = file.ask(point)
        if names or point in file.locals:
            places = {place for place in map(file.place_of, names) if place}
            truth[str(path.relative_to(tree)), point[0], point[1] + 1] = places
    return truth


def bindings_in(node: ast.AST, owner: ast.AST, in_function: bool) -> Iterator[tuple[Binding, int]]:
    """Each line that binds a name of a module or a class, through `self` or directly."""
    for child in ast.iter_child_nodes(node):
        is_stored = isinstance(getattr(child, "ctx", None), ast.Store)
        is_function = isinstance(child, (ast.FunctionDef, ast.AsyncFunctionDef))
        if isinstance(child, ast.Attribute):
            if is_stored and isinstance(child.value, ast.Name) and child.value.id == "self":
                yield (owner, child.attr), child.lineno
        elif not in_function and (is_stored or is_function or isinstance(child, ast.ClassDef)):
            yield (owner, getattr(child, "id", getattr(child, "name", ""))), child.lineno
        if isinstance(child, ast.ClassDef):
            yield from bindings_in(child, child, False)
        else:
            yield from bindings_in(child, owner, in_function or is_function)


def add_other_bindings(tree: Path, truth: dict[Position, set[Place]]) -> None:
    """Jedi gives the assignments that reach a use, and xref the first. Both name one symbol."""
    same: dict[tuple[Place, bytes], set[Place]] = {}
    texts = {}
    for path in tree.rglob("*.py"):
        file, module = str(path.relative_to(tree)), ast.parse(path.read_bytes())
        texts[file] = path.read_bytes().split(b"\n")
        places: dict[Binding, set[Place]] = defaultdict(set)
        for binding, line in bindings_in(module, module, False):
            places[binding].add((file, line))
            same[(file, line), binding[1].encode()] = places[binding]
    for (file, line, column), found in truth.items():
        name = re.split(rb"\W", texts[file][line - 1][column - 1:])[0]
        found.update(*[same.get((place, name), ()) for place in found])


def use_own_cache(tree: Path) -> None:
    """Processes that share Jedi's cache read each other's half-written files."""
    jedi.settings.cache_directory = tree.parent / f"jedi-{os.getpid()}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=Path)
    parser.add_argument("--verbose", action="store_true", help="show each difference")
    options = parser.parse_args()
    truth: dict[Position, set[Place]] = {}
    with copy_of(options.tree) as tree, \
            ProcessPoolExecutor(initializer=use_own_cache, initargs=(tree,)) as pool:
        for part in pool.map(partial(truth_in, tree), sorted(tree.rglob("*.py"))):
            truth.update(part)
        add_other_bindings(tree, truth)
        return 0 if score(truth, links_in(tree), options.verbose) else 1


if __name__ == "__main__":
    sys.exit(main())
