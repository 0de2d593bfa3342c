"""From the lines of a text to its table."""

import re
from dataclasses import replace
from functools import partial
from itertools import compress, repeat
from operator import contains

import numpy as np

from hammersley.errors import InputError
from hammersley.reading import delimiters
from hammersley.reading.cells import tidied
from hammersley.reading.comments import MARK, comment_doubt, is_marked, take_comments
from hammersley.reading.delimiters import NO_DELIMITER, split
from hammersley.reading.options import Options
from hammersley.reading.table import TOP, WIDE_TOP, SplitRows, Table

_WIDE_LINE = 1000
_RULE = re.compile(r" *(?=.*-)[-=: ]*(?:[+|][-=: ]*)+")  # |---|---|, as in Markdown


def _top_lines(lines: list[str], options: Options) -> dict[int, str]:
    """The first lines that are not blank, by index. Marked ones count if no other has a value."""
    top: dict[int, str] = {}
    marked, is_in_quotes = {}, False
    for index, line in enumerate(lines):
        if len(top) == TOP or (len(top) >= WIDE_TOP and len(line) > _WIDE_LINE):
            break
        if not is_in_quotes and is_marked(line):
            marked[index] = line
        elif is_in_quotes or line.strip(" \t,;|"):
            top[index] = line
            is_in_quotes ^= line.count('"') % 2 == 1
    else:
        top = dict(list(top.items())[: max(1, len(top) - (options.skip_end or 0))])
    cells = (cell for line in top.values() for cell in re.split(r'[\s,;|"]', line))
    if (
        len(marked) > (len(top) > 1)
        and not options.edges
        and not any(map(options.cells.is_value, cells))
    ):
        return dict(sorted((top | marked).items())[:TOP]) if not options.cells.text else top
    return top


def _join_quoted(lines: list[str], first: int, delimiter: str, width: int, options: Options) -> int:
    """Move the rest of each row that spans lines up to its first line. Count the lines emptied."""
    end = emptied = 0
    quoted = compress(range(len(lines)), map(contains, lines, repeat('"')))
    for start in [x for x in quoted if lines[x].count('"') % 2]:
        if start < end:
            continue
        rest = (lines[x] if x < len(lines) else "" for x in range(start, len(lines) + 1))
        next(reader := split(delimiter, rest))
        spanned, is_open = (
            lines[start : start + reader.line_num],
            start + reader.line_num > len(lines),
        )
        if is_marked(lines[start]) and options.comments is not False:
            if not (options.comments or is_open or all(map(is_marked, spanned))):
                raise comment_doubt(lines[start], first + start)
            end = len(lines) if is_open else end  # No later quote can close it.
            continue
        if is_open:
            raise InputError(f"line {first + start}: a quote is opened and not closed")
        end = start + len(spanned)
        if spanned[1:] and all(line.count(delimiter) == width - 1 for line in spanned):
            raise InputError(
                f"lines {first + start} to {first + end - 1} may be whole rows with stray quotes, "
                "or one quoted cell; delete the quotes, or the line ends between them"
            )
        lines[start:end] = ["\n".join(spanned), *[""] * (len(spanned) - 1)]
        emptied += len(spanned) - 1
    return emptied


def _kept_places(lines: list[str], delimiter: str) -> tuple[list[str], np.ndarray]:
    """The lines that have more than spaces and delimiters, and their indices."""
    padding = " \t\f" + ("" if delimiter == NO_DELIMITER else delimiter)
    is_kept = np.fromiter(map(bool, map(str.strip, lines, repeat(padding))), bool, len(lines))
    return list(compress(lines, is_kept.tolist())), np.flatnonzero(is_kept)


def text_table(lines: list[str], options: Options, notes: list[str]) -> Table:
    """The table in the lines of a text, which are changed."""
    declared = re.fullmatch(r'"?sep=(.)"?\W*', lines[0], re.IGNORECASE)  # Excel obeys such a line.
    skip = max(options.skip, bool(declared))
    skipped, first = lines[: min(skip, TOP)], skip + 1
    del lines[:skip]
    rules = [x for x, line in enumerate(lines[:TOP]) if _RULE.fullmatch(line) and "--" in line]
    if rules:
        lines = ["" if _RULE.fullmatch(x) else x.strip().removeprefix("|") for x in lines]
    top = _top_lines(lines, options)
    for line in filter(is_marked, lines[: list(top)[:2][-1] if top else 0][-TOP:]):
        skipped += [line, MARK.sub("", line, 1)]
    sample, places = list(top.values()), [first + index for index in top]
    delimiter = options.delimiter or (declared and declared[1])
    delimiter = delimiter or delimiters.chosen_delimiter(sample, places, skipped, options)
    rows = delimiters.top_rows(delimiter, sample, options)
    width = delimiters.usual_width(rows)
    spanned = 0 if delimiter == " " else _join_quoted(lines, first, delimiter, width, options)
    comments = take_comments(lines, first, delimiter, rows, options)
    kept, indices = _kept_places(lines, delimiter)
    if kept:
        inside = sum(
            indices[0] < x - first < indices[-1] and not lines[x - first] for x, _ in comments
        )
        if (blank := indices[-1] + 1 - indices[0] - len(kept) - inside - spanned - len(rules)) > 0:
            notes.append(f"blank lines skipped: {blank:,}")
    table = Table(
        SplitRows(kept, partial(split, delimiter)),
        indices + first,
        delimiter=delimiter,
        skipped=[tidied(next(split(delimiter, [line]))) for line in skipped if line],
        comments=comments,
        unused=frozenset({"sheet"}),
    )
    is_underlined = kept and indices[0] + 1 in rules and options.edges
    return replace(table.between(1), names=tidied(table.rows[0])) if is_underlined else table
