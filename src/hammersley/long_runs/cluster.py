"""A Dask client as an executor. Dask itself watches the workers, and resends what one has lost."""

import contextlib
import pickle
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from functools import partial
from typing import Any

from hammersley._version import __version__
from hammersley.errors import ClusterError, ClusterWarning
from hammersley.long_runs import remote
from hammersley.long_runs.workers import Workers
from hammersley.runtime.threads import result_of

WARN_SECONDS = 10
_CONNECT_SECONDS = 5
_MOST_BATCHES_A_SECOND = 50
_EVERY_WORKER = f"every worker needs a working hammersley {__version__}"


def _in_background(call: Callable[[], Any]) -> Future[Any]:
    """Start a call on a thread that can be left behind, as a frozen scheduler never answers."""
    future: Future[Any] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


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
    connect = partial(distributed.Client, address, timeout=_CONNECT_SECONDS, set_as_default=False)
    try:
        client = result_of(_in_background(connect), _CONNECT_SECONDS + 2)
    except Exception as error:  # A scheduler on another release of Dask can fail in many ways.
        raise ClusterError(
            f"no Dask scheduler answers at {address} ({error}). One must be running there, on the "
            f"same release of Dask, {distributed.__version__}"
        ) from error
    try:
        yield client
    finally:
        wait([_in_background(client.close)], timeout=0.5)


class DaskWorkers(Workers):
    """Work is sent even if there are no workers, as that is what makes an adaptive cluster grow."""

    def __init__(self, client: Any) -> None:
        super().__init__(client.get_executor(pure=False), 1)
        self._client, self._census = client, _in_background(client.nthreads)
        self._heard_at, self._has_warned = time.monotonic(), False

    def batch_seconds(self) -> float:
        """At least a second, and more on a large cluster, to spare the scheduler."""
        return max(1.0, self._count / _MOST_BATCHES_A_SECOND)

    def _count_again(self) -> Any:
        time.sleep(1)
        return self._client.nthreads()

    def slots(self) -> int:
        if self._census.done():
            if self._census.exception() is None:
                self._count = max(1, sum(self._census.result().values()))
            self._census = _in_background(self._count_again)
        return self._count

    def submit(self, task: Callable[[], Any]) -> Future[Any]:
        self._require_connection()
        return self._executor.submit(pickle.loads, remote.packed(task))

    def _require_connection(self, is_lost: bool = False) -> None:
        if is_lost or self._client.status != "running":
            raise ClusterError("the connection to the Dask scheduler was lost")

    def _warn_of_silence(self) -> None:
        silence = time.monotonic() - self._heard_at
        if silence > WARN_SECONDS * self.batch_seconds() and not self._has_warned:
            self._has_warned = True
            warnings.warn(
                f"nothing has come back from the Dask cluster for {silence:.0f} seconds; it may "
                "have no worker yet, or a frozen one. The run goes on waiting",
                ClusterWarning,
                stacklevel=1,
            )

    def result(self, future: Future[Any]) -> Any:
        from distributed import KilledWorker

        try:
            fault, outcome = super().result(future)
        except TimeoutError:
            self._require_connection()
            self._warn_of_silence()
            raise
        except KilledWorker as error:
            raise ClusterError("Dask workers keep dying on one batch; see their logs") from error
        except Exception as error:
            self._require_connection(is_lost=future.cancelled())
            fault = f"cannot start the work: {type(error).__name__}: {error}"
        if fault:
            raise ClusterError(f"a Dask worker {fault}; {_EVERY_WORKER}")
        self._heard_at = time.monotonic()
        return outcome
