"""Text whose values are split by line ends and a delimiter."""

import csv
import re
from collections.abc import Sequence

from hammersley.errors import InputError
from hammersley.reading.cells import is_comment, is_value
from hammersley.reading.delimiters import (
    NO_DELIMITER,
    TOKEN,
    is_one_list,
    list_delimiter,
    table_delimiter,
)
from hammersley.reading.table import Options, Row, Table

_TRAILING_COMMENT = re.compile(r"(?<=[^\t,;|#])(?:#| //)(?!\S*[,;\t|]\d)")
_ANY_MARK = re.compile(r"[#/`=]|--")  # every comment and ruled line has one
_QUOTE_PAIRS = ('""', "''", "“”", "‘’")
_OPENING_QUOTES = [pair[0] for pair in _QUOTE_PAIRS]


def content_lines(text: str, skip: int) -> tuple[list[str], Sequence[int], dict[int, str]]:
    """The lines that are not blank or comments, their numbers, and the comments by number."""
    lines = text.rstrip().split("\n")[skip:]
    if not any(mark in text for mark in ("#", "//", "```", "---", "===")) and all(
        map(str.strip, lines)
    ):
        return lines, range(skip + 1, skip + 1 + len(lines)), {}
    kept, places, comments = [], [], {}
    for place, line in enumerate(lines, skip + 1):
        if _ANY_MARK.search(line):
            if is_comment(line.lstrip()):
                comments[place] = line.lstrip().lstrip("#")
                continue
            comment = _TRAILING_COMMENT.search(line)
            if comment and _ends_in_value(line[: comment.start()]):
                line = line[: comment.start()].rstrip(" ")
        if line.strip():
            kept.append(line)
            places.append(place)
    return kept, places, comments


def _ends_in_value(code: str) -> bool:
    last = re.split(r"[\s,;|\[({]", code.rstrip(' ,;])}"'))[-1]
    return code.count('"') % 2 == 0 and is_value(last.lstrip('"'))


def unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] + cell[-1] in _QUOTE_PAIRS else cell


def split_list(text: str, options: Options) -> tuple[list[str], str]:
    """The cells of one long list, and their delimiter. Line ends count as spaces."""
    text = text.replace("\n", " ").strip()
    delimiter = options.delimiter or list_delimiter(text, options)
    if delimiter == " ":
        cells = [cell.removesuffix(",") for cell in TOKEN.findall(text)]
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
    """The values in a cell such as `1 4`. A date stays whole, and so does 1 1/2, to be refused."""
    is_whole = " " not in cell or "/" in cell or is_value(cell)
    return [cell] if is_whole else TOKEN.findall(cell)


def _split_lines(
    lines: list[str], places: Sequence[int], delimiter: str
) -> tuple[list[Row], Sequence[int]]:
    if delimiter == NO_DELIMITER:
        quoted = any(map("".join(lines).__contains__, _OPENING_QUOTES))
        return list(zip(map(unquoted if quoted else str.strip, lines))), places
    if delimiter == " ":
        return [tuple(map(unquoted, TOKEN.findall(line))) for line in lines], places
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


def delimited_table(text: str, options: Options) -> Table:
    delimiter, skip = options.delimiter, options.skip
    if declared := re.match(r'"?sep=(.)"?[^\w\n]*\n', text, re.IGNORECASE):  # Excel's convention
        delimiter, skip = delimiter or declared[1], max(skip, 1)
    lines, places, comments = content_lines(text, skip)
    if is_one_list(lines, options):
        try:
            cells, delimiter = split_list(lines[-1], options)
        except InputError as error:
            raise InputError(f"line {places[-1]}: {error}") from None
        titles = [(line.strip(),) for line in lines[:-1]]
        if options.columns:  # the title is the name asked for
            places = [*places[:-1], *[places[-1]] * len(cells)]
            return Table([*titles, *zip(cells)], places, delimiter=delimiter)
        return Table([*titles, cells], places, delimiter=delimiter, is_list=True)
    delimiter = delimiter or table_delimiter(lines, places, options)
    rows, places = _split_lines(lines, places, delimiter)
    table = Table(rows, places, delimiter=delimiter)
    for place, comment in comments.items():
        if place < (places[0] if rows else 0) and comment.strip():
            for names in _split_lines([comment.replace('"', "")], [place], delimiter)[0]:
                table.comments[place] = names
        else:
            table.comments[place] = ()
    return table
