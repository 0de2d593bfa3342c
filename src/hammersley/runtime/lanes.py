"""A Numba type for eight int64 at once, for compiled kernels only. Importing it loads Numba.

The operations are LLVM vector instructions. LLVM lowers them to AVX-512, AVX2, NEON or scalar
code, and they are all integer operations, so every CPU gets the same numbers.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from numba import types
from numba.extending import models, overload, register_model

from hammersley.runtime.compiler import VECTOR, everywhere, intrinsic, lane_mask

Lanes: TypeAlias = Any  # Kernels annotate a vector with this.


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__("Lanes")


class _LanesModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, VECTOR)


register_model(_LanesType)(_LanesModel)
LANES_TYPE = _LanesType()


def _vectors(context: Any, builder: Any, signature: Any, arguments: Any) -> list[Any]:
    """The arguments as vectors, with each integer copied to all lanes."""
    vectors = []
    for value, kind in zip(arguments, signature.args, strict=True):
        if kind != LANES_TYPE:
            value = everywhere(builder, context.cast(builder, value, kind, types.int64))
        vectors.append(value)
    return vectors


def row_address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """LLVM's pointer to one row of an array, as a vector."""
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.gep(builder.bitcast(data, VECTOR.as_pointer()), [arguments[1]])


@intrinsic
def load(typing: Any, rows: Any, row: Any) -> Any:
    """Read one row of a contiguous int64 array with LANES columns."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(row_address(context, builder, signature, arguments), align=8)

    return LANES_TYPE(rows, types.intp), emit


@intrinsic
def store(typing: Any, rows: Any, row: Any, value: Any) -> Any:
    """Write one row of a contiguous int64 array with LANES columns."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], row_address(context, builder, signature, arguments), align=8)
        return context.get_dummy_value()

    return types.void(rows, types.intp, LANES_TYPE), emit


@intrinsic
def broadcast(typing: Any, value: Any) -> Any:
    """One integer in every lane."""

    def emit(*call: Any) -> Any:
        return _vectors(*call)[0]

    return LANES_TYPE(value), emit


@intrinsic
def if_less(typing: Any, left: Any, right: Any, then: Any, otherwise: Any) -> Any:
    """In each lane, `then if left < right else otherwise`."""

    def emit(context: Any, builder: Any, *call: Any) -> Any:
        left, right, then, otherwise = _vectors(context, builder, *call)
        return builder.select(builder.icmp_signed("<", left, right), then, otherwise)

    return LANES_TYPE(left, right, then, otherwise), emit


@intrinsic
def negative_lanes(typing: Any, value: Any) -> Any:
    """A bit mask of the lanes that hold a negative number."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        flags = builder.icmp_signed("<", arguments[0], VECTOR(None))
        return lane_mask(builder, flags)

    return types.int64(LANES_TYPE), emit


def _define_operator(symbol: Callable[..., Any], instruction: str) -> None:
    @intrinsic
    def apply(typing: Any, left: Any, right: Any) -> Any:
        def emit(context: Any, builder: Any, *call: Any) -> Any:
            return getattr(builder, instruction)(*_vectors(context, builder, *call))

        return LANES_TYPE(left, right), emit

    # Numba requires this signature to match the lambda's, so it can have no annotations.
    def choose(left, right):  # type: ignore[no-untyped-def]
        return (lambda left, right: apply(left, right)) if LANES_TYPE in (left, right) else None

    overload(symbol, jit_options={"forceinline": True})(choose)


for _symbol, _instruction in [
    (operator.add, "add"),
    (operator.sub, "sub"),
    (operator.and_, "and_"),
    (operator.or_, "or_"),
    (operator.xor, "xor"),
    (operator.lshift, "shl"),
    (operator.rshift, "lshr"),  # This shift is unsigned.
]:
    _define_operator(_symbol, _instruction)
