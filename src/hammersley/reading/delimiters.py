"""How lines are split into cells, and which delimiter a text uses."""

import importlib.util
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from hammersley.elements.column_roles import named_columns
from hammersley.errors import InputError, shown
from hammersley.reading.cells import MONTH, CellRules, tidied
from hammersley.reading.numbers import is_number
from hammersley.reading.options import Options
from hammersley.reading.table import MOST_BYTES, Row, filled_width
from hammersley.reading.times import CLOCK, DAY

NO_DELIMITER = "\0"  # No text holds this.
DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_TUPLE = r"\(\w+(?:, \w+)+\)"
_WORD = re.compile(
    r'"((?:[^"]|"")*)"(?!\S)'  # Between spaces, a cell is in quotes,
    rf"|((?:{DAY} {CLOCK}|-?\d+ days?,? \+?{CLOCK}|{_TUPLE})(?!\S)"  # a day with its time, a tuple,
    r"|[^ \t]+)"  # or any other word.
)
REMARK = re.compile(r"[ \t]+(?:#|//|%[ %]|\(\*(?=.*\*\)\s*$))")
_MONTH_AND_YEAR = re.compile(rf"(?:{MONTH})\.?,? \d{{4}}", re.IGNORECASE)


def _private_csv() -> Any:
    """A parser like the csv module's own, whose limit on a cell's length is ours to set."""
    spec: Any = importlib.util.find_spec("_csv")
    parser = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(parser)
    parser.field_size_limit(MOST_BYTES)
    return parser


_CSV = _private_csv()


def words(line: str) -> list[str]:
    """The cells of a line that is split at white space.

    >>> words('5  "red oak" 2026-03-04 9:30')
    ['5', 'red oak', '2026-03-04 9:30']
    """
    if line.isascii() and '"' not in line and ":" not in line and "(" not in line:
        return line.split()
    return [quoted.replace('""', '"') or bare for quoted, bare in _WORD.findall(line)]


def split(delimiter: str, lines: Iterable[str]) -> Any:
    """An iterator of the lines' rows."""
    if delimiter == " ":
        return map(words, lines)
    return _CSV.reader(lines, delimiter=delimiter, skipinitialspace=True)


def top_rows(delimiter: str, lines: list[str], options: Options) -> list[Row]:
    """The rows of the top lines. Between spaces, a comment may follow an element."""
    if delimiter != " ":
        return list(split(delimiter, lines))
    heads = [words(REMARK.split(line, 1)[0]) for line in lines]
    return [x if len(x) > options.edges else words(y) for x, y in zip(heads, lines, strict=True)]


