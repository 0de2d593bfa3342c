"""Comments in a text table, and rows that only look like comments."""

import re
from collections.abc import Iterator

from hammersley.errors import InputError, shown
from hammersley.reading.cells import SHEET_ERROR, tidied
from hammersley.reading.delimiters import REMARK, split, usual_width
from hammersley.reading.options import Options
from hammersley.reading.table import Row, filled_width

MARK = re.compile(r"[ \t]*(?:#+|%+(?!\d)|//|\(\*(?=.*\*\)\s*$)|```)[ \t]*")
_BATCH = 4096


def is_marked(line: str) -> bool:
    """Whether a line starts with a comment's mark, and not with a mark for a missing value."""
    if not MARK.match(line):
        return False
    start = line.lstrip()
    return not (SHEET_ERROR.match(start) or re.match(r"#{3,20}(?:$|[,;|\t](?!\s*#))", start))


def comment_doubt(line: str, place: int) -> InputError:
    """The error for a line that has both readings."""
    choice = "say --comments or --no-comments"
    return InputError(f"line {place}: {shown(line)} may be a comment or a row; {choice}")


def _lines_with_marks(lines: list[str]) -> Iterator[int]:
    """The lines with a comment's mark at their start or after a space. Most batches have none."""
    for start in range(0, len(lines), _BATCH):
        batch = lines[start : start + _BATCH]
        text = "\n".join(["", *batch])
        has_slashes = "/" in text and any(f"{space}//" in text for space in "\n \t")
        if has_slashes or any(mark in text for mark in "#%*`"):
            yield from (x for x, y in enumerate(batch, start) if MARK.match(y) or REMARK.search(y))


def _may_be_row(line: str, delimiter: str, width: int, options: Options) -> bool:
    """Whether a line that starts with a comment's mark has the shape of a row, and has a value."""
    row = tidied(next(split(delimiter, [line])))
    if width < 2 or not filled_width(row) <= width <= len(row) or options.are_named_in(row):
        return False
    if options.edges:  # Any text is a name, so a space after the mark must tell.
        return options.comments is not None or not re.match(r"\s*[#%/]+ ", line)
    if delimiter == " " and options.comments is None:
        return False
    return options.cells.text or any(map(options.cells.is_like_value, row[1:]))


def _are_comments(top: list[Row], options: Options) -> bool | None:
    """Whether marked lines that could be rows are comments, or None if nothing says."""
    rules, width = options.cells, usual_width(top)
    if options.comments is not None or (options.edges and rules.text):
        return bool(options.comments)
    rows = [tidied(row) for row in top if len(row) == width and not is_marked(row[0])]
    if rows and (options.header or options.are_named_in(rows[0])):
        del rows[0]
    if not (options.edges or rules.text):
        rows = [row for row in rows if any(map(rules.is_value, row))]
    elif rows and not any(map(rules.is_value, rows[0])) and rules.is_value(rows[-1][0]):
        del rows[0]
    if not rows:
        return None if options.edges else False
    return all(rules.is_value(row[0]) or rules.is_missing(row[0]) for row in rows) or None


def _before_remark(line: str, delimiter: str, width: int, options: Options) -> str:
    """The line without a comment that follows its last value."""
    for remark in REMARK.finditer(line) if options.comments is not False else ():
        head, rest = line[: remark.start()], line[remark.start() :].lstrip()
        is_cell = delimiter == "\t" and delimiter in remark[0]
        if is_cell or head.count('"') % 2 or not head.strip() or not is_marked(rest):
            continue
        row = tidied(next(split(delimiter, [head])))
        if options.edges:
            is_prose = re.match(r"\S+ \D", rest) or delimiter == " "
            is_remark = is_prose and len(row) > 1 and not options.cells.text
        else:
            is_remark = delimiter == " " or (
                len(row) >= width and options.cells.is_like_value(row[-1])
            )
        if is_remark:
            return head
    return line


def take_comments(
    lines: list[str], first: int, delimiter: str, top: list[Row], options: Options
) -> list[tuple[int, str]]:
    """Remove the comments from the lines, and give each with its line's number."""
    comments, width, are_comments = [], usual_width(top), None
    for index in _lines_with_marks(lines):
        line = lines[index]
        if not is_marked(line):
            lines[index] = _before_remark(line, delimiter, width, options)
        elif not _may_be_row(line, delimiter, width, options):
            lines[index] = ""
        elif line.lstrip(" ").startswith(delimiter):
            continue  # The mark is in a later cell.
        elif are_comments is None and (are_comments := _are_comments(top, options)) is None:
            raise comment_doubt(line, first + index)
        elif are_comments:
            lines[index] = ""
        if lines[index] != line:
            comments.append((first + index, line[len(lines[index]) :].strip()))
    for place, comment in comments[-3:]:
        if re.search(r"\d more (rows|variables)", comment):
            raise InputError(f"line {place}: this table was printed in part; save it as CSV")
    return comments
