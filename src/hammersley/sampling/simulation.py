"""The laws of increments and heaps after n arrivals, from independent runs."""

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from hammersley.errors import Interrupted, whole_number
from hammersley.long_runs.runner import Goal, Outcome, run_job
from hammersley.long_runs.units import Tally
from hammersley.processes.lives import Lives, LivesLike, chosen_lives, lives_fields
from hammersley.processes.rules import process_named
from hammersley.runtime.files import PathLike
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.seeds import Seed
from hammersley.runtime.threads import Progress, no_progress, worker_count
from hammersley.runtime.workloads import Workload
from hammersley.sampling.samplers import sampler_for
from hammersley.sampling.statistics import Estimate, from_counts, unseen_error
from hammersley.showing import CountedLaw, Shows

_UNIT_STEPS = 1 << 20
_SIMULATING = Workload()
_SECONDS_PER_ARRIVAL = 1e-5


@dataclass(frozen=True)
class SampledLaw(CountedLaw):
    """The law of the heaps or of the increments, as seen in the independent runs of `simulate`.

    Attributes
    ----------
    mean : float
        The mean of the values seen.
    stderr : float or None
        The mean's standard error; None after a single trial. If every run gave the same value, it
        allows for a neighbouring value that no run met, so that 1.96 errors make 3 / trials.
    counts : dict from int to int
        How often each value was seen.
    """

    mean: float
    stderr: float | None
    counts: dict[int, int]
    # This is the quantity, n, k and process. A law that an earlier release pickled has none.
    _subject: tuple[Any, ...] | None = field(default=None, repr=False, compare=False)

    @cached_property
    def trials(self) -> int:
        """The number of runs."""
        return self._power_sum(0)

    def _central_moment(self, power: int) -> Fraction:
        trials, total = self.trials, self._power_sum(1)
        spread = sum(count * (trials * x - total) ** power for x, count in self.counts.items())
        return Fraction(spread, trials ** (power + 1))

    @property
    def variance(self) -> float | None:
        """The unbiased estimate of the law's variance; None after a single trial."""
        trials = self.trials
        return float(self._central_moment(2) * trials / (trials - 1)) if trials > 1 else None

    @property
    def variance_stderr(self) -> float | None:
        """The standard error of `variance`, from the fourth moment. It assumes no normal law."""
        trials = self.trials
        if trials < 2:
            return None
        if len(self.counts) == 1:
            return unseen_error(trials)
        second, fourth = self._central_moment(2), self._central_moment(4)
        return math.sqrt((fourth - second**2 * (trials - 3) / (trials - 1)) / trials)

    def probability(self, value: int) -> Estimate:
        """The share of trials that gave `value`, with its binomial standard error.

        If no trial gave it, or all did, the error is such that 1.96 of them make 3 / trials.
        """
        trials = self.trials
        share = self.counts.get(value, 0) / trials
        if trials < 2:
            return Estimate(share, None)
        stderr = math.sqrt(share * (1 - share) / (trials - 1))
        return Estimate(share, stderr or unseen_error(trials))


@dataclass(frozen=True)
class Simulation(Shows):
    """The sampled laws after n arrivals: the result of `simulate`.

    Attributes
    ----------
    n : int
        The arrivals in each run.
    k : int or None
        The lives of each particle, or None for random lives.
    process : {"tree", "interval"}
        Whether points or intervals arrived.
    trials : int
        The number of runs that were done.
    seed : int
        The seed that repeats them.
    increments, heaps : SampledLaw
        The laws of the two counts at the end of a run.
    partial : bool
        Whether Ctrl-C ended the simulation early.
    lives : str or None
        The law of random lives, as text that `lives=` accepts.
    """

    n: int
    k: int | None
    process: str
    trials: int
    seed: int
    increments: SampledLaw
    heaps: SampledLaw
    partial: bool
    lives: str | None = None


@dataclass(frozen=True)
class _Runs:
    process: str
    law: Lives
    n: int
    runs: int  # This many runs make one unit of work.

    scheme = "independent-runs/1"

    def parameters(self) -> dict[str, str | int | float | None]:
        return {
            "command": "simulate",
            "process": self.process,
            **lives_fields(self.law),
            "n": self.n,
        }

    def run(self, seed: int, unit: int) -> Tally:
        sampler = sampler_for(process_named(self.process), self.law)
        outcomes = sampler.outcomes(seed, unit, self.n, self.runs)
        tally = {}
        for name, column in zip(("increments", "heaps"), outcomes.T, strict=True):
            values, counts = np.unique(column, return_counts=True)
            tally[name] = dict(zip(values.tolist(), counts.tolist(), strict=True))
        return tally


