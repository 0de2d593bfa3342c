"""Sage's own methods, as peers. This needs the `sage` extra, best in an environment of its own."""

from functools import partial

import numpy as np
from measure import best_of, show
from small import show_over_a_plain_list

import hammersley as h


def _against(name, ours, theirs):
    assert ours() == theirs()
    our_seconds, their_seconds = best_of(5, ours, theirs)
    show(f"{name}, Sage", their_seconds, "s")
    show("  our speed over that", their_seconds / our_seconds, "×")


def _count(split, data):
    return split(data, k=1).count


def _show_short_sequences():
    from sage.all__sagemath_combinat import ZZ, Permutation

    plain = [8, 3, 7, 1, 6, 2, 5, 4]
    cases = {
        "a Permutation": (Permutation(plain), ZZ(2)),
        "a list of Integers": (list(map(ZZ, plain)), ZZ(2)),
        "an Integer k": (plain, ZZ(2)),
    }
    for name, (values, k) in cases.items():
        show_over_a_plain_list(name, values, k)


def run():
    _show_short_sequences()
    from sage.all__sagemath_combinat import Permutation
    from sage.all__sagemath_graphs import posets

    h.partition(np.arange(10**6), k=1)  # This and the next line load the compiled kernels.
    h.partition_order([(x, x + 1) for x in range(10**5)])
    for n in (8, 1000, 10**5):
        values = Permutation((np.random.default_rng(1).permutation(n) + 1).tolist())
        theirs = values.longest_increasing_subsequence_length
        name = f"longest increasing subsequence, n = {n:,}"
        _against(name, partial(_count, h.partition, values), theirs)
    for rank in (3, 7, 10):
        poset = posets.BooleanLattice(rank)
        name = f"width of the Boolean lattice of {len(poset):,} elements"
        _against(name, partial(_count, h.partition_order, poset), poset.width)


if __name__ == "__main__":
    run()
