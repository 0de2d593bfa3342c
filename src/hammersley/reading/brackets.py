"""Texts in brackets: JSON, and lists as programs print them, such as [5, 1, 4] or c(5, 1, 4)."""

import ast
import json
import re
from collections import Counter
from typing import Any

import numpy as np

from hammersley.errors import InputError, TooLargeError, shown
from hammersley.reading.delimiters import words
from hammersley.reading.numbers import StoredNumber, is_number
from hammersley.reading.options import Options
from hammersley.reading.table import MOST_NESTING

_STRING = r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"'
_QUOTED = rf"{_STRING}|(?<![\w'])'[^'\n]*'(?!\w)"
_OPENING = re.compile(
    r"(?:[ \t]*+(?:(?:[^\W\d_]|[#%/`>])[^\n]*+|\(\*(?s:.*?)\*\))?\n){0,20}?\s*+"  # titles, comments
    r"(?:(?s:\(\*.*?\*\))\s*+)?"
    r"(?:(?:\w+|Out\[\d+\]) *(?:=|:|:=|<-)\s*)?"  # x =, x <- or Out[3]:
    r"(?P<body>(?:[\w.]+(?=\([\[(])|c(?=\()|list(?=\()|Graph(?=\[\{))?[\[({])"  # np.array([, or c(
)
_COMMENT = re.compile(rf"({_QUOTED})|(?s:\(\*.*?\*\))|(?<!\S)(?:(?:#|//|%)\s|```).*")
# Each pattern fits something that programs print in a list, and stands beside what it means.
_PLAINER = {
    r"(?:(?:np|numpy)\.(?:u?int|float)\d+|Decimal|mpf)\('?([^()',]+)'?\)": r"\1",
    r"Fraction\((-?\d+), (\d+)\)": r"\1/\2",
    r"^[\w.]+(?=[(\[])|\b(?:c|array|list)(?=\()|,\s*dtype=[\w.']+|(?<=nan)\(\w*\)": "",
    r"(?:(?<=[,;]) \.\.\.| &)\n|(?<=^\()/|/(?=\)$)": " ",  # MATLAB's and Fortran's marks
}
_TOKEN = re.compile(rf"{_QUOTED}|[\[\](){{}},;]|[^\[\](){{}},;\"'\s](?:[^\[\](){{}},;\"])*|\S")
_CLOSING = {"[": "]", "(": ")", "{": "}"}


def bracket_depths(text: str, opening: str = "[({", closing: str = "])}") -> Any:
    """The depth after each bracket that is not in a string. Too great a depth is refused."""
    bare = (re.sub(_STRING, "", text) if '"' in text else text).encode(errors="replace")
    brackets = (opening + closing).encode()
    steps = bytes.maketrans(brackets, b"\x01" * len(opening) + b"\xff" * len(closing))
    others = bytes(range(256)).translate(None, brackets)
    depths = np.cumsum(np.frombuffer(bare.translate(steps, others), np.int8))
    if depths.max(initial=0) > MOST_NESTING:
        raise TooLargeError(f"brackets are nested more than {MOST_NESTING} deep")
    return depths


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(f"a JSON object repeats the key {shown(key)}")
    return fields


def _json(text: str) -> Any:
    """One JSON value, or the list of those on the lines. Numbers keep their text."""
    numbers = dict.fromkeys(["parse_float", "parse_int", "parse_constant"], StoredNumber)
    decode = json.JSONDecoder(object_pairs_hook=_without_repeats, **numbers).decode  # type: ignore[arg-type]
    try:
        return decode(text)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
    return [decode(line) for line in text.split("\n") if line.strip()]


def _items(tokens: list[Any], splits_at_commas: bool) -> list[Any]:
    """The items of one row. Commas part them if there are any, and white space if not."""
    items: list[Any] = []
    for before, token in zip([",", *tokens], tokens, strict=False):
        if not isinstance(token, str):
            items.append(token)
        elif token[0] in "\"'" and len(token) > 1:
            items.append(token[1:-1])
        elif token != ",":
            items += [token.strip()] if splits_at_commas else words(token.replace("\n", " "))
        elif before == ",":
            items.append("")
    return items


