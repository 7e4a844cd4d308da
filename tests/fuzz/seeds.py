"""seeds.py FOLDER: writes each fuzz target's seeds, from the scenarios, to FOLDER/TARGET."""

import re
import sys
from pathlib import Path

HERE = Path(__file__).parent
TARGETS = dict(re.findall(r'\{"(\w+)", fuzz_\w+, "(.*)"\}', (HERE / "targets.c").read_text()))

SOURCE = b"struct A { virtual void f(); };\nstruct B : A { void f() { A::f(); } int n; };\n"
RECORDS = b"""\
{"loc":"2:7-8","source":1,"syntax":"def,type","pretty":"type B","sym":"T_B","nestingRange":"2:13-2:43"}
{"loc":"2:7-8","target":1,"kind":"def","pretty":"B","sym":"T_B"}
{"loc":"2:7-8","structured":1,"pretty":"B","sym":"T_B","kind":"struct","sizeBytes":16,"supers":[{"sym":"T_A"}],"methods":[{"sym":"_ZN1B1fEv","props":["virtual"]}]}
{"loc":"2:20-21","target":1,"kind":"def","pretty":"B::f","sym":"_ZN1B1fEv"}
{"loc":"2:20-21","structured":1,"pretty":"B::f","sym":"_ZN1B1fEv","kind":"ipc","srcsym":"S","overrides":[{"sym":"_ZN1A1fEv"}],"variants":[{"platforms":["x"]}]}
{"loc":"2:29-30","source":1,"syntax":"use,function","pretty":"function A::f","sym":"a,b","type":"void \\u00e9"}
{"loc":"2:29","target":1,"kind":"use","pretty":"A::f","sym":"_ZN1A1fEv","context":"B::f","contextsym":"_ZN1B1fEv"}
"""  # noqa: E501

# No scenario has these.
OTHERS = [("txt", b"\x94\x00\x01\xa3def\x91\x82\xa4name\xa1a\xa5files\x92\xc4\x01b\xcd\x01\x00"),
          ("txt", "l-1-2-3".encode()), ("txt", "\ufeffCafé\r\n".encode("utf-16-le")),
          ("records", b"\f".join([SOURCE, RECORDS, RECORDS.replace(b":16", b":8")])),
          ("records", b'[{"directory":"b","file":"a.c","command":"x-y-g++ -I \\"a b\\" -x c"}]'),
          ("txt", b"Content-Length: 14\r\n\r\nfile:///a%20\r\nContent-Length: x\r\n\r\n"),
          ("gitignore", b"out/\n!/keep.c\n**/d*/[a-z].c\\ \nsrc/deep/a.c\n")]


def scenario_files():
    for scenario in sorted(HERE.parent.glob("scenarios/**/*.scenario")):
        for name, text in re.findall(r"^--- (\S+)\n(.*?)(?=^--- |^\$\?? |\Z)",
                                     scenario.read_text(), re.MULTILINE | re.DOTALL):
            yield name.rpartition(".")[2], text.encode()
    for name, text in re.findall(r"^=== (\S+)\n(.*?)^--- markdown",
                                 (HERE.parent / "site/comments.txt").read_text(), re.M | re.S):
        yield name.rpartition(".")[2], text.encode()


def write_seeds(folder):
    for target, endings in TARGETS.items():
        (folder / target).mkdir(parents=True, exist_ok=True)
        for number, (ending, content) in enumerate([*scenario_files(), *OTHERS]):
            if ending in endings.split():
                (folder / target / f"seed-{number}").write_bytes(ending.encode() + b"\n" + content)


if __name__ == "__main__":
    write_seeds(Path(sys.argv[1]))
