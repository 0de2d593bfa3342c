"""The errors that the library raises, and the checks on arguments that every subject shares."""

import math
import operator
from collections.abc import Collection
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any


class HammersleyError(ValueError):
    """The base class of this package's errors.

    It is a `ValueError`. Catch it to handle `InputError`, `TooLargeError`, `FileError`,
    `CheckpointError`, `ClusterError` and `HelperError` together. The message names the cause.

    Examples
    --------
    >>> import hammersley
    >>> try:
    ...     hammersley.check("23")
    ... except hammersley.HammersleyError as error:
    ...     print(type(error).__name__, error)
    InputError '3' at position 2 is outside the alphabet 0..2
    """


class InputError(HammersleyError):
    """An argument, a word, a value or a file's content is not valid.

    Any function raises it for an argument out of range, such as k = 0, a negative n or an unknown
    `process`, whether or not its own list of errors says so.
    """


class TooLargeError(HammersleyError):
    """The job would pass the memory budget or a stated limit.

    Where the need can be worked out in advance, the job is refused before it starts, and the
    message gives the largest size that fits. To raise the budget, pass `memory`.
    """


class FileError(HammersleyError):
    """A file cannot be read or written.

    It is also raised if Graphviz is missing or cannot draw a picture. A file that can be read, but
    whose content is not valid, gives an `InputError` instead.
    """


class CheckpointError(HammersleyError):
    """A checkpoint is damaged, in use, too new, or belongs to another run.

    `simulate` and `constant` raise it, and leave the file untouched.
    """


class ClusterError(HammersleyError):
    """A Dask cluster cannot do the work.

    `simulate` and `constant` raise it if the scheduler is lost, or if a worker lacks this release.
    The work saved in a checkpoint is kept.
    """


class HelperError(HammersleyError):
    """A helper process could not start, failed or died.

    `longest` and `report` do part of their work in a second Python process. The message gives that
    process's own error, where it left one.
    """


class ClusterWarning(RuntimeWarning):
    """Nothing has come back from a Dask cluster for a while.

    It is a `RuntimeWarning`. The run goes on waiting, and warns only once.
    """


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a long job, whose result so far is attached.

    `simulate`, `constant` and `longest` raise it. It is a `KeyboardInterrupt` and not a
    `HammersleyError`, so a program that does not catch it stops as usual.

    Attributes
    ----------
    partial : Simulation, Constant, LongestHeap or None
        The result so far, or None if there is none yet.
    """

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
    if type(value).__name__ in ("PlusInfinity", "MinusInfinity"):  # These are Sage's oo and -oo.
        return float(value)
    if not isinstance(value, Real) or isinstance(value, int | float | Fraction):
        return value
    if isinstance(value, Integral):
        return int(value)
    if not hasattr(value, "as_integer_ratio"):
        return value
    try:
        numerator, denominator = map(int, value.as_integer_ratio())
    except (ValueError, ArithmeticError):  # Infinity and NaN have no ratio.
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
    """Return `value` as an int, or raise an error that calls it `name`.

    A float with a whole value, such as 1e4, is accepted.
    """
    number = value if type(value) is int else _integer(name, value)
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {shown(number)}")
    if most is not None and number > most:
        raise TooLargeError(f"{name} can be at most {most:,}, not {shown(number)}")
    return number


def real_number(name: str, value: Any, least: float, most: float) -> float:
    """The value as a float, if it is a real number from `least` to `most`."""
    number = python_number(value)
    if isinstance(value, bool) or not isinstance(number, Real) or not least <= float(value) <= most:
        raise InputError(f"{name} must be a number from {least:g} to {most:g}, not {shown(value)}")
    return float(value)


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    """Return `value` if it is among `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}; not {shown(value)}")
    return value


def true_or_false(name: str, value: object) -> bool:
    """Return `value` as a bool.

    Text and collections are refused, because Python would take "no" and [False] as true.
    """
    if type(value) is bool:
        return value
    is_collection = hasattr(value, "__iter__") and getattr(value, "ndim", None) != 0
    if isinstance(value, str | bytes) or is_collection:
        raise InputError(f"{name} must be True or False, not {shown(value)}")
    return bool(value)
