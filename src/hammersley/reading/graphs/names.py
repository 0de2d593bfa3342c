"""The names at the ends of edges. One that holds another notation's syntax was misread."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from operator import eq

from hammersley.errors import InputError, shown
from hammersley.reading.graphs.arrows import ARROW
from hammersley.reading.table import StoredNumber
from hammersley.reading.values.numbers import is_number

_SYNTAX = re.compile(
    r"[:;,\\]$|^[-=<>:|&]+$|^[.…]{3}|…$|^[-*+•] |[│├└─\t]|^\[\d+\] |\[\s*\w+\s*=|</|^\w+def>"
    r"""|^["“]|^'.*[^']$|^[^"]*[^"\d]"$|\D (?:#|//|%) \D|^(?:#|//)\s| : |\|$|^\|.*\|"""
)
# A number or a full stop beside a name, as in "2. wash", "Node 1", "b(5)", "b:5" and "b.".
_TRIMMINGS = (
    re.compile(r"^\d+\. "),
    re.compile(r"^\w+ (?=\d+$)"),
    re.compile(r" ?[ :=(\[]-?[\d.]+[)\]]?$"),
    re.compile(r"\.$"),
)
_BRACKETS = ("()", "[]", "{}")
_SCIENTIFIC = re.compile(r"-?\d(?:\.\d+)?[eE]\+\d\d")
_AS_FLOAT = re.compile(r"-?\d+\.0|-?\d(?:\.\d+)?e\+\d\d")


@dataclass
class Ends:
    """The upper and lower name of each edge, with "" for none, and the place of each edge.

    `source` is the text that was split into these names. It is empty if the format bounds them.
    """

    uppers: list[str]
    lowers: list[str]
    places: Sequence[int]
    unit: str
    source: Sequence[str] = ()
    is_spaced: bool = False  # whether spaces, or arrows, part the names

    @cached_property
    def above(self) -> set[str]:
        return set(self.uppers) - {""}

    @cached_property
    def below(self) -> set[str]:
        return set(self.lowers) - {""}

    @cached_property
    def names(self) -> set[str]:
        return self.above | self.below

    @cached_property
    def odd(self) -> set[str]:
        """The names that are more than a word. Only those can hold syntax."""
        return {name for name in self.names if not name.replace("_", "a").isalnum()}

    @cached_property
    def unquoted(self) -> set[str]:
        if not (self.source and self.odd):
            return set()
        quoted = re.findall(r""""((?:[^"]|"")*)"|'([^'\n"]*)'(?!\w)""", "\n".join(self.source))
        return self.odd - {(x or y).replace('""', '"').strip() for x, y in quoted}

    @cached_property
    def alone(self) -> list[str]:
        """The names on rows with no edge."""
        if "" not in self.lowers:
            return []
        return [x for x, y in zip(self.uppers, self.lowers, strict=True) if x and not y]

    def first(self, names: Iterable[str]) -> tuple[str, str]:
        """The first of the names in the file, and its place."""
        wanted = set(names)
        for place, upper, lower in zip(self.places, self.uppers, self.lowers, strict=True):
            for name in filter(wanted.__contains__, (upper, lower)):
                return name, f"{self.unit} {place}"
        raise LookupError(wanted)


def _with_syntax(ends: Ends) -> Iterable[str]:
    for name in ends.unquoted:
        is_unbalanced = any(name.count(pair[0]) != name.count(pair[1]) for pair in _BRACKETS)
        has_arrow = (arrow := ARROW.search(name)) and not re.fullmatch(r" ---? ", arrow[0])
        is_comment = ends.is_spaced and name.startswith(("#", "//"))
        if is_unbalanced or has_arrow or is_comment or _SYNTAX.search(name):
            yield name


def _with_keys(ends: Ends) -> Iterable[str]:
    """As in source=a target=b."""
    keys = [{name.partition("=")[0] for name in names} for names in (ends.above, ends.below)]
    is_keyed = ends.odd and all("=" in name for name in ends.names) and keys[0] != keys[1]
    return ends.unquoted if is_keyed and len(keys[0]) == len(keys[1]) == 1 else ()


def _odd_lowers(ends: Ends, mark: str) -> dict[str, list[str]]:
    """The lower names with the mark, and their parts. If upper names have it too, it is no sign."""
    has_mark = re.compile(mark).search
    if any(map(has_mark, ends.odd & ends.above)):
        return {}
    marked = filter(has_mark, ends.odd & ends.below)
    return {name: re.findall(r"""[^\s,;|\[\]{}'"]+""", name) for name in marked}


def _lists(ends: Ends) -> Iterable[str]:
    """A cell that lists several nodes."""
    for name, parts in _odd_lowers(ends, r"[,;|]|^[\[{]").items():
        if not ends.names.isdisjoint(parts) or (name[0] in "[{" and len(parts) > 1):
            yield name
    for name, parts in _odd_lowers(ends, " ").items():
        if ends.names.issuperset(parts):
            yield name


def _trimmed(ends: Ends) -> Iterable[str]:
    """Every name on one side has a trimming, and some would be on the other side without it."""
    for side, other in ((ends.above, ends.below), (ends.below, ends.above)):
        if not side <= ends.unquoted or not side.isdisjoint(other):
            continue
        for trimming in _TRIMMINGS:
            if all(map(trimming.search, side)):
                pairs = set(map(frozenset, zip(ends.uppers, ends.lowers, strict=True)))
                stems = {name: trimming.sub("", name) for name in side}
                yield from (x for x in side if stems[x] in other and {x, stems[x]} not in pairs)


def _respelt(ends: Ends) -> Iterable[str]:
    """R and spreadsheets may write 100000 as 1e+05 in one column alone."""
    scientific = filter(_SCIENTIFIC.fullmatch, ends.odd)
    return [name for name in scientific if f"{Decimal(name).normalize():f}" in ends.names]


def _entries(ends: Ends) -> Iterable[str]:
    """A sparse matrix as it is printed: (row, column), and then the entry."""
    is_place = re.compile(r"\(\d+, ?\d+\)").fullmatch
    return ends.above if all(map(is_place, ends.above)) and all(map(is_number, ends.below)) else ()


def _unsplit(ends: Ends) -> Iterable[str]:
    """A row with no edge whose one name could be several, or a title."""
    lone = ends.odd.intersection(ends.alone)
    if not lone:
        return ()
    pairs = zip(ends.uppers, ends.lowers, strict=True)
    joined = {name for pair in pairs if pair[1] for name in pair}
    if not joined:
        return lone if lone == ends.names or re.search(r"[,;\t]", "".join(lone)) else ()
    marks = [x for x in ",;\t |" if not any(x in name for name in joined & ends.odd)]
    return [name for name in lone & ends.unquoted if any(mark in name for mark in marks)]


def _flattened(ends: Ends) -> Iterable[str]:
    """Ends that were listed one by one: names that repeat, and no edge."""
    return ends.alone[:1] if not ends.below and len(ends.above) < len(ends.alone) else ()


_MISREADINGS: tuple[tuple[Callable[[Ends], Iterable[str]], str], ...] = (
    (_with_syntax, "holds the marks of another notation; write each edge as upper,lower"),
    (_with_keys, "is a key with a value; write each edge as upper,lower"),
    (_lists, "seems to list several nodes; give each edge its own row"),
    (_trimmed, "seems to be another name, with a number or a mark beside it; delete those"),
    (_respelt, "is another name's number, with an exponent; write the numbers in full"),
    (_entries, "seems to be an edge, beside its weight; write each edge as upper,lower"),
    (_flattened, "starts a list of single names, but each edge needs a row"),
    (
        _unsplit,
        "is not a row upper,lower; part two names as the other rows do (see --delimiter), or leave "
        "out a title or a footer with --skip or --skip-end",
    ),
)


def refuse_misreading(ends: Ends, missing: set[str]) -> None:
    for rule, message in _MISREADINGS:
        if found := set(rule(ends)) - missing:
            name, place = ends.first(found)
            raise InputError(f"{place}: {shown(name)} {message}. If it is one name, say --text")


def refuse_rounded(ends: Ends) -> None:
    """A workbook holds numbers as floats, so two long ones may have become one."""
    if ends.unit == "row":
        long = [x for x in ends.names if isinstance(x, StoredNumber) and abs(float(x)) >= 2**53]
        if long:
            name, place = ends.first(long)
            raise InputError(f"{place}: {name} may have been rounded; store such names as text")


def _integers_as_floats(ends: Ends, missing: set[str]) -> set[str]:
    for floats, others in ((ends.above, ends.below), (ends.below, ends.above)):
        if others and all(_AS_FLOAT.fullmatch(name) or name in missing for name in floats):
            are_whole = all(re.fullmatch(r"0|-?[1-9]\d*", name) for name in others - missing)
            return floats - missing if are_whole else set()
    return set()


def with_whole_numbers(ends: Ends, missing: set[str], notes: list[str]) -> Ends:
    """To hold a gap, pandas writes one column's integers as 1.0, and the other's as 1."""
    plain = {name: name.removesuffix(".0") for name in _integers_as_floats(ends, missing)}
    if not plain:
        return ends
    if long := [name for name in plain if abs(float(name)) >= 2**53]:
        name, place = ends.first(long)
        raise InputError(f"{place}: {name} may have been rounded; save the column as integers")
    uppers, lowers = ([plain.get(x, x) for x in names] for names in (ends.uppers, ends.lowers))
    if any(map(eq, uppers, lowers)) and all(uppers) and all(lowers):
        return ends  # versions, with 1 above 1.0
    notes.append(f"{min(plain)} and the like were read as whole numbers; --text keeps them apart")
    return replace(ends, uppers=uppers, lowers=lowers)


def _key(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold()
    return re.sub(r"\.0+\0", "\0", "".join(text.split()))


def note_near_names(names: list[str], notes: list[str]) -> None:
    keys = _key("\0".join([*names, ""])).split("\0")[:-1]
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
