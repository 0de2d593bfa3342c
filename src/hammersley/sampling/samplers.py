"""Which kernel samples which process."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from hammersley.processes.lives import Lives
from hammersley.processes.rules import INTERVAL, TREE, Process, require_known
from hammersley.runtime.jit import LANES, Integers
from hammersley.runtime.threads import stop_if_abandoned
from hammersley.sampling.kernels import (
    chain_sweep,
    interval_sweep,
    sweep,
)
from hammersley.sampling.kernels.generator import generator_states
from hammersley.sampling.kernels.life_draws import life_table

_CHUNK = 1 << 20  # A sampler checks whether it should stop after this many letters.


def lane_kernels(law: Lives) -> tuple[Any, Any]:
    """The module that sweeps these lives in lanes, and the lives as its kernels take them."""
    # These are imported late, because they load Numba.
    from hammersley.sampling.kernels import lane_sweep, random_lane_sweep

    return (lane_sweep, law) if isinstance(law, int) else (random_lane_sweep, life_table(law))


class Sampler(ABC):
    """Random runs of n arrivals."""

    most_arrivals = 10**15
    runs_at_once = 1

    def __init__(self, law: Lives) -> None:
        self.law, self.table = law, life_table(law)

    @abstractmethod
    def bytes_needed(self, n: int) -> int:
        """The memory that one worker takes."""

    @abstractmethod
    def letters(self, seed: int, n: int) -> Iterator[Integers]:
        """One random word, in pieces."""

    @abstractmethod
    def arrivals(self, seed: int, n: int) -> tuple[Integers, Integers]:
        """The values or intervals behind that word, in order of arrival, and their lives."""

    @abstractmethod
    def outcomes(self, seed: int, unit: int, n: int, runs: int) -> Integers:
        """A row (increments, heaps) for each run. Asking for fewer runs gives the first rows."""


class _TreeSampler(Sampler):
    runs_at_once = LANES

    def capacity(self, n: int) -> int:
        if isinstance(self.law, int):
            return sweep.CAPACITY
        # The stack holds about ln n / P(several lives) times. It is never taller than it would be
        # if every particle had one life.
        return min(
            chain_sweep.tallest_stack(n), math.ceil(sweep.CAPACITY / self.law.chance_of_several)
        )

    def bytes_needed(self, n: int) -> int:
        return 8 * self.capacity(n) * self.runs_at_once

    def _particles(self, state: Integers, count: int) -> tuple[Integers, Integers]:
        times, lives = np.empty((2, count), np.int64)
        sweep.draw_particles(state, self.table, times, lives)
        return times, lives

    def letters(self, seed: int, n: int) -> Iterator[Integers]:
        state = generator_states(seed, 0, 1).ravel()
        stack, height = np.empty(self.capacity(n), np.int64), 0
        for start in range(0, n, _CHUNK):
            stop_if_abandoned()
            times, letters = self._particles(state, min(_CHUNK, n - start))
            height = sweep.sweep(times, letters, stack, height)
            yield letters

    def arrivals(self, seed: int, n: int) -> tuple[Integers, Integers]:
        times, lives = self._particles(generator_states(seed, 0, 1).ravel(), n)
        by_arrival = np.argsort(times, kind="stable")
        return by_arrival + 1, lives[by_arrival]

    def outcomes(self, seed: int, unit: int, n: int, runs: int) -> Integers:
        from hammersley.sampling.kernels.lane_sweep import new_streams

        kernels, lives = lane_kernels(self.law)
        streams = new_streams(generator_states(seed, unit, LANES), self.capacity(n))
        sweep_on = partial(kernels.sweep_on, streams, lives, 0)
        return self._in_chunks(sweep_on, partial(kernels.finish_runs, streams, lives), n, runs)

    def _in_chunks(
        self,
        sweep_on: Callable[[int], None],
        finish_runs: Callable[[int, Integers], None],
        n: int,
        runs: int,
    ) -> Integers:
        """Do the runs. Short ones share a call of the kernel, and a long one takes many calls."""
        group = self.runs_at_once
        outcomes = np.empty((-(-runs // group) * group, 2), np.int64)
        if n <= _CHUNK:
            finish_runs(n, outcomes)
            return outcomes[:runs]
        for first in range(0, runs, group):
            for _ in range(n // _CHUNK):
                stop_if_abandoned()
                sweep_on(_CHUNK)
            finish_runs(n % _CHUNK, outcomes[first : first + group])
        return outcomes[:runs]


class _ChainSampler(_TreeSampler):
    """The tree process with k = 1, whose stack is too tall for the lanes."""

    runs_at_once = 1

    def capacity(self, n: int) -> int:
        return chain_sweep.tallest_stack(n)

    def bytes_needed(self, n: int) -> int:
        return 10 * self.capacity(n)  # Each entry takes 8 bytes, and the hints at most 2 more.

    def outcomes(self, seed: int, unit: int, n: int, runs: int) -> Integers:
        state, piles = generator_states(seed, unit, 1).ravel(), chain_sweep.empty_piles(n)
        sweep_on = partial(chain_sweep.sweep_on, state, piles)
        return self._in_chunks(sweep_on, partial(chain_sweep.finish_runs, state, piles), n, runs)


class _IntervalSampler(Sampler):
    most_arrivals = interval_sweep.MOST_INTERVALS

    def bytes_needed(self, n: int) -> int:
        return 4 * n + n // 7

    def letters(self, seed: int, n: int) -> Iterator[Integers]:
        return interval_sweep.interval_letters(
            interval_sweep.interval_state(seed, 0), n, self.table
        )

    def arrivals(self, seed: int, n: int) -> tuple[Integers, Integers]:
        return interval_sweep.interval_arrivals(
            interval_sweep.interval_state(seed, 0), n, self.table
        )

    def outcomes(self, seed: int, unit: int, n: int, runs: int) -> Integers:
        state = interval_sweep.interval_state(seed, unit)
        return interval_sweep.interval_outcomes(state, n, self.table, runs)


def sampler_for(process: Process, law: Lives) -> Sampler:
    """The sampler that suits this process and these lives."""
    require_known(process, "a sampler", TREE, INTERVAL)
    if process is INTERVAL:
        return _IntervalSampler(law)
    return _ChainSampler(law) if law == 1 else _TreeSampler(law)
