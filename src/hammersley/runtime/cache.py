"""Compiled kernels on disk.

Numba's own store looks only at the file that defines a kernel, though the machine code also holds
helpers and constants from other files, and it trusts what it reads. Here an entry is one file,
under a seal that covers its content and all of the package's sources. A broken seal is a miss.
"""

import contextlib
import hashlib
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import llvmlite
import numba
from numba.core.caching import FunctionCache
from numba.core.serialize import dumps

from hammersley._version import __version__
from hammersley.errors import FileError
from hammersley.runtime.files import write_atomically

_SEAL_BYTES = hashlib.sha256().digest_size


def _sources_digest() -> bytes:
    digest = hashlib.sha256(f"{__version__} {numba.__version__} {llvmlite.__version__}".encode())
    for source in sorted(Path(__file__).parents[1].rglob("*.py")):
        with contextlib.suppress(OSError):  # an editor's lock file, which is no source
            digest.update(hashlib.sha256(source.read_bytes()).digest())
    return digest.digest()


_SOURCES = _sources_digest()


class _SealedFiles:
    """Takes the place of Numba's index and data files. A key names argument types and a CPU."""

    def __init__(self, folder: str, name: str) -> None:
        self._folder, self._name = Path(folder), name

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
        payload = dumps(data)
        write_atomically({self._path(key): self._seal(key, payload) + payload})


class KernelCache(FunctionCache):  # type: ignore[misc]
    """Numba still chooses the folder. It raises RuntimeError if none can be written."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file = _SealedFiles(self.cache_path, self._impl.filename_base)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with contextlib.suppress(OSError, FileError):  # a full disk only costs the next run time
            super().save_overload(signature, compiled)
