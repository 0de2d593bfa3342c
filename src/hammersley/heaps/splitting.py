"""From a user's elements to their forest and its certificate, by the kernels that suit them."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from hammersley.heaps import matching, patience
from hammersley.heaps.forests import read_only
from hammersley.heaps.keys import comparison_keys, mirrored
from hammersley.heaps.ordering import Indices, sorted_ends, sorted_indices
from hammersley.processes.rules import Process
from hammersley.runtime.bit_tree import empty_bit_tree
from hammersley.runtime.jit import Integers, filled, for_kernels, interpreting
from hammersley.runtime.threads import Result
from hammersley.runtime.workloads import Workload

BYTES_PER_END = 64
SPLITTING = Workload()
_SECONDS_PER_END = 3e-6


class Rules(NamedTuple):
    process: Process
    order: str
    strict: bool


class Split(NamedTuple):
    """A forest, with the order of visits or the certificate if finding it also gave one of them."""

    parents: Indices
    visits: Indices | None = None
    certificate: Indices | None = None


def run_over(ends: int, task: Callable[[], Result]) -> Result:
    """Run a task that makes one pass over that many values, or ends of intervals."""
    return SPLITTING.run(task, _SECONDS_PER_END * ends)


def _keys(comparable: Any, rules: Rules) -> Integers:
    return mirrored(comparison_keys(comparable, rules.process), rules.order, rules.process.width)


def _visits(keys: Integers, rules: Rules) -> Indices:
    if rules.process.marks:
        return sorted_ends(keys, rules.strict)
    return sorted_indices(keys, later_first=not rules.strict)


def visits_of(comparable: Any, rules: Rules) -> Indices:
    """The elements, or the ends of the intervals, in the order that the sweep takes them."""
    return _visits(_keys(comparable, rules), rules)


def _swept(visits: Indices, paired: int, capacities: Integers) -> Indices:
    n, done = len(visits) >> paired, 0
    parents, pending = filled(n + 1, matching.ROOT, np.int32), empty_bit_tree(n)
    has_few_lives = len(capacities) == 1 and 1 < capacities[0] <= matching.MOST_STACKED_LIVES
    if has_few_lives and not paired and not interpreting.get():
        done = matching.adopt_from_stack(visits, capacities[0], pending, parents)
    if done < len(visits):
        rest = for_kernels(visits[done:])
        matching.adopt(rest, paired, for_kernels(capacities), pending, parents)
    return read_only(parents[:n])


def split(comparable: Any, rules: Rules, capacities: Integers) -> Split:
    """Split the elements into the fewest heaps. A single capacity applies to every element."""
    keys, paired = _keys(comparable, rules), rules.process.width - 1
    has_one_life = len(capacities) == 1 and capacities[0] == 1
    if has_one_life and not paired and not interpreting.get() and patience.can_deal(keys):
        parents, antichain = patience.deal(keys, rules.strict)
        return Split(read_only(parents), certificate=antichain)
    visits = _visits(keys, rules)
    return Split(_swept(visits, paired, capacities), visits)


def certificate_of(visits: Indices, paired: int, parents: Indices, k: int | None) -> Indices:
    """The positions that prove that no partition has fewer heaps."""
    in_set, is_parent = matching.alternating_reach(
        for_kernels(visits), paired, for_kernels(parents), empty_bit_tree(len(parents))
    )
    if k == 1:
        in_set &= ~is_parent
    return read_only(in_set.nonzero()[0])
