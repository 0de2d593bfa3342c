"""The names at the ends of edges. Any text is a name, so guards look for signs of a misreading."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import compress, count
from typing import Any

import numpy as np

from hammersley.elements.graphs import Edges, first_appearances
from hammersley.errors import InputError, shown
from hammersley.reading.cells import NO_SAVED_VALUE, CellRules
from hammersley.reading.numbers import StoredNumber
from hammersley.reading.table import Listed, SplitRows, Table

# Mathematica copies its two kinds of edge as the private characters F3D5 and F3D4.
UP, NEITHER = r"<-{1,3}|[←⟵]", r"<-{1,3}>| ---? |[↔\uf3d4]|\\\[UndirectedEdge\]"
ARROW = rf"{NEITHER}|{UP}|-{{1,3}}>|={{1,2}}>|[→⟶⇒\uf3d5]| > |\\\[DirectedEdge\]"
MISSING = {"NA", "N/A", "n/a", "NaN", "nan", "null", "NULL", "None", "<NA>", "\\N", "NaT"}
MISSING |= {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", NO_SAVED_VALUE}
# People type these for no node. Na and Nan are left out, since they are an element and a name.
TYPED_MARKS = {"na", "n.a.", "N.A.", "none", "NONE", "(none)", "nil", "(null)", *"-–—?~", "--"}
_SYNTAX = re.compile(
    r"[:;,\\|]$|^[-=<>:|&]+$|^\.{3}|…|^[-*+•] |[│├└─\t]"  # separators, bullets and drawn trees
    r"|\[\s*\w+\s*=|^\{\}$|</|^\w+def>| : |^\|"  # DOT's attributes, keys, tags, GDF and labels
    r"""|^["“]|^'.*[^']$|^[^"]*[^"\d]"$"""  # quotes that are not paired
)
# These find what was added to a name in 2. b, in Node 1, and in b(5) or b:5.
_ADDITIONS = [*map(re.compile, (r"^\d+\. |\.$", r"^\w+ (?=\d+$)", r" ?[ :=(\[]-?[\d.]+[)\]]?$"))]
_WHOLE_FLOAT = re.compile(r"-?\d+\.0|-?\d(?:\.\d+)?[eE]\+\d\d")
_ITEM = re.compile(r"""\s*(?:"([^"]*)"|'([^']*)'|([^,;|\n]+))""")


def listed(cell: str, known: Collection[str], spaces_part: bool, rules: CellRules) -> list[str]:
    """The names that a cell lists. A name that is `known` stays whole, whatever it holds.

    >>> listed("dig, lay pipe; a b", {"a", "b"}, False, CellRules())
    ['dig', 'lay pipe', 'a', 'b']
    """
    if isinstance(cell, Listed) or cell in known:
        return cell.items if isinstance(cell, Listed) else [cell]
    cell = re.sub(r"(?s)^(?:\[|\{|c?\()(.*)[\]})]$", r"\1", cell)
    items = list(_ITEM.finditer(cell))[::-1]
    names: list[str] = []
    while items:
        spans = [cell[items[-1].start() : last.end()].strip() for last in items[:-9:-1]]
        parts = max((size for size, span in enumerate(spans, 1) if span in known), default=1)
        quoted, bare = items[-1][1] or items[-1][2], spans[parts - 1]
        del items[-parts:]
        is_several = bare not in known and (spaces_part or all(x in known for x in bare.split()))
        names += [quoted] if quoted and parts == 1 else bare.split() if is_several else [bare]
    nothing = {"", *rules.na, *(() if rules.text else MISSING | TYPED_MARKS)}
    return [name for name in names if name in known or name not in nothing]


def coded(cells: Iterable[str]) -> tuple[list[str], Any]:
    """The different cells in the order of their first appearance, and each cell's index there."""
    numbers: dict[str, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(numbers.__getitem__, cells), np.int64)
    return list(numbers), codes


@dataclass(frozen=True)
class Ends:
    """`codes` has an upper and a lower index into `names` for each row of `table`.

    The empty name stands for no node.
    """

    names: list[str]
    codes: Any
    table: Table

    def renamed(self, names: Sequence[str]) -> "Ends":
        """The same rows with other names, of which equal ones are one node."""
        if names == self.names:
            return self
        distinct, numbers = coded(names)
        return Ends(distinct, numbers[self.codes], self.table)

    def side(self, column: int) -> set[str]:
        """The names in the upper column, 0, or in the lower one, 1."""
        is_used = np.bincount(self.codes[:, column], minlength=len(self.names)) > 0
        return set(compress(self.names, is_used.tolist())) - {""}

    above = cached_property(lambda self: self.side(0))
    below = cached_property(lambda self: self.side(1))

    @cached_property
    def are_linked(self) -> bool:
        """Whether some name is in both columns, as it is in most graphs."""
        return not self.above.isdisjoint(self.below)

    @cached_property
    def odd(self) -> list[str]:
        """The names that are more than letters and digits."""
        is_plain = "".join(self.names).replace("_", "").isalnum()
        return [] if is_plain else [x for x in self.names if x and not x.replace("_", "").isalnum()]

    def rows_of(self, name: str, column: Any = slice(None)) -> list[int]:
        """The rows that have the name, in that column or in either."""
        if name not in self.names:
            return []
        return sorted(set(np.nonzero(self.codes[:, column] == self.names.index(name))[0].tolist()))

    def error(self, name: str, fault: str) -> InputError:
        """An error about a name, at its first row."""
        return self.table.error(self.rows_of(name)[0], f"{shown(name)} {fault}")

    def edges(self) -> Edges:
        """The graph, whose nodes are in the order of their first appearance."""
        is_node = self.codes != (self.names.index("") if "" in self.names else -1)
        if is_node.all():
            return Edges(self.names, self.codes)
        order, _ = first_appearances(self.codes[is_node])
        numbers = np.zeros(len(self.names), np.int64)
        numbers[order] = np.arange(len(order))
        return Edges([self.names[x] for x in order.tolist()], numbers[self.codes[is_node.all(1)]])


