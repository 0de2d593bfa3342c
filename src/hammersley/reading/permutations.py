"""Permutations in one-line, two-line and cycle notation, from 0 or from 1."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from hammersley.errors import InputError, shown, whole_number
from hammersley.reading.notations import CellError

CYCLES = "these look like the cycles of a permutation; say --permutation"
_MOST_FIXED = 10**6  # This limits the fixed points, which no cycle names.
_PRODUCT = r"(?:Permutation)?((?:\([^()\[\]{}]*\)\s*\*?\s*)+)"
_LIST_OF_CYCLES = (
    r"(?:Cycles\[|Perm(?:utation)?\()?[\[{]\s*"  # as Mathematica, Maple or SymPy open it
    r"((?:[\[({][^()\[\]{}]*[\])}],?\s*)+)[\]}][\])]?"
)
_TITLES = r"(?:(?=[^\n]*[^\W\d_]|>)[^\n]*\n\s*){0,20}?"
_PROMPT = r"(?:\w*>+|sage:)"
_LABEL = r"(?:[^\W\d]\w*|Out\[\d+\]) *(?::=|=|:|<-)"  # p := or Out[3]:
_ROW = r"([\d \t,;|()\[\]{}]+)"
_FORMS = re.compile(
    rf"\s*{_TITLES}(?:{_PROMPT} *)?(?:{_LABEL})?[\s'\"]*+"
    rf"(?:{_ROW}\n{_ROW}|{_PRODUCT}|{_LIST_OF_CYCLES})['\";.]*+(?:\s*+{_PROMPT})?\s*+"
)


def looks_like_cycles(text: str) -> bool:
    """Whether the text opens like a product of cycles, such as (1 3)(2 4)."""
    return bool(re.match(r"\s*(?:Cycles\[|\([\d, ]+\) *\*? *\(\d)", text[:10_000]))


def one_line_digits(cell: str) -> bool:
    """Whether a single number, such as 2413, could be a permutation."""
    digits = "".join(sorted(cell))
    return len(cell) > 1 and ("0123456789".startswith(digits) or "123456789".startswith(digits))


def _images_of_cycles(text: str, notes: list[str]) -> list[str]:
    written = [re.findall(r"[^\s,]+", x) for x in re.findall(r"[\[({]([^\])}]*)", text)]
    if all(len(cycle) <= 1 for cycle in written) and "," not in text:  # as in (132)(45)
        written = [list("".join(cycle)) for cycle in written]
    for entry in (entry for cycle in written for entry in cycle):
        if not re.fullmatch(r"[0-9]{1,18}", entry):
            raise InputError(f"{shown(entry)} in a cycle is not a whole number")
    cycles = [list(map(int, cycle)) for cycle in written]
    seen = Counter(number for cycle in cycles for number in cycle)
    if repeated := [number for number, times in seen.items() if times > 1]:
        raise InputError(f"{repeated[0]} is in the cycles twice; they must be disjoint")
    first = 0 if 0 in seen else 1
    last = whole_number("an entry of a cycle", max(seen, default=0), 0, len(seen) + _MOST_FIXED)
    images = {x: y for cycle in cycles for x, y in zip(cycle, cycle[1:] + cycle[:1], strict=True)}
    note = f"read cycles, as a permutation of {first}..{last}"
    notes.append(f"{note}; for one-line form, use square brackets" if len(cycles) == 1 else note)
    return [str(images.get(number, number)) for number in range(first, last + 1)]


def written_images(text: str, notes: list[str]) -> list[str] | None:
    """The one-line form of cycles, or of two rows with the same numbers. None for other text."""
    if not (form := _FORMS.fullmatch(text)):
        return None
    upper, lower = (re.findall(r"\d+", row or "") for row in form.groups()[:2])
    if len(upper) > 1 and sorted(upper) == sorted(lower):
        notes.append("read two-line notation, with each number above its image")
        return [image for _, _, image in sorted(zip(map(len, upper), upper, lower, strict=True))]
    body = "".join(filter(None, form.groups())) if form[1] is None else f"{form[1]} {form[2]}"
    if form[1] is None or re.fullmatch(_PRODUCT, body.strip(" ;")):
        return _images_of_cycles(body, notes)
    return None


def permutation_values(cells: Sequence[str]) -> Any:
    """The cells, which must hold each of 0..n − 1, or each of 1..n, once."""
    numbers = []
    for index, cell in enumerate(cells):
        if not (whole := re.fullmatch(r"([0-9]{1,18})(?:\.0*|L)?", cell)):
            raise CellError(index, "cannot be an entry of a permutation")
        numbers.append(int(whole[1]))
    first, seen = 0 if 0 in numbers else 1, set()
    last = first + len(numbers) - 1
    for index, number in enumerate(numbers):
        if number in seen or number > last:
            fault = "is repeated" if number in seen else "is too large"
            raise CellError(index, f"{fault}, so this is no permutation of {first}..{last}")
        seen.add(number)
    return np.array(numbers, np.int64)
