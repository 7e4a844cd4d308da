#!/usr/bin/python3
"""Compares xref with the TypeScript compiler on a tree of TypeScript, such as the source of RxJS.

It fetches the compiler from npm. typescript_probe.js says which uses are judged.
"""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path

from accuracy import copy_of, links_in, score

COMPILER = "typescript@5.4.5"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=Path)
    parser.add_argument("--verbose", action="store_true", help="show each difference")
    options = parser.parse_args()
    with copy_of(options.tree) as tree:
        subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--prefix",
                        str(tree.parent), COMPILER], check=True)
        output = subprocess.check_output(
            ["node", str(Path(__file__).with_name("typescript_probe.js")), str(tree)],
            env={**os.environ, "NODE_PATH": str(tree.parent / "node_modules")}, text=True)
        truth = {(file, line, column): {(place[0], place[1]) for place in places}
                 for file, line, column, places in map(json.loads, output.splitlines())}
        return 0 if score(truth, links_in(tree), options.verbose) else 1


if __name__ == "__main__":
    sys.exit(main())
