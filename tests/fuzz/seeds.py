"""seeds.py FOLDER: writes each fuzz target's seeds, from the scenarios, to FOLDER/TARGET."""

import re
import sys
from pathlib import Path

HERE = Path(__file__).parent
TARGETS = dict(re.findall(r'\{"(\w+)", fuzz_\w+, "(.*)"\}', (HERE / "targets.c").read_text()))

# No scenario has these.
OTHERS = [("txt", b"\x94\x00\x01\xa3def\x91\x82\xa4name\xa1a\xa5files\x92\xc4\x01b\xcd\x01\x00"),
          ("txt", "l-1-2-3".encode()), ("txt", "\ufeffCafé\r\n".encode("utf-16-le")),
          ("gitignore", b"out/\n!/keep.c\n**/d*/[a-z].c\\ \nsrc/deep/a.c\n"),
          ("records", b'[{"directory":"b","file":"a.c","command":"x-y-g++ -I \\"a b\\" -x c"}]'),
          ("records", b'{"loc":"2:2-5","source":1,"syntax":"def","pretty":"type l\\u006fc",'
                      b'"sym":"a,b","nestingRange":"1:2-3:4"}\n'
                      b'{"loc":"2:2","target":1,"kind":"use","pretty":"a<b::c>::loc","sym":"a"}\n'
                      b'{"loc":"1:0","structured":1,"sym":"a","variants":[{"platforms":["x"]}]}\n'
                      b'{"loc":"1:0","structured":1,"sym":"a","sizeBytes":null}\n')]


def scenario_files():
    for scenario in sorted(HERE.parent.glob("scenarios/**/*.scenario")):
        for name, text in re.findall(r"^--- (\S+)\n(.*?)(?=^--- |^\$\?? |\Z)",
                                     scenario.read_text(), re.MULTILINE | re.DOTALL):
            yield name.rpartition(".")[2], text.encode()


def write_seeds(folder):
    for target, endings in TARGETS.items():
        (folder / target).mkdir(parents=True, exist_ok=True)
        for number, (ending, content) in enumerate([*scenario_files(), *OTHERS]):
            if ending in endings.split():
                (folder / target / f"seed-{number}").write_bytes(ending.encode() + b"\n" + content)


if __name__ == "__main__":
    write_seeds(Path(sys.argv[1]))
