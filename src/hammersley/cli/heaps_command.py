"""The command that splits a user's file into heaps."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

import hammersley
from hammersley.cli import options
from hammersley.cli.options import Format
from hammersley.cli.output import (
    Grid,
    print_grid,
    print_json,
    print_lines,
    print_rich,
    spreadsheet_safe,
)
from hammersley.cli.terminal import message, progress_bar
from hammersley.errors import InputError, TooLargeError

_MOST_DRAWN = 40
_MOST_LISTED = 10


class Order(StrEnum):
    max = "max"
    min = "min"


def _flag(name: str, purpose: str) -> Any:
    return typer.Option(name, help=purpose)


def _setting(metavar: str, purpose: str) -> Any:
    return typer.Option(metavar=metavar, help=purpose)


def heaps(
    file: Annotated[
        str,
        typer.Argument(metavar="FILE", help="Text, CSV, JSON, .npy or .xlsx; - is standard input."),
    ],
    k: options.Lives = 2,
    order: Annotated[
        Order, typer.Option(help="max: parents are larger. min: smaller.")
    ] = Order.max,
    strict: Annotated[bool, _flag("--strict", "A parent may not equal its child.")] = False,
    intervals: Annotated[bool, _flag("--intervals", "Each row is an interval: low, high.")] = False,
    column: Annotated[
        list[str] | None, _setting("C", "A name, or a number from 1. Give two for intervals.")
    ] = None,
    draw: Annotated[
        Path | None, _setting("FILE", "Draw the heaps: .svg, .png, .pdf or .dot.")
    ] = None,
    header: Annotated[bool | None, _flag("--header/--no-header", "Is the first row names?")] = None,
    skip: Annotated[int, _setting("LINES", "Lines to ignore at the top.")] = 0,
    skip_end: Annotated[int | None, _setting("ROWS", "Rows to ignore at the bottom.")] = None,
    flat: Annotated[bool, _flag("--flat", "Read every cell, row by row.")] = False,
    text: Annotated[bool, _flag("--text", "Compare the cells as text, by code point.")] = False,
    delimiter: Annotated[
        str | None, _setting("D", "comma, semicolon, tab, space, bar or none.")
    ] = None,
    decimal: Annotated[str | None, _setting("point|comma", "The decimal mark.")] = None,
    dates: Annotated[str | None, _setting("dmy|mdy", "How to read 03/04/2026.")] = None,
    encoding: Annotated[str | None, _setting("NAME", "Such as cp1250.")] = None,
    sheet: Annotated[str | None, _setting("NAME", "A workbook's sheet, by name or number.")] = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Split a sequence, or intervals, into the fewest heaps."""
    mark = {".": "point", ",": "comma"}.get(decimal or "", decimal)
    with progress_bar("Splitting") as progress:
        try:
            data = hammersley.read_values(
                sys.stdin.buffer if file == "-" else file,
                columns=[options.as_typed(name) for name in column or ()],
                intervals=intervals,
                header=header,
                skip=skip,
                skip_end=skip_end,
                flat=flat,
                text=text,
                delimiter=delimiter,
                decimal=mark,
                dates=dates,
                encoding=encoding,
                sheet=sheet and options.as_typed(sheet),
            )
        except (InputError, TooLargeError) as error:
            raise type(error)(f"{'standard input' if file == '-' else file}: {error}") from None
        progress(0.7)
        split = hammersley.partition_intervals if intervals else hammersley.partition
        result = split(data.values, k, order.value, strict)
    for note in data.notes:
        message(f"note: {note}")
    if style == "json":
        _print_record(result)
    elif style == "csv":
        _print_elements(result, data)
    else:
        _print_summary(result, data)
    if draw:
        hammersley.draw_forest(result, draw, data.label)
        message(f"wrote {draw}")


def _parents(result: "hammersley.Partition") -> list[int | None]:
    return [parent if parent >= 0 else None for parent in result.parents.tolist()]


def _print_record(result: "hammersley.Partition") -> None:
    print_json(
        {
            "count": result.count,
            "n": len(result.parents),
            **{
                name: getattr(result, name)
                for name in ("k", "order", "strict", "intervals", "word")
            },
            "parents": _parents(result),
            "heap_of": result.heap_of.tolist(),
            "certificate": result.certificate.tolist(),
        }
    )


def _print_elements(result: "hammersley.Partition", data: "hammersley.Dataset") -> None:
    certified = set(result.certificate.tolist())
    links = enumerate(zip(_parents(result), result.heap_of.tolist(), strict=True))
    rows = (
        (x, spreadsheet_safe(data.label(x)), *link, str(x in certified).lower())
        for x, link in links
    )
    print_grid(Grid(("position", "value", "parent", "heap", "in_certificate"), rows), "csv")


def _print_summary(result: "hammersley.Partition", data: "hammersley.Dataset") -> None:
    import numpy as np
    from rich.text import Text
    from rich.tree import Tree

    from hammersley.drawing.graphs import printable

    def counted(number: int, noun: str) -> str:
        return f"{number:,} {noun}{'s' * (number != 1)}"

    size, ties = len(result.parents), "strict" if result.strict else "ties allowed"
    print_lines(
        [
            f"{counted(size, 'interval' if result.intervals else 'value')} in "
            f"{counted(result.count, 'heap')}, the fewest possible",
            f"{result.order} order, k = {result.k}, {ties}",
        ]
    )
    if size > _MOST_DRAWN:
        sizes = np.bincount(result.heap_of)
        roots = result.roots[:_MOST_LISTED].tolist()
        rows = [(x, root, printable(data.label(root)), sizes[x]) for x, root in enumerate(roots)]
        print_lines([""])
        print_grid(Grid(("heap", "root position", "root", "size"), rows), "table")
        more = f"and {result.count - len(roots):,} more; " * (result.count > len(roots))
        print_lines([f"{more}--format csv lists each element's parent and heap"])
    elif size:
        certificate = " ".join(map(str, result.certificate.tolist()))
        print_lines([f"word: {result.word}", f"certificate (positions from 0): {certificate}", ""])
        trees: list[Tree] = []
        for position, parent in enumerate(result.parents.tolist()):
            label = Text(printable(data.label(position)))
            trees.append(Tree(label) if parent < 0 else trees[parent].add(label))
        for root in result.roots.tolist():
            print_rich(trees[root])
