#!/usr/bin/python3
"""Measures how many of a crate's `use` paths and intra-doc links xref resolves.

It finds them in the text of `src` by itself, so those that xref never sees count as missed. A path
points inside the crate unless it starts with a standard crate, a dependency, a name of the prelude,
or a name that the file imports from one of those. A path that xref follows to the crate's own
import of something from outside is counted apart.
"""

import argparse
import json
import re
import subprocess
import sys
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from accuracy import PROJECT, Position, Record, copy_of, links_in

LEAST_RESOLVED = 0.97
PRELUDE = set("""AsRef Box Clone Copy Debug Default Drop Eq Err Extend Fn FnMut FnOnce From Into
    IntoIterator Iterator None Ok Option Ord PartialEq Result Send Sized Some String Sync ToString
    TryFrom Unpin Vec bool char drop false format i32 i64 panic println slice str true u8 u16 u32
    u64 usize vec""".split())
NOT_CODE = re.compile(r"""//.*|/\*[\s\S]*?\*/|r(#*)"[\s\S]*?"\1|"(\\[\s\S]|[^"\\])*"|'\\?.'""")
PATH = r"(?:\w+@)?(?P<path>[A-Za-z_]\w*(?:::\w+)*)(?:<[^<>]*>)?(?:\(\)|!)?"
DOC_LINKS = [re.compile(pattern) for pattern in (
    rf"(?<!\])\[(?P<label>`{PATH}`)\](?![(\[:])", rf"\]\(`?{PATH}`?\)",
    rf"\]\[(?P<label>`{PATH}`)\]", rf"\]: +`?{PATH}`?$")]


@dataclass
class Written:
    kind: str
    offset: int
    parts: list[str]
    bound: str = ""


def use_paths(code: str) -> Iterator[Written]:
    for statement in re.finditer(r"\buse\s+([\w\s:{},*]+);", code):
        groups: list[list[str]] = [[]]
        path = Written("use", 0, [])
        for token in re.finditer(r"\bas\s+(\w+)|\w+|[{},;]", statement[0][3:]):
            if token[0] == "{":
                groups.append(groups[-1] + path.parts)
            elif token[0] in ",};" and path.parts:
                parts = groups[-1] + path.parts
                if parts[-1] not in ("self", "super", "crate"):
                    yield Written("use", path.offset, parts, path.bound or parts[-1])
                elif len(parts) > 1:
                    yield Written("name", 0, parts, path.bound or parts[-2])
            elif token[1]:
                path.bound = token[1]
            elif token[0] not in ",};":
                path.parts.append(token[0])
                path.offset = statement.start() + 3 + token.start()
            if token[0] == "}":
                groups.pop()
            if token[0] in "{},;":
                path = Written("use", 0, [])


def doc_links(text: str) -> Iterator[Written]:
    for comment in re.finditer(r"(?m)(?:^ *//[/!].*\n|^ *#!?\[.*\]\n|^\n)+", text):
        labels = {label.lower() for label in re.findall(r"//[/!] *\[(.*?)\]:", comment[0])}
        in_code = False
        for line in re.finditer(r"//[/!].*", comment[0]):
            in_code ^= line[0][3:].lstrip().startswith("```")
            for link in () if in_code else (m for p in DOC_LINKS for m in p.finditer(line[0])):
                if link.groupdict().get("label", "").lower() not in labels:
                    offset = comment.start() + line.start() + link.start("path")
                    yield Written("doc link", offset, link["path"].split("::"))


def macro_extents(code: str) -> Iterator[range]:
    """The braces of each macro that is called at the start of a line."""
    for call in re.finditer(r"(?m)^ *(\w+::)*\w+! *\{", code):
        depth = 0
        for brace in re.finditer(r"[{}]", code[call.start():]):
            depth += 1 if brace[0] == "{" else -1
            if depth == 0:
                yield range(call.start(), call.start() + brace.end())
                break


def outside_crates(manifest: Record) -> set[str]:
    tables = [manifest, *manifest.get("target", {}).values()]
    return {"std", "core", "alloc"} | {
        name.replace("-", "_") for table in tables for key in table
        if key.endswith("dependencies") for name in table[key]}


def inside_paths(text: str, code: str, crates: set[str]) -> list[Written]:
    paths = list(use_paths(code))
    defined = set(re.findall(r"\b(?:struct|enum|type|trait|fn|mod) +(\w+)", code))
    outside = crates | {path.bound for path in paths if path.parts[0] in crates}
    inside = defined | {path.bound for path in paths if path.parts[0] not in outside}
    return [path for path in [*paths, *doc_links(text)] if path.kind != "name"
            and path.parts[0] not in outside and path.parts[0] not in PRELUDE - inside]


def leaves_crate(tree: Path, position: Position, path: Written) -> bool:
    """Whether the path's end, or the step before that, is an import with no target."""
    file, line, column = position
    return is_dead_end(tree, position) or (
        len(path.parts) > 1 and is_dead_end(tree, (file, line, max(column - len("::x"), 1))))


def is_dead_end(tree: Path, position: Position) -> bool:
    command = [str(PROJECT / "build/bin/xrefctl"), "-C", str(tree), "explain", "--json"]
    done = subprocess.run([*command, "%s:%d:%d" % position], capture_output=True, text=True)
    return any("leads to nothing" in json.loads(line)["reason"]
               for line in done.stdout.splitlines())


def measure(tree: Path, verbose: bool) -> Counter[tuple[str, str]]:
    crates = outside_crates(tomllib.loads((tree / "Cargo.toml").read_text()))
    links = links_in(tree)
    texts = {str(file.relative_to(tree)): file.read_text("latin-1")
             for file in sorted((tree / "src").rglob("*.rs"))}
    codes = {file: NOT_CODE.sub(lambda found: re.sub(".", " ", found[0]), text)
             for file, text in texts.items()}
    macros = {file: list(macro_extents(code)) for file, code in codes.items()}
    counts: Counter[tuple[str, str]] = Counter()
    for file, text in texts.items():
        for path in inside_paths(text, codes[file], crates):
            position = (file, text.count("\n", 0, path.offset) + 1,
                        path.offset - text.rfind("\n", 0, path.offset))
            link = links.get(position)
            outcome = ("missed" if not link else "resolved" if link["target"] else
                       "outside" if leaves_crate(tree, position, path) else "missed")
            counts[path.kind, outcome] += 1
            if any(path.offset in extent for extent in macros[file]):
                counts["in macro", outcome] += 1
            if verbose and outcome != "resolved":
                print("%s:%d:%d:" % position, outcome, path.kind, "::".join(path.parts))
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("crate", type=Path)
    parser.add_argument("--verbose", action="store_true", help="show each that does not resolve")
    options = parser.parse_args()
    with copy_of(options.crate) as tree:
        counts = measure(tree, options.verbose)
    for kind, title in (("use", "use paths"), ("doc link", "doc links"),
                        ("in macro", "of both, within macros")):
        print(f"{title}: {counts[kind, 'resolved']} resolved, {counts[kind, 'missed']} missed, "
              f"{counts[kind, 'outside']} end in an import with no target")
    resolved = counts["use", "resolved"] + counts["doc link", "resolved"]
    total = resolved + counts["use", "missed"] + counts["doc link", "missed"]
    outside = counts["use", "outside"] + counts["doc link", "outside"]
    print(f"resolved {resolved / total:.2%} of {total}, or {resolved / (total + outside):.2%} "
          "with those that end in such an import")
    return 0 if resolved / total >= LEAST_RESOLVED else 1


if __name__ == "__main__":
    sys.exit(main())
