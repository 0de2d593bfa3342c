"""Sending batches of units to a Dask cluster.

A call to a frozen scheduler never returns, so each is made on a thread that can be left behind.
"""

import contextlib
import pickle
import pkgutil
import socket
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, wait
from functools import partial
from typing import Any

from hammersley._version import __version__
from hammersley.errors import ClusterError, ClusterWarning
from hammersley.long_runs import remote
from hammersley.long_runs.dispatch import Batch, Dispatch
from hammersley.long_runs.watch import WARN_SECONDS, Watch, in_background
from hammersley.runtime.threads import result_of

_CONNECT_SECONDS = 5
_LEAST_BATCH_SECONDS = 1.0
_MOST_BATCHES_A_SECOND = 50


def is_dask_client(executor: object) -> bool:
    """Whether this is a Dask client, told without importing Dask."""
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
    except Exception as error:  # A scheduler on another release of Dask can fail in many ways.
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
        wait([in_background(client.close)], timeout=0.5)


def _within(seconds: float, call: Callable[[], Any]) -> Any:
    return result_of(in_background(call), seconds)


def _answer_soon(call: Callable[[], Any]) -> Any:
    """The call's result, or None if it fails or is slow. The run's own watch will then say why."""
    with contextlib.suppress(Exception):
        return _within(WARN_SECONDS, call)
    return None


def _unfit(worker: str, fault: str) -> ClusterError:
    return ClusterError(f"{worker} {fault}; every worker needs a working hammersley {__version__}")


class DaskWorkers:
    """A client, seen as a `runner.Workers`.

    Work is sent even if there are no workers, since that is what makes an adaptive cluster grow.
    """

    def __init__(self, client: Any) -> None:
        self._client = client
        self._require_connection()
        self._watch = Watch(client)
        self._dispatch = Dispatch(client, self._watch)
        self._require_same_dask()
        self._require_fit_workers()

    def _require_same_dask(self) -> None:
        """Warn if the scheduler has another release of Dask, which can lose tasks in silence."""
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
        """The time that a batch should take. It grows with the cluster, to spare the scheduler."""
        return max(_LEAST_BATCH_SECONDS, self._dispatch.threads / _MOST_BATCHES_A_SECOND)

    def slots(self) -> int:
        self._require_connection()
        self._watch.check()
        with self._failures_explained():
            self._dispatch.rescue()
        return self._dispatch.threads

    def submit(self, task: Callable[[], Any]) -> Batch:
        with self._failures_explained():
            return self._dispatch.submit(remote.packed(task))

    def result(self, batch: Batch, /, timeout: float) -> Any:
        if batch.fetch is None:
            batch.fetch = in_background(batch.future.result)
        if not wait([batch.fetch], timeout).done:
            raise TimeoutError
        with self._failures_explained():
            fault, outcome = batch.fetch.result()
        if fault:
            self._require_fit_workers()  # This raises a better error if it can name the worker.
            raise _unfit("a Dask worker", fault)
        self._dispatch.forget(batch)
        self._watch.note_life()
        return outcome

    def cancel(self, batches: list[Batch], /) -> None:
        for batch in batches:
            batch.future.release()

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
        # The user has turned this warning into an error, so it passes unchanged.
        except ClusterWarning:
            raise
        except KilledWorker as error:
            raise ClusterError(
                "Dask workers keep dying on the same batch; see their logs"
            ) from error
        except (CancelledError, OSError) as error:
            cause = self._mismatch or error
            raise ClusterError(f"the connection to the Dask scheduler was lost: {cause}") from error
        except Exception as error:  # One cause is a worker that joined late and lacks the package.
            self._require_connection()
            self._require_fit_workers()
            cause = self._mismatch or f"{type(error).__name__}: {error}"
            raise ClusterError(f"the Dask cluster could not run a batch: {cause}") from error
