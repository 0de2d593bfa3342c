"""The fewest heaps for an order given by some of its edges, as a maximum flow.

Each element sends up to k slots down its edges. One that arrives may stop there, making that
element a child, or go on down. So the closure is never built.
"""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hammersley.orders.maximum_flow import solved_network
from hammersley.runtime.child import Child
from hammersley.runtime.jit import Integers, kernel

_MOST_IN_PROCESS = 30_000  # SciPy's flow ignores Ctrl-C, so a larger one runs in a child


class Matching(NamedTuple):
    """`in_set` is a set that attains the bound on the heaps; `is_above`, its possible parents."""

    parents: Integers
    in_set: NDArray[np.bool_]
    is_above: NDArray[np.bool_]

    def certificate(self, k: int) -> Integers:
        return np.flatnonzero(self.in_set & ~self.is_above if k == 1 else self.in_set)


@kernel
def _traced(
    children: Integers, supplies: Integers, starts: Integers, uppers: Integers, flows: Integers
) -> Integers:
    """Follow each child's slot back up to an element that sent one. It uses up its arguments."""
    parents = np.full(len(supplies), -1)
    for child in children:
        element = child
        while parents[child] < 0:
            while not flows[starts[element]]:
                starts[element] += 1
            flows[starts[element]] -= 1
            element = uppers[starts[element]]
            if supplies[element]:
                supplies[element] -= 1
                parents[child] = element
    return parents


def matched(n: int, edges: Any, k: int, child: Child) -> Matching:
    """`edges` has a row (upper, lower) for each edge, and no cycle."""
    task = partial(solved_network, n, edges, min(k, n))
    *flow, in_set, is_above = task() if n + len(edges) <= _MOST_IN_PROCESS else child.call(task)
    return Matching(_traced(*(np.array(x, np.int64) for x in flow)), in_set, is_above)
