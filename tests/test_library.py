"""libxref, as other programs link it."""

import re
import signal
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


@pytest.mark.parametrize("seed", range(4))
def test_an_edit_finds_all_that_embeds_inherits_or_describes_it(tmp_path, seed):
    done = subprocess.run([XREFCTL.with_name("test-embeds"), tmp_path, str(seed), "60"],
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(done.stdout) > 20


def test_threads_query_while_the_index_grows(tmp_path):
    subprocess.run([XREFCTL.with_name("test-threads"), tmp_path], check=True, timeout=120)


def run_case(name, folder):
    done = subprocess.run([XREFCTL.with_name("test-promises"), name, folder], timeout=120,
                          cwd=folder, capture_output=True, text=True)
    assert done.stderr == ""
    return done.returncode


def test_a_process_opens_an_index_only_once(tmp_path):
    assert run_case("twice", tmp_path) == 0


def test_other_faults_reach_their_handlers_and_ours_are_still_caught(tmp_path):
    assert run_case("handlers", tmp_path) == 42
    assert (tmp_path / "suspect").exists()


@pytest.mark.parametrize("name, number", [("default", signal.SIGSEGV), ("ignored", signal.SIGSEGV),
                                          ("reset", signal.SIGFPE)])
def test_a_signal_with_no_handler_still_kills(tmp_path, name, number):
    assert run_case(name, tmp_path) == -number


def test_the_library_exports_its_header_and_nothing_else():
    header = (Path(__file__).parent.parent / "store/include/xref.h").read_text()
    symbols = subprocess.check_output(
        ["nm", "--dynamic", "--defined-only", "--just-symbols",
         XREFCTL.parent.parent / "lib/libxref.so"], text=True)
    assert set(symbols.split()) == set(re.findall(r"^\w.*\b(xref_\w+)\(", header, re.MULTILINE))
