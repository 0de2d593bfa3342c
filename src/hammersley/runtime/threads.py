"""Threads that stop when their caller is interrupted, and progress reports."""

import functools
import math
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar
from weakref import WeakKeyDictionary

from hammersley.errors import whole_number
from hammersley.runtime.control_groups import core_caps

Result = TypeVar("Result")
Progress = Callable[[float], None]
"""Called now and then with the fraction of the work that is done."""

compiling_listeners: list[Callable[[], None]] = []
"""Each is called whenever a function is compiled, rather than found in the cache."""

POLL_SECONDS = 0.1
# For each thread of our pools, the event that is set when its pool is abandoned.
_abandoned: WeakKeyDictionary[threading.Thread, threading.Event] = WeakKeyDictionary()


def no_progress(fraction: float) -> None:
    """The default for `progress` arguments."""


def stretch_of(progress: Progress, start: float, end: float) -> Progress:
    """The progress of one step, which takes the whole from `start` to `end`."""
    return lambda fraction: progress(start + (end - start) * fraction)


@functools.cache
def _quotas() -> list[int]:
    """The container's CPU quotas. They are cached, since reading them outlasts a small job."""
    return list(core_caps())


def worker_count(workers: int | None) -> int:
    """The number of threads asked for, by default the cores that this process may use."""
    if workers is not None:
        return whole_number("workers", workers, 1, 4096)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min([cores or 1, *_quotas()])


@contextmanager
def thread_pool(workers: int | None) -> Iterator[ThreadPoolExecutor]:
    """A pool that is abandoned on exit: running tasks end at their next `stop_if_abandoned`."""
    abandoned = threading.Event()

    def enrol() -> None:
        _abandoned[threading.current_thread()] = abandoned

    pool = ThreadPoolExecutor(worker_count(workers), initializer=enrol)
    try:
        yield pool
    finally:
        abandoned.set()
        pool.shutdown(wait=False, cancel_futures=True)


def _is_abandoned(thread: threading.Thread) -> bool:
    return thread in _abandoned and _abandoned[thread].is_set()


def stop_if_abandoned() -> None:
    """Long tasks call this between chunks of compiled work."""
    if _is_abandoned(threading.current_thread()):
        raise CancelledError


def _wait_for_abandoned_threads() -> None:
    """Before a fork, wait for the threads that Ctrl-C has left running.

    One may still be importing or compiling, which the user cannot know. A fork would copy the locks
    that it holds, but not the thread that would free them.
    """
    for thread in threading.enumerate():
        if _is_abandoned(thread) and thread is not threading.current_thread():
            thread.join()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_wait_for_abandoned_threads)


def result_of(future: Future[Result], seconds: float = math.inf) -> Result:
    """Wait for a result in short spells, so that Ctrl-C is heard."""
    # A wait with no timeout can miss Ctrl-C.
    deadline = time.monotonic() + seconds
    while not (future.done() or wait([future], POLL_SECONDS).done):
        if time.monotonic() > deadline:
            raise TimeoutError(f"no reply in {seconds:g} seconds")
    return future.result()


def run_all(pool: Executor, tasks: Iterable[Callable[[], Result]]) -> list[Result]:
    """Run the tasks on the pool, and return their results in order."""
    return [result_of(future) for future in [pool.submit(task) for task in tasks]]


def run_ahead(
    pool: Executor, tasks: Iterable[Callable[[], Result]], ahead: int
) -> Iterator[Result]:
    """Stream the results in order, keeping that many tasks ahead of the reader."""
    futures: deque[Future[Result]] = deque()
    for task in tasks:
        futures.append(pool.submit(task))
        if len(futures) > ahead:
            yield result_of(futures.popleft())
    yield from map(result_of, futures)


def interruptibly(task: Callable[[], Result], seconds: float = math.inf) -> Result:
    """Run compiled work off the calling thread, which stays free to take Ctrl-C."""
    with thread_pool(1) as pool:
        return result_of(pool.submit(task), seconds)
