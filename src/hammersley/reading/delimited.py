"""Text whose values are split by line ends and a delimiter."""

import csv
import re
from collections.abc import Sequence

from hammersley.errors import InputError, shown
from hammersley.reading.cells import is_comment, is_value
from hammersley.reading.dates import CLOCK, DAY
from hammersley.reading.numbers import is_number
from hammersley.reading.table import Options, Row, Table

NO_DELIMITER = "\n"
DELIMITERS = {
    "comma": ",",
    "semicolon": ";",
    "tab": "\t",
    "space": " ",
    "bar": "|",
    "none": NO_DELIMITER,
}
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 200, 2000
_QUOTED = re.compile(r'"[^"]*"')
_TOKEN = re.compile(rf'"[^"]*"(?!\S)|{DAY} {CLOCK}(?!\S)|[^ \t]+')
_TRAILING_COMMENT = re.compile(r"""([-+−\d\s.,;eET/:"\[\](){}]*[\d\s\])}])#(?![A-Z/0]+[!?]|N/A)""")
_QUOTE_PAIRS = ('""', "''", "“”", "‘’")
_OPENING_QUOTES = [pair[0] for pair in _QUOTE_PAIRS]


def content_lines(text: str, skip: int) -> tuple[list[str], Sequence[int], dict[int, str]]:
    """The lines that are not blank or comments, their numbers, and the comments by number."""
    lines = text.rstrip().split("\n")[skip:]
    if not any(mark in text for mark in ("#", "//", "```")) and all(map(str.strip, lines)):
        return lines, range(skip + 1, skip + 1 + len(lines)), {}
    kept, places, comments = [], [], {}
    for place, line in enumerate(lines, skip + 1):
        if is_comment(line.lstrip()):
            comments[place] = line.lstrip().lstrip("#")
            continue
        if "#" in line and (code := _TRAILING_COMMENT.match(line)):
            line = code[1]
        if line.strip():
            kept.append(line)
            places.append(place)
    return kept, places, comments


def unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] + cell[-1] in _QUOTE_PAIRS else cell


def split_list(text: str, options: Options) -> tuple[list[str], str]:
    """The cells of one long list, and their delimiter. Line ends count as spaces."""
    text = text.replace("\n", " ").strip()
    delimiter = options.delimiter or _list_delimiter(_QUOTED.sub("0", text), options)
    if delimiter == " ":
        cells = [cell.removesuffix(",") for cell in _TOKEN.findall(text)]
    elif '"' in text:
        cells = list(_split_lines([text], [1], delimiter)[0][0])
    else:
        cells = text.split(delimiter)
    cells = list(map(unquoted, cells))
    if delimiter == "," and not options.text and not options.delimiter:  # as in "5, 1 4"
        cells = [part for cell in cells for part in _spaced_values(cell)]
    while cells and not cells[-1]:
        cells.pop()
    return cells, delimiter


def _spaced_values(cell: str) -> list[str]:
    return _TOKEN.findall(cell) if " " in cell and not is_value(cell) else [cell]


def _list_delimiter(text: str, options: Options) -> str:
    for delimiter in ";\t|":
        if delimiter in text.strip(delimiter):
            return delimiter
    words = [word.removesuffix(",") for word in text[:_SAMPLE_CHARACTERS].split(" ") if word]
    inner_commas = [word for word in words if "," in word]
    if "," not in text:
        return " "
    if len(words) < 2 or not inner_commas or not all(map(is_number, words[:-1] + inner_commas[:1])):
        return ","
    if ", " in text and not options.decimal:
        raise InputError(
            f"{shown(inner_commas[0])} may be one number or two; choose with --decimal comma, "
            "--decimal point (commas group thousands) or --delimiter comma"
        )
    return " "


def _split_lines(
    lines: list[str], places: Sequence[int], delimiter: str
) -> tuple[list[Row], Sequence[int]]:
    if delimiter == NO_DELIMITER:
        quoted = any(map("".join(lines).__contains__, _OPENING_QUOTES))
        return list(zip(map(unquoted if quoted else str.strip, lines))), places
    if delimiter == " ":
        return [tuple(map(unquoted, _TOKEN.findall(line))) for line in lines], places
    reader = csv.reader(
        (x.rstrip(" ") + "\n" for x in lines), delimiter=delimiter, skipinitialspace=True
    )
    rows: list[Row] = []
    kept, line = [], 0
    try:
        for cells in reader:
            row = tuple(map(unquoted, cells))
            if reader.line_num > line + 1:
                _refuse_runaway_quote(lines[line : reader.line_num], delimiter, places[line])
            if any(row) or len(row) == 1:  # a row of delimiters alone is a blank row
                rows.append(row)
                kept.append(places[line])
            line = reader.line_num
    except csv.Error as error:
        raise InputError(f"line {places[line]}: {error}; is a quote left open?") from None
    return rows, kept


def _refuse_runaway_quote(lines: list[str], delimiter: str, place: int) -> None:
    """A cell may span lines, but one with an unmatched quote would swallow the rows below it."""
    try:
        next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(f"line {place}: a quote is opened and not closed") from None


