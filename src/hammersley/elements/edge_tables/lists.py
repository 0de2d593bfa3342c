"""Cells that list several names, as the predecessors do in a table of tasks."""

import re
import shlex
from collections.abc import Collection, Iterator, Sequence

from hammersley.elements.edge_tables.roles import is_attribute, lists_names
from hammersley.elements.edge_tables.spellings import WHOLE, plain_form
from hammersley.elements.edge_tables.table import (
    MISSING_NAMES,
    TYPED_MARKS,
    EdgeTable,
    Ends,
    Settings,
    stop,
)
from hammersley.errors import InputError, shown

# A cell with one of these may list no name.
NOTHING = {"", "[]", "()", "{}", "0", "-1", *MISSING_NAMES, *TYPED_MARKS}
_BRACKETED = re.compile(r"\[(.*)\]|\{(.*)\}|c?\((.*)\)", re.DOTALL)
_ITEM = re.compile(r"""\s*(?:(?P<quote>["'])(?P<quoted>.*?)(?P=quote)|(?P<bare>[^,;|\n]+))""")
_WORD = re.compile(r"""[^\s,;|\[\]{}'"]+""")
_MOST_KEY_COLUMNS = 3
_MOST_PARTS = 8


def listed(cell: str, known: Collection[str], spaces_part: bool = False) -> list[str]:
    """The names that a cell lists. A space parts only `known` names, unless `spaces_part`.

    >>> listed("dig, lay pipe", {"dig"}), listed("a b", {"a", "b"}), listed("['a, b']", ())
    (['dig', 'lay pipe'], ['a', 'b'], ['a, b'])
    """
    if cell in known:
        return [cell]
    if brackets := _BRACKETED.fullmatch(cell):
        cell = "".join(filter(None, brackets.groups()))
    names: list[str] = []
    items = list(_ITEM.finditer(cell))
    while items:
        # A name that has a row may hold commas, and so span several items.
        spans = [cell[items[0].start() : last.end()].strip() for last in items[:_MOST_PARTS]]
        parts = max((count for count, span in enumerate(spans, 1) if span in known), default=1)
        quoted, bare = items[0]["quoted"], spans[parts - 1]
        del items[:parts]
        words = bare.split()
        is_several = bare not in known and (spaces_part or all(word in known for word in words))
        if quoted is not None and parts == 1:
            names += filter(None, [quoted])
        else:
            names += words if is_several else [bare]
    return names


def _advice(table: EdgeTable, key: int, listing: int) -> str:
    """How to read column `listing` as lists. A number stands in for an awkward name."""
    labels = [table.label(x) for x in (key, listing)]
    first, second = (
        shlex.quote(x) if x[:1].isalpha() and table.labels.count(x) == 1 else column + 1
        for column, x in zip((key, listing), labels, strict=True)
    )
    flags = f"--adjacency --column {first} --column {second}"
    return f", or say {flags} to put each row above the names that it lists"


def _cells_that_list(ends: Ends) -> Iterator[tuple[str, bool]]:
    """Names that seem to be lists of other names, each with whether it is the upper end.

    A mark such as a comma is a sign only if the other column never has it. An upper name that has
    an edge to one of its own parts is a subset in a lattice, and no list.
    """
    for side, other in ((ends.below, ends.above), (ends.above, ends.below)):
        for mark in (r"[,;|\n]|^[\[{]", " "):
            has_mark = re.compile(mark).search
            if any(map(has_mark, ends.odd & other)):
                continue
            for name in filter(has_mark, ends.odd & side):
                parts, is_upper = {*_WORD.findall(name)}, side is ends.above
                if mark == " ":
                    is_list = bool(parts) and parts <= ends.names
                else:
                    is_bracketed = name[0] in "[{" and len(parts) > 1 and not is_upper
                    parts.update(listed(name, ()))
                    is_list = is_bracketed or not ends.names.isdisjoint(parts - {name})
                if is_list and not (is_upper and any((name, x) in ends.joined for x in parts)):
                    yield name, is_upper


