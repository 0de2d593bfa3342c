"""Which kernel samples which process."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from hammersley.processes.rules import INTERVAL, Process
from hammersley.runtime.jit import Integers
from hammersley.runtime.lanes import LANES
from hammersley.runtime.threads import stop_if_abandoned
from hammersley.sampling import interval_sweep, lane_sweep, sweep
from hammersley.sampling.generator import generator_states

_CHUNK = 1 << 20  # letters between chances to stop


class Sampler(ABC):
    """Random runs of n arrivals."""

    most_arrivals = 10**15
    runs_at_once = 1

    def __init__(self, k: int) -> None:
        self.k = k

    @abstractmethod
    def bytes_needed(self, n: int) -> int:
        """The memory that one worker takes."""

    @abstractmethod
    def adoptions(self, seed: int, n: int) -> Iterator[Integers]:
        """One random word, in pieces: k − letter for a digit, and −1 for a diamond."""

    @abstractmethod
    def outcomes(self, seed: int, unit: int, n: int, runs: int) -> Integers:
        """A row (increments, heaps) for each run. Asking for fewer runs gives the first rows."""


class _TreeSampler(Sampler):
    runs_at_once = LANES

    def capacity(self, n: int) -> int:
        return sweep.CAPACITY

    def bytes_needed(self, n: int) -> int:
        return 8 * self.capacity(n) * self.runs_at_once

    def adoptions(self, seed: int, n: int) -> Iterator[Integers]:
        state = generator_states(seed, 0, 1).ravel()
        stack, height = np.empty(self.capacity(n), np.int64), 0
        for start in range(0, n, _CHUNK):
            stop_if_abandoned()
            adopted = np.empty(min(_CHUNK, n - start), np.int64)
            height = sweep.sweep(state, stack, height, self.k, adopted)
            yield adopted

    def outcomes(self, seed: int, unit: int, n: int, runs: int) -> Integers:
        streams = lane_sweep.new_streams(generator_states(seed, unit, LANES))
        outcomes = np.empty((-(-runs // LANES) * LANES, 2), np.int64)
        if n <= _CHUNK:
            lane_sweep.finish_runs(streams, self.k, n, outcomes)
            return outcomes[:runs]
        for first in range(0, runs, LANES):
            for _ in range(n // _CHUNK):
                stop_if_abandoned()
                lane_sweep.sweep_on(streams, self.k, 0, _CHUNK)
            lane_sweep.finish_runs(streams, self.k, n % _CHUNK, outcomes[first : first + LANES])
        return outcomes[:runs]


class _ChainSampler(_TreeSampler):
    """The tree process with k = 1, whose stack is too tall for the lanes."""

    runs_at_once = 1

    def capacity(self, n: int) -> int:
        # The height is a longest increasing subsequence: P(height ≥ c) ≤ (e√n / c)^(2c).
        return 4 * math.isqrt(n) + 256

    def outcomes(self, seed: int, unit: int, n: int, runs: int) -> Integers:
        state = generator_states(seed, unit, 1).ravel()
        stack, outcomes = np.empty(self.capacity(n), np.int64), np.empty((runs, 2), np.int64)
        if n <= _CHUNK:
            sweep.finish_chain_runs(state, stack, np.zeros(2, np.int64), n, outcomes)
            return outcomes
        for run in range(runs):
            outcomes[run] = 1, 0
            for start in range(0, n, _CHUNK):
                stop_if_abandoned()
                carried = np.array([outcomes[run, 1], outcomes[run, 0] - 1])
                steps = min(_CHUNK, n - start)
                sweep.finish_chain_runs(state, stack, carried, steps, outcomes[run : run + 1])
        return outcomes


class _IntervalSampler(Sampler):
    most_arrivals = interval_sweep.MOST_INTERVALS

    def bytes_needed(self, n: int) -> int:
        return 4 * n + n // 7

    def adoptions(self, seed: int, n: int) -> Iterator[Integers]:
        return interval_sweep.interval_adoptions(generator_states(seed, 0, 1).ravel(), n, self.k)

    def outcomes(self, seed: int, unit: int, n: int, runs: int) -> Integers:
        state = generator_states(seed, unit, 1).ravel()
        return interval_sweep.interval_outcomes(state, n, self.k, runs)


def sampler_for(process: Process, k: int) -> Sampler:
    if process is INTERVAL:
        return _IntervalSampler(k)
    return _ChainSampler(k) if k == 1 else _TreeSampler(k)
