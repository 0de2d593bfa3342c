"""The memory budget, and the refusal of jobs that would pass it."""

import re
import sys
from collections.abc import Callable
from decimal import Decimal

from hammersley.errors import InputError, TooLargeError, shown, whole_number
from hammersley.runtime.control_groups import memory_caps

Memory = int | str | None
"""A budget: bytes, a text such as "4GB", or None for the default."""

_ALWAYS_AVAILABLE = 1 << 24
_NEVER_ABSURD = 16


def _process_limit() -> int:
    import psutil

    limits = [int(psutil.virtual_memory().total)]
    if sys.platform != "win32":
        import resource

        for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
            limits.append(resource.getrlimit(kind)[0])
    limits += memory_caps()
    return min(limit for limit in limits if limit > 0)


def bytes_text(size: float) -> str:
    """A size for a message.

    >>> bytes_text(2_500_000_000)
    '2.5 GB'
    """
    for power, unit in enumerate(("bytes", "kB", "MB", "GB", "TB", "PB")):
        if size < 999.5 * 1000**power:
            return f"{size / 1000**power:.3g} {unit}"
    return "over 1000 PB"


def size_in_bytes(text: str) -> int:
    """Read 4GB, 500M or 1.5GiB.

    >>> size_in_bytes("1.5 kB"), size_in_bytes("2KiB")
    (1500, 2048)
    """
    amount, unit = r"(\d{1,30}(?:\.\d+)?(?:e\d\d?)?)", r"(?:([kmgt])(i?))?b?"
    match = re.fullmatch(f"{amount} ?{unit}", text.strip().lower())
    if not match:
        raise InputError(f"{shown(text)} is not a size, such as 500MB or 4GB")
    power = "kmgt".index(match[2]) + 1 if match[2] else 0
    return int(Decimal(match[1]) * (1024 if match[3] else 1000) ** power)


class Budget:
    """The bytes that a job may take: `memory`, or by default half of what the process may use."""

    def __init__(self, memory: Memory) -> None:
        if isinstance(memory, str):
            memory = size_in_bytes(memory)
        self._bytes = None if memory is None else whole_number("memory", memory, 1)

    @property
    def bytes(self) -> int:
        if self._bytes is None:
            self._bytes = _process_limit() // 2
        return self._bytes

    def __str__(self) -> str:
        return f"the memory budget of {bytes_text(self.bytes)} (--memory)"

    def allows(self, need: float) -> bool:
        # Small jobs skip the look-up, which costs as much as they do.
        return (self._bytes is None and need <= _ALWAYS_AVAILABLE) or need <= self.bytes

    def require(self, name: str, size: int, need: Callable[[int], float]) -> None:
        """Refuse `size` unless `need(size)` bytes fit. `need` must not decrease.

        The search doubles from below, so `need` is never called on a size far past what fits, where
        it might itself take too long.
        """
        if size <= _NEVER_ABSURD and self.allows(need(size)):
            return
        fits, probe = 0, 1
        while probe < size and self.allows(need(probe)):
            fits, probe = probe, 2 * probe
        too_large = min(probe, size)
        if too_large == size and self.allows(need(size)):
            return
        while too_large - fits > 1:
            middle = (fits + too_large) // 2
            fits, too_large = (middle, too_large) if self.allows(need(middle)) else (fits, middle)
        message = (
            f"{name} = {shown(size)} does not fit {self}. The largest that fits is {name} = {fits}"
        )
        if need(fits + 1) > 1.01 * self.bytes:
            message += f"; {name} = {fits + 1} needs {bytes_text(need(fits + 1))}"
        raise TooLargeError(message)