def refuse_lists(
    ends: Ends, settings: Settings, table: EdgeTable | None = None, columns: Sequence[int] = ()
) -> None:
    """Stop at a name that is a list. Given the ends' table and columns, name the flags for it."""
    if not settings.text and (found := dict(_cells_that_list(ends))):
        name, place = ends.first(found)
        advice = _advice(table, *(columns[::-1] if found[name] else columns)) if table else ""
        fault = f"{place}: {shown(name)} seems to list several nodes; give each edge its own row"
        raise stop(settings, fault, f"{advice}. If it is one name, say --text")


def _key_column(table: EdgeTable, listing: int, is_labelled: bool) -> int | None:
    """The column whose names `listing` lists, if two of three signs say that it does.

    The signs are its label, a row that lists nothing, as the first task's does, and its names.
    """
    cells = set(table.cells(listing))
    has_gap = not cells.isdisjoint(NOTHING)
    if not (has_gap or is_labelled):
        return None
    for column in table.others([listing])[: _MOST_KEY_COLUMNS if is_labelled else 1]:
        keys = set(table.cells(column))
        names = {name for cell in cells - NOTHING for name in listed(cell, keys)}
        if (not keys.isdisjoint(names)) if is_labelled else (names and names <= keys):
            return column
    return table.first if has_gap and is_labelled else None


def refuse_unread_lists(table: EdgeTable, columns: list[int], settings: Settings) -> None:
    """Stop if the edges seem to be in a column that was not chosen, as in task,days,after."""
    ends = table.ends(columns)
    may_be_tasks = not ends.are_linked and ends.has_row_each
    for column in table.others(columns):
        label = table.label(column)
        if lists_names(label) or (may_be_tasks and not is_attribute(label)):
            key = _key_column(table, column, lists_names(label))
            if key is not None:
                raise stop(
                    settings,
                    f"column {column + 1} {shown(label)} seems to list the names in column "
                    f"{key + 1} {shown(table.label(key))}; give each edge its own row",
                    f"{_advice(table, key, column)}. If each row is one edge, choose its two ends "
                    "with --column, twice",
                )


def unlisted(ends: Ends, settings: Settings) -> Ends:
    """An edge for each name that a lower cell lists. A mark such as NA or - lists nothing."""
    keys, are_spaced = ends.above, any(" " in name for name in ends.above)
    nothing = set(settings.na) | (set() if settings.text else NOTHING - {"0", "-1"} - keys)
    lists = {
        cell: [x for x in listed(cell, keys, not are_spaced) if x not in nothing]
        for cell in ends.below - nothing
    }
    edges = [
        (upper, lower, place)
        for upper, cell, place in zip(ends.uppers, ends.lowers, ends.places, strict=True)
        for lower in lists.get(cell) or [""]
    ]
    return Ends([x[0] for x in edges], [x[1] for x in edges], [x[2] for x in edges], ends.unit)


def check_listed_names(ends: Ends, settings: Settings, notes: list[str]) -> None:
    """Note listed names that have no row. Stop at one that is likelier a slip, or means none."""
    strays = ends.below - ends.above - set(settings.na)
    if not strays:
        return
    are_numbered = ends.are_linked and all(map(WHOLE.fullmatch, ends.above))

    rows = {"", *map(plain_form, ends.above)}

    def is_doubtful(name: str) -> bool:
        parts = set(map(plain_form, re.split(r"[/+&]|\band\b|\.$", name)))
        is_no_number = are_numbered and not WHOLE.fullmatch(name)
        return is_no_number or name in ("0", "-1") or parts <= rows

    if doubtful := [name for name in strays if not settings.text and is_doubtful(name)]:
        name, place = ends.first(doubtful)
        raise InputError(
            f"{place}: {shown(name)} is listed, but has no row; spell each name as its row does, "
            "with commas between; or say "
            f"--na={shlex.quote(name)} if it means none, or --text if it is a name"
        )
    notes.append(
        f"names listed with no row of their own: {len(strays):,}, such as {shown(min(strays))}"
    )
