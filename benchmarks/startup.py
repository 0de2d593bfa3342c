"""Short commands against importing NumPy."""

import compileall
import sys

from measure import COMMAND, process, show

import hammersley


def run():
    compileall.compile_dir(hammersley.__path__[0], quiet=1)  # as an install does
    names = ["--help", "check 22200", "coefficient 2112022212"]
    commands = [[sys.executable, "-c", "import numpy"], *([*COMMAND, *x.split()] for x in names)]
    rounds = [[process(command)[0] for command in commands] for _ in range(15)]
    numpy, *ours = map(min, zip(*rounds, strict=True))
    for name, taken in zip(names, ours, strict=True):
        show(f"{name}: time over `import numpy`", taken / numpy, "×", at_most=2)
