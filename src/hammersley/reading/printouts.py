"""Vectors and matrices as R and MATLAB print them, with their own marks between the values."""

import re
from decimal import Decimal

from hammersley.errors import InputError
from hammersley.reading.delimiters import words
from hammersley.reading.numbers import StoredNumber
from hammersley.reading.table import Table

_OPENING = re.compile(
    r"\s*+(?:>.*\n\s*+)?(?:\w+ =\s*+)?"
    r"(?=\[1\] +[^\[\s]|\[,1\]|Columns? 1\b(?: through| and|:?\s*\n)|1\.0+e[+-]\d+ \*)"
)
_POSITION = re.compile(r"\s*(?:\[(\d{1,9})\]|Columns? (\d{1,9})(?: (?:through|and) \d+)?:?\s*$)")
_ROW = re.compile(r"\s*\[(\d{1,9}),\]")
_FACTOR = re.compile(r"\s*1\.0+e([+-]\d{1,3}) \*\s*")


def printout_table(text: str, first: int) -> Table | None:
    """The table of a printout whose first line has that number, or None for another text."""
    if not (opening := _OPENING.match(text)):
        return None
    rows: list[list[str]] = []
    places, power, seen, is_list = [], 0, 0, False
    for place, line in enumerate(text[opening.end() :].split("\n"), first + opening[0].count("\n")):
        position, row = _POSITION.match(line), _ROW.match(line)
        is_in_turn = not position or int(position[1] or position[2]) == seen + 1
        if not is_in_turn or (row and int(row[1]) != len(rows) + 1):
            raise InputError(f"line {place}: this matrix was wrapped or cut short; save it as CSV")
        is_list, mark = is_list or bool(position), position or row
        if factor := _FACTOR.fullmatch(line):
            power = int(factor[1])
        elif (cells := words(line[mark.end() if mark else 0 :])) and not cells[0].startswith("[,"):
            rows.append([_scaled(cell, power) for cell in cells])
            places.append(place)
            seen += len(cells)
    return Table(
        rows, places, names=(), delimiter=" ", is_list=is_list, unused=frozenset({"sheet"})
    )


def _scaled(cell: str, power: int) -> str:
    if not re.fullmatch(r"-?\d+\.?\d*", cell):
        return cell
    return StoredNumber(Decimal(f"{cell}e{power}") if power else cell)
