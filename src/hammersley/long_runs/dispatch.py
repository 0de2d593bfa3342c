"""Tracking the batches on a Dask cluster, and resending those that a worker holds up.

Dask waits minutes for a frozen worker, and for ever for one that answers but never finishes.
Results merge in order, so either would hold up the run and its checkpoint.
"""

import math
import pickle
import time
import warnings
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import Any

from hammersley.errors import ClusterWarning
from hammersley.long_runs.watch import Watch, in_background

_LOOK_SECONDS = 1
_LEAST_ALLOWANCE_SECONDS = 15
_OVERDUE_FACTOR = 5  # A batch is overdue after this many times the longest that any has taken.
_REST_FACTOR = 10  # A slow worker gets no batch for this many times the allowance.


@dataclass(eq=False)
class Batch:
    task: bytes
    number: int
    # This is Dask's future, while `fetch` is our thread that waits for its result.
    future: Any = None
    fetch: Future[Any] | None = None
    allowed: set[str] | None = None  # The workers that may run it, or None for all.
    sent_at: float = 0.0
    is_timed: bool = False


def _holders(client: Any, keys: list[str]) -> dict[str, set[str]]:
    """For each key, the workers that have its task or its result."""
    found = {
        key: set(workers)
        for key, workers in client.sync(client.scheduler.who_has, keys=keys).items()
    }
    for worker, tasks in client.processing().items():
        for key in found.keys() & set(tasks):
            found[key].add(worker)
    return found


class Dispatch:
    def __init__(self, client: Any, watch: Watch) -> None:
        self._client, self._watch = client, watch
        self._batches: dict[int, Batch] = {}  # The oldest comes first.
        self._submitted = 0
        # The seconds that a batch may take. Until one is done, we cannot say what is too long.
        self._allowance: float | None = None
        self._resting_until: dict[str, float] = {}
        self._shunned: set[str] = set()
        self._search: Future[dict[str, set[str]]] | None = None
        self._looked_at = -math.inf

    def _trusted(self) -> set[str]:
        return self._watch.threads.keys() - self._shunned

    @property
    def threads(self) -> int:
        return max(1, sum(self._watch.threads[worker] for worker in self._trusted()))

    def submit(self, task: bytes) -> Batch:
        self._submitted += 1
        batch = Batch(task, self._submitted)
        self._send(batch)
        self._batches[batch.number] = batch
        return batch

    def _send(self, batch: Batch) -> None:
        batch.allowed = self._trusted() if self._shunned else None
        batch.future = self._client.submit(
            pickle.loads,
            batch.task,
            pure=False,
            priority=-batch.number,  # Results are merged in order, so earlier batches go first.
            workers=sorted(batch.allowed) if batch.allowed else None,
        )
        batch.fetch, batch.sent_at, batch.is_timed = None, time.monotonic(), False

    def forget(self, batch: Batch) -> None:
        self._time(batch)
        del self._batches[batch.number]
        batch.future.release()

    def _time(self, batch: Batch) -> None:
        if not batch.is_timed and batch.future.done():
            batch.is_timed, taken = True, time.monotonic() - batch.sent_at
            least = self._allowance or _LEAST_ALLOWANCE_SECONDS
            self._allowance = max(least, _OVERDUE_FACTOR * taken)

    def _overdue(self, now: float) -> Batch | None:
        oldest = next(iter(self._batches.values()), None)
        if oldest and self._allowance and now > oldest.sent_at + self._allowance:
            return oldest
        return None

    def rescue(self) -> None:
        """Move batches off silent and slow workers. Call it often; it never waits."""
        now = time.monotonic()
        if now < self._looked_at + _LOOK_SECONDS:
            return
        self._looked_at = now
        for batch in self._batches.values():
            self._time(batch)
        holders: dict[str, set[str]] = {}
        if self._search and self._search.done():
            search, self._search = self._search, None
            # A failed search is ignored, because the watch reports a scheduler that fails.
            if search.exception() is None:
                holders = search.result()
        self._choose_whom_to_shun(holders, now)
        for batch in self._batches.values():
            is_held_up = self._shunned & holders.get(batch.future.key, set())
            is_stranded = batch.allowed and not batch.allowed & self._trusted()
            if is_held_up or is_stranded:
                batch.future.release()
                self._send(batch)
        if not self._search and (self._shunned or self._overdue(now)):
            keys = [batch.future.key for batch in self._batches.values()]
            self._search = in_background(partial(_holders, self._client, keys))

    def _choose_whom_to_shun(self, holders: dict[str, set[str]], now: float) -> None:
        faults = dict.fromkeys(self._watch.silent, "has fallen silent")
        if self._allowance and (overdue := self._overdue(now)):
            slow = holders.get(overdue.future.key, set()) - self._shunned - faults.keys()
            if slow and self._trusted() - slow:
                self._resting_until |= dict.fromkeys(slow, now + _REST_FACTOR * self._allowance)
                # Allow longer next time, so that a batch that is merely long does get done.
                self._allowance *= 2
        for worker, until in self._resting_until.items():
            if now < until:
                faults.setdefault(worker, "is overdue with a batch")
        shunned = faults.keys() & self._watch.threads.keys()
        # If every worker is at fault, there is no better one to turn to.
        if len(shunned) == len(self._watch.threads):
            shunned = set()
        for worker in sorted(shunned - self._shunned):
            warnings.warn(
                f"the Dask worker at {worker} {faults[worker]}; sending its batches to the others",
                ClusterWarning,
                stacklevel=2,
            )
        self._shunned = shunned
