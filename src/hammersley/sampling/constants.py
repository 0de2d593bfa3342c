"""The scaling constants: λ_k for the tree process, and heaps per interval."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import Any

from hammersley.bounds.certificates import MOST_LIVES
from hammersley.bounds.enclosure import prove_bounds
from hammersley.bounds.window_chain import BYTES_PER_STATE, WindowChain, window_chain
from hammersley.bounds.windows import checked_window
from hammersley.errors import InputError, Interrupted, real_number, whole_number
from hammersley.long_runs.runner import Goal, Outcome, run_job
from hammersley.long_runs.units import Totals
from hammersley.old_pickles import constant_state
from hammersley.processes.lives import Lives, LivesLike, chosen_lives, lives_fields
from hammersley.processes.rules import INTERVAL, TREE, process_named, require_known
from hammersley.runtime.files import PathLike
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.seeds import Seed
from hammersley.runtime.threads import Progress, no_progress, worker_count
from hammersley.sampling.interval_ladder import DEFAULT_SIZE, LEAST_SIZE, IntervalLadder
from hammersley.sampling.samplers import sampler_for
from hammersley.sampling.statistics import Estimate
from hammersley.sampling.streams import TreeStreams
from hammersley.showing import Shows

_UPPER_STATES = 200_000  # With this many states, the upper bound adds little to a run's time.
_LEAST_CHANCE = Fraction(1, 20)
_LEAST_ERROR = 1e-8  # This is still over ten times the estimated bias of a warmed stream.


@dataclass(frozen=True)
class Constant(Shows):
    """An estimate of a scaling constant, with any proved bounds: the result of `constant`.

    Attributes
    ----------
    process : {"tree", "interval"}
        Whether points or intervals arrived.
    k : int or None
        The lives of each particle, or None for random lives.
    seed : int
        The seed that repeats the run.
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
        For the tree process, the sampled limit law of the increments, and the share of each letter.
    heaps_per_interval : dict from int to Estimate
        For intervals, the ratio at each size that was run.
    finite_size_bias : Estimate or None
        For intervals, an estimate of the bias left in `estimate`.
    upper_window : int or None
        The window of the upper bound, which may be shorter than that of the lower.
    lives : str or None
        The law of random lives, as text that `lives=` accepts.
    variance_rate : float or None
        The window chain's estimate of the limit of Var(heaps) / ln n, where there is a chain.
    """

    process: str
    k: int | None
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

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(constant_state(state))


def constant(
    k: int = 2,
    process: str = "tree",
    *,
    error: float | None = None,
    window: int | None = None,
    lives: LivesLike | None = None,
    size: int | None = None,
    seed: Seed = None,
    workers: int | None = None,
    executor: Any = None,
    checkpoint: PathLike | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> Constant:
    """Estimate by sampling how fast the number of heaps grows, to a chosen standard error.

    For the tree process the constant is λ_k = lim E[heaps] / ln n, which is also the limit of the
    mean `increments`. For the interval process it is lim E[heaps] / n. That is proved to be
    1/(k + 1), but the estimate does not use the fact.

    Parameters
    ----------
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    error : float, optional
        The standard error to reach, from 1e-8 up. By default 2e-5, or 2e-4 for intervals and random
        lives.
    window : int, optional
        For the tree process with a fixed k, the window of the proved bounds, as for `window_chain`.
        0 skips them.
    lives : mapping or str, optional
        A law for each particle's lives, in place of k: {1: 0.5, 3: 0.5}, "1:1/2,3:1/2" or
        "geometric:2". The weights must sum to 1.
    size : int, optional
        For intervals, the arrivals in the longest runs: at least 4,096, and by default 1,048,576.
    seed : int, numpy Generator, SeedSequence or RandomState, optional
        Fixes the run. By default a new one is chosen. The result holds an integer that repeats it.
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
    Constant
        The `estimate` and its `stderr`, and the `seed`. With a fixed k it also has a proved
        `lower_bound` and, unless the window is too short, an `upper_bound`.

    Raises
    ------
    InputError
        For the tree process with k = 1, which has no constant; for a law under which fewer than 1
        particle in 20 has several lives; or for an option that does not apply to the process.
    TooLargeError
        If `window` or `size` does not fit the memory budget.
    Interrupted
        On Ctrl-C, with the result so far in `partial`.
    CheckpointError
        If the checkpoint is damaged, in use, or from another run.
    FileError
        If the checkpoint cannot be read or written.
    ClusterError
        If a Dask cluster cannot do the work.

    See Also
    --------
    bound : Proves bounds on λ_k, with a certificate.
    simulate : The laws after a fixed number of arrivals.

    Notes
    -----
    Time grows like 1/error², so one more digit costs a hundred times the work. Memory does not
    depend on the error: it is that of `window_chain`, or about 4·size bytes a thread for intervals.

    For the tree process, the standard error comes from the spread between long independent streams.
    For intervals, runs at three sizes are extrapolated by a formula that fits measurements but is
    not proved, and `finite_size_bias` estimates what that leaves.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Conjectures 19 and 20.

    Basdevant, Gerin, Gouéré and Singh, arXiv:1605.02981, for random lives.

    Examples
    --------
    >>> found = constant(error=1e-3, window=4, seed=1)
    >>> round(found.estimate, 3), found.lower_bound
    (1.554, 1.5056095502)
    """
    rules, law = process_named(process), _law(k, lives)
    require_known(rules, "constant", TREE, INTERVAL)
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
            _refuse_given("the constant of the interval process", lives=lives)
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
        # λ_k never rises with k, so an upper bound for a smaller k holds too.
        upper = prove_bounds(min(k, MOST_LIVES), shorter, workers)[0].upper_bound
    except KeyboardInterrupt:
        raise Interrupted(replace(result, partial=True)) from None
    result = replace(
        result, lower_bound=chain.lower_bound, window=chain, variance_rate=chain.variance_rate
    )
    return result if upper is None else replace(result, upper_bound=upper, upper_window=shorter)


def _law(k: int, lives: LivesLike | None) -> Lives:
    law = chosen_lives(k, lives)
    if not isinstance(law, int) and law.chance_of_several < _LEAST_CHANCE:
        raise InputError(
            "this law gives more than one life with a chance of only "
            f"{float(law.chance_of_several):.3g}. Below {_LEAST_CHANCE} a stream settles too "
            "slowly for an honest error bar. `simulate` takes this law, and samples it at a fixed n"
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
            lives=lives_fields(job.law)["lives"],
            increments=job.shares(totals, "increments"),
            letter_frequencies=job.shares(totals, "letters"),
        )
    return result(
        process="interval",
        # Proved in docs/proof-intervals.md. Each float must land on its own side of the fraction.
        lower_bound=math.nextafter(1 / (job.k + 1), 0),
        upper_bound=math.nextafter(1 / (job.k + 1), 1),
        heaps_per_interval=job.heaps_per_interval(totals),
        finite_size_bias=job.remaining_bias(totals),
    )
