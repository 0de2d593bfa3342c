"""Names that a program has respelt: given an exponent, turned into floats, or rounded."""

import re
import unicodedata
from decimal import Decimal
from operator import eq

from hammersley.elements.edge_tables.table import Ends, Settings, stop
from hammersley.errors import InputError, shown

_SCIENTIFIC = re.compile(r"-?\d(?:\.\d+)?[eE]\+\d\d")
_WHOLE_FLOAT = re.compile(r"-?\d+\.0|-?\d(?:\.\d+)?e\+\d\d")
WHOLE = re.compile(r"0|-?[1-9]\d*")


def refuse_respelt(ends: Ends, settings: Settings) -> None:
    """Stop at 1e+05 beside 100000, as R and spreadsheets may write one number in two columns."""
    scientific = filter(_SCIENTIFIC.fullmatch, ends.odd)
    if found := [name for name in scientific if f"{Decimal(name).normalize():f}" in ends.names]:
        name, place = ends.first(found)
        fault = f"{place}: {shown(name)} is another name's number, with an exponent"
        raise stop(settings, f"{fault}; write the numbers in full", ". If it is not, say --text")


def _integers_as_floats(ends: Ends, marks: set[str]) -> set[str]:
    """The names of a column that holds only whole floats, if the other spells them as integers."""
    for floats, others in ((ends.above, ends.below), (ends.below, ends.above)):
        if others and all(_WHOLE_FLOAT.fullmatch(name) or name in marks for name in floats):
            are_whole = all(map(WHOLE.fullmatch, others - marks))
            recur = any(name.removesuffix(".0") in others for name in floats - marks)
            are_integers = are_whole or (recur and not any("." in name for name in others))
            return floats - marks if are_integers else set()
    return set()


def with_whole_numbers(ends: Ends, marks: set[str], bits: int, notes: list[str]) -> Ends:
    """The ends with 1.0 spelt as 1, where pandas turned a column to floats to hold a gap.

    Such floats are exact only below 2^bits, so a larger one stops the reading.
    """
    plain = {name: name.removesuffix(".0") for name in _integers_as_floats(ends, marks)}
    if not plain:
        return ends
    if long := [name for name in plain if abs(float(name)) >= 2**bits]:
        name, place = ends.first(long)
        raise InputError(
            f"{place}: {name} may have been rounded; keep the column as integers, which in pandas "
            "is the type Int64"
        )
    whole = ends.renamed(plain)
    if any(map(eq, whole.uppers, whole.lowers)) and all(whole.uppers) and all(whole.lowers):
        return ends  # These are versions, with 1 above 1.0.
    notes.append(f"{min(plain)} and the like were read as whole numbers; --text keeps them apart")
    return whole


def plain_form(text: str) -> str:
    """The text without case, spaces or Unicode variants, and without any .0 before a NUL."""
    text = unicodedata.normalize("NFKC", text).casefold()
    return re.sub(r"\.0+\0", "\0", "".join(text.split()))


def note_near_names(names: list[str], notes: list[str]) -> None:
    """Add a note if two names have the same plain form, and so may mean one node."""
    # One call on all the names, each ended by a NUL, is far quicker than a call for each.
    keys = plain_form("\0".join([*names, ""])).split("\0")[:-1]
    if len(keys) != len(names) or len(set(keys)) == len(keys):
        return
    groups: dict[str, list[str]] = {}
    for key, name in zip(keys, names, strict=True):
        groups.setdefault(key, []).append(name)
    first, second, *_ = min(sorted(group) for group in groups.values() if len(group) > 1)
    look_alike = unicodedata.normalize("NFC", first) == unicodedata.normalize("NFC", second)
    spelt = ascii if look_alike else shown
    notes.append(
        f"{spelt(first)} and {spelt(second)} were read as different nodes, though they differ only "
        "in case, spacing or form"
    )
