"""Print each speed and memory figure beside its target. Run it on an idle machine.

    python benchmarks/run.py [sampler] [heaps] [exact] [limit] [long-runs] [startup]

The sampler and heaps groups need a C++ compiler, for the baseline.
"""

import sys

import exact
import heaps
import long_runs
import sampler
import startup

GROUPS = {
    "sampler": sampler.run,
    "heaps": heaps.run,
    "exact": exact.run,
    "limit": exact.run_at_the_limit,
    "long-runs": long_runs.run,
    "startup": startup.run,
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(GROUPS):
        sys.exit(__doc__)
    for name in sys.argv[1:] or GROUPS:
        print(f"\n{name}", flush=True)
        GROUPS[name]()
