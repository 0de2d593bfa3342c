"""Telling a text's lines of content from its comments. No comment goes without a note."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hammersley.errors import InputError, shown
from hammersley.reading.options import Options
from hammersley.reading.values.cells import is_meant_as_value, is_missing, is_value

# A mark inside a word cuts nothing, so that 1.#INF and 5#3 stay whole.
_TRAILING = re.compile(r"(?:(?<=[^\t,;|#] )(?:#|//|% )|(?<=[,;] )(?:#|//|%) )(?!\S*[,;\t|]\d)")
_MARKS = ("#", "//", "```", "---", "===", "%")
_ANY_MARK = re.compile(r"[#/`=%]|--")
_RULE = re.compile(r"[|+: ]*(?:[-=]{4,}|[-=]{3}[|+: ])[-=|+: ]*|#{3,}")
_SHORTENED = re.compile(r"# \S+ (?:with )?[\d,]+ more rows?\b")  # a tibble's last line


class Lines(NamedTuple):
    """The lines that are not blank or comments, their numbers, and the comments by number."""

    content: list[str]
    places: Sequence[int]
    comments: dict[int, str]


def is_comment(line: str, options: Options) -> bool:
    if line.strip() in options.na or _RULE.fullmatch(line):
        return False
    if re.match(r"#[,;]+[\w\"]", line):  # a header whose first column is named #
        return False
    if line.startswith("%"):
        return not options.text and not re.match(r"%[\d,;]", line)
    first_cell = re.split(r"[\s,;|]", line)[0]
    is_banner = not first_cell.strip("#") and not re.match(r"#+[,;\t|]", line)
    is_mark = line.startswith("#") and is_missing(first_cell) and not is_banner
    return line.startswith(("#", "//", "```")) and not is_mark


def _ends_in_value(code: str, options: Options) -> bool:
    """Or is a single word, which as a cell of its own can hold no comment mark."""
    code = code.strip().rstrip(' ,;])}"')
    last = re.split(r"[\s,;|\[({]", code)[-1]
    is_alone = not options.text and not re.search(r"[\s,;|]", code)
    return code.count('"') % 2 == 0 and (is_alone or is_meant_as_value(last.lstrip('"')))


def _trailing_comment(line: str, options: Options) -> int | None:
    """Where a comment after a value starts."""
    mark = _TRAILING.search(line)
    if not mark or not _ends_in_value(line[: mark.start()], options):
        return None
    rest = line[mark.start() :]
    if not is_meant_as_value(line.split()[0].rstrip(",;")) and rest.rstrip() == "#":
        return None  # a header such as "item #"
    if rest.startswith("%"):  # 5 % 1 % may be percentages
        return mark.start() if re.match(r"% +[^\W\d_]", rest) else None
    return (
        None if rest != "#" and rest[1:2] != " " and is_missing(rest.split()[0]) else mark.start()
    )


def _fills_row(line: str, uncommented: str, above: list[str]) -> bool:
    """Whether what looks like a comment holds the cells that the row above has."""
    return bool(above) and any(
        uncommented.count(mark) < line.count(mark) == above[-1].count(mark) for mark in ",;\t"
    )


def content_lines(text: str, options: Options, skip: int) -> Lines:
    lines = text.rstrip().split("\n")[skip:]
    if not any(mark in text for mark in _MARKS) and all(map(str.strip, lines)):
        return Lines(lines, range(skip + 1, skip + 1 + len(lines)), {})
    kept: list[str] = []
    places, comments, is_ruled = [], {}, False
    for place, line in enumerate(lines, skip + 1):
        if _ANY_MARK.search(line):
            bare = line.strip()
            # Among the values, ---- or #### marks a missing one, unless the table is ruled above.
            is_rule = bool(_RULE.fullmatch(bare)) and bare not in options.na
            is_at_top = is_rule and len(kept) < 30 and not any(map(_starts_values, kept))
            is_at_top = is_at_top and not (kept and bare.startswith("#"))
            is_ruled = is_ruled or is_at_top
            if (is_rule and is_ruled) or (
                is_comment(line.lstrip(), options)
                and not (bare[0] == "%" and _fills_row(line, "", kept))
            ):
                if _SHORTENED.search(bare):
                    raise InputError(f"line {place}: the table was printed in part: {shown(bare)}")
                comments[place] = bare
                continue
            start = _trailing_comment(line, options)
            if start is not None and not _fills_row(line, line[:start], kept):
                line, comments[place] = line[:start].rstrip(" "), line[start:]
        if line.strip():
            kept.append(line)
            places.append(place)
    return Lines(kept, places, comments)


def _starts_values(line: str) -> bool:
    return is_value(line.strip()) or is_value(re.split(r"[\s,;|]+", line.strip(" |"))[-1])


def note_comments(comments: dict[int, str], unit: str, notes: list[str]) -> None:
    if comments:
        place, text = next(iter(comments.items()))
        notes.append(f"comments skipped: {len(comments):,}, from {unit} {place} on: {shown(text)}")
