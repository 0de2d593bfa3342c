"""Dates, times of day and durations. Each function reads a cell in one notation, or gives None."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime, time, timedelta
from decimal import Decimal

from hammersley.errors import InputError, shown

ORDERS = ("dmy", "mdy", "ymd")
MONTHS = "january february march april may june july august september october november december"
DAY = r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}"
CLOCK = r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s?[AaPp][Mm])?(?:Z| ?UTC| ?[+-]\d\d(?::?\d\d)?)?"
_NAMED_DAY = r"\d{1,2}[- ][A-Za-z]{3,9}\.?[- ]\d{2,4}|[A-Za-z]{3,9}\.? \d{1,2},? \d{4}"
_MOMENT = re.compile(rf"({DAY}|{_NAMED_DAY}|\d{{4}}-\d\d)?(?:(?:^|T|,?\s+)({CLOCK}))?")
_SHORT_ISO = re.compile(r"\d{8}T\d{2,6}Z?|\d{4}-\d\d-\d\dT\d\d")
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_USUAL_ISO = re.compile(rb"0000-00-00(?:[ T]00:00(?::00(?:\.0{1,6})?)?(Z|[+-]00:?00)?)?")
_DURATION = re.compile(  # 27:00:00, 1:23.5, or 1 day, 3:00:00
    r"(?:(?P<days>-?\d{1,6}) days?,? \+?|(?P<minus>[-−]))?"
    r"(?P<parts>\d{1,7}(?::[0-5]\d){1,2})(?:[.,](?P<fraction>\d{1,18}))?"
)
_AMOUNT = r"(\d{1,7}(?:\.\d{1,18})?)"
_ISO_DURATION = re.compile(
    rf"(-?)P(?=.*\d)(?:{_AMOUNT}D)?(?:T(?:{_AMOUNT}H)?(?:{_AMOUNT}M)?(?:{_AMOUNT}S)?)?"
)
_SECONDS = (86_400, 3600, 60, 1)
_TRIAL = datetime(2000, 11, 23, 17, 45, 56, tzinfo=UTC)

Moment = tuple[datetime | time, Decimal]  # The Decimal holds the digits past a microsecond.


def _day(text: str, order: str) -> datetime:
    parts = re.findall(r"\d+|[A-Za-z]+", text)
    if named := [part.lower() for part in parts if part.isalpha()]:
        day, year = filter(str.isdigit, parts)
        day, year = (year, day) if order == "ymd" and len(year) == 2 else (day, year)
        month = str(1 + [name.startswith(named[0]) for name in MONTHS.split()].index(True))
    elif len(parts[0]) == 4:
        year, month, day = [*parts, "1"][:3]
    else:
        year, month, day = (parts[order.index(letter)] for letter in "ymd")
    if len(year) not in (2, 4):
        raise ValueError(year)
    century = 0 if len(year) == 4 else 2000 if int(year) < 69 else 1900
    return datetime(century + int(year), int(month), int(day))


def _clock(text: str) -> time:
    hours, rest = "".join(text.upper().split()).replace("UTC", "Z").split(":", 1)
    hour, half = int(hours), re.search("[AP]M", rest)
    if hour > (12 if half else 23):  # From Python 3.14 on, fromisoformat takes 24:00 for 0:00.
        raise ValueError(text)
    if half:
        hour, rest = hour % 12 + 12 * (half[0] == "PM"), rest.replace(half[0], "")
    return time.fromisoformat(f"{hour:02}:{rest}")


def moment(cell: str, order: str) -> Moment | None:
    """A date with its parts in that order, a time of day, or both. ISO's dates fit every order.

    >>> moment("3/4/26 9:30 PM", "mdy")[0], moment("13/4/26", "mdy")
    (datetime.datetime(2026, 3, 4, 21, 30), None)
    """
    try:
        if _SHORT_ISO.fullmatch(cell):
            return datetime.fromisoformat(cell), Decimal(0)
        if not (cell and (found := _MOMENT.fullmatch(cell))):
            return None
        day, clock = found[1], found[2] or "0:00"
        digits = re.search(r"[.,]\d{6}(\d+)", clock)
        finer = Decimal(f"0.{digits[1]}" if digits else 0)
        if not day:
            return _clock(clock), finer
        if re.fullmatch(r"24:00(:00)?([^\d.,:].*)?", clock):
            return datetime.combine(_day(day, order), _clock(f"0{clock[2:]}")) + timedelta(1), finer
        return datetime.combine(_day(day, order), _clock(clock)), finer
    except (ValueError, OverflowError):
        return None


def iso_moments(cells: Sequence[str]) -> list[datetime] | None:
    """The cells read quickly, if all have ISO's usual form, and all or none have a zone."""
    shapes = set("\0".join(cells).encode("ascii", "replace").translate(_AS_ZEROS).split(b"\0"))
    usual = list(map(_USUAL_ISO.fullmatch, shapes))
    if not all(usual) or len({bool(found and found[1]) for found in usual}) > 1:
        return None
    try:
        return list(map(datetime.fromisoformat, cells))
    except ValueError:
        return None


