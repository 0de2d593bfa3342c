"""The errors that the library raises, and the checks on arguments that every subject shares."""

import math
import operator
from collections.abc import Collection
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any


class HammersleyError(ValueError):
    """The base of every error that bad input or a refused request causes."""


class InputError(HammersleyError):
    """An argument, a word, a value or a file's content is not valid."""


class TooLargeError(HammersleyError):
    """The job would pass the memory budget or a stated limit."""


class FileError(HammersleyError):
    """A file cannot be opened or written."""


class CheckpointError(HammersleyError):
    """A checkpoint is damaged, in use, too new, or belongs to another run."""


class ClusterError(HammersleyError):
    """A Dask cluster cannot do the work."""


class HelperError(HammersleyError):
    """A helper process failed or died. The message gives its own error, where it left one."""


class ClusterWarning(RuntimeWarning):
    """A Dask cluster has stalled, or may not work. The run goes on waiting."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a long job. `partial` is the result so far, or None if there is none."""

    def __init__(self, partial: Any) -> None:
        super().__init__()
        self.partial = partial


def shown(value: object, width: int = 40) -> str:
    """A value as a message quotes it: on one line, and cut short if long."""
    if isinstance(value, int) and value.bit_length() > 3 * width:
        return f"a number of about {round(value.bit_length() * 0.30103):,} digits"
    text = repr(value)
    return text if len(text) <= width else text[: width - 1] + "…"


def python_number(value: Any) -> Any:
    """Another library's real number as the int or Fraction that it equals. Anything else as it is.

    Python compares its own kinds of number exactly, whereas Sage and NumPy round one of the two.
    """
    if not isinstance(value, Real) or isinstance(value, int | float | Fraction):
        return value
    if isinstance(value, Integral):
        return int(value)
    if not hasattr(value, "as_integer_ratio"):
        return value
    try:
        numerator, denominator = map(int, value.as_integer_ratio())
    except (ValueError, ArithmeticError):  # It is infinite, or NaN.
        return float(value)
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def _integer(name: str, value: Any) -> int:
    try:
        if not isinstance(value, bool):
            return operator.index(value)
    except TypeError:
        pass
    if isinstance(value, Fraction) and value.denominator == 1:
        return value.numerator
    if isinstance(value, Real) and not isinstance(value, Rational):
        if 2**53 < abs(float(value)) < math.inf:
            raise InputError(f"{name} is {shown(value)}, which may be rounded; give an integer")
        if float(value).is_integer() and float(value) == value:
            return int(float(value))
    raise InputError(f"{name} must be a whole number, not {shown(value)}")


def whole_number(name: str, value: Any, least: int = 0, most: int | None = None) -> int:
    """Return `value` as an int, or say why it will not do as `name`. A float may be whole: 1e4."""
    number = value if type(value) is int else _integer(name, value)
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {shown(number)}")
    if most is not None and number > most:
        raise TooLargeError(f"{name} can be at most {most:,}, not {shown(number)}")
    return number


def real_number(name: str, value: Any, least: float, most: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not least <= float(value) <= most:
        raise InputError(f"{name} must be a number from {least:g} to {most:g}, not {shown(value)}")
    return float(value)


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    """Return `value` if it is among `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}; not {shown(value)}")
    return value


def true_or_false(name: str, value: object) -> bool:
    """Return `value` as a bool. Python would take "no" and [False] as true, so they are refused."""
    if type(value) is bool:
        return value
    is_collection = hasattr(value, "__iter__") and getattr(value, "ndim", None) != 0
    if isinstance(value, str | bytes) or is_collection:
        raise InputError(f"{name} must be True or False, not {shown(value)}")
    return bool(value)
