"""The samplers against the C++ greedy, and the commands built on them."""

import json
import platform
import sys
from functools import partial

import numba
import numpy as np
from measure import SCRATCH, baseline, best_of, in_another_process, process, show, show_command

import hammersley
from hammersley.runtime.jit import LANES
from hammersley.runtime.lanes import broadcast, load, store
from hammersley.sampling.kernels.generator import generator_states
from hammersley.sampling.kernels.lane_draws import next_lanes

N = 10**6


@numba.njit
def bare_generator(state, steps):
    a, b, c, counter = load(state, 0), load(state, 1), load(state, 2), load(state, 3)
    mixed = broadcast(0)
    for _ in range(steps):
        bits, a, b, c, counter = next_lanes(a, b, c, counter)
        mixed = mixed ^ bits
    store(state, 0, mixed)


def run_lives():
    runs = partial(hammersley.simulate, N, 40, seed=1, workers=1)
    laws = [
        "1:1/2,3:1/2",
        ",".join(f"{x}:1/10" for x in range(1, 11)),
        "1:9/10,2:1/10",
        "geometric:2",
    ]
    fixed, chains, *random = best_of(
        8, runs, partial(runs, k=1), *(partial(runs, lives=x) for x in laws)
    )
    show("simulate, k = 2, beside random lives", fixed / 40 / N * 1e9, "ns")
    show("simulate, k = 1", chains / 40 / N * 1e9, "ns")
    for law, taken in zip(laws, random, strict=True):
        show(f"  --lives {law[:20]}: time over k = 2", taken / fixed, "×", at_most=2)


def run():
    greedy = baseline(np.random.default_rng(1).random(N), 5)[0] / N
    runs = partial(hammersley.simulate, N, seed=1, workers=1)
    streams = partial(hammersley.constant, error=2e-5, window=0, seed=1)
    letters = streams().letters
    tree, interval, one, two, bare = best_of(
        4,
        partial(runs, 400),
        partial(runs, 20, process="interval"),
        partial(streams, workers=1),
        partial(streams, workers=2),
        partial(bare_generator, generator_states(1, 0, LANES), 10**8),
    )
    show("C++ std::map greedy, n = 10^6", greedy * 1e9, "ns")
    show("simulate, k = 2, one core", tree / 400 / N * 1e9, "ns")
    show("  speed over the C++ greedy", greedy * 400 * N / tree, "×", at_least=300)
    show("  time over the bare generator's", tree / 400 / N / (bare / 10**8 / LANES), "×")
    show("constant, k = 2, one core", one / letters * 1e9, "ns")
    show("  speed over the C++ greedy", greedy * letters / one, "×", at_least=300)
    show("  two workers over one", one / two, "×", at_least=1.8)
    show("simulate, intervals, one core", interval / 20 / N * 1e9, "ns")
    show("  speed over the C++ greedy", greedy * 20 * N / interval, "×", at_least=15)
    run_lives()
    if platform.machine() == "x86_64":
        print("compiled for AVX2 alone:", flush=True)
        in_another_process("sampler", "run_lives", NUMBA_CPU_NAME="haswell", NUMBA_CPU_FEATURES="")
    for number, (arguments, *targets) in enumerate(
        [
            ("constant --error 2e-5 --window 12", 30, 0.5),
            (f"report -o {SCRATCH}/report", 60),
            (f"report -o {SCRATCH}/report --full", None),
        ]
    ):
        cold = str(SCRATCH / f"cache-{number}")
        show_command(arguments, *targets, suffix=", compiling", NUMBA_CACHE_DIR=cold)
    proof = json.loads((SCRATCH / "report" / "results.json").read_text())["proof"]
    show(
        "the report's enclosure: width",
        proof["upper_bound"] - proof["lower_bound"],
        "",
        at_most=1e-3,
    )
    checker = [
        sys.executable,
        SCRATCH / "report" / "check_certificate.py",
        SCRATCH / "report" / "certificate.json",
    ]
    show("  the small checker on its certificate", process(checker)[0], "s")
    for name in ("tree", "interval"):
        show_command(f"diagram 10000 --process {name} -o {SCRATCH}/diagram.pdf", 10)
