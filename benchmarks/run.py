"""Print each speed and memory figure beside its target. Run it on an idle machine.

    python benchmarks/run.py [GROUP...]

The groups are the keys of GROUPS. Those against C++ need a compiler, and `explorer` needs Chromium
and the `browser` extra.
"""

import sys

import approximation
import bounds
import exact
import explorer
import heaps
import long_runs
import one_life
import orders
import permutations
import reading
import sampler
import small
import startup
import subsequences
import words

GROUPS = {
    "sampler": sampler.run,
    "small": small.run,
    "heaps": heaps.run,
    "exact": exact.run,
    "exact-laws": exact.run_laws,
    "closed-form": exact.run_closed_form,
    "longest-word": exact.run_longest_word,
    "one-life": one_life.run,
    "approximate": approximation.run,
    "bounds": bounds.run,
    "longest": subsequences.run,
    "longest-intervals": subsequences.run_intervals,
    "orders": orders.run,
    "reading": reading.run,
    "order-shapes": orders.run_shapes,
    "shuffled-orders": orders.run_shuffled_shapes,
    "words": words.run,
    "permutations": permutations.run,
    "limit": exact.run_at_the_limit,
    "bound-limit": bounds.run_at_the_limit,
    "long-runs": long_runs.run,
    "startup": startup.run,
    "explorer": explorer.run,
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(GROUPS):
        sys.exit(f"{__doc__}\n{' '.join(GROUPS)}")
    for name in sys.argv[1:] or GROUPS:
        print(f"\n{name}", flush=True)
        GROUPS[name]()
