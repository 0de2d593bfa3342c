"""The caps that containers and batch systems set on Linux."""

import contextlib
import math
from collections.abc import Iterator
from pathlib import Path

_MEMBERSHIP, _ROOT = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


def _groups() -> Iterator[Path]:
    """This process's groups, and those above them."""
    with contextlib.suppress(OSError):
        for line in _MEMBERSHIP.read_text().splitlines():
            group = Path(line.split(":", 2)[-1].lstrip("/"))
            yield from (group, *group.parents)


def _numbers(*files: Path) -> list[int]:
    """The numbers in the files, or none if a file is absent or says that there is no cap."""
    try:
        numbers = [int(word) for file in files for word in file.read_text().split()]
    except (OSError, ValueError):
        return []
    return numbers if all(number > 0 for number in numbers) else []


def memory_caps() -> Iterator[int]:
    """The limits on memory of this process's Linux control groups, in bytes."""
    for group in _groups():
        yield from _numbers(_ROOT / group / "memory.max")
        yield from _numbers(_ROOT / "memory" / group / "memory.limit_in_bytes")


def core_caps() -> Iterator[int]:
    """Each CPU quota, rounded up to whole cores."""
    for group in _groups():
        older = _ROOT / "cpu" / group
        for numbers in (
            _numbers(_ROOT / group / "cpu.max"),
            _numbers(older / "cpu.cfs_quota_us", older / "cpu.cfs_period_us"),
        ):
            if len(numbers) == 2:
                yield math.ceil(numbers[0] / numbers[1])
