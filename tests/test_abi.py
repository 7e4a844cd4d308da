"""Programs that were written or compiled against the last release keep working, or do not load.

library/released-header.txt is that release's xref.h. Both headers are measured by the compiler, so
nothing has to be recorded again while structs grow between releases.
"""

import re
import subprocess
from pathlib import Path

import pytest

from conftest import XREFCTL, unsanitized_only

pytestmark = unsanitized_only

PROJECT = Path(__file__).parent.parent
CURRENT = (PROJECT / "store/include/xref.h").read_text()
RELEASED = (PROJECT / "tests/library/released-header.txt").read_text()


class Header:
    def __init__(self, text):
        self.text = text
        code = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
        self.abi = int(dict(re.findall(r"#define (\w+) (\d+)", code)).get("XREF_ABI_VERSION", 0))
        self.names = set(re.findall(r"\b(?:xref_|Xref|XREF_)\w+", code))
        self.constants = {name for name in re.findall(r"\bXREF_\w+\b(?!\()", code)
                          if name != "XREF_H" and "VERSION" not in name}
        self.functions = re.findall(r"^(?!typedef)\w[^;{}()]*\bxref_\w+\([^;]*;", code,
                                    re.MULTILINE)
        self.structs = {
            tag or name: re.findall(r"(\w+)(?:\[\w+\]|\)\([^;]*\))?;", body)
            for tag, body, name in re.findall(r"^(?:typedef )?struct (\w*) ?\{(.*?)^\} ?(\w*);",
                                              code, re.MULTILINE | re.DOTALL)}

    def measure(self, folder, more_code=""):
        """Each constant's value, each struct's size, and each field's offset and size."""
        expressions = sorted(self.constants)
        for struct, fields in self.structs.items():
            expressions.append(f"sizeof({struct})")
            for field in fields:
                expressions += [f"offsetof({struct}, {field})", f"sizeof((({struct} *)0)->{field})"]
        prints = "".join(f'printf("%lld\\n", (long long)({each}));\n' for each in expressions)
        source = f"#include <stdio.h>\n{self.text}\n{more_code}\nint main(void) {{\n{prints}}}\n"
        subprocess.run(["cc", "-x", "c", "-o", folder / "probe", "-"], input=source, text=True,
                       check=True)
        return dict(zip(expressions, subprocess.check_output([folder / "probe"]).split()))


def breaches(old_text, new_text, folder):
    old, new = Header(old_text), Header(new_text)
    found = [f"{name} is gone" for name in sorted(old.names - new.names)]
    found += [f"{struct} may only gain fields, at its end" for struct, fields in old.structs.items()
              if new.structs.get(struct, [])[:len(fields)] != fields]
    if found:
        return found
    try:
        # A function that is declared twice must have the same type both times.
        after = new.measure(folder, "\n".join(old.functions))
    except subprocess.CalledProcessError:
        return ["a function has another type"]
    if new.abi > old.abi:
        return []
    changed = [what for what, value in old.measure(folder).items() if after[what] != value]
    # A field that fits in padding changes no size, but an old program leaves garbage there. Those
    # of XrefAnswer are alternatives in a union.
    changed += [struct for struct, fields in old.structs.items()
                if new.structs[struct] != fields and struct != "XrefAnswer"]
    return [f"{what} has changed; raise XREF_ABI_VERSION" for what in changed]


def test_the_last_release_is_honoured(tmp_path):
    assert breaches(RELEASED, CURRENT, tmp_path) == []


@pytest.mark.parametrize("old, new, breach", [
    ("} XrefSpan;", "uint32_t more;\n} XrefSpan;", "sizeof(XrefSpan) has changed"),
    ("} XrefListRequest;", "bool more;\n} XrefListRequest;", "XrefListRequest has changed"),
    ("XREF_ABSENT,", "XREF_MORE, XREF_ABSENT,", "XREF_ABSENT has changed"),
    ("bool create;", "bool make;", "XrefOptions may only gain fields"),
    ("xref_close(", "xref_shut(", "xref_close is gone"),
    ("void xref_close(", "int xref_close(", "a function has another type"),
])
def test_a_breach_is_noticed(tmp_path, old, new, breach):
    assert any(found.startswith(breach)
               for found in breaches(CURRENT, CURRENT.replace(old, new), tmp_path))


def test_every_struct_is_measured():
    assert len(Header(CURRENT).structs) == len(re.findall(r"\bstruct (?:\w+ )?\{", CURRENT))


def test_the_header_has_the_versions_of_the_build():
    version = ".".join(re.findall(r"#define XREF_VERSION_\w+ (\d+)", CURRENT))
    assert subprocess.check_output([XREFCTL, "--version"], text=True) == f"xrefctl {version}\n"
    library = subprocess.check_output(
        ["readelf", "--dynamic", XREFCTL.parent.parent / "lib/libxref.so"], text=True)
    assert f"[libxref.so.{Header(CURRENT).abi}]" in library
