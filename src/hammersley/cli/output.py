"""Printing results in each format."""

import csv
import io
import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any

from hammersley.cli.terminal import write

_BATCH = 4096
_MOST_BOXED_ROWS = 500
_LATEX = str.maketrans(
    {sign: f"\\{sign}" for sign in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"±": r"$\pm$"}
)


@dataclass(frozen=True)
class Grid:
    """Rows under column names. The rows may be a stream, to be read once."""

    names: Sequence[str]
    rows: Iterable[Sequence[Any]]


def _batches(items: Iterable[Any]) -> Iterator[list[Any]]:
    stream = iter(items)
    while batch := list(islice(stream, _BATCH)):
        yield batch


def print_lines(lines: Iterable[str]) -> None:
    for batch in _batches(lines):
        write("\n".join(batch) + "\n")


def print_json(content: dict[str, Any]) -> None:
    write(json.dumps(content, allow_nan=False) + "\n")


def stream_json(content: dict[str, Any], key: str, brackets: str, items: Iterable[str]) -> None:
    """Print `content` with one more key, whose items are JSON text and may be too many to hold."""
    write(f'{json.dumps(content)[:-1]}, "{key}": {brackets[0]}')
    for index, batch in enumerate(_batches(items)):
        write(", " * bool(index) + ", ".join(batch))
    write(brackets[1] + "}\n")


def spreadsheet_safe(text: str) -> str:
    """A user's text, marked so that a spreadsheet cannot take it for a formula."""
    is_formula = text.startswith(tuple("=+-@\t\r")) and not re.fullmatch(
        r"[+-][\d.,]+([eE][+-]?\d+)?", text
    )
    return f"'{text}" if is_formula else text


def print_grid(grid: Grid, style: str) -> None:
    if style == "csv":
        for batch in _batches(chain([grid.names], grid.rows)):
            text = io.StringIO()
            csv.writer(text, lineterminator="\n").writerows(batch)
            write(text.getvalue())
    elif style == "bfile":
        print_lines(f"{row[0]} {row[1]}" for row in grid.rows)
    elif style == "latex":
        write(f"\\begin{{tabular}}{{{'r' * len(grid.names)}}}\n{_latex_row(grid.names)}\n\\hline\n")
        print_lines(map(_latex_row, grid.rows))
        write("\\end{tabular}\n")
    else:
        _print_table(grid)


def _texts(row: Sequence[Any]) -> list[str]:
    return ["" if cell is None else str(cell) for cell in row]


def _latex_row(row: Sequence[Any]) -> str:
    rounded = [f"{cell:.11g}" if isinstance(cell, float) else cell for cell in row]
    return " & ".join(text.translate(_LATEX) for text in _texts(rounded)) + r" \\"


def _print_table(grid: Grid) -> None:
    from rich import box
    from rich.table import Column, Table

    rows = iter(grid.rows)
    head = list(islice(rows, _MOST_BOXED_ROWS + 1))
    if len(head) > _MOST_BOXED_ROWS:  # too long to measure first, so it streams
        print_lines("  ".join(_texts(row)) for row in chain([grid.names], head, rows))
        return
    columns = (Column(name, justify="right", no_wrap=True) for name in grid.names)
    table = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in head:
        table.add_row(*_texts(row))
    print_rich(table)


def print_rich(renderable: Any) -> None:
    """Print at its natural width, so that a narrow terminal never cuts a number short."""
    from rich.console import Console

    console = Console(file=sys.stdout, width=10**7, markup=False, highlight=False, emoji=False)
    with console.capture() as captured:
        console.print(renderable)
    write(captured.get())
