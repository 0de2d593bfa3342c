"""λ_k from long streams of the tree process.

Every prefix of a stream is a sample, so each letter is an observation of the increments: 1 + the
zeros that end there. Letters of one stream are correlated; errors come from the spread between
independent streams.

A stream does not start empty, which would bias it. Times below ε evolve without regard to later
ones, so a long past can be played quickly: sweep a few letters with times below 2^-ZOOMS, then as
many with times below twice that, and so on. See docs/mathematics.md.
"""

import math
from dataclasses import dataclass

import numpy as np

from hammersley.long_runs.units import Tally, Totals
from hammersley.runtime.jit import Integers
from hammersley.runtime.lanes import LANES
from hammersley.sampling import lane_sweep
from hammersley.sampling.generator import generator_states
from hammersley.sampling.statistics import Estimate, from_sums
from hammersley.sampling.sweep import CAPACITY, count_letters, sweep_geometric

ZOOMS = 24
LETTERS_PER_ZOOM = 255
_BLOCKS = 1024
STREAM_LETTERS = _BLOCKS * lane_sweep.BLOCK
_UNIT_STREAMS = 32


def warmed_streams(states: Integers, k: int) -> lane_sweep.Streams:
    """Streams as they would be after some 4·10^9 letters."""
    streams = lane_sweep.new_streams(states)
    for zoom in range(ZOOMS, -1, -1):
        lane_sweep.sweep_on(streams, k, zoom, LETTERS_PER_ZOOM)
    return streams


def _fixed_lives(states: Integers, k: int) -> tuple[Integers, Integers]:
    """Histograms [value, stream] of k − letter and of the zero runs."""
    adopted, zero_runs = lane_sweep.aligned_rows(CAPACITY), lane_sweep.aligned_rows(CAPACITY)
    lane_sweep.observe(warmed_streams(states, k), k, _BLOCKS, adopted, zero_runs)
    return adopted, zero_runs


def _geometric_lives(states: Integers, mean: float) -> tuple[Integers, Integers]:
    """Histograms [value, stream] of the letters and of the zero runs."""
    survival = round((1 - 1 / mean) * 2**62)
    # The stack's drift toward its steady state is mean − 1, so it settles in 1/drift² letters.
    warm_up = np.empty(LETTERS_PER_ZOOM * math.ceil(1 / (mean - 1) ** 2), np.int64)
    stack, word = np.empty(CAPACITY, np.int64), np.empty(STREAM_LETTERS, np.int64)
    letters, zero_runs = np.zeros((2, CAPACITY, LANES), np.int64)
    for lane in range(LANES):
        state, height = states[:, lane].copy(), 0
        for zoom in range(ZOOMS, -1, -1):
            height = sweep_geometric(state, stack, height, survival, zoom, warm_up)
        sweep_geometric(state, stack, height, survival, 0, word)
        count_letters(warm_up, word, letters[:, lane], zero_runs[:, lane])
    return letters, zero_runs


@dataclass(frozen=True)
class TreeStreams:
    """A job whose unit is a set of streams, with k lives or geometric ones."""

    k: int | None
    geometric: float | None

    scheme = "warmed-streams/1"
    least_units = 4  # 128 streams, so that the standard error is itself well known

    def parameters(self) -> dict[str, str | int | float | None]:
        return {"command": "constant", "process": "tree", "k": self.k, "geometric": self.geometric}

    def run(self, seed: int, unit: int) -> Tally:
        states = generator_states(seed, unit, _UNIT_STREAMS)
        letters: list[Integers] = []
        zero_runs: list[Integers] = []
        for group in np.hsplit(states, _UNIT_STREAMS // LANES):
            if self.k is not None:
                histograms = _fixed_lives(group, self.k)
            else:
                histograms = _geometric_lives(group, self.geometric or 0.0)
            letters.append(histograms[0])
            zero_runs.append(histograms[1])
        runs = _trimmed(zero_runs)
        lengths = np.arange(len(runs))
        seen = _trimmed(letters)
        names = np.arange(len(seen)) if self.k is None else self.k - np.arange(len(seen))
        return {
            **_sums("zeros", np.zeros(1, np.int64), (lengths @ runs)[np.newaxis]),
            **_sums("increments", lengths + 1, runs),
            **_sums("letters", names, seen),
        }

    def letters(self, totals: Totals) -> int:
        return totals.units * _UNIT_STREAMS * STREAM_LETTERS

    def estimate(self, totals: Totals) -> Estimate:
        zeros = self._mean(totals, "zeros", 0)
        return Estimate(1 + zeros.value, zeros.stderr)

    def shares(self, totals: Totals, name: str) -> dict[int, Estimate]:
        """The law of the "increments", or the frequencies of the "letters"."""
        return {key: self._mean(totals, name, key) for key in sorted(totals.tally[name])}

    def _mean(self, totals: Totals, name: str, key: int) -> Estimate:
        total, squares = (totals.tally[table].get(key, 0) for table in (name, f"{name}_squared"))
        mean = from_sums(totals.units * _UNIT_STREAMS, total, squares, STREAM_LETTERS)
        # An event too rare to have been seen still has a 95% bound, of 3 in all the letters.
        return Estimate(mean.value, max(mean.stderr or 0.0, 3 / 1.96 / self.letters(totals)))


def _trimmed(histograms: list[Integers]) -> Integers:
    """The histograms side by side, without the empty rows at their end."""
    rows = max(np.flatnonzero(histogram.ravel() != 0)[-1] for histogram in histograms) // LANES
    return np.hstack([histogram[: rows + 1] for histogram in histograms])


def _sums(name: str, keys: Integers, counts: Integers) -> Tally:
    """Σx and Σx² over the streams, for each row of `counts` that is not all zero."""
    return {
        table: {
            key: total for key, total in zip(keys.tolist(), sums.tolist(), strict=True) if total
        }
        for table, sums in ((name, counts.sum(1)), (f"{name}_squared", (counts**2).sum(1)))
    }