def _table_delimiter(lines: list[str], places: Sequence[int], options: Options) -> str:
    """The delimiter, judged on the lines that hold digits, so that a title does not decide."""
    sample = [_QUOTED.sub("0", x[:_SAMPLE_CHARACTERS]).strip(" ") for x in lines[:_SAMPLE_LINES]]
    data = [x for x in sample if options.text or re.search(r"\d|inf", x)] or sample
    # Titles may hold digits too, but they come first.
    first = next(
        (index for index, line in enumerate(data) if not re.search("[A-Za-z]{4}", line)), 0
    )
    data = data[first:] if first <= len(data) / 2 + 1 else data
    if len(data) > 1 and data[0].isdecimal() and " " in data[1]:  # a count above the values
        data = data[1:]

    def in_most(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in data) > len(data)

    for delimiter in ";|\t":
        if in_most(re.escape(delimiter) + r"\s*\S"):
            return delimiter
    if any(re.search(r";\s*$", line) for line in data):
        return ";"
    data = [line.strip() for line in data]
    with_comma = [line for line in data if "," in line]
    if options.text:
        return "," if in_most(",") else NO_DELIMITER
    if sum(map(is_value, with_comma)) > len(with_comma) / 2:
        return NO_DELIMITER if _commas_are_in_numbers(lines, places, data, options) else ","
    if with_comma and all(map(_is_spaced_row, with_comma)):
        return " "
    if in_most(",") or any(line.endswith(",") for line in data):
        return ","
    if in_most(r"\S[ \t]+\S") and not all(map(_is_one_spaced_value, data)):
        return " "
    if len(data) > 1 or not with_comma:
        return "," if '"' in "".join(lines[:_SAMPLE_LINES]) and not with_comma else NO_DELIMITER
    return ","


def _is_spaced_row(line: str) -> bool:
    """Such as 1,5 2,5, whose commas are all inside values."""
    cells = _TOKEN.findall(line)
    return len(cells) > 1 and all(is_value(cell) and cell == cell.strip(",") for cell in cells)


def _is_one_spaced_value(line: str) -> bool:
    """A date with a time, say, but not 1 234, which may be two columns."""
    return (is_value(line) and not re.search(r"\d \d{3}\b", line)) or not re.search(r"\s", line)


def _commas_are_in_numbers(
    lines: list[str], places: Sequence[int], data: list[str], options: Options
) -> bool:
    """Lines such as 1,5 are one value or two. Decide by the flags, the header or the shape."""
    values = [line for line in data if is_value(line)]
    if not any(is_number(line) for line in values if "," in line):
        return True  # dates, such as March 4, 2026
    if options.intervals or options.flat:
        return False
    if options.decimal:
        return options.decimal == "comma" or not options.columns
    first = next(
        (x for x, line in enumerate(lines[:_SAMPLE_LINES]) if line.strip() == values[0]), 0
    )
    header = _QUOTED.sub("0", lines[first - 1]).strip() if first else ""
    counts = {line.count(",") for line in values}
    if header.count(",") == max(counts) or '"' in "".join(lines[first:_SAMPLE_LINES]):
        return False
    if len(counts) > 1 or header.casefold() in (name.casefold() for name in options.columns):
        return True
    if len(values) == 1 or any(name != "1" for name in options.columns):
        return False
    raise InputError(
        f"line {places[first]}: {shown(values[0])} may be one number or several columns; choose "
        "with --decimal comma, --decimal point (commas group thousands) or --delimiter comma"
    )


def delimited_table(text: str, options: Options) -> Table:
    delimiter, skip = options.delimiter, options.skip
    if declared := re.match(r'"?sep=(.)"?[^\w\n]*\n', text, re.IGNORECASE):  # Excel's convention
        delimiter, skip = delimiter or declared[1], max(skip, 1)
    lines, places, comments = content_lines(text, skip)
    if _is_one_list(lines, options):
        try:
            cells, delimiter = split_list(lines[-1], options)
        except InputError as error:
            raise InputError(f"line {places[-1]}: {error}") from None
        titles = [(line.strip(),) for line in lines[:-1]]
        return Table([*titles, cells], places, delimiter=delimiter)
    delimiter = delimiter or _table_delimiter(lines, places, options)
    rows, places = _split_lines(lines, places, delimiter)
    table = Table(rows, places, delimiter=delimiter)
    for place, comment in comments.items():
        if place < (places[0] if rows else 0) and comment.strip():
            for names in _split_lines([comment.replace('"', "")], [place], delimiter)[0]:
                table.comments[place] = names
        else:
            table.comments[place] = ()
    return table


def _is_one_list(lines: list[str], options: Options) -> bool:
    """Whether all the values are on the last line, with nothing but titles above it."""
    if not 0 < len(lines) < 20 or options.columns or options.intervals or options.header:
        return False
    *above, last = (
        _QUOTED.sub(lambda x: x[0].replace(" ", ""), x[:_SAMPLE_CHARACTERS]) for x in lines
    )
    if options.text or not above:
        return not above and not (options.delimiter is None and _is_one_date(last))
    is_title = [re.match(r"""\s*["']?[^\W\d_]{2}|\s*[^\W\d_]\s*$""", line) for line in above]
    same_shape = any(0 < above[-1].count(mark) == last.count(mark) for mark in ",;\t|")
    words = re.split(r"[\s,;|\"]+", last.strip(' ,;|"'))[:3]
    listed = len(words) > 2 and all(map(is_value, words))
    return all(is_title) and listed and not same_shape


def _is_one_date(line: str) -> bool:
    return is_value(line.strip()) and not is_number(line.strip())
