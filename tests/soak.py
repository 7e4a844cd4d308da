"""soak.py EDITS KILLS: random edits, then kills, with every list held against the naive model."""

import os
import random
import signal
import sys
import tempfile
import time
from pathlib import Path

from conftest import Connection, Tree, has_ended, wait_until
from model import CONSUMERS, change_file, differing, pages

WINDOWS = 5


class Soak:
    def __init__(self, tree, seed):
        self.tree, self.rng, self.files = tree, random.Random(seed), {}
        self.built = {consumer: {} for consumer in CONSUMERS}
        # What a killed daemon may have handed out, and so may rightly list again.
        self.in_doubt = {consumer: set() for consumer in CONSUMERS}
        self.start()

    def start(self):
        assert self.tree.run("start").stderr == ""
        self.connection = Connection(self.tree)
        self.daemon = self.connection.call("status")["pid"]

    def edit(self):
        """Returns a consumer, and the pages that it should now have."""
        change_file(self.tree, self.files, self.rng)
        consumer = self.rng.choice(list(CONSUMERS))
        return consumer, pages(self.files, CONSUMERS[consumer])

    def take_list(self, consumer, new):
        result = self.connection.call("rebuild_list", consumer=consumer,
                                      track=[CONSUMERS[consumer]])
        listed = {item["file"] for item in result["files"]}
        stale = set(differing(self.built[consumer], new))
        assert stale <= listed <= stale | self.in_doubt[consumer], (listed, stale)
        assert all(item["removed"] == (item["file"] not in new) for item in result["files"])
        self.built[consumer], self.in_doubt[consumer] = new, listed
        return result["token"]

    def edit_and_build(self):
        consumer, new = self.edit()
        self.connection.call("ack", token=self.take_list(consumer, new))
        self.in_doubt[consumer] = set()

    def kill_in_mid_build(self):
        consumer, new = self.edit()
        if self.rng.random() < 0.5:
            self.connection.ask("ack", token=self.take_list(consumer, new))
        else:
            self.in_doubt[consumer] |= set(differing(self.built[consumer], new))
            self.connection.ask("rebuild_list", consumer=consumer, track=[CONSUMERS[consumer]])
        # The moment of the kill, not a wait for anything.
        moment = time.perf_counter() + self.rng.random() ** 2 * 0.002
        while time.perf_counter() < moment:
            pass
        os.kill(self.daemon, signal.SIGKILL)
        self.connection.close()
        wait_until(lambda: has_ended(self.daemon))
        self.start()
        self.edit_and_build()

    def usage(self):
        status = Path(f"/proc/{self.daemon}/status").read_text()
        return {"KB allocated": int(status.partition("RssAnon:")[2].split()[0]),
                "descriptors": len(os.listdir(f"/proc/{self.daemon}/fd")),
                "KB of index": (self.tree.root / ".xref/data.mdb").stat().st_size >> 10}


def run_phase(soak, step, count, what):
    history = []
    for window in range(1, WINDOWS + 1):
        for _ in range(count // WINDOWS):
            step()
        history.append(soak.usage())
        print(f"{count // WINDOWS * window} {what}:",
              ", ".join(f"{value} {name}" for name, value in history[-1].items()), flush=True)
    for name, last in history[-1].items():
        assert last <= 1.25 * max(usage[name] for usage in history[:2]), f"{name} keeps growing"
    soak.tree.assert_equals_fresh_index()


def main(edits, kills):
    with tempfile.TemporaryDirectory() as folder:
        tree = Tree(Path(folder, "tree"))
        soak = Soak(tree, seed=0)
        try:
            run_phase(soak, soak.edit_and_build, edits, "edits")
            run_phase(soak, soak.kill_in_mid_build, kills, "kills")
        finally:
            tree.run("stop")
    print("nothing lost, no wrong list")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
