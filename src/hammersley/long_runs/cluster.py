"""Sending batches of units to a Dask cluster."""

import contextlib
import pickle
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from typing import Any

from hammersley._version import __version__
from hammersley.errors import ClusterError

_CONNECT_SECONDS = 5
_WORKER_SECONDS = 10
_RECOUNT_SECONDS = 5
_LEAST_BATCH_SECONDS = 1.0
_MOST_BATCHES_A_SECOND = 50


def is_dask_client(executor: object) -> bool:
    return hasattr(executor, "scheduler_info") and hasattr(executor, "nthreads")


@contextlib.contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of the scheduler at `address`."""
    try:
        from distributed import Client
    except ImportError as error:
        raise ClusterError(
            '--scheduler needs the extra "cluster": run pip install "dask[distributed]", '
            'or pip install ".[cluster]" in the hammersley checkout'
        ) from error
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise ClusterError(f"no Dask scheduler answers at {address}: {error}") from error
    try:
        yield client
    finally:
        with contextlib.suppress(OSError):
            client.close(timeout=0.5)


def _remote_call(version: str) -> Callable[..., tuple[str | None, Any]]:
    # A nested function travels by value, so it runs even where the package is missing.
    def hammersley_batch(payload: bytes | None = None) -> tuple[str | None, Any]:
        try:
            import hammersley
        except ImportError:
            return "does not have hammersley installed", None
        found = getattr(hammersley, "__version__", "of an unknown version")
        if found != version:
            return f"has hammersley {found}", None
        return None, payload and pickle.loads(payload)()

    return hammersley_batch


def _unfit(worker: str, fault: str) -> ClusterError:
    return ClusterError(f"{worker} {fault}; every worker needs hammersley {__version__}")


@contextlib.contextmanager
def _failures_explained() -> Iterator[None]:
    from distributed import KilledWorker

    try:
        yield
    except TimeoutError:
        raise
    except KilledWorker as error:
        raise ClusterError("Dask workers keep dying on the same batch; see their logs") from error
    except (CancelledError, OSError) as error:
        raise ClusterError(f"the connection to the Dask scheduler was lost: {error}") from error


class DaskWorkers:
    """A client, seen as a `runner.Workers`. It checks the workers before any work is sent."""

    def __init__(self, client: Any) -> None:
        self._client, self._call = client, _remote_call(__version__)
        self._submitted, self._slots, self._counted_at = 0, 1, -float("inf")
        with _failures_explained():
            try:
                client.wait_for_workers(1, timeout=_WORKER_SECONDS)
            except TimeoutError:
                message = f"the Dask scheduler had no workers for {_WORKER_SECONDS} seconds"
                raise ClusterError(message) from None
            for worker, (fault, _) in client.run(self._call, on_error="ignore").items():
                if fault:
                    raise _unfit(f"the Dask worker at {worker}", fault)

    @property
    def batch_seconds(self) -> float:
        """Longer on a large cluster, so that the scheduler is never the bottleneck."""
        return max(_LEAST_BATCH_SECONDS, self._slots / _MOST_BATCHES_A_SECOND)

    def slots(self) -> int:
        if time.monotonic() > self._counted_at + _RECOUNT_SECONDS:
            with _failures_explained():
                self._require_connection()
                self._slots = max(1, sum(self._client.nthreads().values()))
            self._counted_at = time.monotonic()
        return self._slots

    def submit(self, task: Callable[[], Any]) -> Any:
        self._submitted += 1
        with _failures_explained():
            self._require_connection()
            # Results are merged in order, so earlier batches go first.
            return self._client.submit(
                self._call, pickle.dumps(task), pure=False, priority=-self._submitted
            )

    def result(self, future: Any, timeout: float) -> Any:
        if not future.done():
            with _failures_explained():
                self._require_connection()
                future.exception(timeout)  # unlike `result`, it does not time the transfer
        with _failures_explained():
            fault, outcome = future.result()
        if fault:
            raise _unfit("a Dask worker that joined during the run", fault)
        return outcome

    def cancel(self, futures: list[Any]) -> None:
        for future in futures:
            future.release()

    def _require_connection(self) -> None:
        if self._client.status != "running":
            raise ConnectionError(f"the client is {self._client.status}")
