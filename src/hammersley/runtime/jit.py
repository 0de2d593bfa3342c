"""Declaring kernels: functions that Numba compiles, and that the interpreter can run as they are.

Nothing here loads Numba. The first call of a kernel does, unless a `Workload` has chosen the
interpreter for its job.
"""

import functools
import threading
from collections import deque
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from hammersley.runtime.instructions import LANES as LANES
from hammersley.runtime.instructions import count_below as count_below
from hammersley.runtime.instructions import high_product as high_product
from hammersley.runtime.instructions import lowest_bit as lowest_bit
from hammersley.runtime.instructions import shift_right as shift_right

Function = TypeVar("Function", bound=Callable[..., Any])
Integers = NDArray[np.int64]

interpreting: ContextVar[bool] = ContextVar("interpreting", default=False)


class _Declaration(NamedTuple):
    named: Any  # The function that other code calls.
    source: Callable[..., Any]  # What Numba compiles in its place.
    options: dict[str, Any]


_unlinked: deque[_Declaration] = deque()
_linking = threading.Lock()


def _link() -> None:
    """Give each declared function its compiled form, which Numba then finds under its name."""
    from hammersley.runtime import compiler

    with _linking:
        while _unlinked:
            compiler.link(*_unlinked[0])
            # Remove it only once it is linked, so that no other thread calls it too soon.
            _unlinked.popleft()


def kernel(function: Function, **options: Any) -> Function:
    """Declare a serial kernel. Compiled, it releases the GIL, and is cached on disk if possible.

    We run kernels on our own threads, as Numba's `parallel=True` is unsafe under fork and Dask.
    """

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        if interpreting.get():
            result = function(*arguments)
            # Compiled code returns Python's numbers, so the interpreter does too.
            return result.item() if isinstance(result, np.generic) else result
        if _unlinked:
            _link()
        return call.compiled(*arguments)  # type: ignore[attr-defined]

    _unlinked.append(_Declaration(call, function, {"nogil": True, **options}))
    return cast(Function, call)


def lean_kernel(function: Function) -> Function:
    """A kernel that allocates nothing, and so can skip slow, atomic reference counting."""
    return kernel(function, _nrt=False)


def compiled_as(source: Callable[..., Any]) -> Callable[[Function], Function]:
    """Declare a helper for the interpreter. Compiled kernels inline `source` in its place."""

    def declare(function: Function) -> Function:
        options = {"forceinline": True, "no_cpython_wrapper": True, "_nrt": False}
        _unlinked.append(_Declaration(function, source, options))
        return function

    return declare


def inlined(function: Function) -> Function:
    """A helper that is compiled into the kernels that call it. It must allocate nothing."""
    return compiled_as(function)(function)


def for_kernels(array: NDArray[Any]) -> Any:
    """The array, or a list in the interpreter, which is quicker there. Kernels only index it."""
    return array.tolist() if interpreting.get() else array


def filled(size: int, value: int, dtype: type = np.int64) -> Any:
    """A new array that is filled with the value, or in the interpreter a list."""
    return [value] * size if interpreting.get() else np.full(size, value, dtype)
