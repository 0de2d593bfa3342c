"""The part of `jit` that needs Numba. It takes most of a second to import, so small jobs do not."""

import functools
from collections.abc import Callable
from types import FunctionType
from typing import Any

import numba
from llvmlite import ir
from numba import extending
from numba.core import event

from hammersley.runtime import instructions, internals
from hammersley.runtime.threads import compiling_listeners

VECTOR = ir.VectorType(ir.IntType(64), instructions.LANES)

# Kernels name plain functions, so Numba must be told which compiled function each stands for.
_compiled_types: dict[Any, Any] = {}
_usual_typeof = extending.typeof_impl.dispatch(FunctionType)


@extending.typeof_impl.register(FunctionType)  # type: ignore[untyped-decorator]
def _typeof(function: Any, context: Any) -> Any:
    return _compiled_types.get(function) or _usual_typeof(function, context)


def link(named: Any, source: Callable[..., Any], options: dict[str, Any]) -> None:
    """Make `named` stand for the compiled form of `source`. Numba compiles it at its first use."""
    options = internals.usable({"error_model": "numpy", "no_cfunc_wrapper": True, **options})
    compiled = numba.njit(**options)(source)
    if not options.get("forceinline"):  # An inlined helper is saved as part of its callers.
        internals.cache_on_disk(compiled, source)
    named.compiled, _compiled_types[named] = compiled, numba.typeof(compiled)


class _Announcer(event.Listener):  # type: ignore[misc]
    def on_start(self, compilation: Any) -> None:
        for listener in compiling_listeners:
            listener()

    def on_end(self, compilation: Any) -> None:
        pass


event.register("numba:compile", _Announcer())


def intrinsic(definition: Callable[..., Any]) -> Any:
    """Define an operation by its LLVM code. The first parameter is Numba's typing context."""
    return extending.intrinsic(definition)


def _instruction(named: Callable[..., int]) -> Callable[[Callable[..., Any]], Any]:
    """Give the LLVM code for a function that takes integers or arrays, and returns an int64."""

    @functools.wraps(named)  # Numba reads the names of the parameters.
    def signature(*kinds: Any) -> Any:
        return numba.int64(*(x if isinstance(x, numba.types.Array) else numba.int64 for x in kinds))

    extending.type_callable(named)(lambda context: signature)
    return lambda emit: extending.lower_builtin(named, numba.types.VarArg(numba.types.Any))(emit)


def everywhere(builder: Any, scalar: Any) -> Any:
    """A vector with the scalar in each lane."""
    first = builder.insert_element(VECTOR(None), scalar, ir.IntType(32)(0))
    return builder.shuffle_vector(
        first, first, ir.VectorType(ir.IntType(32), instructions.LANES)(None)
    )


def lane_mask(builder: Any, flags: Any) -> Any:
    """An int64 with a bit for each lane's flag."""
    return builder.zext(builder.bitcast(flags, ir.IntType(instructions.LANES)), ir.IntType(64))


@_instruction(instructions.lowest_bit)
def _lowest_bit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.cttz(arguments[0], ir.IntType(1)(1))


@_instruction(instructions.shift_right)
def _shift_right(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.lshr(*arguments)


@_instruction(instructions.high_product)
def _high_product(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    wide = ir.IntType(128)
    product = builder.mul(*(builder.zext(argument, wide) for argument in arguments))
    return builder.trunc(builder.lshr(product, wide(64)), ir.IntType(64))


@_instruction(instructions.count_below)
def _count_below(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    address = builder.bitcast(builder.gep(data, [arguments[1]]), VECTOR.as_pointer())
    entries, limits = builder.load(address, align=8), everywhere(builder, arguments[2])
    return builder.ctpop(lane_mask(builder, builder.icmp_signed("<", entries, limits)))
