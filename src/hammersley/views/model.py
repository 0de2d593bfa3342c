"""What a view is made of."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Context
from typing import TYPE_CHECKING, Any

from hammersley.runtime.integers import integer_text
from hammersley.views.lines import Numeral

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class TableBlock:
    """Rows under column names. The rows may be a stream, to be read once."""

    names: Sequence[str]
    rows: Iterable[Sequence[Any]]
    is_plain: bool = False  # If true, the rows are tuples, and no cell needs quoting in CSV.
    total: Sequence[Any] = ()  # LaTeX sets this last row off with a rule.


@dataclass(frozen=True)
class ForestBlock:
    """Labelled trees. `parents` indexes `labels`, with −1 for a root."""

    parents: Sequence[int]
    labels: Sequence[str]


@dataclass(frozen=True)
class Stream:
    """A record's last value, as items of JSON text that may be too many to hold."""

    brackets: str
    items: Iterable[str]


@dataclass(frozen=True)
class Written:
    """A cell's value, with the text that stands for it in print."""

    value: Any
    text: str

    def __str__(self) -> str:
        return self.text


Block = str | TableBlock | ForestBlock


class View(ABC):
    """One result, as every output shows it. Each part is worked out only when asked for."""

    def headline(self) -> Iterable[str]:
        """The lines that state the result."""
        return ()

    def details(self) -> Iterable[Block]:
        """What a reader sees under the headline."""
        return ()

    def for_paper(self) -> Iterable[Block]:
        """The tables for LaTeX. A line of text becomes a comment."""
        tables = [block for block in self.details() if isinstance(block, TableBlock)]
        return tables or [TableBlock((), zip(self.headline()))]

    @abstractmethod
    def data(self) -> TableBlock:
        """Every number, for CSV and pandas."""

    @abstractmethod
    def record(self) -> dict[str, Any]:
        """The JSON object."""

    def terms(self) -> Iterable[Sequence[Any]]:
        """The (index, term) pairs of a b-file."""
        return self.data().rows

    def figure(self) -> "Figure | None":
        """The result's plot, if it has one."""
        return None

    def notes(self, style: str) -> Iterable[str]:
        """What goes to standard error beside the output in that style."""
        return ()


def cell_texts(row: Sequence[Any]) -> list[str]:
    """The text of each cell, which is empty for None."""
    return ["" if cell is None else str(cell) for cell in row]


def counted(number: int, noun: str) -> str:
    """A number with its noun, as in "1 heap" and "2 heaps"."""
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def central_text(law: Any) -> Numeral:
    """The range that holds a law's central 95%."""
    low, high = law.central_range
    return Numeral(f"{low} to {high}")


def exact(count: int) -> Written:
    """A cell for an integer of any size, which is written whole."""
    return Written(count, integer_text(count))


def truth(holds: bool) -> Written:
    """A cell that is written as true or false."""
    return Written(holds, "true" if holds else "false")


def ratio_text(numerator: int, denominator: int, digits: int) -> str:
    """A ratio to that many significant digits, even if it is too small for a float."""
    return f"{Context(prec=digits, Emin=-(10**17)).divide(numerator, denominator):g}"


def users_text(value: Any, text: str) -> Written:
    """A user's value, marked so that a spreadsheet cannot take its text for a formula."""
    is_number = re.fullmatch(r"[+-][\d.,]+([eE][+-]?\d+)?", text)
    if text.startswith(tuple("=+-@\t\r")) and not is_number:
        return Written(value, f"'{text}")
    return Written(value, text)
