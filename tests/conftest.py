"""A scratch tree, and the real programs run on it."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

XREFCTL = Path(os.environ.get("XREF_BIN", Path(__file__).parent.parent / "build/bin"), "xrefctl")

# For a test that spends its time in another tool, where the sanitizers would see nothing new.
unsanitized_only = pytest.mark.skipif(XREFCTL.parent.parent.name == "sanitized",
                                      reason="it runs on the optimised build")


class Tree:
    def __init__(self, root):
        self.root = root
        self.environment = dict(os.environ)
        root.mkdir(exist_ok=True)

    def write(self, name, content):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def run(self, *arguments, expect=(0,)):
        done = subprocess.run([XREFCTL, "-C", self.root, *arguments], env=self.environment,
                              capture_output=True, errors="surrogateescape", timeout=120)
        assert done.returncode in expect, done.stderr
        assert "Sanitizer" not in done.stderr and "runtime error" not in done.stderr, done.stderr
        return done

    def lines(self, *arguments, expect=(0,)):
        return self.run(*arguments, expect=expect).stdout.splitlines()

    def records(self, *arguments):
        return [json.loads(line) for line in self.lines(*arguments, "--json", expect=(0, 1))]

    def status(self):
        return self.records("status")[0]

    def take_list(self, *arguments):
        return self.lines("rebuild-list", "--ack", *arguments)

    def assert_equals_fresh_index(self):
        fresh = Tree(self.root.with_name("fresh"))
        shutil.copytree(self.root, fresh.root, symlinks=True, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns(".xref"))
        fresh.environment["XREF_THREADS"] = "1"
        fresh.run("index")
        for command in ("files", "symbols", "links"):
            assert self.records(command) == fresh.records(command)
        assert self.lines("verify") == []
        shutil.rmtree(fresh.root)


@pytest.fixture
def tree(tmp_path):
    tree = Tree(tmp_path / "tree")
    tree.write(".xrefconfig", "")
    yield tree
    tree.run("stop")
    log = tree.root / ".xref/xrefd.log"
    text = log.read_text() if log.exists() else ""
    assert "Sanitizer" not in text and "runtime error" not in text, text
