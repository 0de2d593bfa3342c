"""Short commands against importing NumPy."""

import compileall
import sys

import numpy as np
from measure import COMMAND, SCRATCH, process, show

import hammersley


def _beside_numpy(names, at_most, **environment):
    commands = [[sys.executable, "-c", "import numpy"], *([*COMMAND, *x.split()] for x in names)]
    rounds = [[process(command, **environment)[0] for command in commands] for _ in range(10)]
    numpy, *ours = map(min, zip(*rounds, strict=True))
    show("import numpy", numpy, "s")
    for name, taken in zip(names, ours, strict=True):
        title = f"  {name.replace(f'{SCRATCH}/', '')}: time over that"
        show(title, taken / numpy, "×", at_most=at_most)


def run():
    compileall.compile_dir(hammersley.__path__[0], quiet=1)  # as an install does
    _beside_numpy(["--help", "check 22200", "coefficient 2112022212"], 2)

    rng, cache = np.random.default_rng(1), SCRATCH / "empty"
    np.savetxt(SCRATCH / "1000-values", rng.random(1000))
    np.savetxt(SCRATCH / "1000-intervals", np.sort(rng.random((1000, 2))))
    for n in (12, 500):
        np.savetxt(SCRATCH / f"{n}-values", rng.permutation(n), "%d")
    small = [
        f"heaps {SCRATCH}/1000-values",
        f"heaps {SCRATCH}/1000-intervals --intervals --format json",
        f"longest {SCRATCH}/12-values",
        "sample 100 --seed 1",
        "exact heaps 7",
        "exact increments 7",
        "exact heapable 7 --by inversions",
        "series 7",
        "permutations 7",
    ]
    _beside_numpy(small, 4, NUMBA_CACHE_DIR=str(cache))
    assert not list(cache.rglob("*.nbc"))
    command = [*COMMAND, "longest", SCRATCH / "500-values"]
    cold, warm = (process(command, NUMBA_CACHE_DIR=str(cache))[0] for _ in range(2))
    show("longest on 500 values, with nothing compiled", cold, "s")
    show("  again", warm, "s")
