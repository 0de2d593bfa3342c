"""Arguments and options that several commands share, and how their text is read."""

import contextlib
import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from enum import StrEnum
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from hammersley.errors import InputError, TooLargeError, shown
from hammersley.runtime.memory import size_in_bytes


class ProcessName(StrEnum):
    tree = "tree"
    interval = "interval"


class LanguageName(StrEnum):
    tree = "tree"
    interval = "interval"
    effective = "effective"


class Order(StrEnum):
    max = "max"
    min = "min"


class Format(StrEnum):
    table = "table"
    json = "json"
    csv = "csv"
    latex = "latex"


class SequenceFormat(StrEnum):
    table = "table"
    json = "json"
    csv = "csv"
    latex = "latex"
    bfile = "bfile"


def count(text: str) -> int:
    """Read 1000000, 1_000_000, 1,000,000 or 1e6."""
    text = str(text).strip()
    if re.fullmatch(r"\d{1,3}(,\d{3})+", text):
        text = text.replace(",", "")
    if re.fullmatch(r"[+-]?\d[\d_]{0,999}(\.\d+)?([eE]\+?\d{1,3})?", text):
        number = Decimal(text)
        if number == int(number):
            return int(number)
    raise typer.BadParameter(f"{shown(text)} is not a whole number, such as 1000, 1_000 or 1e3")


def count_or_range(text: str) -> int | range:
    """Read a count, or A..B with both ends included."""
    first, dots, last = str(text).partition("..")
    if not dots:
        return count(text)
    if not 0 <= count(first) <= count(last):
        raise typer.BadParameter(f"{shown(text)} must rise from 0 or more, as 2..10 does")
    return range(count(first), count(last) + 1)


def size(text: str) -> int:
    try:
        return size_in_bytes(text)
    except InputError as error:
        raise typer.BadParameter(str(error)) from None


def as_typed(argument: str) -> str:
    """An argument with the bytes that the locale could not decode read as UTF-8."""
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


def word_text(argument: str) -> str:
    """The word itself, or standard input for "-"."""
    if argument != "-":
        return as_typed(argument)
    data = sys.stdin.buffer.read()
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8")
    except UnicodeDecodeError as error:
        raise InputError(f"the word is not valid text, at byte {error.start + 1}") from None


@contextlib.contextmanager
def opened(file: str) -> Iterator[str | BinaryIO]:
    """The source for a FILE argument. A fault in its content is reported under its name."""
    try:
        yield sys.stdin.buffer if file == "-" else file
    except (InputError, TooLargeError) as error:
        raise type(error)(f"{'standard input' if file == '-' else file}: {error}") from None


def require_plottable(path: Path | None) -> None:
    """Refuse a plot's name before the work, not after."""
    if path:
        from hammersley.drawing import figures

        figures.require_plottable(path)


Arrivals = Annotated[int, typer.Argument(parser=count, metavar="N", help="The number of arrivals.")]
WordArgument = Annotated[
    str, typer.Argument(metavar="WORD", help="Such as 22200 or 2d1d; - reads standard input.")
]
Lives = Annotated[
    int, typer.Option("-k", parser=count, metavar="K", help="Lives of a particle: a heap's arity.")
]
Arity = Annotated[
    int, typer.Option("-k", parser=count, metavar="K", help="The most children of an element.")
]
ProcessOption = Annotated[ProcessName, typer.Option(help="What arrives: points or intervals.")]
LanguageOption = Annotated[
    LanguageName, typer.Option(help="The language; effective is interval without its diamonds.")
]
_FORMAT = typer.Option("--format", help="How to print the result.")
FormatOption = Annotated[Format, _FORMAT]
SequenceFormatOption = Annotated[SequenceFormat, _FORMAT]
Seed = Annotated[
    int | None, typer.Option(parser=count, metavar="S", help="Repeat a run. Default: a new seed.")
]
Workers = Annotated[
    int | None, typer.Option(parser=count, metavar="W", help="Threads. Default: every usable core.")
]
Memory = Annotated[
    int | None,
    typer.Option(
        parser=size, metavar="SIZE", help="Such as 4GB. Default: half of what the process may use."
    ),
]
Plot = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also plot it, as .svg, .png or .pdf.")
]
OrderOption = Annotated[Order, typer.Option(help="max: parents are larger. min: smaller.")]
RandomLives = Annotated[
    str | None,
    typer.Option(
        "--lives", metavar="LAW", help="Random lives, in place of k: 1:1/2,3:1/2 or geometric:2."
    ),
]
PERMUTATION_FORMS = "Read one-line form, 2413, or cycles, (1 2 4 3)."
PermutationFlag = Annotated[bool, typer.Option("--permutation", help=PERMUTATION_FORMS)]
