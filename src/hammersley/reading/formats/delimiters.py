"""Which delimiter a text uses, or which flag must say."""

import re
from collections.abc import Sequence

from hammersley.errors import InputError, shown
from hammersley.reading.options import Options
from hammersley.reading.values.cells import is_value
from hammersley.reading.values.dates import CLOCK, DAY, is_date
from hammersley.reading.values.durations import DURATION
from hammersley.reading.values.numbers import is_number

NO_DELIMITER = "\n"
DELIMITERS = {
    "comma": ",",
    "semicolon": ";",
    "tab": "\t",
    "space": " ",
    "bar": "|",
    "none": NO_DELIMITER,
}
TOKEN = re.compile(
    r'"[^"]*"(?!\S)'  # a cell in quotes
    rf"|{DAY} {CLOCK}(?!\S)"  # a date with its time
    rf"|{DURATION}(?!\S)"
    r"|[^ \t]+"  # any other word
)
"""A cell of a line that is split by spaces."""

TIME_WITH_COMMA = re.compile(r":\d\d,(\d+)$")
_LONGEST_SAMPLE = 2000
_QUOTED = re.compile(r'"[^"]*"')


def _outline(line: str) -> str:
    """The start of a line, with a stand-in for each quoted cell."""
    quoted = _QUOTED.sub(lambda x: '"0"' if is_value(x[0][1:-1]) else '"x"', line[:_LONGEST_SAMPLE])
    return quoted.strip(" ")


def _holds_value(cell: str) -> bool:
    return is_value(cell.strip().strip("\"'"))


def _comma_doubt(text: str) -> str:
    return (
        f"{shown(text)} may be one number or several; choose with --decimal comma, "
        "--decimal point (commas group thousands) or --delimiter comma"
    )


def list_delimiter(text: str, place: int, options: Options) -> str:
    """The delimiter of values that are all on one line."""
    text = _outline(text)
    for delimiter in ";\t|":
        rest = text.strip(delimiter)
        if delimiter in rest or (rest != text and is_value(rest)):
            return delimiter
    words = [word.removesuffix(",") for word in text.removesuffix(";").split(" ") if word]
    inner_commas = [word for word in words if "," in word]
    if "," not in text:
        return " "
    if not inner_commas or not all(map(_holds_value, words[:-1] + inner_commas[:1])):
        return ","
    if options.decimal:
        return " "
    if len(words) > 1 and ", " in text:
        raise InputError(f"line {place}: {_comma_doubt(inner_commas[0])}")
    return " " if len(words) > 1 else ","


def _words(line: str) -> list[str]:
    return re.split(r"[\s,;|]+", line.strip(" ,;|"))


def _is_title(line: str) -> bool:
    """Whether a line has a word that is no value, and about half its words at most are values."""
    words = _words(line)
    values = sum(map(_holds_value, words))
    return values < len(words) and 2 * values <= len(words) + 1


def _is_list_under(title: str, line: str) -> bool:
    """Whether the line lists values, and the one above is not their header."""
    same_shape = any(0 < title.count(mark) == line.count(mark) for mark in ",;\t|")
    is_listed = len(_words(line)) > 2 and all(map(_holds_value, _words(line)[:3]))
    return is_listed and not same_shape and not is_value(line)


def is_one_list(lines: list[str], options: Options) -> bool:
    """Whether all the values are on the last line, with nothing but titles above it."""
    if not 0 < len(lines) < 20 or options.in_rows or options.header:
        return False
    *above, last = map(_outline, lines)
    asked = [name.casefold() for name in options.columns]
    if asked and asked != [line.casefold() for line in above[-1:]]:
        return False
    if not above:
        return bool(options.delimiter) or not is_date(last)
    return not options.text and _is_list_under(above[-1], last) and all(map(_is_title, above))


def _has_words(line: str) -> bool:
    return bool(re.search(r"[^\W\d_]{2}", line))


def _in_most(delimiter: str, lines: list[str]) -> bool:
    return 2 * sum(delimiter in line for line in lines) > len(lines)


def _rare_mark(sample: list[str], later: list[str], as_text: bool) -> str | None:
    """The semicolon, bar or tab that most lines hold, if any. No value has one inside it."""
    for delimiter in ";|\t":
        splits = delimiter == ";" or any(delimiter in line.strip() for line in sample)
        cells = (cell for line in later for cell in line.split(delimiter))
        if splits and _in_most(delimiter, later) and (as_text or any(map(_holds_value, cells))):
            return delimiter
    return None


def _comma_verdict(
    sample: list[str], rows: list[str], places: Sequence[int], options: Options
) -> str | None:
    """The delimiter where the commas could be inside numbers, or else None."""
    with_comma = [line for line in rows if "," in line]
    whole = list(filter(is_value, with_comma))
    if 2 * len(whole) > len(with_comma):
        return _whole_lines_or_commas(sample, places, whole, options)
    if with_comma and all(map(_has_commas_only_in_numbers, with_comma)):
        return _spaces_or_commas(sample, places, with_comma[0], options)
    return None


