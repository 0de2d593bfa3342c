"""Commands that give exact numbers: coefficient, series and exact."""

from collections.abc import Callable
from enum import StrEnum
from typing import Annotated

import typer

import hammersley
from hammersley.cli import options, terminal
from hammersley.cli.options import NumbersFormat, ProcessName, SequenceFormat
from hammersley.cli.terminal import message, show
from hammersley.views.counts import CoefficientView, CountsView, LawView, SeriesView
from hammersley.views.progress import progress_bar


class Method(StrEnum):
    auto = "auto"
    peel = "peel"
    printed = "printed"


def coefficient(
    word: options.WordArgument,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    method: Annotated[
        Method,
        typer.Option(help="peel: the paper's algorithm, corrected. printed: with its error."),
    ] = Method.auto,
    workers: options.Workers = None,
    memory: options.Memory = None,
    style: options.NumbersFormatOption = NumbersFormat.table,
) -> None:
    """Count the trajectories that end in a word."""
    from hammersley.power_series.coefficients import trajectories

    letters = options.word_text(word)
    with progress_bar("Counting") as progress:
        count = hammersley.coefficient(
            letters, k, process, method=method, workers=workers, memory=memory, progress=progress
        )
    if method == "printed":
        message("note: the algorithm as printed undercounts some words")
    show(
        CoefficientView(count, trajectories(letters, k, process), {"k": k, "process": process}),
        style,
    )


def series(
    n: options.Arrivals,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    workers: options.Workers = None,
    memory: options.Memory = None,
    style: options.NumbersFormatOption = NumbersFormat.table,
) -> None:
    """List every word after N arrivals, with its coefficient."""
    with terminal.bar_while_printing("Writing") as progress:
        rows = hammersley.series(n, k, process, workers=workers, memory=memory, progress=progress)
        show(SeriesView(rows, {"n": n, "k": k, "process": process}), style)


def _law_command(
    exact_law: Callable[[], Callable[..., "hammersley.ExactLaw"]], purpose: str
) -> Callable[..., None]:
    """`exact_law` gives the library's function, which must not load until the command runs."""

    def command(
        n: options.Arrivals,
        plot: options.Plot = None,
        k: options.Lives = 2,
        process: options.ProcessOption = ProcessName.tree,
        workers: options.Workers = None,
        memory: options.Memory = None,
        style: options.SequenceFormatOption = SequenceFormat.table,
    ) -> None:
        options.require_plottable(plot)
        with progress_bar("Counting") as progress:
            law = exact_law()(n, k, process, workers=workers, memory=memory, progress=progress)
        show(LawView(law), style)
        terminal.plot(LawView(law), plot)

    command.__doc__ = purpose
    return command


increments = _law_command(
    lambda: hammersley.exact_increments, "The exact law of the increments after N arrivals."
)
heaps = _law_command(lambda: hammersley.exact_heaps, "The exact law of the heaps after N arrivals.")


def heapable(
    n: options.Arrivals,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    workers: options.Workers = None,
    memory: options.Memory = None,
    style: options.SequenceFormatOption = SequenceFormat.table,
) -> None:
    """Count the heapable permutations of each length 0..N."""
    with progress_bar("Counting") as progress:
        counts = hammersley.exact_heapable(
            n, k, process, workers=workers, memory=memory, progress=progress
        )
    show(CountsView(counts, {"n": n, "k": k, "process": process}), style)
