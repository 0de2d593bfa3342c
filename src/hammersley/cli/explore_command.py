"""The command that writes the explorer."""

from pathlib import Path
from typing import Annotated

import typer

import hammersley
from hammersley.cli import options
from hammersley.cli.options import ProcessName
from hammersley.cli.terminal import message
from hammersley.cli.typed_arrivals import typed_arrivals


def explore(
    values: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="VALUE...",
            help="Up to 500 numbers; with --process interval, LOW,HIGH. Default: an example.",
        ),
    ] = None,
    permutation: options.PermutationFlag = False,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="FILE", help="The page to write.")
    ] = Path("hammersley-explorer.html"),
    open_it: Annotated[bool, typer.Option("--open", help="Also open it in a browser.")] = False,
) -> None:
    """Write a page on which to watch and play with the process.

    It is one HTML file, which needs no network. It takes k from 1 to 9.
    """
    import webbrowser

    from hammersley.reading.numbers import exact_number, spelling

    # The page displays the numbers, so they are read from the typed text, with no rounding.
    _, labels = typed_arrivals(values or [], process, permutation)
    ends = [label.strip("[]").split(", ") for label in labels]
    numbers = [[exact_number(spelling(end, "point") or end) for end in arrival] for arrival in ends]
    arrivals = [arrival[0] if process == "tree" else arrival for arrival in numbers]
    hammersley.explore(arrivals if values else None, k, process, path=output)
    message(f"wrote {output}")
    if open_it and not webbrowser.open(output.resolve().as_uri()):
        message("note: no browser was found; open the file yourself")
