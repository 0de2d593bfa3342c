"""The standard streams: results on one, messages and progress on the other."""

import codecs
import contextlib
import io
import os
import sys
import threading
from collections.abc import Iterator

from hammersley.errors import FileError
from hammersley.runtime.threads import Progress, no_progress

_QUIET_SECONDS = 0.7
_PLAIN = {"λ": "lambda", "φ": "phi", "±": "+/-", "≥": ">=", "≤": "<=", "−": "-", "…": "..."} | {
    "√": " sqrt ",
    "→": "->",
    "₂": "_2",
}


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    return _PLAIN.get(character, character.encode("unicode_escape").decode()), error.start + 1


def prepare_streams() -> None:
    """Stand in for streams that are closed, and spell out what the locale cannot print."""
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "r+"))  # noqa: SIM115
    codecs.register_error("spell_out", _spelled_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")


def write(text: str) -> None:
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except OSError as error:
        # Python would otherwise try the same write again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise SystemExit(0) from None
        raise FileError(f"cannot write the output: {error.strerror}") from error


def message(text: str) -> None:
    with contextlib.suppress(OSError):
        print(text, file=sys.stderr, flush=True)


@contextlib.contextmanager
def progress_bar(description: str, *, while_printing: bool = False) -> Iterator[Progress]:
    """A bar that appears only at a terminal, and only once the work has taken a moment."""
    if not sys.stderr.isatty() or (while_printing and sys.stdout.isatty()):
        yield no_progress
        return
    fraction, finished = 0.0, threading.Event()

    def update(done: float) -> None:
        nonlocal fraction
        fraction = done

    def show() -> None:
        if finished.wait(_QUIET_SECONDS):
            return
        from rich import progress
        from rich.console import Console

        columns = (
            progress.BarColumn(),
            progress.TaskProgressColumn(),
            progress.TimeElapsedColumn(),
            "elapsed",
        )
        console = Console(stderr=True)
        with progress.Progress(
            description, *columns, console=console, transient=True, redirect_stdout=False
        ) as bar:
            task = bar.add_task(description, total=1)
            while not finished.wait(0.1):
                bar.update(task, completed=min(fraction, 0.999))

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield update
    finally:
        finished.set()
        thread.join()