def _splits_at_commas(rows: list[str], later: list[str]) -> bool:
    """Whether most later lines hold a comma, or some line without words does."""
    return _in_most(",", later) or any("," in line and not _has_words(line) for line in rows)


def _splits_at_spaces(rows: list[str], later: list[str]) -> bool:
    """Whether some line is several values with spaces between, or most later lines are spaced."""
    spaced = [line for line in rows if re.search(r"\S[ \t]+\S", line) and not _is_one_value(line)]
    if any(all(map(_holds_value, TOKEN.findall(line))) for line in spaced):
        return True
    return 2 * sum(line in spaced for line in later) > len(later)


def name_delimiter(lines: list[str]) -> str:
    """The delimiter of a table of names, some rows of which may hold only one."""
    sample = list(map(_outline, lines))
    later = sample[len(sample) // 2 :]
    if mark := _rare_mark(sample, later, as_text=True):
        return mark
    found = (x for lines in (later, sample) for x in ",;\t" if any(x in y.strip() for y in lines))
    return next(found, " ")


def table_delimiter(lines: list[str], places: Sequence[int], options: Options) -> str:
    """The delimiter of a table. Titles come first, so the later lines decide."""
    if options.edges:
        return name_delimiter(lines)
    sample = list(map(_outline, lines))
    data = [line for line in sample if options.text or re.search(r"\d|inf|∞", line)] or sample
    later = data[len(data) // 2 :]
    if mark := _rare_mark(sample, later, options.text):
        return mark
    if options.text:
        return "," if _in_most(",", later) else NO_DELIMITER
    sample, data, later = ([line.strip() for line in group] for group in (sample, data, later))
    if any(line.endswith(";") for line in later):
        return ";"
    rows = [line for line in data if line in later or not _has_words(line)]  # These are no titles.
    if verdict := _comma_verdict(sample, rows, places, options):
        return verdict
    if _splits_at_commas(rows, later):
        return ","
    if _splits_at_spaces(rows, later):
        return " "
    return "," if '"' in "".join(sample) else NO_DELIMITER


def _is_one_value(line: str) -> bool:
    """Whether a line with a space is one value, as a date with its time is. 1 234 may be two."""
    return _holds_value(line) and not re.search(r"\d \d{3}\b", line)


def _has_commas_only_in_numbers(line: str) -> bool:
    cells = TOKEN.findall(line)
    return len(cells) > 1 and all(is_number(x) and x == x.strip(",") for x in cells if "," in x)


def _header_commas(sample: list[str], first: int) -> int:
    """The commas in the line above `first`, or 0 if that line holds a value and is no header."""
    above = sample[first - 1] if first else ""
    return 0 if any(map(_holds_value, above.split(","))) else above.count(",")


def _spaces_or_commas(sample: list[str], places: Sequence[int], line: str, options: Options) -> str:
    """The delimiter of a line such as `elm 1,5`, which may be elm and 1,5, or `elm 1` and 5."""
    if options.decimal or all(map(is_value, TOKEN.findall(line))):
        return " "
    first = sample.index(line)
    if any(_header_commas(sample, row) == line.count(",") for row in range(first + 1)):
        return ","
    cell = next(cell for cell in TOKEN.findall(line) if "," in cell)
    raise InputError(f"line {places[first]}: {_comma_doubt(cell)}")


def _whole_lines_or_commas(
    sample: list[str], places: Sequence[int], whole: list[str], options: Options
) -> str:
    """The delimiter of lines such as 1,5, each one value or two. Stop if nothing tells which."""
    are_times = all(TIME_WITH_COMMA.search(line) for line in whole)
    if not (are_times or any(map(is_number, whole))):
        return NO_DELIMITER  # dates, such as March 4, 2026
    first = next(row for row, line in enumerate(sample) if is_value(line))
    counts = {line.count(",") for line in sample[first:] if is_value(line)}
    header_fits = any(counts == {_header_commas(sample, row)} for row in range(first + 1))
    several_asked = any(name != "1" and (name.isdecimal() or not first) for name in options.columns)
    if (options.in_rows and not options.flat) or several_asked or '"' in "".join(sample[first:]):
        return ","
    if options.decimal:
        return "," if header_fits and options.decimal == "point" else NO_DELIMITER
    if header_fits or options.flat or (options.header and first == 0 and len(counts) == 1):
        return ","
    named = first and sample[first - 1].casefold() in map(str.casefold, options.columns)
    if named or are_times or (len(counts) > 1 and not _header_commas(sample, first)):
        return NO_DELIMITER
    raise InputError(f"line {places[sample.index(whole[0])]}: {_comma_doubt(whole[0])}")
