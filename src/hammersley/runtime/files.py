"""Writing files so that a crash or a full disk never damages the previous version."""

import contextlib
import os
import shutil
import stat
import time
from collections.abc import Collection, Hashable, Iterator, Mapping
from pathlib import Path
from typing import BinaryIO

from hammersley.errors import FileError, InputError, TooLargeError, shown

PathLike = str | os.PathLike[str]

_RETRY_SECONDS = (0.01, 0.05, 0.2, 0.5, 1, 1)


@contextlib.contextmanager
def explained(action: str, path: PathLike) -> Iterator[None]:
    """Turn an operating-system error into one that says what could not be done."""
    try:
        yield
    except OSError as error:
        raise FileError(f"cannot {action} {path}: {error.strerror or error}") from error


def read_bytes(source: PathLike | BinaryIO, most: int) -> bytes:
    """All of a file or stream, unless it is longer than `most`."""
    too_large = TooLargeError(f"the input is larger than the limit of {most:,} bytes")
    if isinstance(source, str | os.PathLike):
        with explained("read", source), open(source, "rb") as file:
            if os.fstat(file.fileno()).st_size > most:
                raise too_large
            return read_bytes(file, most)
    if not hasattr(source, "read"):
        raise InputError(f"the source must be a path or a binary stream, not {shown(source)}")
    pieces, size = [], 0
    while piece := source.read(1 << 24):
        if not isinstance(piece, bytes):
            raise InputError("open the stream in binary mode, so that its encoding can be found")
        pieces.append(piece)
        size += len(piece)
        if size > most:
            raise too_large
    return b"".join(pieces)


def _replace(draft: Path, target: Path) -> None:
    """Rename the draft over the target, and try again for a few seconds if that is refused.

    Windows refuses while a reader, such as a virus scanner, holds the file.
    """
    for pause in _RETRY_SECONDS:
        try:
            os.replace(draft, target)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    os.replace(draft, target)


def _sync_folder(folder: Path) -> None:
    """Sync a folder, where the system allows it. Until then, a power cut can undo a rename."""
    with contextlib.suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def _require_replaceable(path: PathLike, target: Path) -> None:
    """Refuse what `open` would refuse. A rename asks only for the right to write in the folder."""
    if not target.is_file():
        raise FileError(f"cannot write {path}: it is not a regular file")
    os.close(os.open(target, os.O_WRONLY | os.O_CREAT))
    folder = target.parent.stat()
    owners = (0, folder.st_uid, target.stat().st_uid)
    if folder.st_mode & stat.S_ISVTX and os.geteuid() not in owners:
        raise FileError(f"cannot write {path}: in this folder, only a file's owner may replace it")


def _copy_rights(path: PathLike, target: Path, draft: Path) -> None:
    """Give the draft the target's group and permissions, and its owner where that is allowed."""
    old, new = target.stat(), draft.stat()
    if old.st_gid != new.st_gid:
        with explained("keep the group of", path):
            os.chown(draft, -1, old.st_gid)
    with contextlib.suppress(OSError):  # Some disks have no permissions.
        shutil.copystat(target, draft)
    if old.st_uid != new.st_uid:
        with contextlib.suppress(OSError):  # Only root can give a file away.
            os.chown(draft, old.st_uid, -1)


@contextlib.contextmanager
def _draft_of(path: PathLike, content: bytes) -> Iterator[tuple[Path, Path]]:
    """A hidden file that holds the content, and the file that it may replace, past any links."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".hammersley-{os.urandom(8).hex()}.draft"
    try:
        with explained("write", path):
            if is_old := os.path.lexists(target):
                _require_replaceable(path, target)
            with draft.open("xb") as file:
                if is_old:  # This comes first, so that a private file's content is never open.
                    _copy_rights(path, target, draft)
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        yield draft, target
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def write_atomically(contents: Mapping[Path, bytes]) -> None:
    """Replace the files, in order, once all the new ones are whole and on the disk.

    Each is first written to a hidden draft beside it, which a killed process leaves behind.
    """
    with contextlib.ExitStack() as drafts:
        moves = {path: drafts.enter_context(_draft_of(path, contents[path])) for path in contents}
        for path, (draft, target) in moves.items():
            with explained("write", path):
                _replace(draft, target)
        for folder in {target.parent for _, target in moves.values()}:
            _sync_folder(folder)


def require_writable(path: PathLike) -> None:
    """Raise `FileError` if a save would fail, so that a job fails before its work."""
    with _draft_of(path, b""):
        pass


def identity(file: PathLike | int) -> Hashable | None:
    """What every name of one file shares, whether or not it exists yet. `file` may be a descriptor.

    A pipe or a device has no content to lose, and gives None.
    """
    try:
        found = os.stat(file)
    except OSError:
        return None if isinstance(file, int) else os.path.normcase(os.path.realpath(file))
    return (found.st_dev, found.st_ino) if stat.S_ISREG(found.st_mode) else None


def picture_format(path: PathLike, formats: Collection[str]) -> str:
    """The format that a file's name asks for, once it is known that the file can be written."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in formats:
        endings = ", ".join(f".{name}" for name in formats)
        raise InputError(f"cannot tell the format of {path}: its name must end in {endings}")
    require_writable(path)
    return suffix
