"""Units of sampling work, and their results.

A unit depends only on the run's seed and its own index. Its result is a table of integers, and
results merge by addition, so neither the order nor the place of the work can change the total.
"""

import time
from collections import Counter
from dataclasses import dataclass, field
from typing import Protocol

from hammersley.runtime.threads import stop_if_abandoned

Tally = dict[str, dict[int, int]]


class Job(Protocol):
    """What a run samples. It must pickle, to reach other machines."""

    @property
    def scheme(self) -> str:
        """Names the map from (seed, unit) to a tally. Any change to that map needs a new name."""

    def parameters(self) -> dict[str, str | int | float | None]:
        """Everything else that the tallies depend on."""

    def run(self, seed: int, unit: int) -> Tally:
        """Do one unit."""


@dataclass(frozen=True)
class Totals:
    """The sum of the tallies of some consecutive units."""

    units: int = 0
    tally: Tally = field(default_factory=dict)

    def __add__(self, other: "Totals") -> "Totals":
        tally = {name: Counter(counts) for name, counts in self.tally.items()}
        for name, counts in other.tally.items():
            tally.setdefault(name, Counter()).update(counts)
        return Totals(self.units + other.units, {name: dict(c) for name, c in tally.items()})


def is_milestone(units: int) -> bool:
    """Whether a run may decide to stop after this many units.

    These are the numbers with at most eight significant bits, under 1% apart. A fixed list keeps
    the stopping point independent of how the units were grouped.
    """
    return units % (1 << max(0, units.bit_length() - 8)) == 0


def run_batch(job: Job, seed: int, first: int, count: int) -> tuple[list[Totals], float]:
    """Do `count` units. Returns their totals, cut at each milestone, and the seconds taken."""
    start = time.perf_counter()
    stretches, stretch = [], Totals()
    for unit in range(first, first + count):
        stop_if_abandoned()
        stretch += Totals(1, job.run(seed, unit))
        if is_milestone(unit + 1) or unit + 1 == first + count:
            stretches.append(stretch)
            stretch = Totals()
    return stretches, time.perf_counter() - start
