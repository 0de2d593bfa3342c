"""Compressed files. The size limit counts what they unpack to."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from typing import Any

from hammersley.errors import InputError, TooLargeError
from hammersley.reading import table
from hammersley.runtime.files import read_bytes

_OPENERS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]1AY": bz2.open,
    rb"\xfd7zXZ\0": lzma.open,
}
DAMAGE = (
    OSError,
    EOFError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    RuntimeError,
    UnicodeError,
)


def unpacked(data: bytes) -> bytes:
    for mark, opener in _OPENERS.items():
        if re.match(mark, data):
            try:
                return read_bytes(opener(io.BytesIO(data)), table.MOST_BYTES)
            except DAMAGE as error:
                raise InputError(f"the compressed file is damaged: {error}") from None
            except TooLargeError as error:
                raise TooLargeError(f"unpacked, {error}") from None
    return data


def checked_archive(data: bytes) -> zipfile.ZipFile:
    """A workbook or an .npz file, once its size and its checksums are known to be right."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        is_small = sum(member.file_size for member in archive.infolist()) <= table.MOST_BYTES
        if is_small and (member := archive.testzip()):
            raise zipfile.BadZipFile(f"{member} fails its checksum")
    except (*DAMAGE, ValueError) as error:
        raise InputError(f"the workbook or archive is damaged: {error}") from None
    if not is_small:
        raise TooLargeError(f"the archive unpacks to more than {table.MOST_BYTES:,} bytes")
    return archive
