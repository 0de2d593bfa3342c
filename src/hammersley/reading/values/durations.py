"""Lengths of time: 27:00:00, 23:43.5, "1 day, 3:00:00" or PT27H."""

import re
from collections.abc import Sequence
from datetime import timedelta
from decimal import Decimal
from typing import Any

import numpy as np

from hammersley.errors import shown
from hammersley.reading.table import CellError

DURATION = r"-?\d{1,6} days?,? \+?\d\d?:\d\d:\d\d(?:[.,]\d+)?"  # 1 day, 3:00:00
_CLOCK = re.compile(
    r"(?:(?P<days>-?\d{1,6}) days?,? \+?|(?P<minus>[-−]))?"
    r"(?P<parts>\d{1,7}(?::[0-5]\d){1,2})(?:[.,](?P<fraction>\d{1,18}))?"
)
_NUMBER = r"(\d{1,7}(?:\.\d{1,18})?)"
_ISO = re.compile(
    rf"(-?)P(?=.*\d)(?:{_NUMBER}D)?"  # the sign and the days: P1D
    rf"(?:T(?:{_NUMBER}H)?(?:{_NUMBER}M)?(?:{_NUMBER}S)?)?"  # hours, minutes and seconds: T3H5M
)
_DAY = 86_400


def _seconds(cell: str, two_parts: str) -> Decimal | None:
    """`two_parts` says whether 23:43 is hours and minutes, "hm", or minutes and seconds."""
    if iso := _ISO.fullmatch(cell):
        amounts = zip(iso.groups("0")[1:], (_DAY, 3600, 60, 1), strict=True)
        seconds = sum((Decimal(amount) * unit for amount, unit in amounts), Decimal(0))
        return -seconds if iso[1] else seconds
    clock = _CLOCK.fullmatch(cell)
    if not clock:
        return None
    parts = [int(part) for part in clock["parts"].split(":")]
    if len(parts) == 2:
        parts = [0, *parts] if two_parts == "ms" or clock["fraction"] else [*parts, 0]
    seconds = 3600 * parts[0] + 60 * parts[1] + parts[2] + Decimal(f"0.{clock['fraction'] or 0}")
    return -seconds if clock["minus"] else seconds + _DAY * int(clock["days"] or 0)


def is_duration(cell: str) -> bool:
    """Whether the cell can be read as a length of time."""
    return _seconds(cell, "hm") is not None


def _ranks(seconds: list[Any]) -> list[int]:
    return list(np.unique(np.array(seconds), return_inverse=True)[1])


def two_part_reading(cells: Sequence[str], asked: str | None) -> str:
    """How to read 23:43. Beside 1:07:45 it may matter, and then the user must say."""
    short = [x for x, cell in enumerate(cells) if re.fullmatch(r"[-−]?\d+:\d\d", cell)]
    if asked or len(short) in (0, len(cells)) or not all(map(is_duration, cells)):
        return asked or "hm"
    if _ranks([_seconds(x, "hm") for x in cells]) != _ranks([_seconds(x, "ms") for x in cells]):
        raise CellError(
            short[0],
            f"{shown(cells[short[0]])} may be hours and minutes, or minutes and seconds; choose "
            "with --times hm or --times ms",
        )
    return "hm"


def whole_days(cells: Sequence[str]) -> list[timedelta] | None:
    """A column such as "9 days", as pandas writes one whose every duration is whole days."""
    if not all(re.fullmatch(r"-?\d{1,6} days?", cell) for cell in cells):
        return None
    return [timedelta(int(cell.split()[0])) for cell in cells]


def read_durations(cells: Sequence[str], two_parts: str) -> list[Any]:
    """Timedeltas, or seconds if a timedelta would lose digits. Every cell must be a duration."""
    seconds: list[Any] = [_seconds(cell, two_parts) for cell in cells]
    if any(x * 10**6 % 1 for x in seconds):
        return seconds
    return [timedelta(microseconds=int(x * 10**6)) for x in seconds]
