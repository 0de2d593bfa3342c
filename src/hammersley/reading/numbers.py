"""Numbers as people and programs write them, read so that they compare exactly."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

_SIGNS = str.maketrans("−–‐‑－\xa0\u2007\u2009\u202f’⁄", "-----    '/") | {ord("∞"): "inf"}
_SWAP_MARKS = str.maketrans(",.", ".,")
_DROP_GROUPING = str.maketrans("", "", ", '_")
_DROP_PLAIN = str.maketrans("", "", "0123456789+-.eE\n")
_WHOLE = r"[0-9]+|[1-9][0-9]{0,2}([, '_])[0-9]{3}(?:\1[0-9]{3})*"  # 1234567 or 1,234,567
_NUMBER = re.compile(
    rf"[+-]?(?:(?:(?:{_WHOLE})(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]{{1,17}})?"
    r"|inf|infinity|[0-9]+/0*[1-9][0-9]*)",
    re.IGNORECASE,
)
_UNIT = re.compile(r"^[+-]?([$€£¥] ?)|( ?[$€£¥%])$")
# Each pattern fits another program's spelling of a number, and stands beside Python's.
_SPELLINGS = {
    r"^([+-]?[\d.]+)``?[\d.]*(?=\*\^|$)": r"\1",  # Mathematica: 1.5`20
    r"(?<=[\d.])(?:\*\^| ?[*×] ?10\^)\(?([+-]?\d+)\)?$": r"e\1",  # 1.5*^3 or 1.5×10^3
    r"^([+-]?[\d.]+)[Dd]([+-]?\d+)$": r"\1e\2",  # Fortran: 1.5D3
    r"^([+-]?\d?\.\d+)([+-][1-3]\d\d)$": r"\1e\2",  # Fortran: 0.15+101
    r"^([+-]?\d+)L$": r"\1",  # R: 5L
    r"^(?:np|numpy)\.(?:u?int|float)\d+\(([^(),]+)\)$": r"\1",  # np.int64(5)
}
_LIST = re.compile(r",(?![0-9]{3},)[^,]*,")  # This rules out a long line quickly.
_MAY_BE_RESPELT = re.compile(r"[`*×DdL(]|\d[+-]\d")


class StoredNumber(str):
    """A cell that the file itself marks as a number, so that its point is a decimal point."""


def unit_of(cell: str) -> str:
    """A number's currency or percent sign, if it has one."""
    found = _UNIT.search(cell.translate(_SIGNS))
    return (found[1] or found[2]).strip() if found else ""


def spelling(cell: str, decimal: str) -> str | None:
    """Python's spelling of a number with that decimal mark, or None if the cell is no such number.

    >>> spelling("−1.234,5 €", "comma"), spelling("1.234,5", "point"), spelling("1.5D-07", "point")
    ('-1234.5', None, '1.5e-07')
    """
    text = cell.translate(_SIGNS).removeprefix("'")  # A spreadsheet marks a text with that sign.
    if _MAY_BE_RESPELT.search(text):
        for pattern, plain in _SPELLINGS.items():
            text = re.sub(pattern, plain, text)
    if unit := _UNIT.search(text):
        text = text.replace(unit[1] or unit[2], "", 1)
    if decimal == "comma" and not isinstance(cell, StoredNumber) and not text.endswith(","):
        text = text.translate(_SWAP_MARKS)
    return text.translate(_DROP_GROUPING) if _NUMBER.fullmatch(text) else None


def is_number(cell: str) -> bool:
    """Whether the cell is a number, with a decimal point or with a decimal comma."""
    if cell.isascii() and cell.removeprefix("-").replace(".", "", 1).isdecimal():
        return True
    return not _LIST.search(cell) and bool(spelling(cell, "point") or spelling(cell, "comma"))


def exact_number(text: str) -> Decimal | Fraction:
    """The number that `spelling` gave."""
    if "/" in text:  # Decimal reads more digits than int does.
        return Fraction(*(int(Decimal(part)) for part in text.split("/")))
    return Decimal(text)


def comparable_numbers(texts: Sequence[str]) -> Any:
    """An array if machine numbers keep the order and the ties of these spellings, or else a list.

    >>> comparable_numbers(["0.1", "2"]), comparable_numbers(["0", "1e-999"])
    (array([0.1, 2. ]), [Decimal('0'), Decimal('1E-999')])
    """
    try:
        return np.fromiter(map(int, texts), np.int64, len(texts))
    except (ValueError, OverflowError):
        if "/" in "".join(texts):
            return list(map(exact_number, texts))
    floats = np.fromiter(map(float, texts), float, len(texts))
    # Rounding never reverses an order, so it is enough that it makes no new ties.
    ordered = np.sort(floats)
    different = 1 + np.count_nonzero(ordered[1:] != ordered[:-1])
    if different == len(texts) or different == len(spellings := set(texts)):
        return floats
    return floats if different == len(set(map(Decimal, spellings))) else list(map(Decimal, texts))


def plain_numbers(cells: Sequence[str], decimal: str) -> Any:
    """The values, quickly, of cells that have only signs, digits, exponents and that decimal mark.

    It gives None for any other cells, and if some of the marks might be grouping thousands.
    """
    text = "\n".join(cells) + "\n"
    if decimal == "comma":
        text = text.translate(_SWAP_MARKS)
    if text.translate(_DROP_PLAIN) or text.count("\n") > len(cells) or ".\n" in text:
        return None
    # If every cell has a mark, then taking those for groups would only scale all the values.
    are_alike = text.count(".") == 0 or (decimal == "point" and text.count(".") == len(cells))
    if not (are_alike or re.search(r"\.(?!\d{3}[\neE])|\n[+-]?0?\.", text)):
        return None
    try:
        return comparable_numbers(text.split() if decimal == "comma" and all(cells) else cells)
    except (ValueError, ArithmeticError):
        return None
