"""Write the product's findings as Coq definitions. None of this is trusted: Coq checks them."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import starmap

_MOST_LEAVES = 243  # Coq is slow on one huge definition
_BASE, _DIGITS = 2**10, 5  # enough for values between -8 and 8, at the scale of `bound`
_OFFSET = _BASE**_DIGITS // 2
_HEADER = "(* Written by formal/check. *)\nFrom Coq Require Import ZArith QArith List.\n"


def _rational(text: str) -> str:
    number = Fraction(text)
    return f"({number.numerator} # {number.denominator})"


def _digit_definitions() -> list[str]:
    """Coq reads a few named digits several times as fast as one long numeral."""
    places = range(_DIGITS)
    value = " + ".join(f"{_BASE**place} * x{place}" for place in places)
    arguments = " ".join(f"x{place}" for place in places)
    digits = [f"Definition d{digit} := {digit}%Z.\n" for digit in range(_BASE)]
    return [*digits, f"Definition n {arguments} := ({value} - {_OFFSET})%Z.\n"]


def _number(value: int) -> str:
    if not -_OFFSET <= value < _OFFSET:
        return f"({value})"
    digits = (f"d{(value + _OFFSET) // _BASE**place % _BASE}" for place in range(_DIGITS))
    return f"(n {' '.join(digits)})"


def _table_source(base: int, *functions: list[int]) -> str:
    """Three functions on windows as `all_values`, a table of Checker.v."""
    definitions = _digit_definitions()
    entries = [f"Entry {' '.join(map(_number, row))}" for row in zip(*functions, strict=True)]

    def table(entries: list[str]) -> str:
        if len(entries) == 1:
            return entries[0]
        size = len(entries) // base
        branches = (table(entries[x : x + size]) for x in range(0, len(entries), size))
        term = f"Branches ({' :: '.join(branches)} :: nil)"
        if len(entries) * base <= _MOST_LEAVES:
            return term
        definitions.append(f"Definition part{len(definitions)} := {term}.\n")
        return f"part{len(definitions) - 1}"

    values = table(entries)
    definitions.append(f"Definition all_values := {values}.\n")
    return f"{_HEADER}From Hammersley Require Import Checker.\n{''.join(definitions)}"


def certificate_source(file: dict) -> str:
    """A certificate in format 1 as `found`, in the types of Checker.v."""
    return _table_source(file["k"] + 1, file["g"], file["h"], file["q"]) + (
        f"Definition found := {{| k := {file['k']}; M := {file['window']}; "
        f"y := {_rational(file['y'])}; beta := {_rational(file['beta'])}; "
        f"scale := {file['scale']}; values := all_values |}}.\n"
    )


def potentials_source(potentials: list[list[int]], scale: int) -> str:
    """The three functions of Letters.v."""
    return _table_source(3, *potentials) + f"Definition scale := {scale}%positive.\n"


def totals_source(laws: list[dict]) -> str:
    """The heaps of all n! permutations together, from the records of `exact heaps`."""
    totals = (sum(int(x) * int(count) for x, count in law["counts"].items()) for law in laws)
    return f"{_HEADER}Definition exact_totals := ({' :: '.join(map(str, totals))} :: nil)%nat.\n"


def _list(items: Iterable[str]) -> str:
    return f"({' :: '.join([*items, 'nil'])})"


def _interval_word(word: str) -> str:
    return _list("Diamond" if letter == "d" else f"Digit {letter}" for letter in word)


def _factor_mean(factor: str, mean: str) -> str:
    return f"({_list(factor)}, {_rational(mean)})"


def listed_source(cases: dict[int, dict]) -> str:
    """The product's means, chances and words, as functions of k."""
    columns = {
        "grid_mean": ("0%Q", _rational),
        "exact_mean": ("0%Q", _rational),
        "interval_words": ("nil", lambda words: _list(map(_interval_word, words))),
        "effective_words": ("nil", lambda words: _list(map(_list, words))),
        "factor_means": ("nil", lambda means: _list(starmap(_factor_mean, means.items()))),
        "increments": ("nil", lambda chances: _list(map(_rational, chances))),
    }
    source = f"{_HEADER}From Hammersley Require Import IntervalStatement.\nOpen Scope nat_scope.\n"
    for name, (otherwise, written) in columns.items():
        rows = "".join(f"  | {k} => {written(case[name])}\n" for k, case in cases.items())
        source += f"Definition listed_{name} k := match k with\n{rows}  | _ => {otherwise} end.\n"
    return source
