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
from hammersley.processes.lives import FiniteLives, GeometricLives, Lives
from hammersley.runtime.jit import LANES, Integers
from hammersley.runtime.threads import stop_if_abandoned
from hammersley.sampling.kernels import lane_sweep
from hammersley.sampling.kernels.generator import generator_states
from hammersley.sampling.kernels.sweep import CAPACITY
from hammersley.sampling.samplers import lane_kernels
from hammersley.sampling.statistics import Estimate, from_sums, unseen_error

ZOOMS = 24
LETTERS_PER_ZOOM = 255
_BLOCKS = 1024
STREAM_LETTERS = _BLOCKS * lane_sweep.BLOCK
_UNIT_STREAMS = 32


def letters_per_zoom(law: Lives) -> int:
    """The letters in each stage of the warm-up, which are enough for a stack to forget its start.

    A stack whose height drifts by d with each letter needs about 1/d² letters for that.
    """
    if isinstance(law, int):
        return LETTERS_PER_ZOOM
    if isinstance(law, GeometricLives):
        return LETTERS_PER_ZOOM * math.ceil(1 / (law.mean - 1) ** 2)
    # The mean would overstate the drift, since a rare large number of lives is mostly wasted.
    return LETTERS_PER_ZOOM * math.ceil(1 / law.chance_of_several**2)


def warmed_streams(states: Integers, law: Lives) -> lane_sweep.Streams:
    """Streams as they would be after 8·10^9 letters or more."""
    streams, (kernels, lives) = lane_sweep.new_streams(states), lane_kernels(law)
    for zoom in range(ZOOMS, -1, -1):
        stop_if_abandoned()
        kernels.sweep_on(streams, lives, zoom, letters_per_zoom(law))
    return streams


@dataclass(frozen=True)
class TreeStreams:
    """A job whose unit is a set of streams."""

    law: Lives

    scheme = "warmed-streams/1"
    # Four units are 128 streams, enough for the standard error itself to be well known.
    least_units = 4

    @property
    def k(self) -> int | None:
        return self.law if isinstance(self.law, int) else None

    def parameters(self) -> dict[str, str | int | float | None]:
        lives = str(self.law) if isinstance(self.law, FiniteLives) else None
        return {
            "command": "constant",
            "process": "tree",
            "lives": lives,
            "k": self.k,
            "geometric": self.law.mean if isinstance(self.law, GeometricLives) else None,
        }

    def run(self, seed: int, unit: int) -> Tally:
        states, (kernels, lives) = (
            generator_states(seed, unit, _UNIT_STREAMS),
            lane_kernels(self.law),
        )
        # These histograms are indexed by [value, stream]. With a fixed k, `letters` counts
        # k − letter rather than the letter.
        letters: list[Integers] = []
        zero_runs: list[Integers] = []
        for group in np.hsplit(states, _UNIT_STREAMS // LANES):
            letters.append(lane_sweep.aligned_rows(CAPACITY))
            zero_runs.append(lane_sweep.aligned_rows(CAPACITY))
            kernels.observe(
                warmed_streams(group, self.law), lives, _BLOCKS, letters[-1], zero_runs[-1]
            )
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
        return Estimate(mean.value, max(mean.stderr or 0.0, unseen_error(self.letters(totals))))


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
