"""Replays the fuzzers' seeds, and each input that has ever found a fault."""

import os
import subprocess

import pytest

from conftest import XREFCTL
from fuzz.seeds import HERE, TARGETS, write_seeds


@pytest.mark.parametrize("target", TARGETS)
def test_replay(tmp_path, target):
    write_seeds(tmp_path)
    inputs = [*tmp_path.glob(f"{target}/*"), *HERE.glob(f"found/{target}/*")]
    assert inputs
    done = subprocess.run([XREFCTL.with_name("fuzz-replay"), *inputs], capture_output=True,
                          env={**os.environ, "XREF_FUZZ_TARGET": target}, timeout=120)
    assert (done.returncode, done.stderr) == (0, b"")
