"""An executor, as the runner uses it."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any

from hammersley.runtime.threads import POLL_SECONDS


class Workers:
    """Any executor that runs `count` tasks at once."""

    def __init__(self, executor: Executor, count: int) -> None:
        self._executor, self._count = executor, count

    def batch_seconds(self) -> float:
        """The time that a batch of units should take."""
        return 0.1

    def slots(self) -> int:
        """How many tasks can run at once."""
        return self._count

    def submit(self, task: Callable[[], Any]) -> Future[Any]:
        return self._executor.submit(task)

    def result(self, future: Future[Any]) -> Any:
        """The task's result. Raises TimeoutError after a short wait, so that the run can save."""
        return future.result(POLL_SECONDS)
