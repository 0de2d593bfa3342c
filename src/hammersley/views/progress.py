"""Progress bars, for a terminal and for a notebook."""

import contextlib
import sys
import threading
import time
from collections.abc import Callable, Iterator
from html import escape
from importlib import import_module

from hammersley.runtime.threads import Progress, no_progress

_QUIET_SECONDS = 0.7


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and getattr(ipython.get_ipython(), "kernel", None) is not None


def _draw_in_terminal(
    description: str, fraction: Callable[[], float], finished: threading.Event
) -> None:
    if finished.wait(_QUIET_SECONDS):
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        "elapsed",
    )
    with progress.Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    ) as bar:
        task = bar.add_task(description, total=1)
        while not finished.wait(0.1):
            bar.update(task, completed=min(fraction(), 0.999))


@contextlib.contextmanager
def _terminal_bar(description: str) -> Iterator[Progress]:
    fraction, finished = 0.0, threading.Event()

    def update(done: float) -> None:
        nonlocal fraction
        fraction = done

    arguments = (description, lambda: fraction, finished)
    thread = threading.Thread(target=_draw_in_terminal, args=arguments, daemon=True)
    thread.start()
    try:
        yield update
    finally:
        finished.set()
        thread.join()


@contextlib.contextmanager
def _notebook_bar(description: str) -> Iterator[Progress]:
    """A bar in plain HTML, so that no widget package is needed."""
    start = drawn_at = time.monotonic()

    def bar(done: float) -> dict[str, str]:
        status = f"{done:.0%}, {time.monotonic() - start:.0f} s"
        page = f'{escape(description)} <progress value="{done:.3f}"></progress> {status}'
        return {"text/html": page, "text/plain": f"{description} {status}"}

    handle = import_module("IPython.display").display(bar(0), raw=True, display_id=True)

    def update(done: float) -> None:
        nonlocal drawn_at
        if time.monotonic() > drawn_at + 0.25:
            drawn_at = time.monotonic()
            handle.update(bar(done), raw=True)

    yield update
    handle.update(bar(1), raw=True)


def progress_bar(description: str = "Working") -> contextlib.AbstractContextManager[Progress]:
    """Show a long job's progress as a bar, in a notebook or at a terminal.

    At a terminal the bar goes to standard error. It appears only if the job lasts over 0.7 seconds,
    and is erased at the end. If standard error is a file or a pipe, nothing is shown.

    Parameters
    ----------
    description : str, default "Working"
        The text beside the bar.

    Returns
    -------
    context manager
        It gives the function to pass as a long job's `progress`, which takes the fraction done,
        from 0 to 1.

    Examples
    --------
    >>> import hammersley
    >>> with progress_bar("Counting") as bar:
    ...     law = hammersley.exact_heaps(12, progress=bar)
    """
    if _in_notebook():
        return _notebook_bar(description)
    if sys.stderr is not None and sys.stderr.isatty():
        return _terminal_bar(description)
    return contextlib.nullcontext(no_progress)