def seconds(cell: str, times: str) -> Decimal | None:
    """A duration. `times` says whether 23:43 is hours and minutes, "hm", or minutes and seconds.

    >>> seconds("1:30", "hm"), seconds("1:30", "ms"), seconds("PT1.5M", "hm")
    (Decimal('5400'), Decimal('90'), Decimal('90.0'))
    """
    if iso := _ISO_DURATION.fullmatch(cell):
        amounts = zip(map(Decimal, iso.groups("0")[1:]), _SECONDS, strict=True)
        return sum(amount * unit for amount, unit in amounts) * Decimal(f"{iso[1]}1")
    if not (found := _DURATION.fullmatch(cell)):
        return None
    parts = [int(part) for part in found["parts"].split(":")]
    if len(parts) == 2:
        parts.insert(0 if times == "ms" or found["fraction"] else 2, 0)
    whole = sum(
        x * unit for x, unit in zip([int(found["days"] or 0), *parts], _SECONDS, strict=True)
    )
    total = whole + Decimal(f"0.{found['fraction']}" if found["fraction"] else 0)
    return -total if found["minus"] else total


def formatted_date(cell: str, form: str) -> datetime | None:
    """A date in a format of `datetime.strptime`."""
    if not re.search("%[YyGcxDF]", form):  # With no year, 29 February would be refused.
        cell, form = f"{cell} {_TRIAL.year}", f"{form} %Y"
    try:
        return datetime.strptime(cell, form)
    except (ValueError, re.error):
        return None


def checked_dates(dates: object) -> str:
    """The argument `dates`, if it is an order, or a format in which different times cannot tie."""
    if not isinstance(dates, str) or not (dates in ORDERS or "%" in dates):
        raise InputError(
            f"dates must be dmy, mdy, ymd or a format such as '%b %Y'; not {shown(dates)}"
        )
    if dates in ORDERS:
        return dates
    codes = set(re.findall("%(.)", dates))
    if ("I" in codes) != ("p" in codes):
        raise InputError(f"the format {shown(dates)} loses AM and PM; use %I with %p, or %H alone")
    if "M" in codes and codes & set("dej") and not codes & set("HI"):
        raise InputError(f"the format {shown(dates)} has minutes but no hour; the month is %m")
    # strptime drops some parts without a word, such as a week with no weekday.
    try:
        written = _TRIAL.strftime(dates)
    except ValueError:
        written = ""
    if not (found := formatted_date(written, dates)) or found.strftime(dates) != written:
        raise InputError(
            f"strptime cannot read all of the format {shown(dates)}. Use each of its codes once at "
            "most, a week only with its weekday, and %z for a zone"
        )
    return dates