def simulate(
    n: int,
    trials: int = 10_000,
    k: int = 2,
    process: str = "tree",
    *,
    lives: LivesLike | None = None,
    seed: Seed = None,
    workers: int | None = None,
    executor: Any = None,
    checkpoint: PathLike | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> Simulation:
    """Estimate the laws of the heaps and the increments after n arrivals, from independent runs.

    A run is a uniformly random permutation of n, or n intervals with independent uniform ends. Its
    heaps are the fewest that `partition` would need. Its increments are the gaps of its word that
    have no live particle to their right.

    Parameters
    ----------
    n : int
        The number of arrivals.
    trials : int, default 10,000
        The number of independent runs.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    lives : mapping or str, optional
        A law for each particle's lives, in place of k: {1: 0.5, 3: 0.5}, "1:1/2,3:1/2" or
        "geometric:2". The weights must sum to 1.
    seed : int, numpy Generator, SeedSequence or RandomState, optional
        Fixes the runs. By default a new one is chosen. The result holds an integer that repeats
        them.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    executor : concurrent.futures.Executor or distributed.Client, optional
        Where to run. It never changes the result.
    checkpoint : path, optional
        A file to save progress in, and to resume from.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    Simulation
        Its `heaps` and `increments` are each a `SampledLaw`, with the `counts` of the values seen,
        their `mean` and its `stderr`. It also holds the `seed`.

    Raises
    ------
    InputError
        If `lives` is not a law, or comes with a k other than the default.
    TooLargeError
        If the runs that are under way at once do not fit the memory budget.
    Interrupted
        On Ctrl-C, with the result so far in `partial`.
    CheckpointError
        If the checkpoint is damaged, in use or from another run, or holds more trials than asked
        for.
    FileError
        If the checkpoint cannot be read or written.
    ClusterError
        If a Dask cluster cannot do the work.

    See Also
    --------
    exact_heaps, exact_increments : The exact laws, for a small n.
    constant : The limit as n grows.
    plot_laws : Draws the laws.

    Notes
    -----
    Time is close to linear in n·trials. No word is stored: each thread takes a fixed amount of
    memory for k ≥ 2, O(√n) for k = 1, and about 4n bytes for intervals.

    The result depends on the seed, but not on who does the work or how often it is interrupted.
    Calls that share a seed are correlated, even if n or k differs, so give each its own.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Section 10.

    Basdevant, Gerin, Gouéré and Singh, arXiv:1605.02981, for random lives.

    Examples
    --------
    >>> run = simulate(3, 60_000, seed=1)
    >>> abs(run.increments.mean - 7 / 6) < 4 * run.increments.stderr
    True
    """
    rules, law = process_named(process), chosen_lives(k, lives)
    sampler = sampler_for(rules, law)
    n, trials = whole_number("n", n), whole_number("trials", trials, 1, 10**15)
    at_once = min(trials, worker_count(workers))
    Budget(memory).require("n", n, lambda size: at_once * sampler.bytes_needed(size))
    whole_number("n", n, 0, sampler.most_arrivals)

    job = _Runs(rules.name, law, n, sampler.runs_at_once * max(1, _UNIT_STEPS // max(n, 64)))
    units, left_over = divmod(trials, job.runs)
    last = replace(job, runs=left_over) if left_over else None
    if executor is None:
        executor = _SIMULATING.if_brief(_SECONDS_PER_ARRIVAL * (n + 1) * trials)
    outcome = run_job(
        job,
        Goal(lambda totals: totals.units * job.runs / trials, units, last),
        seed=seed,
        workers=workers,
        executor=executor,
        checkpoint=checkpoint,
        progress=progress,
    )
    if outcome.interrupted:
        raise Interrupted(_summary(job, outcome) if outcome.totals.units else None)
    return _summary(job, outcome)


def _summary(job: _Runs, outcome: Outcome) -> Simulation:
    def law(name: str) -> SampledLaw:
        counts = dict(sorted(outcome.totals.tally[name].items()))
        mean = from_counts(counts)
        # Runs that all agree do not show that no other value can occur.
        stderr = unseen_error(sum(counts.values())) if mean.stderr == 0 else mean.stderr
        subject = name, job.n, lives_fields(job.law)["k"], job.process
        return SampledLaw(mean.value, stderr, counts, subject)

    increments, heaps = law("increments"), law("heaps")
    trials = sum(heaps.counts.values())
    return Simulation(
        n=job.n,
        process=job.process,
        trials=trials,
        seed=outcome.seed,
        increments=increments,
        heaps=heaps,
        partial=outcome.interrupted,
        **lives_fields(job.law),
    )
