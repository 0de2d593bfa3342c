"""`partition` and the `heaps` command."""

import platform
import sys
from functools import partial

import numpy as np
from measure import COMMAND, SCRATCH, baseline, best_of, in_another_process, process, show

import hammersley

_PEAK = """
import hammersley, numpy
from hammersley.runtime import workloads
workloads.PATIENCE = 0  # so that the idle run loads the compiled kernels too
hammersley.partition(numpy.random.rand({})[:{}])
"""


def shapes(values):
    ordered, zigzag = np.sort(values), np.empty_like(values)
    zigzag[::2], zigzag[1::2] = ordered[: len(values) // 2], ordered[::-1][: len(values) // 2]
    return {
        "sorted": ordered,
        "reversed": ordered[::-1].copy(),
        "all equal": np.ones_like(values),
        "zigzag": zigzag,
    }


def beside_argsort():
    values = np.random.default_rng(1).random(10**6)
    argsort, ours = best_of(20, partial(np.argsort, values), partial(hammersley.partition, values))
    show("numpy.argsort on 10^6 floats, with its AVX2 sort", argsort, "s")
    show("  partition's time over that", ours / argsort, "×", at_most=2)


def run():
    if platform.machine() == "x86_64":  # on some AMD cores NumPy's AVX-512 sort is the slower one
        in_another_process("heaps", "beside_argsort", NPY_DISABLE_CPU_FEATURES="X86_V4 AVX512_ICL")
    command_seconds = []
    for power in (6, 7):
        n = 10**power
        values = np.random.default_rng(1).random(n)
        others = shapes(values)
        greedy, heaps = baseline(values, 3 if power == 6 else 1)
        assert hammersley.partition(values).count == heaps
        argsort, random, *shaped = best_of(
            5,
            partial(np.argsort, values),
            *(partial(hammersley.partition, x) for x in (values, *others.values())),
        )
        show(f"partition, 10^{power} random floats", random, "s")
        show("  speed over the C++ greedy", greedy / random, "×", at_least=8)
        show("  time over numpy.argsort's", random / argsort, "×", at_most=2)
        for name, taken in zip(others, shaped, strict=True):
            show(f"  {name}, time over random's", taken / random, "×", at_most=2)
        idle, busy = (process([sys.executable, "-c", _PEAK.format(n, x)])[1] for x in (5000, n))
        show("  memory for each element", (busy - idle) / n, "bytes", at_most=64)
        file = SCRATCH / "values.txt"
        file.write_text("\n".join(map(repr, values.tolist())))
        command_seconds.append(min(process([*COMMAND, "heaps", file])[0] for _ in range(2)))
    show("heaps, a file of 10^6 floats", command_seconds[0], "s", at_most=3)
    show("  time for 10^7 over that", command_seconds[1] / command_seconds[0], "×", at_most=15)
