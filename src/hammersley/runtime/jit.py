"""How kernels are compiled, and the machine instructions that Numba has no name for."""

import contextlib
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic as numba_intrinsic
from numpy.typing import NDArray

from hammersley.errors import HammersleyError
from hammersley.runtime.cache import KernelCache

if numba.config.DISABLE_JIT:
    raise HammersleyError(
        "NUMBA_DISABLE_JIT is set, and hammersley cannot compute without compiling: its kernels "
        "use machine instructions that Python lacks. Unset the variable"
    )

Function = TypeVar("Function", bound=Callable[..., Any])
Integers = NDArray[np.int64]


def kernel(function: Function, **options: Any) -> Function:
    """Compile a serial function that releases the GIL, with a disk cache where one is possible.

    Threads are ours, not Numba's: `parallel=True` is unsafe under fork and under Dask.
    """
    compiled = numba.njit(nogil=True, error_model="numpy", **options)(function)
    with contextlib.suppress(RuntimeError):  # raised when no cache folder can be written
        compiled._cache = KernelCache(function)
    return cast(Function, compiled)


def lean_kernel(function: Function) -> Function:
    """A kernel that allocates nothing, and so can skip slow, atomic reference counting."""
    return kernel(function, _nrt=False)


def inlined(function: Function) -> Function:
    """Compile a helper into the kernels that call it. It must allocate nothing."""
    options = {"error_model": "numpy", "forceinline": True, "_nrt": False}
    return cast(Function, numba.njit(no_cpython_wrapper=True, **options)(function))


def intrinsic(definition: Callable[..., Any]) -> Any:
    """Define an operation by its LLVM code. The first parameter is Numba's typing context."""
    return numba_intrinsic(definition)


@intrinsic
def lowest_bit(typing: Any, bits: Any) -> Any:
    """The position of the lowest set bit of a non-zero int64."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(1))

    return numba.int64(numba.int64), emit


@intrinsic
def shift_right(typing: Any, bits: Any, places: Any) -> Any:
    """Shift an int64 as if it were unsigned. Kernels avoid uint64, which mixes into floats."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.lshr(*arguments)

    return numba.int64(numba.int64, numba.int64), emit


@intrinsic
def high_product(typing: Any, left: Any, right: Any) -> Any:
    """The high half of the 128-bit product of two int64 taken as unsigned."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        wide = ir.IntType(128)
        product = builder.mul(*(builder.zext(argument, wide) for argument in arguments))
        return builder.trunc(builder.lshr(product, wide(64)), ir.IntType(64))

    return numba.int64(numba.int64, numba.int64), emit
