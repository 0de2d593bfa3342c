"""The search of `beam`, on lists. It makes the same choices, and is the quicker on a few elements.

`beam` explains misses, floors and the arguments.
"""

import operator
from bisect import bisect_right
from math import sqrt

WEIGHTS = tuple(0.7 / max(slot, 1) for slot in range(12))


# A state is its slots' misses, and the elements that it has taken.
_State = tuple[list[int], tuple[int, ...]]


def _options(state: _State, element: int, above: int, miss: int, k: int) -> list[_State]:
    slots, taken = state
    suitable = bisect_right(slots, above)
    # The floor suits the element and never runs out, so taking it costs nothing.
    if suitable == len(slots):
        return [(slots, (*taken, element))]
    higher, lower = slots[:suitable], [slot - 1 for slot in slots[suitable:]]
    if not higher:
        return [(lower, taken)]
    with_its_own = higher[:-1] + sorted([min(miss, lower[-1])] * k + lower)
    return [(higher + lower, taken), (with_its_own[: len(slots)], (*taken, element))]


def _score(state: _State) -> float:
    slots, taken = state
    best = slots[0]
    loss: float = best - len(taken)
    for weight, slot in zip(WEIGHTS, slots):  # noqa: B905 (either may be the shorter)
        loss += weight * sqrt(slot - best)
    return loss


def _covers(better: _State, worse: _State) -> bool:
    return len(better[1]) >= len(worse[1]) and all(map(operator.le, better[0], worse[0]))


def search(
    above: list[int], misses: list[int], k: int, width: int, depth: int, known: int
) -> tuple[tuple[int, ...] | None, int]:
    """The twin of `beam.search` in plain Python, for inputs too short to repay compiling."""
    n, bound = len(above), known
    states: list[_State] = [([0] + [n] * depth, ())]
    for element in range(n):
        to_come = n - 1 - element
        if max([slots[-1] for slots, _ in states]) <= above[element]:
            states = [(slots, (*taken, element)) for slots, taken in states]
            continue
        options = []
        for state in states:
            for slots, taken in _options(state, element, above[element], misses[element], k):
                if len(taken) + to_come - slots[0] > known:
                    options.append((slots, taken))
        if not options:
            return None, bound
        if len(options) > 1:
            options.sort(key=_score)
        states = options[:1]
        for slots, taken in options[1:]:
            if any(_covers(state, (slots, taken)) for state in states):
                continue
            if len(states) < width:
                states.append((slots, taken))
            else:
                bound = max(bound, len(taken) + to_come - slots[0])
    longest = max((taken for _, taken in states), key=len)
    return longest, max(bound, len(longest))
