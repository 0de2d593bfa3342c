"""The fewest heaps for a partial order, as a maximum matching of children to slots.

The order's pairs are never listed. An index of it has only to find an element above a child that
is not struck out, and to strike one out. In a pass, each root searches depth first for a chain of
moves that ends at a free slot, and no parent is looked at twice, as in Pothen and Fan's method.
The searches take one step each in turn, or the first would use up all that the others need.
"""

import itertools
from collections.abc import Callable
from concurrent.futures import Executor
from typing import Any, NamedTuple, Protocol

import numpy as np

from hammersley.runtime.jit import Integers, for_kernels, inlined, lean_kernel
from hammersley.runtime.threads import Progress, result_of, stop_if_abandoned

NONE = -1
_STEPS_A_CALL = 2048


class Index(Protocol):
    """A partial order on range(n)."""

    def marks(self, is_reversed: bool) -> Any:
        """The state of `find` and `strike`, with nothing struck out.

        An index that has a choice of where to look first makes the other one if `is_reversed`.
        """

    @property
    def advance(self) -> Callable[..., tuple[int, int]]:
        """The `searcher` for its own `find` and `strike`."""


class _Seating(NamedTuple):
    """A seat is a slot in use. It keeps its owner for good, while its occupant may change."""

    seat_of: Integers  # by child
    free_slots: Integers  # by parent
    last_seat: Integers  # by parent
    earlier_seat: Integers  # by seat: another of the same owner
    owner: Integers  # by seat
    occupant: Integers  # by seat
    seats: Integers  # one entry, their number


class _Search(NamedTuple):
    queue: Integers  # a ring of the children whose turn is coming
    root_of: Integers  # by child: the root whose search reached it in this pass
    displacer: Integers  # by child: the one that wants its seat
    is_hemmed_in: Integers  # by child: no free slot is above it, so none ever will be


@inlined
def _move(seating: _Seating, search: _Search, child: int, parent: int) -> None:
    """Give the child a new seat, and each of its displacers the seat that is left empty."""
    seat = seating.seats[0]
    seating.seats[0] += 1
    seating.free_slots[parent] -= 1
    seating.owner[seat] = parent
    seating.earlier_seat[seat] = seating.last_seat[parent]
    seating.last_seat[parent] = seat
    while child != NONE:
        left_empty = seating.seat_of[child]
        seating.seat_of[child] = seat
        seating.occupant[seat] = child
        child, seat = search.displacer[child], left_empty


def searcher(
    find: Callable[[Any, int], int], strike: Callable[[Any, int], None]
) -> Callable[..., tuple[int, int]]:
    """The kernel of a pass, for one kind of index."""

    def advance(
        seating: _Seating, search: _Search, free: Any, unseen: Any, head: int, tail: int
    ) -> tuple[int, int]:
        """Take some steps. Full parents are struck out of `free`, and those seen, of `unseen`."""
        queue, ring = search.queue, len(search.queue) - 1
        last_step = head + _STEPS_A_CALL
        while head < min(tail, last_step):
            child = queue[head & ring]
            head += 1
            root = search.root_of[child]
            if seating.seat_of[root] != NONE:  # another branch of this search has succeeded
                continue
            if not search.is_hemmed_in[child]:
                parent = find(free, child)
                if parent != NONE:
                    _move(seating, search, child, parent)
                    if not seating.free_slots[parent]:
                        strike(free, parent)
                    continue
                search.is_hemmed_in[child] = 1
            parent = find(unseen, child)
            if parent == NONE:
                if search.displacer[child] != NONE:
                    queue[tail & ring] = search.displacer[child]
                    tail += 1
                continue
            strike(unseen, parent)
            seat = seating.last_seat[parent]
            while seat != NONE:
                occupant = seating.occupant[seat]
                search.root_of[occupant] = root
                search.displacer[occupant] = child
                queue[tail & ring] = occupant
                tail += 1
                seat = seating.earlier_seat[seat]
        return head, tail

    return lean_kernel(advance)


def filled(size: int, value: int) -> Any:
    return for_kernels(np.full(size, value, np.int32))


class _Matcher:
    def __init__(self, n: int, k: int, build_index: Callable[[], Index]) -> None:
        self._n, self._k, self._index = n, k, build_index()
        self._free = self._index.marks(False)
        self._roots = np.arange(n, dtype=np.int32)
        self._is_hemmed_in = filled(n, 0)
        self._seating = _Seating(
            seat_of=filled(n, NONE),
            free_slots=filled(n, min(k, n)),
            last_seat=filled(n, NONE),
            earlier_seat=filled(n, NONE),
            owner=filled(n + 1, NONE),  # the spare last entry is the owner of no seat
            occupant=filled(n, NONE),
            seats=filled(1, 0),
        )

    def make_pass(self, is_reversed: bool) -> bool:
        """Whether any root found a seat."""
        n, roots = self._n, self._roots
        # Each root, and each seat once, adds one branch to the queue.
        queue = np.empty(1 << (2 * n).bit_length(), np.int32)
        queue[: len(roots)] = roots[::-1] if is_reversed else roots
        root_of = np.full(n, NONE, np.int32)
        root_of[roots] = roots
        self._search = _Search(
            for_kernels(queue), for_kernels(root_of), filled(n, NONE), self._is_hemmed_in
        )
        state = (self._seating, self._search, self._free, self._index.marks(is_reversed))
        head, tail = 0, len(roots)
        while head < tail:
            stop_if_abandoned()
            head, tail = self._index.advance(*state, head, tail)
        if n - self._seating.seats[0] == len(roots):
            return False
        self._roots = roots[np.asarray(self._seating.seat_of)[roots] == NONE]
        return True

    def result(self) -> tuple[Any, Any]:
        """A pass that fails has reached a set S, and seen all of S's possible parents."""
        parents = np.asarray(self._seating.owner)[self._seating.seat_of]
        in_set = np.asarray(self._search.root_of) != NONE
        if self._k == 1:  # those with a child in S are the possible parents; the rest, an antichain
            in_set[parents[in_set & (parents != NONE)]] = False
        return parents, in_set.nonzero()[0]


def matched(
    n: int, k: int, build_index: Callable[[], Index], pool: Executor, progress: Progress
) -> tuple[Any, Any]:
    """The parents and the certificate. The pool is a `Workload`'s, and decides what is compiled."""
    matcher = result_of(pool.submit(_Matcher, n, k, build_index))
    for number in itertools.count(1):
        if not result_of(pool.submit(matcher.make_pass, number % 2 == 0)):
            break
        progress(number / (number + 8))
    return matcher.result()
