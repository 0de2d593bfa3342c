"""k = 1, against branch-free patience sorting in C++."""

from functools import partial

import numpy as np
from measure import SCRATCH, patience, seconds, show, show_command

import hammersley


def _least_times(repeats, ours, *arguments):
    rounds = [(seconds(ours), patience(*arguments)[0]) for _ in range(repeats)]
    return map(min, zip(*rounds, strict=True))


def run():
    for power in (4, 6, 8):
        n, runs = 10**power, max(1, 5 * 10**7 // 10**power)
        ours, theirs = _least_times(
            4, partial(hammersley.simulate, n, runs, 1, seed=1, workers=1), "sample", n, runs
        )
        show(f"simulate, k = 1, n = 10^{power}, one core", ours / n / runs * 1e9, "ns")
        show("  C++ patience sorting", theirs / n / runs * 1e9, "ns")
        show("  speed over that", theirs / ours, "×", at_least=1)
    values = np.random.default_rng(1).random(10**6)
    values.tofile(SCRATCH / "values")
    arguments = ("longest", len(values), SCRATCH / "values")
    assert patience(*arguments)[1] == len(hammersley.partition(values, 1).certificate)
    ours, theirs = _least_times(20, lambda: hammersley.partition(values, 1).certificate, *arguments)
    show("partition with its certificate, k = 1, 10^6 floats", ours, "s")
    show("  speed over C++ with back pointers", theirs / ours, "×", at_least=1)
    hammersley.exact_heaps(100, 1)  # large enough to compile
    show_command("exact heaps 300 -k 1", 60, 2)
    show_command("exact heaps 1000 -k 1 --format csv", 600)
