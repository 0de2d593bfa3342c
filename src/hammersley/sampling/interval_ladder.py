"""Heaps per interval in the limit, from runs at four sizes, each an eighth of the one before.

Measured, E[heaps]/n = c + n^(-2/3) (a ln n + b) + O(1/n). A weighted sum over three sizes cancels
a and b. The same sum one size down has about eight times the bias that remains, so the difference
between the two measures that bias.
"""

import math
from dataclasses import dataclass

from hammersley.long_runs.units import Tally, Totals
from hammersley.sampling.kernels.interval_sweep import interval_outcomes, interval_state
from hammersley.sampling.kernels.life_draws import life_table
from hammersley.sampling.statistics import Estimate, from_sums

DEFAULT_SIZE = 1 << 20
LEAST_SIZE = 1 << 12
# These are a unit's runs at each size, largest first. They give the three largest sizes arrivals in
# proportion to their weights.
_RUNS = (1, 4, 4, 4)
_FINE = (16 / 9, -8 / 9, 1 / 9, 0)
_COARSE = (0, 16 / 9, -8 / 9, 1 / 9)


@dataclass(frozen=True)
class IntervalLadder:
    """A job whose unit is a few runs at each size."""

    k: int
    size: int

    scheme = "interval-ladder/1"
    least_units = 32

    @property
    def sizes(self) -> list[int]:
        return [self.size // 512 * 8**power for power in (3, 2, 1, 0)]

    def parameters(self) -> dict[str, str | int | float | None]:
        return {"command": "constant", "process": "interval", "k": self.k, "size": self.sizes[0]}

    def run(self, seed: int, unit: int) -> Tally:
        state = interval_state(seed, unit)
        tally: Tally = {"heaps": {}, "heaps_squared": {}}
        for n, runs in zip(self.sizes, _RUNS, strict=True):
            heaps = interval_outcomes(state, n, life_table(self.k), runs)[:, 1].tolist()
            tally["heaps"][n], tally["heaps_squared"][n] = sum(heaps), sum(x * x for x in heaps)
        return tally

    def letters(self, totals: Totals) -> int:
        return 2 * totals.units * sum(n * runs for n, runs in zip(self.sizes, _RUNS, strict=True))

    def estimate(self, totals: Totals) -> Estimate:
        return self._weighted(totals, _FINE)

    def remaining_bias(self, totals: Totals) -> Estimate:
        weights = tuple((coarse - fine) / 7 for coarse, fine in zip(_COARSE, _FINE, strict=True))
        return self._weighted(totals, weights)

    def heaps_per_interval(self, totals: Totals) -> dict[int, Estimate]:
        heaps, squares = totals.tally["heaps"], totals.tally["heaps_squared"]
        return {
            n: from_sums(totals.units * runs, heaps[n], squares[n], n)
            for n, runs in zip(self.sizes, _RUNS, strict=True)
        }

    def _weighted(self, totals: Totals, weights: tuple[float, ...]) -> Estimate:
        terms = list(zip(weights, self.heaps_per_interval(totals).values(), strict=True))
        value = math.fsum(weight * mean.value for weight, mean in terms)
        variance = math.fsum((weight * (mean.stderr or 0.0)) ** 2 for weight, mean in terms)
        return Estimate(value, math.sqrt(variance) if totals.units > 1 else None)
