"""The errors that the library raises, and the checks on arguments that every subject shares."""

import operator
from collections.abc import Collection
from numbers import Real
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


def whole_number(name: str, value: Any, least: int = 0, most: int | None = None) -> int:
    """Return `value` as an int, or say why it will not do as `name`."""
    if type(value) is int:
        number = value
    elif isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be a whole number, not {shown(value)}")
    else:
        number = operator.index(value)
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
    """Return `value` as a bool. Text is refused, since Python would take "no" as true."""
    if isinstance(value, str | bytes):
        raise InputError(f"{name} must be True or False, not {shown(value)}")
    return bool(value)
