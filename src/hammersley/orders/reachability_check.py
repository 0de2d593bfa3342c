"""For the verifier: which nodes of a graph are above which."""

from collections.abc import Iterable
from graphlib import TopologicalSorter
from typing import Any

_BITS = 8192  # One pass through the graph checks this many pairs of a child and its parent.


class ReachabilityCheck:
    def __init__(self, n: int, edges: Any) -> None:
        self._uppers: list[list[int]] = [[] for _ in range(n)]
        for upper, lower in edges.tolist():
            self._uppers[lower].append(upper)
        self._downward = list(TopologicalSorter(dict(enumerate(self._uppers))).static_order())
        self._place = [0] * n
        for place, node in enumerate(self._downward):
            self._place[node] = place

    def above(self, members: Iterable[int]) -> set[int]:
        """The nodes that are above some member."""
        found, wanted = set[int](), set(members)
        for node in reversed(self._downward):
            if node in wanted or node in found:
                found.update(self._uppers[node])
        return found

    def _subtrees(self) -> list[range]:
        """For each node, the range of numbers that its subtree has in a spanning forest.

        Each node hangs from the upper that comes last in topological order. A node whose number
        lies in another's range is certainly below it, which confirms many links without a search.
        """
        n = len(self._uppers)
        hangs_from = [max(x, key=self._place.__getitem__, default=n) for x in self._uppers]
        sizes, unused = [1] * (n + 1), [0] * (n + 1)
        for node in reversed(self._downward):
            sizes[hangs_from[node]] += sizes[node]
        subtrees = [range(0)] * n
        for node in self._downward:
            first = unused[hangs_from[node]]
            subtrees[node] = range(first, first + sizes[node])
            unused[hangs_from[node]] += sizes[node]
            unused[node] = first + 1
        return subtrees

    def _not_under(self, children: list[int], parents: list[int]) -> list[int]:
        """Those of the children that are not below their claimed parents.

        Each parent has a bit, which is passed down the edges. A child is below its parent if it
        receives that bit. Only the nodes between the first parent and the last child are visited.
        """
        bits = {parents[child]: 1 << number for number, child in enumerate(children)}
        first = min(self._place[parent] for parent in bits)
        last = max(self._place[child] for child in children)
        over: dict[int, int] = {}
        for node in self._downward[first : last + 1]:
            received = 0
            for upper in self._uppers[node]:
                received |= over.get(upper, 0) | bits.get(upper, 0)
            over[node] = received
        return [child for child in children if not over.get(child, 0) & bits[parents[child]]]

    def bad_child(self, parents: list[int]) -> int | None:
        """The first node that is not below its claimed parent, or None if there is none."""
        subtrees = self._subtrees()
        in_doubt = [
            child
            for child, parent in enumerate(parents)
            if parent >= 0
            and parent not in self._uppers[child]
            and subtrees[child].start not in subtrees[parent][1:]
        ]
        in_doubt.sort(key=lambda child: self._place[parents[child]])
        bad = []
        for start in range(0, len(in_doubt), _BITS):
            bad += self._not_under(in_doubt[start : start + _BITS], parents)
        return min(bad, default=None)
