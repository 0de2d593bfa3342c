"""Compiled kernels on disk.

Numba's own store looks only at the file that defines a kernel, though the machine code also holds
helpers and constants from other files, and it trusts what it reads. Here an entry is one file
with a *seal*: a hash of its content and of all the package's sources. If the seal does not match,
the kernel is compiled again.
"""

import contextlib
import hashlib
import pickle
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import llvmlite
import numba

from hammersley._version import __version__
from hammersley.runtime.files import write_atomically

_SEAL_BYTES = hashlib.sha256().digest_size


def _sources_digest() -> bytes:
    digest = hashlib.sha256(f"{__version__} {numba.__version__} {llvmlite.__version__}".encode())
    for source in sorted(Path(__file__).parents[1].rglob("*.py")):
        # An editor's lock file can look like a source, but cannot be read.
        with contextlib.suppress(OSError):
            digest.update(hashlib.sha256(source.read_bytes()).digest())
    return digest.digest()


_SOURCES = _sources_digest()


class SealedFiles:
    """Takes the place of Numba's index and data files. A key names argument types and a CPU."""

    def __init__(
        self, folder: str, source: Callable[..., Any], dumps: Callable[..., bytes]
    ) -> None:
        self._folder, self._dumps = Path(folder), dumps
        module, line = source.__module__.rpartition(".")[2], source.__code__.co_firstlineno
        python = sys.implementation.cache_tag + getattr(sys, "abiflags", "")
        self._name = f"{module}.{source.__name__}-{line}.{python}"

    def _path(self, key: Any) -> Path:
        variant = hashlib.sha256(repr(key).encode()).hexdigest()[:16]
        return self._folder / f"{self._name}.{variant}.nbc"

    def _seal(self, key: Any, payload: bytes) -> bytes:
        return hashlib.sha256(_SOURCES + self._path(key).name.encode() + payload).digest()

    def load(self, key: Any) -> Any:
        try:
            content = self._path(key).read_bytes()
        except OSError:
            return None
        seal, payload = content[:_SEAL_BYTES], content[_SEAL_BYTES:]
        return pickle.loads(payload) if seal == self._seal(key, payload) else None

    def save(self, key: Any, data: Any) -> None:
        payload = self._dumps(data)
        write_atomically({self._path(key): self._seal(key, payload) + payload})
