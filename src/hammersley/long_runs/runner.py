"""Running a job's units in order: on any workers, through interruptions, with checkpoints."""

import contextlib
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from hammersley.errors import InputError, shown
from hammersley.long_runs.checkpoint import lock_checkpoint
from hammersley.long_runs.cluster import DaskWorkers
from hammersley.long_runs.units import Job, Totals, is_milestone, run_batch
from hammersley.long_runs.workers import Workers
from hammersley.runtime.files import PathLike
from hammersley.runtime.seeds import Seed, chosen_seed
from hammersley.runtime.threads import Progress, thread_pool, worker_count

SAVE_SECONDS = 2.0
_BATCHES_PER_SLOT = 3


@contextlib.contextmanager
def _workers(executor: Any, count: int | None) -> Iterator[Workers]:
    if executor is None:
        with thread_pool(count) as pool:
            yield Workers(pool, worker_count(count))
    elif hasattr(executor, "get_executor"):  # This tells a Dask client without importing Dask.
        yield DaskWorkers(executor)
    elif hasattr(executor, "submit"):
        yield Workers(executor, worker_count(count))
    else:
        raise InputError(f"executor must be an Executor or a Dask client, not {shown(executor)}")


@dataclass(frozen=True)
class Goal:
    """When a run ends: after `units` units, or else at the first milestone with `done` ≥ 1.

    `last` is the same job with a smaller unit. It finishes a run that is not a whole number of
    units, and is never saved, so that a longer run can do that unit in full.
    """

    done: Callable[[Totals], float]
    units: int | None = None
    last: Job | None = None

    def reached(self, totals: Totals) -> bool:
        if self.units is not None:
            return totals.units >= self.units + (self.last is not None)
        return is_milestone(totals.units) and self.done(totals) >= 1


@dataclass(frozen=True)
class Outcome:
    seed: int
    totals: Totals
    interrupted: bool


def _stretches(job: Job, seed: int, first: int, goal: Goal, pool: Workers) -> Generator[Totals]:
    """Totals of the units from `first` on, in order, with an empty one whenever a wait is long.

    Only a few batches for each worker are in flight, each sized to take `pool.batch_seconds`.
    """
    in_flight: deque[Any] = deque()
    size, last = 1, goal.last
    try:
        while True:
            slots = pool.slots()
            while len(in_flight) < _BATCHES_PER_SLOT * slots:
                if goal.units is None or first < goal.units:
                    # Batches shrink toward the end, so that the workers finish together.
                    share = size if goal.units is None else (goal.units - first) // (2 * slots)
                    task, count = job, max(1, min(size, share))
                elif last is not None:
                    task, count, last = last, 1, None
                else:
                    break
                in_flight.append(pool.submit(partial(run_batch, task, seed, first, count)))
                first += count
            try:
                stretches, seconds = pool.result(in_flight[0])
            except TimeoutError:
                yield Totals()
                continue
            in_flight.popleft()
            units = sum(stretch.units for stretch in stretches)
            size = max(1, min(2 * units, round(units * pool.batch_seconds() / max(seconds, 1e-6))))
            yield from stretches
    finally:
        for future in in_flight:
            future.cancel()


def run_job(
    job: Job,
    goal: Goal,
    *,
    seed: Seed,
    workers: int | None,
    executor: Any,
    checkpoint: PathLike | None,
    progress: Progress,
) -> Outcome:
    """Merge the job's units until the goal is reached or Ctrl-C is pressed."""
    asked_seed, seed = seed, chosen_seed(seed)
    with contextlib.ExitStack() as stack:
        file = None if checkpoint is None else stack.enter_context(lock_checkpoint(checkpoint, job))
        loaded = file.load(None if asked_seed is None else seed) if file else None
        seed, totals = loaded or (seed, Totals())
        if file and goal.units is not None and totals.units > goal.units:
            raise file.refusal(
                f"holds more trials than asked for: {goal.done(totals):.4g} times as many"
            )
        if goal.reached(totals):
            return Outcome(seed, totals, interrupted=False)
        pool = stack.enter_context(_workers(executor, workers))
        whole, saved = totals, totals if loaded else None

        def save() -> None:
            nonlocal saved
            if file and (saved is None or saved.units != whole.units):
                file.save(seed, whole)
                saved = whole

        stretches = _stretches(job, seed, totals.units, goal, pool)
        stack.callback(stretches.close)
        save_at = 0.0
        try:
            while not goal.reached(totals):
                if time.monotonic() >= save_at:
                    save()
                    save_at = time.monotonic() + SAVE_SECONDS
                # The totals change in one assignment, so Ctrl-C can never leave them half merged.
                totals += next(stretches)
                if goal.units is None or totals.units <= goal.units:
                    whole = totals
                progress(min(1.0, goal.done(totals)))
        except KeyboardInterrupt:
            return Outcome(seed, totals, interrupted=True)
        finally:
            save()
        return Outcome(seed, totals, interrupted=False)
