"""Watching a Dask cluster for silence."""

import threading
import time
import warnings
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

from hammersley.errors import ClusterError, ClusterWarning, real_number

_CENSUS_SECONDS = 1
WARN_SECONDS = 5
_PATIENCE_SECONDS = 60


def in_background(call: Callable[[], Any]) -> Future[Any]:
    """Start a call on a thread that does not keep the program from ending."""
    future: Future[Any] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


class Watch:
    """Counts the workers' threads, and notices when the scheduler or a worker falls silent."""

    def __init__(self, client: Any) -> None:
        import dask

        patience = dask.config.get("hammersley.patience", _PATIENCE_SECONDS)
        self._patience = real_number("DASK_HAMMERSLEY__PATIENCE", patience, 1, 1e9)
        self._ask = partial(client.sync, client.scheduler.identity)
        self._census: Future[Any] | None = None
        self._asked_at, self._heartbeat, self._warned = -float("inf"), None, False
        self._answered_at = self._alive_at = self._checked_at = time.monotonic()
        self.threads: dict[str, int] = {}  # The keys are the workers' addresses.
        self.silent: set[str] = set()

    def _count(self, now: float) -> None:
        if self._census and self._census.done():
            census, self._census = self._census, None
            if census.exception() is None:
                workers, self._answered_at = census.result()["workers"], now
                self.threads = {name: worker["nthreads"] for name, worker in workers.items()}
                seen = {name: worker["last_seen"] for name, worker in workers.items()}
                heartbeat = max(seen.values(), default=None)
                # Dask spaces its heartbeats further on a large cluster.
                lag = WARN_SECONDS + len(workers) / 50
                self.silent = {name for name in seen if seen[name] + lag < heartbeat}
                if heartbeat not in (None, self._heartbeat):
                    self.note_life()
                self._heartbeat = heartbeat
        if not self._census and now > self._asked_at + _CENSUS_SECONDS:
            self._census, self._asked_at = in_background(self._ask), now

    def note_life(self) -> None:
        self._alive_at, self._warned = time.monotonic(), False

    def check(self) -> None:
        now = time.monotonic()
        # While the run was held up elsewhere we asked nothing, so that time is not silence.
        unwatched, self._checked_at = max(0, now - self._checked_at - _CENSUS_SECONDS), now
        self._answered_at += unwatched
        self._alive_at = min(now, self._alive_at + unwatched)
        self._count(now)
        silence, is_frozen = now - self._alive_at, now - self._answered_at > 3 * _CENSUS_SECONDS
        fault = (
            "the Dask scheduler does not answer"
            if is_frozen
            else "the Dask cluster has no live workers"
        )
        if silence > self._patience:
            raise ClusterError(f"{fault}; gave up after {self._patience:g} seconds")
        if silence > WARN_SECONDS and not self._warned:
            self._warned = True
            warnings.warn(
                f"{fault}; waiting up to {self._patience:g} seconds in all",
                ClusterWarning,
                stacklevel=2,
            )
