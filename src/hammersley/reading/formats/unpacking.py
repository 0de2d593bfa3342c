"""Compressed files. The size limit counts what they unpack to."""

import io
import re
from importlib import import_module
from typing import TYPE_CHECKING

from hammersley.errors import InputError, TooLargeError
from hammersley.reading import table
from hammersley.runtime.files import read_bytes

if TYPE_CHECKING:
    from zipfile import ZipFile

_MODULES = {rb"\x1f\x8b": "gzip", rb"BZh[1-9]1AY": "bz2", rb"\xfd7zXZ\0": "lzma"}


def _damage() -> tuple[type[Exception], ...]:
    """The errors that a damaged file raises. Their modules load only when one is caught."""
    from lzma import LZMAError
    from zipfile import BadZipFile
    from zlib import error

    return OSError, EOFError, error, LZMAError, BadZipFile, RuntimeError, ValueError


def unpacked(data: bytes) -> bytes:
    """The content of a compressed file. Any other is returned as it is."""
    for mark, module in _MODULES.items():
        if re.match(mark, data):
            try:
                return read_bytes(import_module(module).open(io.BytesIO(data)), table.MOST_BYTES)
            except TooLargeError as error:
                raise TooLargeError(f"unpacked, {error}") from None
            except _damage() as error:
                raise InputError(f"the compressed file is damaged: {error}") from None
    return data


def checked_archive(data: bytes) -> "ZipFile":
    """A workbook or an .npz file, once its size and its checksums are known to be right."""
    import zipfile

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        is_small = sum(member.file_size for member in archive.infolist()) <= table.MOST_BYTES
        if is_small and (member := archive.testzip()):
            raise zipfile.BadZipFile(f"{member} fails its checksum")
    except _damage() as error:
        raise InputError(f"the workbook or archive is damaged: {error}") from None
    if not is_small:
        raise TooLargeError(f"the archive unpacks to more than {table.MOST_BYTES:,} bytes")
    return archive
