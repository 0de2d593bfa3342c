"""Commands that give exact numbers: coefficient, series, exact and permutations."""

from collections.abc import Callable
from enum import StrEnum
from functools import partial
from typing import Annotated, Any

import typer

import hammersley
from hammersley.cli import options, terminal
from hammersley.cli.options import Format, Order, ProcessName, SequenceFormat
from hammersley.cli.terminal import message, show
from hammersley.errors import InputError, TooLargeError
from hammersley.views.counts import CoefficientView, CountsView, LawsView, LawView, SeriesView
from hammersley.views.model import View
from hammersley.views.permutations import PermutationsView, StatisticView, as_tuples
from hammersley.views.progress import progress_bar

_LONGEST_TRIANGLE = 1000  # Only k = 1 can reach this length.


class Statistic(StrEnum):
    inversions = "inversions"
    descents = "descents"
    major_index = "major-index"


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
    style: options.FormatOption = Format.table,
) -> None:
    """Count the orders of arrival that give a word."""
    from hammersley.power_series.coefficients import trajectories

    letters = options.word_text(word)
    with progress_bar("Counting") as progress:
        count = hammersley.coefficient(
            letters, k, process, method=method, workers=workers, memory=memory, progress=progress
        )
    caveat = "the algorithm as printed undercounts some words" if method == "printed" else ""
    about = {"k": k, "process": process}
    show(CoefficientView(count, trajectories(letters, k, process), about, caveat), style)


def series(
    n: options.Arrivals,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    workers: options.Workers = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """List every word after N arrivals, with its coefficient."""
    with terminal.bar_while_printing("Writing") as progress:
        rows = hammersley.series(n, k, process, workers=workers, memory=memory, progress=progress)
        show(SeriesView(rows, {"n": n, "k": k, "process": process}), style)


def _each_law(
    law: Callable[..., "hammersley.ExactLaw"], sizes: range
) -> "list[hammersley.ExactLaw]":
    """The largest comes first, so that a size that does not fit is refused before any work."""
    laws = []
    for n in reversed(sizes):
        with progress_bar(f"Counting n = {n}") as progress:
            laws.append(law(n, progress=progress))
    return laws[::-1]


def _law_command(
    exact_law: Callable[[], Callable[..., "hammersley.ExactLaw"]], purpose: str
) -> Callable[..., None]:
    """Make the command for one exact law.

    `exact_law` returns the library's function, so that it does not load until the command runs.
    """

    def command(
        sizes: Annotated[
            Any,
            typer.Argument(
                parser=options.count_or_range,
                metavar="N",
                help="The number of arrivals, or A..B for a table of the means from A to B.",
            ),
        ],
        plot: options.Plot = None,
        k: options.Lives = 2,
        lives: options.RandomLives = None,
        process: options.ProcessOption = ProcessName.tree,
        workers: options.Workers = None,
        memory: options.Memory = None,
        style: options.SequenceFormatOption = SequenceFormat.table,
    ) -> None:
        options.require_plottable(plot)
        law = partial(
            exact_law(), k=k, process=process, lives=lives, workers=workers, memory=memory
        )
        view: View
        if isinstance(sizes, int):
            with progress_bar("Counting") as progress:
                view = LawView(law(sizes, progress=progress))
        elif style == "bfile":
            raise InputError("--format bfile is for the counts of one N, not for a range")
        else:
            view = LawsView(_each_law(law, sizes))
        show(view, style)
        terminal.plot(view, plot)

    command.__doc__ = purpose
    return command


increments = _law_command(
    lambda: hammersley.exact_increments, "The exact law of the increments after N arrivals."
)
heaps = _law_command(lambda: hammersley.exact_heaps, "The exact law of the heaps after N arrivals.")


def heapable(
    n: options.Arrivals,
    by: Annotated[
        Statistic | None, typer.Option(help="Count those of length N by this statistic.")
    ] = None,
    order: options.OrderOption = Order.max,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    workers: options.Workers = None,
    memory: options.Memory = None,
    style: options.SequenceFormatOption = SequenceFormat.table,
) -> None:
    """Count the heapable permutations of each length 0..N.

    With --by, the bfile format gives the triangle of the lengths 1..N, by rows.
    """
    about: dict[str, Any] = {"n": n, "k": k, "process": process}
    count = partial(
        hammersley.exact_heapable,
        k=k,
        process=process,
        by=by,
        order=order,
        workers=workers,
        memory=memory,
    )
    with progress_bar("Counting") as progress:
        counts = count(n, progress=progress)
        lengths = range(1 if style == "bfile" else n, n + 1)
        if by and style == "bfile" and n > _LONGEST_TRIANGLE:
            raise TooLargeError(f"a triangle can have at most {_LONGEST_TRIANGLE:,} rows")
        rows = [counts if length == n else count(length) for length in lengths] if by else []
    if by:
        from hammersley.heapable.by_statistic import STATISTICS

        greatest = list(map(STATISTICS[by].greatest, lengths))
        show(StatisticView(rows, greatest, about | {"by": by, "order": order}), style)
    else:
        show(CountsView(counts, about), style)


def permutations(
    n: Annotated[int, typer.Argument(parser=options.count, metavar="N", help="Their length.")],
    word: Annotated[
        str | None,
        typer.Option(metavar="W", help="Those that give this word; - is standard input."),
    ] = None,
    sample: Annotated[
        int | None,
        typer.Option(parser=options.count, metavar="T", help="Draw this many, uniformly."),
    ] = None,
    order: options.OrderOption = Order.max,
    k: options.Lives = 2,
    seed: options.Seed = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """List heapable permutations, or draw them uniformly."""
    letters = None if word is None else options.word_text(word)
    about: dict[str, Any] = {"n": n, "k": k, "order": order, "word": letters}
    if sample is None:
        if seed is not None:
            raise InputError("--seed goes with --sample")
        show(PermutationsView(hammersley.permutations(n, k, order, word=letters), about), style)
        if letters is not None and (reason := hammersley.check(letters, k).reason):
            message(f"note: no permutation gives this word: {reason}")
        return
    with progress_bar("Drawing") as progress:
        drawn = hammersley.sample_permutations(
            n, sample, k, order, word=letters, seed=seed, memory=memory, progress=progress
        )
    show(PermutationsView(as_tuples(drawn.permutations), about | {"seed": drawn.seed}), style)
