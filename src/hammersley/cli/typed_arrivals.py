"""The arrivals that are typed on the command line, for trace and explore."""

import io
import re
from typing import Any

import hammersley
from hammersley.cli import options
from hammersley.cli.terminal import message
from hammersley.errors import InputError, shown

_VALUE = re.compile(r"[^\s,;:\[\](){}]+")


def _outline(line: str) -> str:
    """The line with v for a value, c for a comma and a space, and round brackets.

    >>> _outline("[3, 4],[1; 2]")
    '(vcv)c(v;v)'
    """
    spaced = re.sub(" ?, ", "c", " ".join(_VALUE.sub("v", line).split()))
    rounded = re.sub(r"[ ,c;]*[\])}]", ")", re.sub(r"[\[({] ?", "(", spaced))
    return re.sub(r"\),?\(", ")c(", re.sub(" ?([,;]) ?", r"\1", rounded))


def _fits(line: str, intervals: bool) -> bool:
    """Whether it is a list with one kind of separator, or for intervals one of groups of two.

    The explorer's `values.js` has the same grammar.
    """
    whole = re.sub("[,c;]$", "", _outline(line))
    marked = re.sub(r"\(v[,c; ]v\)", "p", whole) if intervals else whole
    body = re.sub(r"^\((.*)\)$", r"\1", marked)
    if re.fullmatch(r"(v(([,c; ])v(\3v)*)?)?", body):
        return True
    # Within one bracket, 0,5 is likelier a decimal than an interval.
    if not intervals or (body != marked and "v,v" in body):
        return False
    bare = (set(body.split(mark)) - {"p"} for mark in "c; ")
    return any(re.fullmatch("(v[,c; ]v)?", "|".join(groups)) for groups in bare)


def _likely_cause(line: str, intervals: bool) -> str:
    if ":" in line:
        return "write a time as one number, with no colon"
    if not intervals and re.search(r"[\])}].*[\[({]", line):
        return "these look like cycles or intervals; say --permutation or --process interval"
    cause = "give each interval two ends" if intervals else "use one kind of separator"
    if joined := re.search(r"\d+,\d+", line):
        cause += f". If {shown(joined[0])} is one number, use a decimal point, and no comma"
    return cause


def _arrivals(line: str, process: str) -> tuple[list[Any], list[str]]:
    from hammersley.reading.numbers import comparable_numbers, spelling
    from hammersley.reading.permutations import one_line_digits

    if not _fits(line, process != "tree"):
        raise InputError(_likely_cause(line, process != "tree"))
    texts = _VALUE.findall(line)
    spelt = [spelling(text, "point") or "" for text in texts]
    if "" in spelt:
        raise InputError(
            f"value {spelt.index('') + 1}: {shown(texts[spelt.index('')])} is not a number"
        )
    values = list(comparable_numbers(spelt))
    if len(texts) == 1 and one_line_digits(texts[0]):
        message(f"note: {texts[0]} was read as one value; --permutation reads its digits")
    if process == "tree":
        return values, texts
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
