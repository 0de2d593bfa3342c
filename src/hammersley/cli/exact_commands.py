"""Commands that give exact numbers: coefficient, series and exact."""

from collections.abc import Callable
from decimal import Context
from enum import StrEnum
from fractions import Fraction
from itertools import chain
from typing import Annotated

import typer

import hammersley
from hammersley.cli import options
from hammersley.cli.options import NumbersFormat, ProcessName, SequenceFormat
from hammersley.cli.output import Grid, print_grid, print_json, print_lines, stream_json
from hammersley.cli.terminal import message, progress_bar
from hammersley.records import record
from hammersley.runtime.integers import fraction_text, integer_text


class Method(StrEnum):
    auto = "auto"
    peel = "peel"
    printed = "printed"


def _decimal_text(number: Fraction) -> str:
    """Six digits, even of a number that is too small for a float."""
    context = Context(prec=6, Emin=-(10**17))
    return f"{context.divide(number.numerator, number.denominator):g}"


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
    total = trajectories(letters, k, process)
    chance = Fraction(count, total)
    exact = {"coefficient": integer_text(count), "total": integer_text(total)}
    if style == "json":
        chances = {"probability": float(chance), "probability_exact": fraction_text(chance)}
        print_json({"k": k, "process": process, **exact, **chances})
    elif style == "table":
        print_lines(
            [
                f"coefficient: {exact['coefficient']}",
                f"probability: {fraction_text(chance)} ({_decimal_text(chance)})",
            ]
        )
    else:
        print_grid(Grid((*exact, "probability"), [(*exact.values(), _decimal_text(chance))]), style)


def series(
    n: options.Arrivals,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    workers: options.Workers = None,
    memory: options.Memory = None,
    style: options.NumbersFormatOption = NumbersFormat.table,
) -> None:
    """List every word after N arrivals, with its coefficient."""
    with progress_bar("Writing", while_printing=True) as progress:
        rows = hammersley.series(n, k, process, workers=workers, memory=memory, progress=progress)
        if style == "json":
            items = (f'"{word}": "{count}"' for word, count in rows)
            stream_json({"n": n, "k": k, "process": process}, "coefficients", "{}", items)
        elif style == "csv" and k < 10:  # nothing needs quoting, and this is twice as fast
            print_lines(chain(["word,coefficient"], (f"{word},{count}" for word, count in rows)))
        else:
            print_grid(Grid(("word", "coefficient"), rows), style)


def law_command(what: str) -> Callable[..., None]:
    """The command for the exact law of "increments" or of "heaps"."""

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
        exact_law = hammersley.exact_heaps if what == "heaps" else hammersley.exact_increments
        with progress_bar("Counting") as progress:
            law = exact_law(n, k, process, workers=workers, memory=memory, progress=progress)
        title = f"Exact law of {what}: n = {n}, k = {k}, {process} process"
        rows = [(x, count, f"{count / law.total:.10g}") for x, count in law.counts.items()]
        if style == "json":
            print_json({"n": n, "k": k, "process": process, **record(law)})
        elif style == "table":
            mean = f"mean: {law.mean:.10f} ({fraction_text(law.mean_exact)})"
            print_lines([title, f"total: {law.total}", mean, ""])
        if style != "json":
            print_grid(Grid((what, "count", "probability"), rows), style)
        if plot:
            hammersley.plot_laws({what: law}, plot, title)
            message(f"wrote {plot}")

    command.__doc__ = f"The exact law of the {what} after N arrivals."
    return command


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
    if style == "json":
        texts = {length: str(count) for length, count in counts.items()}
        print_json({"n": n, "k": k, "process": process, "counts": texts})
    else:
        print_grid(Grid(("n", "count"), counts.items()), style)
