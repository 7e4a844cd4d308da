"""libxref, as other programs link it."""

import re
import subprocess
from pathlib import Path

import pytest

from conftest import XREFCTL


@pytest.mark.parametrize("seed", range(6))
def test_lists_are_exact_through_aliases_parents_and_includes(tmp_path, seed):
    done = subprocess.run([XREFCTL.with_name("test-library"), tmp_path, str(seed), "300"],
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(done.stdout) > 50


def test_threads_query_while_the_index_grows(tmp_path):
    subprocess.run([XREFCTL.with_name("test-threads"), tmp_path], check=True, timeout=120)


def test_the_library_exports_its_header_and_nothing_else():
    header = (Path(__file__).parent.parent / "store/include/xref.h").read_text()
    symbols = subprocess.check_output(
        ["nm", "--dynamic", "--defined-only", "--just-symbols",
         XREFCTL.parent.parent / "lib/libxref.so"], text=True)
    assert set(symbols.split()) == set(re.findall(r"^\w.*\b(xref_\w+)\(", header, re.MULTILINE))
