"""Tables whose column of parents has gaps or marks, which may or may not be roots."""

from hammersley.elements.graphs import Pair, parents_have_no_rows
from hammersley.errors import InputError
from hammersley.reading.graphs.names import Ends
from hammersley.reading.options import Options


def refuse_false_root(ends: Ends, options: Options) -> None:
    """In a table with a row for each element, a parent with no row may stand for none."""
    marks = ({"0", "-1"} & ends.above) - ends.below - set(options.na)
    if marks and not options.text:
        mark, place = ends.first(marks)
        raise InputError(
            f"{place}: the parent {mark} may mean none; say --na={mark} --missing skip if it "
            "does, or else --text"
        )


def refuse_other_key(pairs: list[Pair], options: Options) -> None:
    if parents_have_no_rows(pairs) and not options.columns:
        raise InputError(
            "no parent has a row of its own; say which columns are the upper and the lower with "
            "--column, twice"
        )


def refuse_merged_cells(ends: Ends, options: Options) -> None:
    """A gap may repeat the parent above it. If gaps marked roots, the first would have one too."""
    if "" in ends.uppers and ends.uppers[0] in ends.above - ends.below:
        gaps = [x for x, upper in enumerate(ends.uppers) if not upper and ends.lowers[x]]
        if gaps and options.missing == "error":
            raise InputError(
                f"{ends.unit} {ends.places[gaps[0]]}: this gap may stand for the name above it; "
                "fill it in if so, or else say --missing skip"
            )
