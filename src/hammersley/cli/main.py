"""The `hammersley` command: its subcommands, and how it ends."""

import contextlib
import logging
import os
import signal
import sys
import warnings
from collections.abc import Callable
from typing import Annotated, Any, NoReturn

import typer

from hammersley._version import __version__
from hammersley.cli import (
    approximate_commands,
    bound_commands,
    exact_commands,
    explore_command,
    file_commands,
    sampling_commands,
    word_commands,
)
from hammersley.cli.command import Command
from hammersley.cli.help import GroupedCommands, Quantities
from hammersley.cli.terminal import announce_compiling, message, prepare_streams, write
from hammersley.errors import ClusterWarning, HammersleyError
from hammersley.runtime.threads import compiling_listeners

_INTERRUPTED = 130
_M_ARENA_MAX = -8

# The help is plain text, because loading Rich would double the time that --help takes.
app = typer.Typer(
    cls=GroupedCommands,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
exact = typer.Typer(
    cls=Quantities, no_args_is_help=True, help="Exact laws, and counts of heapable permutations."
)
approximate = typer.Typer(
    cls=Quantities, no_args_is_help=True, help="The laws at any n, with no sampling."
)


def _show_version(asked: bool) -> None:
    if asked:
        write(f"hammersley {__version__}\n")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    """Split a sequence into the fewest heaps: trees in which each value has at most k children,
    which come later in the sequence and are no larger. Count, sample and bound what a random
    sequence gives, through its word: how many more children each value could take, listed by
    increasing value.
    """


_SUBJECTS: dict[str, list[Callable[..., None]]] = {
    "Start here": [explore_command.explore, sampling_commands.report],
    "Your own data": [file_commands.heaps, file_commands.longest],
    "Words and languages": [
        word_commands.trace,
        word_commands.check,
        word_commands.words,
        word_commands.automaton,
    ],
    "Exact counts": [
        exact_commands.coefficient,
        exact_commands.series,
        exact_commands.permutations,
    ],
    "Estimates": [
        sampling_commands.sample,
        sampling_commands.diagram,
        sampling_commands.simulate,
        sampling_commands.constant,
    ],
    "Proved bounds": [bound_commands.bound, bound_commands.frequencies, bound_commands.verify],
}
for _subject, _commands in _SUBJECTS.items():
    for _command in _commands:
        app.command(cls=Command, rich_help_panel=_subject)(_command)
exact.command("increments", cls=Command)(exact_commands.increments)
exact.command("heaps", cls=Command)(exact_commands.heaps)
exact.command("heapable", cls=Command)(exact_commands.heapable)
app.add_typer(exact, name="exact", rich_help_panel="Exact counts")
approximate.command("heaps", cls=Command)(approximate_commands.heaps)
approximate.command("increments", cls=Command)(approximate_commands.increments)
app.add_typer(approximate, name="approximate", rich_help_panel="Estimates")


def _leave(status: int, reason: str) -> NoReturn:
    """Exit without waiting for threads, one of which may be compiling."""
    message(reason)
    with contextlib.suppress(OSError):
        sys.stdout.flush()
    os._exit(status)


def _unraisable(failure: Any) -> None:
    # Ctrl-C that lands in a callback from C cannot be raised there, and would be lost.
    if issubclass(failure.exc_type, KeyboardInterrupt):
        _leave(_INTERRUPTED, "interrupted")
    sys.__unraisablehook__(failure)


def _spare_address_space() -> None:
    """Under `ulimit -v`, stop glibc from reserving 64 MB for each thread."""
    if sys.platform == "linux":
        import resource

        if resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
            import ctypes

            with contextlib.suppress(AttributeError):  # Other C libraries may have no mallopt.
                ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _ignore_matplotlib_settings() -> None:
    """Use Matplotlib's defaults, and a backend that only writes files.

    A notebook that runs the command passes on its own backend, which may not be installed here.
    """
    os.environ["MPLBACKEND"] = "agg"
    os.environ["MATPLOTLIBRC"] = os.devnull


def _lacks_memory(error: BaseException | None) -> bool:
    if error is None:
        return False
    signs = ("can't start new thread", "failed to map segment", "Cannot allocate memory")
    named = isinstance(error, MemoryError) or any(sign in str(error) for sign in signs)
    return named or _lacks_memory(error.__context__)


def run() -> None:
    """Prepare the process, run the command, and turn its errors into messages."""
    prepare_streams()
    _spare_address_space()
    _ignore_matplotlib_settings()
    # Batch systems send SIGTERM to ask a job to stop, so it is treated as Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.unraisablehook = _unraisable
    # Our threads do the parallel work. BLAS's would spin beside them, and each reserves memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    logging.disable(logging.ERROR)  # Libraries log tracebacks for faults that we report ourselves.
    warnings.showwarning = lambda warning, *_, **__: message(f"warning: {warning}")
    compiling_listeners.append(announce_compiling)
    warnings.simplefilter("always", ClusterWarning)
    try:
        # On Windows, Typer would expand wildcards even in quotes: data[1].csv would be data1.csv.
        app(prog_name="hammersley", windows_expand_args=False)
    except HammersleyError as error:
        _leave(2, f"error: {error}")
    except KeyboardInterrupt:
        _leave(_INTERRUPTED, "interrupted")
    except SystemExit as ending:
        if ending.code == _INTERRUPTED:
            _leave(_INTERRUPTED, "interrupted")
        raise
    except (MemoryError, OSError, ImportError, RuntimeError) as error:
        if _lacks_memory(error):
            _leave(2, "error: out of memory; allow the process more, or ask for less")
        if isinstance(error, OSError) and error.strerror:
            _leave(2, f"error: {error}")
        raise
