"""Heapable permutations: by statistic, listed and drawn."""

import os

from measure import SCRATCH, show_command

import hammersley


def run():
    for by in ("inversions", "descents", "major-index"):
        hammersley.exact_heapable(20, by=by)  # large enough to compile
        for n in (25, 30):
            show_command(f"exact heapable {n} --by {by}", 120, 8)
    next(hammersley.permutations(12))
    for n in (10, 12):
        show_command(f"permutations {n}", 60)
    assert os.path.getsize(SCRATCH / "output") == 9_243_208 * 27  # each line has 27 characters
    show_command("permutations 30 --sample 100000 --seed 1", 60)