def usual_width(rows: Sequence[Row]) -> int:
    """The commonest length in the lower half of the rows, or the greatest of several."""
    lengths = Counter(map(len, rows[len(rows) // 2 :]))
    return max(lengths, key=lambda length: (lengths[length], length), default=0)


def _has_header(rows: Sequence[Row], rules: CellRules) -> bool:
    """Whether the first row of the usual width has no value, or no name first, as in pandas."""
    width = usual_width(rows)
    row = next((tidied(row) for row in rows[:-1] if width in (len(row), filled_width(row))), None)
    return row is not None and not (row[0] and any(map(rules.is_value, row)))


def _comma_doubt(cell: str, place: int) -> InputError:
    return InputError(
        f"line {place}: {shown(cell)} may be one value or several; choose with --decimal comma, "
        "--decimal point (commas group thousands), or --delimiter comma and --column"
    )


def _of_whole_values(lines: list[str], example: str, options: Options) -> str | None:
    """The delimiter of lines such as 1,5, each one value or several. None if that is unclear."""
    rules, values = options.cells, list(filter(options.cells.is_value, lines))
    fractions = [re.search(r":\d\d,(\d+)$", line) for line in values]
    if not is_number(example) and not any(fractions):
        return NO_DELIMITER  # These are dates, such as March 4, 2026.
    if options.in_rows or options.asks_later_column or (options.flat and not rules.decimal):
        return ","
    has_one_name = len(lines) > 1 and options.are_named_in(lines[:1])
    if rules.decimal or has_one_name or len({line.count(",") for line in values}) > 1:
        return NO_DELIMITER
    is_one_list = len(lines) == 1 or (len(values) == 1 and example.count(",") > 1)
    if is_one_list or (options.header and lines == values):
        return ","
    # A log gives every fraction of a second as many digits.
    return (
        NO_DELIMITER if all(fractions) and len({len(x[1]) for x in fractions if x}) == 1 else None
    )


def _at_commas(lines: list[str], places: Sequence[int], options: Options) -> str:
    """The delimiter of lines that commas fit, though those may be inside the values."""
    rules, lower = options.cells, [line for line in lines[len(lines) // 2 :] if "," in line]
    spaced = [word for line in lower for word in words(line)]
    inner = [word.removesuffix(",") for word in spaced if "," in word[:-1]]
    if lower and all(map(rules.is_value, lower)):
        doubt = lower[0]
        if delimiter := _of_whole_values(lines, doubt, options):
            return delimiter
    elif inner and all(map(is_number, inner)):  # as in elm 1,5
        doubt = inner[0]
        if rules.decimal or all(map(rules.is_value, spaced)):
            return " "
    else:
        return ","
    raise _comma_doubt(doubt, next(x for x, y in zip(places, lines, strict=True) if doubt in y))


def _fitting(lines: list[str], options: Options) -> dict[str, list[Row]]:
    """The rows under each delimiter that splits most of the lower lines, in the order of choice."""
    inner = "".join(line.strip(" \t") for line in lines)
    found: dict[str, list[Row]] = {}
    for delimiter in DELIMITERS.values():
        if delimiter in inner or (delimiter == " " and "\t" in inner):
            rows = top_rows(delimiter, lines, options)
            if usual_width(rows) > 1:
                found[delimiter] = rows
    return found


def _are_linked(rows: Sequence[Row]) -> bool:
    pairs = [tidied(row[:2]) for row in rows if len(row) > 1]
    return not {upper for upper, _ in pairs}.isdisjoint(lower for _, lower in pairs)


def _of_names(lines: list[str], options: Options) -> str:
    """The delimiter of a table of names. Any text is a name, so few misfits can show."""
    if all(re.match(rf"{_TUPLE} {_TUPLE}", line) for line in lines):
        return " "
    fitting = _fitting(lines, options)
    # A row may hold one name alone, so a delimiter that splits only a few lines counts too.
    few = (x for x in DELIMITERS.values() if any(x in line.strip() for line in lines))
    first, *others = [*fitting] or [next(few, NO_DELIMITER)]
    if "," in others and first != "\t" and any(map(named_columns, fitting[","][:3])):
        return ","
    for other in others:
        ours, theirs = fitting[first], fitting[other]
        if (
            first == "\t"
            or f"{first}{other}" in "".join(lines)
            or any(map(named_columns, ours[:3]))
        ):
            continue
        is_more_even = len(set(map(len, theirs))) == 1 < len(set(map(len, ours)))
        if (is_more_even or _are_linked(theirs)) and not _are_linked(ours):
            marks = f"{shown(first)} or {shown(other)}"
            raise InputError(f"{marks} may part the names; say which with --delimiter")
    return first


def _of_values(lines: list[str], places: Sequence[int], options: Options) -> str:
    rules, fitting, bare = options.cells, _fitting(lines, options), [line.strip() for line in lines]
    lower = [line for line in bare[len(bare) // 2 :] if not rules.is_missing(line)]
    dates = sum(rules.is_time(line) or bool(_MONTH_AND_YEAR.fullmatch(line)) for line in lower)
    if (rules.text or 2 * dates > len(lower)) and not options.asks_later_column:
        fitting.pop(" ", None)
    last = min(20, len(lines) // 2 + 1)
    cells = {x: tidied([y for row in rows[-last:] for y in row]) for x, rows in fitting.items()}
    for cell in cells.get("\t", ()):
        if " " in cell and not rules.is_value(cell) and all(map(rules.is_value, words(cell))):
            return " "  # Tabs and spaces both line up these columns.
    usable = [x for x in fitting if any(map(rules.is_value, cells[x]))] or [*fitting]
    for delimiter in [*fitting] if rules.text else usable:
        may_be_decimal = delimiter == "," and rules.decimal == "comma"
        if delimiter != " " and not may_be_decimal and _has_header(fitting[delimiter], rules):
            return delimiter
    first = next(iter(fitting if rules.text else usable), None)
    if first == "," and not rules.text:
        return _at_commas(bare, places, options)
    # A program that writes one column quotes a comma only if that is its delimiter.
    return first or ("," if re.search(r'^".*,', "\n".join(bare), re.MULTILINE) else NO_DELIMITER)


def chosen_delimiter(
    lines: list[str], places: Sequence[int], skipped: list[str], options: Options
) -> str:
    """The delimiter of a table with these top lines. The `skipped` lines may hold its names."""
    excess = {}  # This is how many more cells the rows have than the line with the names.
    for delimiter in DELIMITERS.values() if options.columns else ():
        rows = top_rows(delimiter, lines, options)
        top = (*(next(split(delimiter, [line])) for line in skipped), *rows)
        for row in filter(options.are_named_in, (row for row in top if len(row) > 1)):
            excess[delimiter] = usual_width(rows) - len(row)
            if excess[delimiter] in (0, 1):  # R writes no name above its row labels.
                return delimiter
    if named := next((delimiter for delimiter in excess if delimiter != " "), None):
        return named
    return _of_names(lines, options) if options.edges else _of_values(lines, places, options)
