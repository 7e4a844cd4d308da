"""A scratch tree, and the real programs run on it."""

import copy
import json
import os
import shutil
import socket
import subprocess
import time
from pathlib import Path

import msgpack
import pytest

XREFCTL = Path(os.environ.get("XREF_BIN", Path(__file__).parent.parent / "build/bin"), "xrefctl")
# What only makes an index to compare with can be a quicker build.
REFERENCE = Path(os.environ.get("XREF_REFERENCE_BIN", XREFCTL.parent), "xrefctl")
IS_SANITIZED = any(name in XREFCTL.read_bytes() for name in (b"__asan_init", b"__tsan_init"))

# For a test that spends its time in another tool, where the sanitizers would see nothing new.
unsanitized_only = pytest.mark.skipif(IS_SANITIZED, reason="it runs on the optimised build")

ISOLATED = ["unshare", "--user", "--map-root-user", "--mount"]
# The program is process 1 there.
CONTAINER = [*ISOLATED, "--pid", "--fork", "--kill-child", "--mount-proc"]
needs_namespaces = pytest.mark.skipif(
    subprocess.run([*CONTAINER, "true"], capture_output=True).returncode != 0,
    reason="this system gives a user no namespaces")

PUMP = "// Function: Pump\n// Moves water.\n"
USER = "// Class: Plant\n// Has a <Pump>.\n"


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def install(prefix):
    """Installing writes in the build folder too, so the tests take turns."""
    build = XREFCTL.parent.parent
    subprocess.run(["flock", build, "cmake", "--install", build, "--prefix", prefix], check=True)


def has_ended(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


class Connection(socket.socket):
    """A client of the daemon's socket."""

    def __init__(self, tree):
        super().__init__(socket.AF_UNIX)
        self.settimeout(60)
        self.connect(str(tree.root / ".xref/socket"))
        self.messages = msgpack.Unpacker()

    def ask(self, method, **parameters):
        self.sendall(msgpack.packb([0, 1, method, [parameters]]))

    def receive(self):
        while (message := next(self.messages, None)) is None:
            data = self.recv(1 << 16)
            assert data
            self.messages.feed(data)
        return message

    def call(self, method, **parameters):
        self.ask(method, **parameters)
        _, _, error, result = self.receive()
        assert error is None
        return result


class Tree:
    def __init__(self, root):
        self.root = root
        self.program = XREFCTL
        self.launcher = []
        self.environment = dict(os.environ)
        root.mkdir(exist_ok=True)

    def through(self, *launcher):
        """The same tree, with each command run by that one."""
        view = copy.copy(self)
        view.launcher = launcher
        return view

    def read_only(self):
        script = 'mount --bind "$0" "$0" && mount -o remount,bind,ro "$0" && exec "$@"'
        return self.through(*ISOLATED, "sh", "-c", script, self.root)

    def write(self, name, content):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def replace(self, name, content):
        """For tests that count work: a daemon may read what is written in place twice."""
        self.write("../replacement", content)
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        self.root.with_name("replacement").replace(self.root / name)

    def spawn(self, *arguments, **options):
        return subprocess.Popen([*self.launcher, self.program, "-C", self.root, *arguments],
                                env=self.environment, stdout=subprocess.PIPE,
                                stderr=subprocess.PIPE, text=True, **options)

    def run(self, *arguments, expect=(0,), **options):
        # The search for leaks takes longer than most commands, so brief ones go without, and
        # without the record of who allocated what.
        is_brief = not {"index", "start", "verify", "lsp"} & set(arguments)
        thrift = {"LSAN_OPTIONS": "detect_leaks=0:malloc_context_size=0"} if is_brief else {}
        environment = {**self.environment, **thrift}
        done = subprocess.run([*self.launcher, self.program, "-C", self.root, *arguments],
                              env=environment, capture_output=True, errors="surrogateescape",
                              timeout=120, **options)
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

    def preload(self, **faults):
        """Has the programs meet the faults that faults/preload.c describes."""
        self.environment.update(faults, LD_PRELOAD=XREFCTL.parent.parent / "lib/libtest-faults.so",
                                ASAN_OPTIONS="verify_asan_link_order=0")

    def assert_equals_fresh_index(self):
        fresh = Tree(self.root.with_name("fresh"))
        shutil.copytree(self.root, fresh.root, symlinks=True, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns(".xref"))
        fresh.environment["XREF_THREADS"] = "1"
        fresh.program = REFERENCE
        fresh.run("index")
        assert self.records("files") == fresh.records("--no-sync", "files")
        for command in ("symbols", "links"):
            assert self.records("--no-sync", command) == fresh.records("--no-sync", command)
        assert self.lines("verify") == []
        shutil.rmtree(fresh.root)


@pytest.fixture
def tree(tmp_path):
    tree = Tree(tmp_path / "tree")
    tree.write(".xrefconfig", "")
    yield tree
    if any(tree.root.glob(".xref/socket")):
        tree.run("stop")
    log = tree.root / ".xref/xrefd.log"
    text = log.read_text() if log.exists() else ""
    assert "Sanitizer" not in text and "runtime error" not in text, text


@pytest.fixture
def plant(tree):
    """A built tree under a daemon, in which a.java links to b.java."""
    tree.write("a.java", USER)
    tree.write("b.java", PUMP)
    tree.write("c.java", "// Function: unrelated\n")
    tree.run("start")
    tree.take_list()
    yield tree
    tree.assert_equals_fresh_index()
