"""Everyday calls, against a few lines of plain Python."""

import sys
import timeit
from bisect import bisect_left
from functools import partial

import numpy as np
from measure import best_of, process, show

import hammersley as h


def greedy(values, k=2):
    slots, heaps = [], 0
    for value in values:
        place = bisect_left(slots, value)
        heaps += place == len(slots)
        slots[place : place + 1] = [value] * k
    return heaps


def each_call(functions, inputs, repeats=15):
    """The least mean seconds that each function takes over the inputs. They take turns."""

    def loop(function):
        for values in inputs:
            function(values)

    tasks = [partial(timeit.timeit, partial(loop, function), number=1) for function in functions]
    return [taken / len(inputs) for taken in best_of(repeats, *tasks)]


def by_size():
    rng = np.random.default_rng(1)
    for n in (4, 8, 16, 100, 1000, 10**4, 10**5, 10**6):
        lists = [rng.permutation(n).tolist() for _ in range(max(1, 8000 // n))]
        # The baseline is quadratic, and is always given a list, which it reads fastest.
        (baseline,) = each_call([greedy], lists, 15 if n < 10**5 else 1)
        show(f"the greedy, n = {n:,}", 1e6 * baseline, "µs")
        for container in (list, tuple, np.array):
            pairs = [(values, container(values)) for values in lists]
            assert n > 10**4 or h.partition(pairs[0][1]).count == greedy(lists[0])
            functions = [lambda x: h.is_heapable(x[1]), lambda x: h.partition(x[1]).count]
            if n < 10**5:
                *ours, baseline = each_call([*functions, lambda x: greedy(x[0])], pairs, 30)
            else:
                ours = each_call(functions, pairs, 5)
            for name, taken in zip(("is_heapable", "partition().count"), ours, strict=True):
                title = f"  {name}, {container.__name__}, over the greedy"
                most = 4 if n < 16 and name != "is_heapable" else 2 if n < 100 else 1
                show(title, taken / baseline, "×", at_most=most)


def show_over_a_plain_list(name, values, k):
    inputs = [list(map(int, values))] * 500
    calls = {
        "is_heapable": (lambda x: h.is_heapable(values, k), lambda x: h.is_heapable(x, 2)),
        "partition().count": (
            lambda x: h.partition(values, k).count,
            lambda x: h.partition(x, 2).count,
        ),
    }
    for call, pair in calls.items():
        theirs, plain = each_call(pair, inputs, 30)
        show(f"{call} on {name}, over a plain list", theirs / plain, "×", at_most=4)


def on_eight():
    rng = np.random.default_rng(1)
    cases = []
    for _ in range(300):
        values, intervals = rng.permutation(8).tolist(), np.sort(rng.random((8, 2))).tolist()
        split = h.partition(values)
        cases.append((values, intervals, split.parents, split.certificate))
    calls = {
        "partition().word": lambda x: h.partition(x[0]).word,
        "partition().certificate": lambda x: h.partition(x[0]).certificate,
        "partition_intervals": lambda x: h.partition_intervals(x[1]),
        "longest": lambda x: h.longest(x[0]),
        "sample": lambda x: h.sample(8, seed=x[0][0]),
        "verify_partition": lambda x: h.verify_partition(x[0], x[2], x[3]),
    }
    *ours, baseline = each_call([*calls.values(), lambda x: greedy(x[0])], cases)
    for name, taken in zip(calls, ours, strict=True):
        show(f"{name} on 8, over the greedy", taken / baseline, "×", at_most=40)


def many_at_once():
    rows = np.random.default_rng(1).permuted(np.tile(np.arange(8), (10**6, 1)), axis=1)
    (baseline,) = each_call([greedy], rows[:10_000].tolist())
    for array in (rows, rows / 8):
        (taken,) = best_of(5, partial(h.count_heaps, array))
        title = f"count_heaps, 10^6 rows of 8 {array.dtype}: speed over the greedy"
        show(title, baseline * len(rows) / taken, "×", at_least=30)
    next(h.permutation_blocks(12))  # compiles
    for n in (10, 12):
        script = f"import hammersley as h; assert sum(map(len, h.permutation_blocks({n}))) > 10**5"
        taken, peak = process([sys.executable, "-c", script])
        show(f"permutation_blocks({n}), with start-up", taken, "s", at_most=3)
        show("  peak memory", peak / 1e9, "GB")


def few_rows():
    def loop(rows):
        return [h.partition(row).count for row in rows]

    for shape in ((1, 8), (3, 8), (1, 400), (18, 100), (67, 400), (68, 400), (257, 400)):
        rows = np.random.default_rng(1).random(shape)
        ours, looped = each_call([h.count_heaps, loop], [rows] * 20)
        show(
            f"count_heaps, {shape[0]} rows of {shape[1]}, over a loop",
            ours / looped,
            "×",
            at_most=2,
        )


def run():
    from permuta import Perm  # The environment for Sage imports this module, and lacks Permuta.

    show_over_a_plain_list("a Perm", Perm((7, 2, 6, 0, 5, 1, 4, 3)), 2)
    by_size()
    on_eight()
    many_at_once()
    few_rows()
