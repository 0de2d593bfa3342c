"""Which of a table's columns to read."""

import re
from collections.abc import Sequence
from itertools import chain, filterfalse, islice
from typing import Any

from hammersley.elements.column_roles import is_index
from hammersley.errors import InputError, shown
from hammersley.reading.cells import ENCODING_ADVICE, MONTH, UNDECODED, CellRules, tidied
from hammersley.reading.options import Options, folded
from hammersley.reading.table import Row, Table, columns_text

_SAMPLE = 100
# Such a word changes the meaning of the number beside it.
_QUALIFIER = re.compile(
    rf"[-+]|(?i:[ap]\.?m\.?|{MONTH}|(?:sec|second|min|minute|hr|hour|day|week|month|year|byte|lb)s?)"
    r"|[nµumck]?[smgl]|[hd]|[kKMGT]?i?B|[kKM]|[kMG]?Hz|in|ft|mi|oz|°[CF]"
    r"|[A-Z]{1,2}[SD]T|[CEW]ET|UTC|GMT"
)
_HIGH_AND_LOW = {"high low", "end start", "right left", "max min", "to from"}


def column_number(flag: str, wanted: str, names: Row, width: int) -> int:
    """The index of the column with that name or number. A number with a leading 0 may be a name."""
    matches = [x for x, name in enumerate(names) if name == wanted.strip()]
    matches = matches or [x for x, name in enumerate(names) if folded(name) == folded(wanted)]
    is_position = wanted.isdecimal() and len(wanted) < 10 and 1 <= int(wanted) <= width
    if is_position and not (matches and wanted.startswith("0")):
        return int(wanted) - 1
    if len(matches) > 1:
        numbers = " and ".join(str(match + 1) for match in matches)
        raise InputError(f"columns {numbers} are both named {shown(wanted)}; give {flag} a number")
    if matches:
        return matches[0]
    known = f"are {columns_text(range(width), names)}" if names else f"are numbered 1 to {width}"
    if UNDECODED.search("".join(names)) or (not names and not wanted.isascii()):
        known += f". If its name was not decoded rightly, {ENCODING_ADVICE}"
    raise InputError(f"there is no column {shown(wanted)}; the columns {known}")


def asked_columns(names: Row, width: int, options: Options) -> list[int]:
    """The columns that --column names."""
    asked, are_pairs = options.columns, options.intervals or options.edges
    if len(asked) == 1 and (are_pairs or options.points) and not options.are_named_in(names):
        asked = tuple(asked[0].split(","))
    if are_pairs and len(asked) != 2:
        raise InputError("each row needs two columns: give --column twice")
    if len(asked) > 1 and not (are_pairs or options.points):
        raise InputError("give one --column, or two with --intervals")
    return [column_number("--column", name, names, width) for name in asked]


def _holds_values(column: Any, rules: CellRules) -> bool:
    """Whether over a quarter of the cells that are not missing are values, or with --text, any.

    So a column with a few spoilt cells counts, and one of labels with a few numbers does not.
    """
    if not isinstance(column, list):
        return bool(column.is_ordered and not rules.text)
    cells = map(str.strip, chain(column[:: len(column) // _SAMPLE + 1], column))
    sample = tidied(list(islice(filterfalse(rules.is_missing, cells), _SAMPLE)))
    return bool(sample) if rules.text else 4 * sum(map(rules.is_like_value, sample)) > len(sample)


def _refuse_split_values(table: Table, others: Sequence[Any], chosen: int) -> None:
    """Stop if a space may have cut each value in two, as in 9 PM or 900 MB."""
    for cells in others:
        words = list(dict.fromkeys(cells))
        if len(words) > 1 and all(map(_QUALIFIER.fullmatch, words)):
            raise table.error(
                0,
                f"{shown(words[0])} and {shown(words[1])} seem to be part of the values. Use one "
                f"unit, or give the form of dates with --dates; or, if they are labels, say "
                f"--column {chosen + 1}",
            )


def found_columns(
    table: Table, columns: dict[int, Any], options: Options, notes: list[str]
) -> list[int]:
    """The columns of values among these, if they leave no choice."""
    names, needed = table.names or (), 2 if options.intervals else 1
    if len(columns) < needed:
        fault = (
            "intervals need two columns of values" if columns else "no column is left for values"
        )
        raise InputError(f"{fault} in this table; to read it row by row, say --flat")
    found = [x for x in columns if len(columns) == 1 or _holds_values(columns[x], options.cells)]
    named = [
        x for x in found if not (x < len(names) and is_index(names[x]) and (names[x] or not x))
    ]
    found = named if len(named) >= needed else found
    if len(found) > needed and not options.points:
        others = "" if options.intervals else ", --intervals or --points"
        unsplit = "" if names else ". If each line is one number, say --delimiter none"
        raise InputError(
            f"several columns hold values ({columns_text(found, names)}); "
            f"choose with --column{others}, or read row by row with --flat{unsplit}"
        )
    if len(found) < needed:
        return list(columns)[:needed]  # Reading these will fail, and name the cell at fault.
    if table.delimiter == " " and not (options.cells.text or any(names[:1])):
        _refuse_split_values(table, [columns[x] for x in columns if x not in found], found[0])
    if (
        options.intervals
        and " ".join(folded(names[x]) for x in found if names[x:]) in _HIGH_AND_LOW
    ):
        found.reverse()
    if len(columns) > len(found):
        notes.append(f"read column {columns_text(found, names)}; --column chooses another")
    return found
