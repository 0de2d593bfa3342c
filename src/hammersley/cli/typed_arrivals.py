"""The arrivals that are typed on the command line, for trace and explore."""

import io
import re
from typing import Any

import hammersley
from hammersley.cli import options
from hammersley.cli.terminal import message
from hammersley.errors import InputError, shown


def _arrivals(arguments: list[str], process: str) -> tuple[list[Any], list[str]]:
    from hammersley.reading.table import CellError
    from hammersley.reading.values.numbers import read_numbers
    from hammersley.reading.values.permutations import CYCLES, looks_like_cycles, one_line_digits

    if looks_like_cycles(" ".join(arguments)) and process == "tree":
        raise InputError(CYCLES)
    texts = re.findall(r"[^\s,;:\[\](){}]+", " ".join(arguments))
    try:
        values = list(read_numbers(texts, "point", None, [])) if texts else []
    except CellError as error:
        raise InputError(f"value {error.index + 1}: {error}") from None
    if len(texts) == 1 and one_line_digits(texts[0]):
        message(f"note: {texts[0]} was read as one value; --permutation reads its digits")
    if process == "tree":
        return values, texts
    if len(values) % 2:
        raise InputError(f"the interval that starts at {shown(texts[-1])} has no right end")
    labels = [f"[{low}, {high}]" for low, high in zip(texts[::2], texts[1::2], strict=True)]
    return list(zip(values[::2], values[1::2], strict=True)), labels


def _permutation(arguments: list[str], process: str) -> tuple[list[Any], list[str]]:
    if process != "tree":
        raise InputError("--permutation does not apply to the interval process")
    read = hammersley.read_values(
        io.BytesIO(options.as_typed(" ".join(arguments)).encode()), permutation=True
    )
    for note in read.notes:
        message(f"note: {note}")
    return read.values.tolist(), list(map(str, read.values))


def typed_arrivals(
    arguments: list[str], process: str, permutation: bool
) -> tuple[list[Any], list[str]]:
    """The values or intervals typed on the command line, and the text of each."""
    return (_permutation if permutation else _arrivals)(arguments, process)
