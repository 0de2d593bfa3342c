"""Sending batches of units to a Dask cluster.

A call to a frozen scheduler never returns, so each is made on a thread that can be left behind.
"""

import contextlib
import pickle
import pkgutil
import socket
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, wait
from functools import partial
from typing import Any

from hammersley._version import __version__
from hammersley.errors import ClusterError, ClusterWarning, real_number
from hammersley.long_runs import remote
from hammersley.runtime.threads import result_of

_CONNECT_SECONDS = 5
_CENSUS_SECONDS = 1
_WARN_SECONDS = 5
_PATIENCE_SECONDS = 60
_LEAST_BATCH_SECONDS = 1.0
_MOST_BATCHES_A_SECOND = 50


def is_dask_client(executor: object) -> bool:
    return hasattr(executor, "scheduler_info") and hasattr(executor, "nthreads")


def _is_listening(address: str) -> bool:
    from distributed.comm.addressing import get_address_host_port

    try:
        socket.create_connection(get_address_host_port(address), timeout=1).close()
    except (OSError, ValueError, TypeError, OverflowError):
        return False
    return True


@contextlib.contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of the scheduler at `address`."""
    try:
        import distributed
    except ImportError as error:
        raise ClusterError(
            '--scheduler needs the extra "cluster": run pip install "dask[distributed]", '
            'or pip install ".[cluster]" in the hammersley checkout'
        ) from error
    try:
        connect = partial(
            distributed.Client, address, timeout=_CONNECT_SECONDS, set_as_default=False
        )
        client = _within(_CONNECT_SECONDS + 2, connect)
    except Exception as error:  # another release of Dask fails in many ways
        if _is_listening(address):
            raise ClusterError(
                f"something listens at {address}, but Dask {distributed.__version__} cannot talk "
                f"to it ({type(error).__name__}: {error}). A scheduler must be running, not "
                "frozen, and on the same release of Dask"
            ) from error
        raise ClusterError(f"no Dask scheduler answers at {address}: {error}") from error
    try:
        yield client
    finally:
        wait([_in_background(client.close)], timeout=0.5)


def _in_background(call: Callable[[], Any]) -> Future[Any]:
    future: Future[Any] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


def _within(seconds: float, call: Callable[[], Any]) -> Any:
    return result_of(_in_background(call), seconds)


def _answer_soon(call: Callable[[], Any]) -> Any:
    """The call's result, or None if it fails or is slow. The run's own watch will then say why."""
    with contextlib.suppress(Exception):
        return _within(_WARN_SECONDS, call)
    return None


def _unfit(worker: str, fault: str) -> ClusterError:
    return ClusterError(f"{worker} {fault}; every worker needs a working hammersley {__version__}")


class _Watch:
    """Counts the workers' threads, and notices when the scheduler or every worker falls silent."""

    def __init__(self, client: Any) -> None:
        import dask

        patience = dask.config.get("hammersley.patience", _PATIENCE_SECONDS)
        self._patience = real_number("DASK_HAMMERSLEY__PATIENCE", patience, 1, 1e9)
        self._ask = partial(client.sync, client.scheduler.identity)
        self._census: Future[Any] | None = None
        self._asked_at, self._heartbeat, self._warned = -float("inf"), None, False
        self._answered_at = self._alive_at = time.monotonic()
        self.threads = 1

    def _count(self, now: float) -> None:
        if self._census and self._census.done():
            census, self._census = self._census, None
            if census.exception() is None:
                workers, self._answered_at = census.result()["workers"].values(), now
                self.threads = max(1, sum(worker["nthreads"] for worker in workers))
                heartbeat = max((worker["last_seen"] for worker in workers), default=None)
                if heartbeat not in (None, self._heartbeat):
                    self.note_life()
                self._heartbeat = heartbeat
        if not self._census and now > self._asked_at + _CENSUS_SECONDS:
            self._census, self._asked_at = _in_background(self._ask), now

    def note_life(self) -> None:
        self._alive_at, self._warned = time.monotonic(), False

    def check(self) -> None:
        now = time.monotonic()
        self._count(now)
        silence, is_frozen = now - self._alive_at, now - self._answered_at > 3 * _CENSUS_SECONDS
        fault = (
            "the Dask scheduler does not answer"
            if is_frozen
            else "the Dask cluster has no live workers"
        )
        if silence > self._patience:
            raise ClusterError(f"{fault}; gave up after {self._patience:g} seconds")
        if silence > _WARN_SECONDS and not self._warned:
            self._warned = True
            warnings.warn(
                f"{fault}; waiting up to {self._patience:g} seconds in all",
                ClusterWarning,
                stacklevel=2,
            )


