"""Find the functions g that bound the frequencies in Letters.v. None is trusted: Coq checks them.

This is value iteration on the window chain for k = 2, in plain Python.
"""

from collections.abc import Callable
from itertools import product
from operator import itemgetter

Window = tuple[int, ...]

SCALE = 2**30
_ROUNDS_PER_GAP = 16  # This leaves reward + Dg within 10^-5 of a constant.
# These are the rewards that Letters.v names, in the order of its table.
_REWARDS: list[Callable[[Window], int]] = [
    lambda window: window[-1] == 0,
    lambda window: -(window[-1] == 0) - window[-1],
    lambda window: -(window[-2:] == (0, 0)) - sum(window[-2:]),
]


def _after_arrival(window: Window, gap: int) -> Window:
    letters = [*window[:gap], 2, *window[gap:]]
    victim = next((place for place in range(gap + 1, len(letters)) if letters[place]), None)
    if victim is not None:
        letters[victim] -= 1
    return tuple(letters[1:])


def scaled_potentials(length: int) -> list[list[int]]:
    """For each reward, a g times `SCALE` that makes reward + Dg nearly constant."""
    windows, gaps = list(product(range(3), repeat=length)), length + 1
    number = {window: place for place, window in enumerate(windows)}
    moves = [
        itemgetter(*(number[_after_arrival(window, gap)] for gap in range(gaps)))
        for window in windows
    ]
    potentials = []
    for reward in _REWARDS:
        rewards, g = list(map(reward, windows)), [0.0] * len(windows)
        for _ in range(_ROUNDS_PER_GAP * gaps):
            g = [(now + sum(after(g))) / gaps for now, after in zip(rewards, moves, strict=True)]
        potentials.append([round(SCALE * (value - g[0])) for value in g])
    return potentials
