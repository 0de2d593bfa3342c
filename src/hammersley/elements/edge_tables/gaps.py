"""Gaps and marks in a table of edges, which may be roots, missing names or merged cells."""

from hammersley.elements.edge_tables.table import (
    MISSING_NAMES,
    TYPED_MARKS,
    EdgeTable,
    Ends,
    Settings,
    stop,
)
from hammersley.errors import shown


def missing_marks(ends: Ends, settings: Settings) -> set[str]:
    """The names that stand for no name.

    A file has no other way to write a missing value, so there NA always is one. Any other mark is
    a name if it is in both columns.
    """
    marks = ends.names.intersection(settings.na)
    found = ends.names & (MISSING_NAMES | TYPED_MARKS)
    real = (found & ends.above & ends.below) - (MISSING_NAMES if settings.is_file else set())
    return marks | (found - real if found and not settings.text else set())


def refuse_false_root(ends: Ends, settings: Settings) -> None:
    """Stop at a parent 0 or -1 that has no row of its own, since it may stand for no parent."""
    marks = ({"0", "-1", "0.0", "-1.0"} & ends.above) - ends.below - set(settings.na)
    if marks and not settings.text:
        mark, place = ends.first(marks)
        raise stop(
            settings,
            f"{place}: the parent {mark} has no row, and may mean none; leave a gap if it does",
            f", or say --na={mark} --missing skip. If it is a name, say --text",
        )


def refuse_merged_cells(ends: Ends, settings: Settings) -> None:
    """Stop at a gap that may repeat the parent above it, as a merged cell does.

    If gaps marked roots, then the first parent, which is nobody's child, would have a row with one.
    """
    if "" in ends.uppers and ends.uppers[0] in ends.above - ends.below:
        gaps = [x for x, upper in enumerate(ends.uppers) if not upper and ends.lowers[x]]
        if gaps and settings.missing == "error":
            raise stop(
                settings,
                f"{ends.unit} {ends.places[gaps[0]]}: this gap may stand for the name above it; "
                "fill it in if so",
                ", or else say --missing skip",
            )


def refuse_other_key(
    table: EdgeTable, columns: list[int], wanted: set[str], settings: Settings
) -> None:
    """Stop if the `wanted` names, none of which has a row, are all in some other column."""
    for column in table.others(columns) if wanted else ():
        if wanted <= {cell.removesuffix(".0") for cell in table.cells(column)}:
            fault = f"{shown(min(wanted))} and its like have their rows under column {column + 1}"
            fault += f" {shown(table.label(column))}"
            raise stop(settings, fault, "; choose it with --column")


def refuse_parents_without_rows(
    table: EdgeTable, columns: list[int], ends: Ends, settings: Settings
) -> None:
    """Stop if no parent has a row of its own, since the wrong columns were then chosen."""
    marks = missing_marks(ends, settings)
    if ends.are_linked or not (parents := ends.above - marks):
        return
    refuse_other_key(table, columns, parents, settings)
    if ("" in ends.uppers or marks) and not settings.columns:
        advice = "; say which columns are the upper and the lower with --column, twice"
        raise stop(settings, "no parent has a row of its own", advice)


def without_missing(ends: Ends, has_roots: bool, settings: Settings, notes: list[str]) -> Ends:
    """The ends with each missing one taken out, so that the other stands alone.

    This needs --missing skip, unless the gap is where a root's parent would be.
    """
    marks = missing_marks(ends, settings)
    if not marks and "" not in ends.uppers:
        return ends
    uppers, lowers, skipped = list(ends.uppers), list(ends.lowers), []
    faulty = {x for x, upper in enumerate(uppers) if not upper or upper in marks}
    faulty.update(x for x, lower in enumerate(lowers if marks else ()) if lower in marks)
    for index in sorted(faulty):
        upper, lower = uppers[index], lowers[index]
        present = [name for name in (upper, lower) if name and name not in marks]
        if upper or not (has_roots and present):
            if settings.missing == "error":
                mark = lower if lower in marks else upper
                fault = f"{shown(mark)} marks a missing name" if mark else "a cell is empty"
                raise stop(
                    settings,
                    f"{ends.unit} {ends.places[index]}: {fault}; fill in the missing name",
                    ", or leave the edge out with --missing skip"
                    + (". If it is a name, say --text" if mark else ""),
                )
            skipped.append(ends.places[index])
        uppers[index], lowers[index] = "".join(present), ""
    if skipped:
        notes.append(
            f"edges with a missing end skipped: {len(skipped):,}, from {ends.unit} {skipped[0]} on"
        )
    return Ends(uppers, lowers, ends.places, ends.unit)