class DaskWorkers:
    """A client, seen as a `runner.Workers`.

    Work is sent even if there are no workers, since that is what makes an adaptive cluster grow.
    """

    def __init__(self, client: Any) -> None:
        self._client, self._submitted = client, 0
        self._fetches: dict[Any, Future[Any]] = {}
        self._require_connection()
        self._watch = _Watch(client)
        self._require_same_dask()
        self._require_fit_workers()

    def _require_same_dask(self) -> None:
        """Releases of Dask do not share a protocol, and a mismatch can lose tasks in silence."""
        import distributed

        found = _answer_soon(partial(self._client.sync, self._client.scheduler.versions))
        theirs = found["packages"].get("distributed") if found else distributed.__version__
        self._mismatch = ""
        if theirs != distributed.__version__:
            self._mismatch = (
                f"the scheduler has Dask {theirs}, and this machine {distributed.__version__}"
            )
            warnings.warn(
                f"{self._mismatch}, which may not work together", ClusterWarning, stacklevel=2
            )

    def _on_every_worker(self, function: Callable[..., Any], argument: Any) -> dict[str, Any]:
        return _answer_soon(partial(self._client.run, function, argument, on_error="return")) or {}

    def _require_fit_workers(self) -> None:
        for worker, found in self._on_every_worker(
            pkgutil.resolve_name, "hammersley:__version__"
        ).items():
            if isinstance(found, ImportError | AttributeError):
                raise _unfit(f"the Dask worker at {worker}", f"does not have hammersley ({found})")
            if isinstance(found, str) and found != __version__:
                raise _unfit(f"the Dask worker at {worker}", f"has hammersley {found}")
        for worker, found in self._on_every_worker(
            pickle.loads, remote.packed(remote.load_compiler)
        ).items():
            if isinstance(found, tuple | list) and found[0]:
                raise _unfit(f"the Dask worker at {worker}", found[0])

    @property
    def batch_seconds(self) -> float:
        """Longer on a large cluster, so that the scheduler is never the bottleneck."""
        return max(_LEAST_BATCH_SECONDS, self._watch.threads / _MOST_BATCHES_A_SECOND)

    def slots(self) -> int:
        self._require_connection()
        self._watch.check()
        return self._watch.threads

    def submit(self, task: Callable[[], Any]) -> Any:
        self._submitted += 1
        with self._failures_explained():
            # Results are merged in order, so earlier batches go first.
            return self._client.submit(
                pickle.loads, remote.packed(task), pure=False, priority=-self._submitted
            )

    def result(self, future: Any, timeout: float) -> Any:
        if future.key not in self._fetches:
            self._fetches[future.key] = _in_background(future.result)
        if not wait([self._fetches[future.key]], timeout).done:
            raise TimeoutError
        with self._failures_explained():
            fault, outcome = self._fetches.pop(future.key).result()
        if fault:
            self._require_fit_workers()  # which can name the worker
            raise _unfit("a Dask worker", fault)
        self._watch.note_life()
        return outcome

    def cancel(self, futures: list[Any]) -> None:
        for future in futures:
            future.release()

    def _require_connection(self) -> None:
        if self._client.status != "running":
            raise ClusterError(
                f"the connection to the Dask scheduler was lost ({self._client.status})"
            )

    @contextlib.contextmanager
    def _failures_explained(self) -> Iterator[None]:
        from distributed import KilledWorker

        try:
            yield
        except KilledWorker as error:
            raise ClusterError(
                "Dask workers keep dying on the same batch; see their logs"
            ) from error
        except (CancelledError, OSError) as error:
            cause = self._mismatch or error
            raise ClusterError(f"the connection to the Dask scheduler was lost: {cause}") from error
        except Exception as error:  # such as a worker that joined late, without the package
            self._require_connection()
            self._require_fit_workers()
            cause = self._mismatch or f"{type(error).__name__}: {error}"
            raise ClusterError(f"the Dask cluster could not run a batch: {cause}") from error
