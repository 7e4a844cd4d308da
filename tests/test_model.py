"""Seeded edits, restarts and kills, held against the naive model."""

import random

import pytest

from model import CONSUMERS, change_file, differing, pages
from soak import Soak


@pytest.mark.parametrize("seed", range(3))
def test_lists_match_the_model(tree, seed):
    rng, files = random.Random(seed), {}
    built = {consumer: {} for consumer in CONSUMERS}
    for _ in range(60):
        if rng.random() < 0.3:
            tree.run(rng.choice(["start", "stop"]))
        change_file(tree, files, rng)
        consumer, track = rng.choice(list(CONSUMERS.items()))
        old, new = built[consumer], pages(files, track)
        listed = tree.records("rebuild-list", "--ack", "--consumer", consumer, "--track", track)
        assert listed == [{"file": path, "removed": path not in new}
                          for path in differing(old, new)]
        built[consumer] = new
    tree.assert_equals_fresh_index()


def test_a_short_soak(tree):
    soak = Soak(tree, seed=1)
    for _ in range(200):
        soak.edit_and_build()
    for _ in range(10):
        soak.kill_in_mid_build()
    tree.assert_equals_fresh_index()
