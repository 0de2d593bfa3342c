"""What a cell of text is: a value, a missing one, or a word."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat

from hammersley.reading.numbers import exact_number, is_number, spelling
from hammersley.reading.times import MONTHS, ORDERS, formatted_date, moment, seconds

NO_SAVED_VALUE = "#UNCALCULATED!"  # This stands for a workbook's formula that was never worked out.
UNDECODED = re.compile("[\udc80-\udcff]")  # Each stands for a byte that the encoding lacks.
ENCODING_ADVICE = "give the file's encoding, as in --encoding cp1252"
MONTH = "|".join(f"{name[:3]}|{name}" for name in MONTHS.split())
YEAR = re.compile(r"(19|20)\d\d")
SHEET_ERROR = re.compile(  # #N/A and #DIV/0! in several languages, and LibreOffice's Err:502
    r"#(?:N/[AD]\b|NV\b|NA\b|Н/Д|¡?[A-ZА-ЯÀ-Þ][A-ZА-ЯÀ-Þa-z/0_]+[!?]|Error\b|GETTING_DATA)|Err:\d+"
)
_MISSING = re.compile(
    r"[+-]?(?:[sq]?nan(?:\(\w*\))?|1\.#(?:ind|[qs]nan)0*)|nat"  # NaN, -nan(ind), 1.#QNAN
    r"|n[./]?a\.?|n[./]d\.?|<na>|na_\w+_|\\n|\(?null\)?"  # n/a, n.d., NA_real_, \N
    r"|nil|none|missing(?:\[.*\])?|masked|undefined|indeterminate"
    r"|[-–—?*_]+|\.\.?|#{2,}",  # marks that people type, and a column that was too narrow
    re.IGNORECASE,
)
# These cannot be read, but were surely meant as values, and not as the names of columns.
_MISTYPED = re.compile(
    r"(?:[^\w\s]{0,3} ?\d|[-+]?[OolI](?=[.,]\d|\d\d))[\d\W]*"  # ~5, 5..1, or O.5 for 0.5,
    r"(?:[^\W\d]{1,3}(?:[\d\W]+|$)){0,3}"  # perhaps with a few short words, as in 5 kg
    r"|0x[0-9A-Fa-f]+|\.{3,}|…|-?\d+ days?|P\d+[YMW]\w*"
    r"|[\d/.-]{8,10}[ T][\d:.]+ ?[A-Z]{3,5}|[A-Z][a-z]{2} \d\d?, \d{4}"  # a named zone; Okt 4, 2026
)
_PADDING = " \t\n\r\f\xa0\ufeff\u200b\u200e\u200f\u2060"
_QUOTES = ('""', "''", "“”", "‘’")


def _tidy(cell: str) -> str:
    bare = cell.strip(_PADDING)
    if len(bare) > 1 and bare[0] + bare[-1] in _QUOTES:
        return bare[1:-1].strip(_PADDING)
    return cell if bare == cell else bare  # An unchanged cell keeps its class.


def tidied(cells: Sequence[str]) -> list[str]:
    """The cells without the spaces, the invisible characters and the quotes around them."""
    cells = cells if isinstance(cells, list) else list(cells)
    are_tidy = list(map(str.strip, cells, repeat(_PADDING + "".join(_QUOTES)))) == cells
    return cells if are_tidy else list(map(_tidy, cells))


@dataclass(frozen=True)
class CellRules:
    """The options that say what a cell means. `read_values` describes each."""

    text: bool = False
    decimal: str | None = None
    dates: str | None = None
    times: str | None = None
    na: tuple[str, ...] = ()

    @cached_property
    def missing_numbers(self) -> set[object]:
        """The marks of `na` that are numbers, which match however they are written."""
        spelt = (spelling(x, self.decimal or "point") or spelling(x, "point") for x in self.na)
        return set() if self.text else set(map(exact_number, filter(None, spelt)))

    def is_missing(self, cell: str) -> bool:
        """Whether the cell is empty, or marks a missing value."""
        if cell in ("", NO_SAVED_VALUE) or cell in self.na:
            return True
        if self.missing_numbers:
            spelt = spelling(cell, self.decimal or "point") or spelling(cell, "comma")
            if spelt and exact_number(spelt) in self.missing_numbers:
                return True
        return not self.text and bool(_MISSING.fullmatch(cell) or SHEET_ERROR.match(cell))

    def is_time(self, cell: str) -> bool:
        """Whether the cell is a date, a time of day or a duration, in any notation."""
        if self.dates and self.dates not in ORDERS and formatted_date(cell, self.dates):
            return True
        return any(moment(cell, order) for order in ORDERS) or seconds(cell, "hm") is not None

    def is_value(self, cell: str) -> bool:
        """Whether the cell is a number or a time."""
        return is_number(cell) or self.is_time(cell)

    def is_dated(self, cell: str) -> bool:
        """Whether the cell is a year or a time."""
        return bool(YEAR.fullmatch(cell)) or self.is_time(cell)

    def is_like_value(self, cell: str) -> bool:
        """Whether the cell is a value, a mistyped one or a mark for a missing one, and no name.

        >>> [CellRules().is_like_value(cell) for cell in ("5", "5x", "NA", "x5", "")]
        [True, True, True, False, False]
        """
        if not cell:
            return False
        return self.is_value(cell) or self.is_missing(cell) or bool(_MISTYPED.fullmatch(cell[:99]))
