"""Choosing how a job's kernels run: in the interpreter, compiled, or compiled and on threads."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from contextlib import AbstractContextManager
from functools import partial
from typing import Any

import numpy as np

from hammersley.runtime.jit import interpreting
from hammersley.runtime.threads import Result, interruptibly, thread_pool, worker_count

# The three limits below are in seconds of the interpreter's time, as are the guesses that callers
# pass, such as `_SECONDS_PER_END`. To measure a guess, make `Workload.interprets` return True, time
# a job of about a tenth of a second, and divide by its size. On random inputs the guesses are then
# right to within a factor of five, which is enough to choose a path.
NEGLIGIBLE = 1e-4  # Below this, calling compiled code costs as much as it saves.
PATIENCE = 0.5  # Loading Numba takes about this long, even when every kernel is cached.
# Once compiled, a job this short gains nothing from threads, and cannot hold up Ctrl-C.
_BRIEF = 0.3


@np.errstate(over="ignore")  # Integers wrap silently, as they do when compiled.
def _interpreted(task: Callable[[], Result]) -> Result:
    outer = interpreting.set(True)
    try:
        return task()
    finally:
        interpreting.reset(outer)


class _Immediate(Executor):
    """Runs each task as it is submitted."""

    def __init__(self, run: Callable[[Callable[[], Any]], Any]) -> None:
        self._run = run

    def submit(self, task: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        future: Future[Result] = Future()
        future.set_result(self._run(partial(task, *args, **kwargs)))
        return future


class Workload:
    """One kind of job. Its kernels are interpreted until that has cost as much as loading Numba.

    So one small job compiles nothing, and a long loop of them soon runs compiled. Each method
    takes a guess at the seconds that the interpreter would need; the result never depends on it.
    """

    def __init__(self) -> None:
        self._spent = 0.0
        self._has_run_compiled = False

    def interprets(self, seconds: float) -> bool:
        """Whether to do this job without compiled code. Its time is counted either way."""
        if seconds < NEGLIGIBLE:
            return True
        self._spent += min(seconds, PATIENCE)
        return self._spent < PATIENCE

    def _needs_thread(self, seconds: float) -> bool:
        """Whether to leave the calling thread free for Ctrl-C, as a long job or compiling needs."""
        is_first, self._has_run_compiled = not self._has_run_compiled, True
        return is_first or seconds > _BRIEF

    def compiled(self, task: Callable[[], Result], seconds: float) -> Result:
        """The task's result, with its kernels compiled."""
        return interruptibly(task) if self._needs_thread(seconds) else task()

    def if_brief(self, seconds: float) -> Executor | None:
        """An executor for compiled tasks on the calling thread, unless the job needs threads."""
        return None if self._needs_thread(seconds) else _Immediate(lambda task: task())

    def run(self, task: Callable[[], Result], seconds: float) -> Result:
        """The task's result, by the quickest way."""
        return _interpreted(task) if self.interprets(seconds) else self.compiled(task, seconds)

    def pool(self, workers: int | None, seconds: float) -> AbstractContextManager[Executor]:
        """`run` for a job of many tasks."""
        if workers is not None:
            # This refuses a bad number of workers even if the job is too small to use them.
            worker_count(workers)
        if self.interprets(seconds):
            return _Immediate(_interpreted)
        return self.if_brief(seconds) or thread_pool(workers)
