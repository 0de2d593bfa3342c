"""The scaling constants: λ_k for the tree process, and heaps per interval."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import Any

from hammersley.bounds.certificates import MOST_LIVES
from hammersley.bounds.enclosure import proved
from hammersley.bounds.window_chain import BYTES_PER_STATE, WindowChain, window_chain
from hammersley.bounds.windows import checked_window
from hammersley.errors import InputError, Interrupted, real_number, whole_number
from hammersley.long_runs.runner import Goal, Outcome, run_job
from hammersley.long_runs.units import Totals
from hammersley.processes.lives import Lives, LivesLike, chosen_lives, described, geometric_lives
from hammersley.processes.rules import INTERVAL, process_named
from hammersley.runtime.files import PathLike
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.seeds import Seed
from hammersley.runtime.threads import Progress, no_progress, worker_count
from hammersley.sampling.interval_ladder import DEFAULT_SIZE, LEAST_SIZE, IntervalLadder
from hammersley.sampling.samplers import sampler_for
from hammersley.sampling.statistics import Estimate
from hammersley.sampling.streams import TreeStreams
from hammersley.showing import Shows

_UPPER_STATES = 200_000  # the upper bound then adds little to a run's time
_LEAST_CHANCE = Fraction(1, 20)
_LEAST_ERROR = 1e-8  # still over ten times the bias of a warmed stream


@dataclass(frozen=True)
class Constant(Shows):
    """The result of `constant`.

    Attributes
    ----------
    process : {"tree", "interval"}
    k : int or None
        None for random lives, which `lives` then spells out.
    geometric : float or None
        The mean of geometric lives.
    seed : int
    estimate, stderr : float
        The sampled constant, and its standard error.
    letters : int
        The number of letters sampled.
    partial : bool
        Whether Ctrl-C ended the run early.
    lower_bound, upper_bound : float or None
        Proved bounds on the constant, where there are any.
    window : WindowChain or None
        Where the lower bound came from.
    increments, letter_frequencies : dict from int to Estimate
        The limit laws, for the tree process.
    heaps_per_interval : dict from int to Estimate
        For intervals, the ratio at each size that was run.
    finite_size_bias : Estimate or None
        For intervals, the bias left in `estimate`.
    upper_window : int or None
        The window of the upper bound, which may be shorter than that of the lower.
    lives : str or None
    variance_rate : float or None
        The window chain's estimate of the limit of Var(heaps) / ln n, where there is a chain.
    """

    process: str
    k: int | None
    geometric: float | None
    seed: int
    estimate: float
    stderr: float | None
    letters: int
    partial: bool
    lower_bound: float | None = None
    window: WindowChain | None = None
    increments: dict[int, Estimate] = field(default_factory=dict)
    letter_frequencies: dict[int, Estimate] = field(default_factory=dict)
    heaps_per_interval: dict[int, Estimate] = field(default_factory=dict)
    finite_size_bias: Estimate | None = None
    upper_bound: float | None = None
    upper_window: int | None = None
    lives: str | None = None
    variance_rate: float | None = None


def constant(
    k: int = 2,
    process: str = "tree",
    *,
    error: float | None = None,
    window: int | None = None,
    geometric: float | None = None,
    lives: LivesLike | None = None,
    size: int | None = None,
    seed: Seed = None,
    workers: int | None = None,
    executor: Any = None,
    checkpoint: PathLike | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> Constant:
    """Sample a scaling constant until its standard error is at most `error`.

    For the tree process this is λ_k = lim E[heaps] / ln n, given with proved bounds; `bound` proves
    narrower ones. For the interval process it is lim E[heaps] / n.

    Parameters
    ----------
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    error : float, optional
        The standard error to reach. By default 2e-5, or 2e-4 for intervals and random lives.
    window : int, optional
        The letters M in the window chain. By default, the most that give 600,000 states or fewer.
    geometric : float, optional
        The mean of geometric lives, from 1.1 to 50, in place of k.
    lives : mapping or str, optional
        A law for each particle's lives, in place of k: {1: 0.5, 3: 0.5}, "1:1/2,3:1/2" or
        "geometric:2". The weights must sum to 1.
    size : int, optional
        For intervals, the longest runs. By default 1,048,576.
    seed : int, optional
        Repeats a run. By default a new one, which the result holds.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    executor : concurrent.futures.Executor or distributed.Client, optional
        Where to run. It never changes the result.
    checkpoint : path, optional
        A file to save progress in, and to resume from.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    Constant

    Raises
    ------
    InputError
        For k = 1, which has no constant, or a law of lives too near to that.
    Interrupted
        On Ctrl-C, with the result so far in `partial`.
    CheckpointError
        If the checkpoint is damaged, in use, or from another run.
    ClusterError
        If a Dask cluster cannot do the work.

    Examples
    --------
    >>> found = constant(error=1e-3, window=4, seed=1)
    >>> round(found.estimate, 3), found.lower_bound
    (1.554, 1.5056095502)
    """
    rules, law = process_named(process), _law(k, lives, geometric)
    slow = rules is INTERVAL or not isinstance(law, int)
    error = real_number(
        "error", (2e-4 if slow else 2e-5) if error is None else error, _LEAST_ERROR, 1e6
    )
    run = partial(
        run_job,
        seed=seed,
        workers=workers,
        executor=executor,
        checkpoint=checkpoint,
        progress=progress,
    )
    if not isinstance(law, int):
        if rules is INTERVAL:
            _refuse_given("the constant of the interval process", geometric=geometric, lives=lives)
        _refuse_given("random lives", window=window, size=size)
        return _sampled(TreeStreams(law), error, run)
    k = law
    if rules is INTERVAL:
        _refuse_given("the interval process", window=window)
        sampler, at_once = sampler_for(rules, k), worker_count(workers)
        size = whole_number("size", DEFAULT_SIZE if size is None else size, LEAST_SIZE)
        Budget(memory).require("size", size, lambda n: at_once * sampler.bytes_needed(n))
        whole_number("size", size, 0, sampler.most_arrivals)
        return _sampled(IntervalLadder(k, size), error, run)
    _refuse_given("the tree process", size=size)
    window = checked_window(k, window, memory, BYTES_PER_STATE)
    result = _sampled(TreeStreams(k), error, run)
    try:
        chain = window_chain(k, window, workers=workers, memory=memory, progress=progress)
        shorter = min(window, max(1, int(math.log(_UPPER_STATES, k + 1))))
        upper = proved(min(k, MOST_LIVES), shorter, workers)[0].upper_bound  # λ_k falls with k
    except KeyboardInterrupt:
        raise Interrupted(replace(result, partial=True)) from None
    result = replace(
        result, lower_bound=chain.lower_bound, window=chain, variance_rate=chain.variance_rate
    )
    return result if upper is None else replace(result, upper_bound=upper, upper_window=shorter)


def _law(k: int, lives: LivesLike | None, geometric: float | None) -> Lives:
    law = chosen_lives(k, lives)
    if geometric is not None:
        _refuse_given("geometric lives", lives=lives, k=None if k == 2 else k)
        return geometric_lives(geometric)
    if not isinstance(law, int) and law.chance_of_several < _LEAST_CHANCE:
        raise InputError(
            "this law gives more than one life with a chance of only "
            f"{float(law.chance_of_several):.3g}. Below {_LEAST_CHANCE} a stream settles too "
            "slowly for an honest error bar; `simulate` takes any law"
        )
    return law


def _refuse_given(subject: str, **options: object) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(f"{name} does not apply to {subject}")


def _sampled(
    job: TreeStreams | IntervalLadder, error: float, run: Callable[..., Outcome]
) -> Constant:
    def done(totals: Totals) -> float:
        stderr = job.estimate(totals).stderr if totals.units >= job.least_units else None
        if stderr is None:
            return 0.0
        return 1.0 if stderr <= error else min((error / stderr) ** 2, 0.999)

    outcome = run(job, Goal(done))
    if outcome.interrupted:
        raise Interrupted(_summary(job, outcome) if outcome.totals.units else None)
    return _summary(job, outcome)


def _summary(job: TreeStreams | IntervalLadder, outcome: Outcome) -> Constant:
    totals = outcome.totals
    estimate = job.estimate(totals)
    result = partial(
        Constant,
        k=job.k,
        seed=outcome.seed,
        estimate=estimate.value,
        stderr=estimate.stderr,
        letters=job.letters(totals),
        partial=outcome.interrupted,
    )
    if isinstance(job, TreeStreams):
        return result(
            process="tree",
            geometric=job.geometric,
            lives=described(job.law)["lives"],
            increments=job.shares(totals, "increments"),
            letter_frequencies=job.shares(totals, "letters"),
        )
    return result(
        process="interval",
        geometric=None,
        # Proved in docs/proofs.md. Each float must land on its own side of the fraction.
        lower_bound=math.nextafter(1 / (job.k + 1), 0),
        upper_bound=math.nextafter(1 / (job.k + 1), 1),
        heaps_per_interval=job.heaps_per_interval(totals),
        finite_size_bias=job.remaining_bias(totals),
    )
