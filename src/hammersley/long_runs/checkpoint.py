"""Checkpoint files. The format is described in docs/long-runs.md."""

import contextlib
import errno
import hashlib
import json
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from hammersley._version import __version__
from hammersley.errors import CheckpointError, shown
from hammersley.long_runs.units import Job, Totals
from hammersley.runtime.files import PathLike, explained, require_writable, write_atomically

_FORMAT = "hammersley-checkpoint"
_VERSION = 1
_LARGEST_FILE = 1 << 28
_NO_LOCKS = (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP)


def _checksum(content: dict[str, Any]) -> str:
    covered = {key: value for key, value in content.items() if key != "sha256"}
    text = json.dumps(covered, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


class Checkpoint:
    """The file of one job."""

    def __init__(self, path: Path, job: Job) -> None:
        self.path, self.job = path, job

    def refusal(self, cause: str) -> CheckpointError:
        return CheckpointError(f"the checkpoint {self.path} {cause}; it was left untouched")

    def save(self, seed: int, totals: Totals) -> None:
        content: dict[str, Any] = {
            "format": _FORMAT,
            "version": _VERSION,
            "written_by": __version__,
            "scheme": self.job.scheme,
            "parameters": self.job.parameters(),
            "seed": str(seed),
            "units": totals.units,
            "tally": {
                name: {str(key): str(count) for key, count in sorted(counts.items())}
                for name, counts in sorted(totals.tally.items())
            },
        }
        content["sha256"] = _checksum(content)
        write_atomically({self.path: json.dumps(content, indent=1).encode() + b"\n"})

    def load(self, seed: int | None) -> tuple[int, Totals] | None:
        """The saved seed and totals, or None if the file does not exist yet."""
        if not self.path.exists():
            return None
        content = self._verified_content()
        try:
            saved_seed = int(content["seed"])
            saved = {**content["parameters"], "seed": saved_seed, "scheme": content["scheme"]}
            tally = {
                name: {int(key): int(count) for key, count in counts.items()}
                for name, counts in content["tally"].items()
            }
            totals = Totals(int(content["units"]), tally)
        except (KeyError, TypeError, ValueError, AttributeError) as error:
            raise self.refusal("is damaged: a field is missing or malformed") from error
        seed = saved_seed if seed is None else seed
        for name, value in {
            **self.job.parameters(),
            "seed": seed,
            "scheme": self.job.scheme,
        }.items():
            if saved.get(name) != value:
                raise self.refusal(
                    f"belongs to another run: its {name} is {shown(saved.get(name))}, "
                    f"and this run's is {shown(value)}"
                )
        return saved_seed, totals

    def _verified_content(self) -> dict[str, Any]:
        if not self.path.is_file() or self.path.stat().st_size > _LARGEST_FILE:
            raise self.refusal("is not a hammersley checkpoint")
        with explained("read", self.path):
            data = self.path.read_bytes()
        try:
            content = json.loads(data)
        except (ValueError, RecursionError) as error:
            raise self.refusal("is damaged, or is not a checkpoint: it is not JSON") from error
        if not isinstance(content, dict) or content.get("format") != _FORMAT:
            raise self.refusal("is not a hammersley checkpoint")
        version = content.get("version")
        if isinstance(version, int) and version > _VERSION:
            raise self.refusal(
                f"has format version {version}, newer than the {_VERSION} that this release reads: "
                "upgrade hammersley"
            )
        if content.get("sha256") != _checksum(content):
            raise self.refusal("is damaged: its checksum does not match its content")
        return content


@contextlib.contextmanager
def lock_checkpoint(path: PathLike, job: Job) -> Iterator[Checkpoint]:
    """Keep other runs off the file. The system frees the lock when a process dies."""
    from filelock import FileLock, Timeout

    checkpoint = Checkpoint(Path(path), job)
    require_writable(path)
    lock_file = Path(f"{checkpoint.path.resolve()}.lock")
    # Our lock is always empty, and some releases of filelock would empty another program's file.
    if lock_file.is_file() and lock_file.stat().st_size:
        raise checkpoint.refusal(f"needs {lock_file} for its lock, but that is another file")
    # A soft lock is only a file's existence, so it would outlive a crash.
    lock = FileLock(lock_file, fallback_to_soft=False)
    with explained("lock", path):
        try:
            lock.acquire(blocking=False)
        except Timeout:
            raise checkpoint.refusal("is in use by another run") from None
        except OSError as error:
            if error.errno not in _NO_LOCKS:
                raise
            warnings.warn(
                f"the file system of {path} has no locks, so keep other runs off it",
                RuntimeWarning,
                stacklevel=2,
            )
    try:
        yield checkpoint
    finally:
        lock.release()