def with_whole_numbers(ends: Ends, notes: list[str]) -> Ends:
    """The ends with 1.0 spelt as 1, where pandas made floats of a column to hold a gap."""
    floats = {name: f"{Decimal(name):.0f}" for name in filter(_WHOLE_FLOAT.fullmatch, ends.odd)}
    for name in floats:
        if abs(float(name)) >= 2**53 and (isinstance(name, StoredNumber) or name[-2:] != "00"):
            raise ends.error(name, "may have been rounded; store such names as integers or as text")
    for side, other in ((ends.above, ends.below), (ends.below, ends.above)) if floats else ():
        if side - MISSING <= floats.keys() and other and floats.keys().isdisjoint(other):
            whole = ends.renamed([floats.get(name, name) for name in ends.names])
            are_versions = "" not in ends.names and (whole.codes[:, 0] == whole.codes[:, 1]).any()
            if not are_versions:
                notes.append(f"{min(floats)} and the like were read as whole numbers")
                return whole
    known = set(ends.names) if floats else ()
    if name := next((x for x in floats if "+" in x and floats[x] in known), ""):
        raise ends.error(name, "is another name's number, with an exponent; write it in full")
    return ends


def refuse_lists(ends: Ends, advice: str) -> None:
    """Stop at a name that seems to list others, if the other column has no name like it."""
    names, odd = set(ends.names) if ends.odd else set(), set(ends.odd)
    for side, other in ((ends.below, ends.above), (ends.above, ends.below)) if odd else ():
        others = "".join(other & odd)
        has_marks, has_spaces = bool(re.search(r"[,;|\n(\[{]", others)), " " in others
        for name in (name for name in ends.odd if name in side and other):
            parts = set(re.findall(r"""[^\s,;|\[\]{}()'"]+""", name))
            if re.search(r"[,;|\n]", name) or isinstance(name, Listed):
                parts.update(part.strip() for part in re.split(r"[,;|\n]", name))
                is_list = not has_marks and (name[0] in "[{(" or not names.isdisjoint(parts))
            else:
                is_list = " " in name and not has_spaces and parts <= names
            if is_list:
                fault = f"seems to list several nodes; give each edge its own row{advice}"
                raise ends.error(name, f"{fault}. If it is one name, say --text")


def refuse_misread_names(ends: Ends) -> None:
    """Stop at a name that holds another notation, or at a line that was not split."""
    rows = ends.table.rows
    lines = rows.lines if isinstance(rows, SplitRows) else []
    if lines and not ends.below and (len(lines) > len(ends.above) or lines[-1][0].isspace()):
        raise InputError("this is a list of single names, or an outline; each edge needs a row")
    if not ends.odd:
        return
    names, odd = set(ends.names), set(ends.odd)
    quoted = {x.replace('""', '"') for x in re.findall(r'"((?:[^"]|"")*)"', "\n".join(lines))}
    singles = (
        {x[0].strip() for x in rows if len(x) == 1}
        if "" in names and ends.table.delimiter
        else set()
    )
    inner = set("".join(odd - singles))
    has_additions = not ends.are_linked or ends.below <= odd
    for name in (name for name in ends.odd if name not in quoted):
        if re.fullmatch(ARROW, name) or (lines and re.search(f"(?! ---? )(?:{ARROW})", name)):
            raise ends.error(name, "holds an arrow; write each edge as upper,lower or as a -> b")
        if lines and any(
            name.count(left) != name.count(right) for left, right in ("()", "[]", "{}")
        ):
            raise ends.error(name, "has half a pair of brackets; see --delimiter, or quote it")
        is_comment = ends.table.delimiter == " " and name.startswith(("#", "//"))
        if lines and (is_comment or _SYNTAX.search(name) or all("=" in x for x in ends.names[:9])):
            fault = "holds the marks of another notation; write each edge as upper,lower"
        elif has_additions and not names.isdisjoint(
            {x.sub("", name) for x in _ADDITIONS} - {name, ""}
        ):
            fault = "seems to be another name, with a number or a mark beside it"
        elif name in singles and (not ends.below or set(name) & set(",;| ") - inner):
            fault = "is not a row upper,lower; see --delimiter, --skip and --skip-end"
        else:
            continue
        raise ends.error(name, f"{fault}. If it is one name, say --text")


def note_near_names(names: list[str], notes: list[str]) -> None:
    """Add a note if two names differ only in case, spacing or Unicode form."""
    text = "\0".join(names)  # One call on all the names is far quicker than a call for each.
    plain = "".join(unicodedata.normalize("NFKC", text).casefold().split())
    seen: dict[str, str] = {}
    for key, name in zip(plain.split("\0"), names, strict=False) if plain != text else ():
        if (other := seen.setdefault(key, name)) != name:
            notes.append(f"{other!a} and {name!a} differ only in case, spacing or form")
            return