def _group(tokens: list[Any], opening: str) -> Any:
    """What one pair of brackets holds. A semicolon ends a row, as in MATLAB."""
    rows: list[list[Any]] = [[]]
    for token in tokens:
        rows.append([]) if token == ";" else rows[-1].append(token)
    found = [_items(row, "," in row) for row in rows if row]
    items = found if len(found) > 1 else next(iter(found), [])
    return tuple(items) if opening == "(" else items


def _nested_lists(body: str, has_decimal_commas: bool) -> Any:
    """The lists, or None unless the text is nothing but whole groups in brackets."""
    for pattern, plain in _PLAINER.items():
        body = re.sub(pattern, plain, body)
    if has_decimal_commas:
        body = re.sub(r"(?<=\d),(?=\d)", "\0", body)
    stack: list[tuple[str, list[Any]]] = [("", [])]
    for token in _TOKEN.findall(body):
        if token in _CLOSING:
            stack.append((token, []))
        elif token == _CLOSING.get(stack[-1][0]):
            opening, tokens = stack.pop()
            if opening == "(" and len(stack) == 1 == len(tokens) and is_number(str(tokens[0])):
                return None  # A lone number in round brackets may be an accountant's negative.
            stack[-1][1].append(_group(tokens, opening))
        elif token in ")]}" or (len(stack) == 1 and token not in ",;"):
            return None
        elif len(stack) > 1:
            stack[-1][1].append(token.replace("\0", ","))
    groups = stack[0][1]
    while len(groups) == 1 and isinstance(groups[0], tuple) and len(groups[0]) == 1:
        if isinstance(groups[0][0], str):
            break
        groups = list(groups[0])  # These are the brackets of a call, as in array([5, 1]).
    return None if len(stack) > 1 else groups[0] if len(groups) == 1 else groups


def bracketed_content(text: str, options: Options, notes: list[str]) -> Any:
    """The lists and dicts in the text, under any titles. None if it is no such text."""
    if not (opening := _OPENING.match(text)):
        return None
    above, body = text[: opening.start("body")], text[opening.start("body") :].rstrip()
    if above.strip() and not re.search(r"[\])}]", body[-200:]):
        return None
    depths = bracket_depths(body)
    try:
        if '"' in body:
            content = _json(body)
        elif options.cells.decimal:
            content = None
        else:  # With square brackets, a list in braces is JSON, which is quick to read.
            content = _json(body if options.edges else body.replace("{", "[").replace("}", "]"))
    except json.JSONDecodeError as error:
        if re.match(rf"[\[\s]*\{{\s*{_STRING}\s*:", body):
            line = above.count("\n") + error.lineno + options.skip
            raise InputError(f"line {line}: this is not valid JSON: {error.msg}") from None
        content = None
    if content is None:
        if len(depths) and depths.min() > 0 and re.match(r"[\w.]*[\[({\s]+[-+]?\d", body):
            raise InputError("a bracket is opened and not closed")
        content = _printed(
            _COMMENT.sub(lambda found: found[1] or " ", body).rstrip("; \n"), options
        )
    if content is not None and "\n" in above.lstrip():
        # A remark such as (3 rows) does not make titles of the rows above it.
        are_words = any(type(item) is str and not options.cells.is_value(item) for item in content)
        if are_words and isinstance(content, tuple if options.cells.text else tuple | list):
            return None
        notes.append(f"skipped what is above the brackets: {shown(above.strip())}")
    return content


def _printed(body: str, options: Options) -> Any:
    if options.edges and re.search(r"\)[ \t]+\(", body):
        return None  # These are names such as (0, 1), with a space between.
    # Python's parser takes five times the memory, so it gets only what needs it.
    content = _literal(body) if options.edges and re.search(r"[{\\]|None", body) else None
    return _nested_lists(body, bool(options.cells.decimal)) if content is None else content


def _literal(body: str) -> Any:
    """Python's own dicts, sets and tuples, which a graph's nodes and attributes may be."""
    try:
        found = ast.literal_eval(re.sub(r"^[\w.]+(?=\()", "", body))
    except (ValueError, TypeError, SyntaxError):
        return None
    return found if isinstance(found, list | tuple | dict) else None
