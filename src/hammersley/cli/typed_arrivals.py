"""The arrivals that are typed on the command line, for trace and explore."""

import io
import re
from typing import Any

import hammersley
from hammersley.cli import options
from hammersley.cli.terminal import message
from hammersley.errors import InputError, shown

_INNERMOST_BRACKETS = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_VALUE = re.compile(r"[^\s,;:\[\](){}]+")


def _require_paired_brackets(line: str) -> None:
    """Refuse brackets that group the ends otherwise than in twos. One may hold all the values."""
    sizes = [len(_VALUE.findall(piece)) for piece in _INNERMOST_BRACKETS.split(line)]
    outside, inside = sizes[::2], sizes[1::2]
    are_pairs = all(size == 2 for size in inside) and all(size % 2 == 0 for size in outside)
    if not are_pairs and max(sizes) < sum(sizes):
        raise InputError("each bracket must hold the two ends of one interval")


def _note_regrouping(line: str, process: str) -> None:
    """Say so where the commas and spaces suggest other groups than those that are read."""
    separators = _VALUE.split(line)[1:-1]
    if process != "tree":
        if len({separator.strip() for separator in separators[::2]}) > 1:
            message("note: the values were paired in the order typed, whatever stands between them")
    elif (joined := re.search(r"-?\d+,\d+", line)) and set(separators) != {","}:
        message(f"note: {joined[0]} was read as two values; for a decimal, use a point")


def _arrivals(line: str, process: str) -> tuple[list[Any], list[str]]:
    from hammersley.reading.numbers import comparable_numbers, spelling
    from hammersley.reading.permutations import CYCLES, looks_like_cycles, one_line_digits

    if looks_like_cycles(line) and process == "tree":
        raise InputError(CYCLES)
    texts = _VALUE.findall(line)
    spelt = [spelling(text, "point") or "" for text in texts]
    if "" in spelt:
        raise InputError(
            f"value {spelt.index('') + 1}: {shown(texts[spelt.index('')])} is not a number"
        )
    values = list(comparable_numbers(spelt))
    if len(texts) == 1 and one_line_digits(texts[0]):
        message(f"note: {texts[0]} was read as one value; --permutation reads its digits")
    _note_regrouping(line, process)
    if process == "tree":
        return values, texts
    _require_paired_brackets(line)
    if len(values) % 2:
        raise InputError(f"the interval that starts at {shown(texts[-1])} has no right end")
    labels = [f"[{low}, {high}]" for low, high in zip(texts[::2], texts[1::2], strict=True)]
    return list(zip(values[::2], values[1::2], strict=True)), labels


def _permutation(line: str, process: str) -> tuple[list[Any], list[str]]:
    if process != "tree":
        raise InputError("--permutation does not apply to the interval process")
    read = hammersley.read_values(io.BytesIO(options.as_typed(line).encode()), permutation=True)
    for note in read.notes:
        message(f"note: {note}")
    return read.values.tolist(), list(map(str, read.values))


def typed_arrivals(
    arguments: list[str], process: str, permutation: bool
) -> tuple[list[Any], list[str]]:
    """The values or intervals typed on the command line, and the text of each."""
    return (_permutation if permutation else _arrivals)(" ".join(arguments), process)
