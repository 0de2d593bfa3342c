"""Permutations in one-line, two-line and cycle notation, from 0 or from 1."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from hammersley.errors import InputError, shown, whole_number
from hammersley.reading.table import CellError

CYCLES = "these look like the cycles of a permutation; say --permutation"
_MOST_FIXED = 10**6  # This limits the fixed points, which no cycle names.
_CYCLE = r"\([^()\[\]{}]*\)"
_PRODUCT = re.compile(rf"(?:Permutation)?((?:{_CYCLE}\s*\*?\s*)+)")
_LIST_OF_CYCLES = re.compile(
    r"(?:Cycles\[|Perm(?:utation)?\()?[\[{]\s*"  # the opening, as in Mathematica, Maple or SymPy
    r"((?:[\[({][^()\[\]{}]*[\])}],?\s*)+)"  # the cycles: {1, 3}, {2, 4}
    r"[\]}][\])]?"
)
_PROMPT = r"\s*(?:\w*>+|sage:)"
_LABEL = r"\s*(?:[^\W\d]\w*|Out\[\d+\])\s*(?::=|=|:|<-)"  # p := or Out[3]:
_AROUND = re.compile(rf"^(?:{_PROMPT})?(?:{_LABEL})?[\s'\"]*|['\";.]*(?:\n{_PROMPT})?\s*$")
_ROW = re.compile(r"[\d\s,;|()\[\]{}]+")
_MOST_TITLES = 20


def looks_like_cycles(text: str) -> bool:
    """Whether the text opens like a product of cycles, such as (1 3)(2 4)."""
    return bool(re.match(r"\s*\([\d, ]+\) *\*? *\(\d", text[:10_000]))


def one_line_digits(cell: str) -> bool:
    """Whether a single number, such as 2413, could be a permutation."""
    digits = "".join(sorted(cell))
    return len(cell) > 1 and ("0123456789".startswith(digits) or "123456789".startswith(digits))


def _two_line_images(text: str, notes: list[str]) -> list[str] | None:
    """The lower row in the order of the upper, or None unless two rows have the same numbers."""
    lines = text.split("\n")
    if len(lines) != 2 or not all(map(_ROW.fullmatch, lines)):
        return None
    upper, lower = (re.findall(r"\d+", line) for line in lines)
    if len(upper) < 2 or sorted(upper) != sorted(lower):
        return None
    notes.append("read two-line notation, with each number above its image")
    return [image for _, _, image in sorted(zip(map(len, upper), upper, lower, strict=True))]


def written_images(lines: list[str], notes: list[str]) -> list[str] | None:
    """The one-line form of two rows or of cycles, under any titles; None for any other form."""
    for start, line in enumerate(lines[:_MOST_TITLES]):
        text = _AROUND.sub("", "\n".join(lines[start:]).strip())
        images = _two_line_images(text, notes) or _cycle_images(text, notes)
        if images is not None:
            notes += [f"skipped as a title: {shown(title.strip())}" for title in lines[:start]]
            return images
        if not re.search(r"[^\W\d_]|^>", line):
            break
    return None


def _cycle_images(text: str, notes: list[str]) -> list[str] | None:
    """The one-line form of disjoint cycles, or None if the text is in another form."""
    form = _PRODUCT.fullmatch(text) or _LIST_OF_CYCLES.fullmatch(text)
    if not form:
        return None
    cycles = [re.findall(r"[^\s,]+", x) for x in re.findall(r"[\[({]([^\])}]*)", form[1])]
    if all(len(cycle) <= 1 for cycle in cycles) and "," not in text:  # as in (132)(45)
        cycles = [list("".join(cycle)) for cycle in cycles]
    for entry in (entry for cycle in cycles for entry in cycle):
        if not re.fullmatch(r"[0-9]{1,18}", entry):
            raise InputError(f"{shown(entry)} in a cycle is not a whole number")
    numbers = [list(map(int, cycle)) for cycle in cycles]
    seen = Counter(number for cycle in numbers for number in cycle)
    if repeated := [number for number, times in seen.items() if times > 1]:
        raise InputError(f"{repeated[0]} is in the cycles twice; they must be disjoint")
    first = 0 if 0 in seen else 1
    last = whole_number("an entry of a cycle", max(seen, default=0), 0, len(seen) + _MOST_FIXED)
    images = list(range(last + 1))
    for cycle in numbers:
        for number, image in zip(cycle, cycle[1:] + cycle[:1], strict=True):
            images[number] = image
    note = f"read cycles, as a permutation of {first}..{last}"
    notes.append(f"{note}; for one-line form, use square brackets" if len(cycles) == 1 else note)
    return list(map(str, images[first:]))


def permutation_values(cells: Sequence[str]) -> Any:
    """The cells, which must hold each of 0..n − 1, or each of 1..n, once."""
    numbers = []
    for index, cell in enumerate(cells):
        whole = re.fullmatch(r"([0-9]{1,18})(?:\.0*|L)?", cell)
        if not whole:
            raise CellError(index, f"{shown(cell)} cannot be an entry of a permutation")
        numbers.append(int(whole[1]))
    first, seen = 0 if 0 in numbers else 1, set()
    last = first + len(numbers) - 1
    for index, number in enumerate(numbers):
        if number in seen or number > last:
            fault = "is repeated" if number in seen else "is too large"
            raise CellError(
                index, f"{number} {fault}, so this is no permutation of {first}..{last}"
            )
        seen.add(number)
    return np.array(numbers, np.int64)
