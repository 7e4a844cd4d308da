#!/usr/bin/env python3
"""Fails if the folders of the product include each other in a circle.

CMake lets a folder include only the folders below it, but a compiler also looks beside the
including file, so "../other/file.h" would slip past that. This reads the includes themselves.
"""
import graphlib
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

PARTS = ("store", "daemon", "cli")
INCLUDE = re.compile(r'^\s*#\s*include\s+"([^"]+)"', re.MULTILINE)


def included_headers(project: Path, source: Path) -> Iterator[Path]:
    """Yields each header where a compiler would find it: beside the source, or below a part."""
    part = project / source.relative_to(project).parts[0]
    places = [source.parent, part, *(project / other for other in PARTS), project / "store/include"]
    for name in INCLUDE.findall(source.read_text(encoding="utf-8")):
        found = [place / name for place in places if (place / name).is_file()]
        yield from (Path(os.path.normpath(header)) for header in found[:1])


def main() -> int:
    project = Path(sys.argv[1] if len(sys.argv) > 1 else ".").resolve()
    folders: graphlib.TopologicalSorter[Path] = graphlib.TopologicalSorter()
    examples: dict[tuple[Path, Path], str] = {}
    for source in sorted(path for part in PARTS for path in (project / part).rglob("*.[ch]")):
        for header in included_headers(project, source):
            if header.parent != source.parent:
                folders.add(source.parent, header.parent)
                examples[source.parent, header.parent] = (
                    f"{source.relative_to(project)} includes {header.relative_to(project)}")
    try:
        folders.prepare()
    except graphlib.CycleError as error:
        circle = error.args[1]
        print("These folders include each other. Move what they share into a lower one.",
              file=sys.stderr)
        for included, including in zip(circle, circle[1:]):
            print("  " + examples[including, included], file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
