"""The sweep's one vector operation: putting a time into each lane's window.

In rows 1..ROWS, the time replaces skip + 1 entries, starting at the first that is not earlier than
it. The result is the number of entries that are earlier.

It is written as LLVM code so that it is one straight run of instructions, in an order that fits
the registers. As a loop over the rows it is not unrolled for AVX2, and takes up to twice as long.
"""

import platform
from functools import cache
from typing import Any

from llvmlite import binding, ir
from numba import config, types

from hammersley.runtime.compiler import intrinsic
from hammersley.runtime.jit import LANES
from hammersley.runtime.lanes import LANES_TYPE, row_address

ROWS = 16
EMPTY = 1 << 62


class _Part:
    """Some neighbouring lanes, as many as one register holds."""

    def __init__(
        self, context: Any, builder: Any, signature: Any, window: Any, lanes: range
    ) -> None:
        self.builder, self.lanes = builder, lanes
        self.vector = ir.VectorType(ir.IntType(64), len(lanes))
        start = row_address(context, builder, signature, (window, ir.IntType(64)(1)))
        self.start = builder.bitcast(start, self.vector.as_pointer())

    def of(self, value: Any) -> Any:
        chosen = ir.VectorType(ir.IntType(32), len(self.lanes))(list(self.lanes))
        return self.builder.shuffle_vector(value, value, chosen)

    def address(self, row: int, skip: Any = None) -> Any:
        stride, index = LANES // len(self.lanes), ir.IntType(64)
        offset = index(row * stride + self.lanes.start // len(self.lanes))
        if skip is not None:
            offset = self.builder.add(offset, self.builder.mul(skip, index(stride)))
        return self.builder.gep(self.start, [offset])

    def load(self, row: int, skip: Any = None) -> Any:
        return self.builder.load(self.address(row, skip), align=8)

    def insert(self, time: Any, skip: Any, skip_bits: int) -> Any:
        builder, vector = self.builder, self.vector
        time = self.of(time)
        bits = [builder.and_(self.of(skip), vector(1 << bit)) for bit in range(skip_bits)]
        are_set = [builder.icmp_signed("!=", bit, vector(0)) for bit in bits]

        @cache
        def shifted(row: int, bits_done: int) -> Any:
            """The row, moved up by as much of each lane's skip as `bits_done` bits hold.

            Lanes skip by different amounts, so each takes or leaves shifts of 1, 2, 4, ….
            """
            if row >= ROWS:
                return vector(EMPTY)
            if bits_done == 0:
                return self.load(row)
            bit = bits_done - 1
            return builder.select(are_set[bit], shifted(row + (1 << bit), bit), shifted(row, bit))

        earlier, was_earlier = vector(0), None
        for row in range(ROWS):
            entry = self.load(row)
            is_earlier = builder.icmp_signed("<", entry, time)
            new = builder.select(is_earlier, entry, time)
            if was_earlier is not None:
                later = shifted(row, skip_bits) if skip_bits else self.load(row, skip)
                new = builder.select(was_earlier, new, later)
            builder.store(new, self.address(row), align=8)
            earlier, was_earlier = (
                builder.sub(earlier, builder.sext(is_earlier, vector)),
                is_earlier,
            )
        return earlier


def _has_wide_vectors() -> bool:
    """Whether Numba compiles for AVX-512. The answer changes only the speed of the code."""
    features = config.CPU_FEATURES
    if features is None and platform.machine().lower() in ("x86_64", "amd64"):
        features = binding.get_host_cpu_features().flatten()
    return "+avx512f" in (features or "")


def _inserter(skip_bits: int) -> Any:
    @intrinsic
    def insert(typing: Any, window: Any, time: Any, skip: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            width = LANES if _has_wide_vectors() else LANES // 2
            window, time, skip = arguments
            parts = [
                _Part(context, builder, signature, window, range(first, first + width)).insert(
                    time, skip, skip_bits
                )
                for first in range(0, LANES, width)
            ]
            joined = ir.VectorType(ir.IntType(32), LANES)(list(range(LANES)))
            return builder.shuffle_vector(parts[0], parts[-1], joined)

        return LANES_TYPE(window, time, LANES_TYPE if skip_bits else types.int64), emit

    return insert


insert_time = _inserter(0)  # This takes one skip for all the lanes, of at most ROWS.
insert_skipping_3 = _inserter(2)  # These take a skip for each lane, of at most 3 and at most 7.
insert_skipping_7 = _inserter(3)
