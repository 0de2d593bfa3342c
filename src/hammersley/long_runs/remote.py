"""What runs on a Dask worker, and how it gets there.

A task is `pickle.loads` and some bytes, which name this module's function. So no bytecode travels,
which would crash another version of Python, and the scheduler need not have the package.
"""

import pickle
from collections.abc import Callable
from typing import Any

from hammersley._version import __version__


def checked_call(version: str, task: bytes) -> tuple[str | None, Any]:
    """Run a pickled task. Returns (None, its result), or (what is wrong with this worker, None)."""
    if version != __version__:
        return f"has hammersley {__version__}", None
    try:
        return None, pickle.loads(task)()
    except Exception as error:  # The fault is the worker's own, such as a Numba that will not load.
        return f"cannot do the work: {type(error).__name__}: {error}", None


class _Call:
    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._call = function, arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call


def packed(task: Callable[[], Any]) -> bytes:
    """Bytes whose unpickling is `checked_call` on the task."""
    return pickle.dumps(_Call(checked_call, __version__, pickle.dumps(task)))
