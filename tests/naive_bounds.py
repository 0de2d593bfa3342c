"""The upper bound's theorem, from its definitions, in fractions.

It uses nothing from the package.
"""

from fractions import Fraction
from itertools import product


def arrive(word, gap, k):
    """The word after an arrival with `gap` letters on its right, and whether it starts a heap."""
    left, right = list(word[: len(word) - gap]), list(word[len(word) - gap :])
    live = [place for place, letter in enumerate(right) if letter]
    if live:
        right[live[0]] -= 1
    return (*left, k, *right), not live


class Theorem:
    """The quantities of the theorem, for the content of a certificate file."""

    def __init__(self, content):
        self.k, self.size = content["k"], content["window"]
        self.y, self.beta = Fraction(content["y"]), Fraction(content["beta"])
        self.windows = list(product(range(self.k + 1), repeat=self.size))
        self.g, self.h, self.q = (
            {
                v: Fraction(x, content["scale"])
                for v, x in zip(self.windows, content[name], strict=True)
            }
            for name in "ghq"
        )
        self.mu = min(map(self.m, range(40)))

    def m(self, t):
        charges = (self.y - 1) * sum(self.beta**-s for s in range(t + 1))
        return self.size + 1 + t - (t + 1) * self.beta * self.y ** (1 - self.k) - charges

    def arrivals(self, v):
        return [arrive(v, gap, self.k) for gap in range(self.size + 1)]

    def lowered(self, v):
        return arrive(v, self.size, self.k)[0][1:]

    def r_plus_d(self, f, v):
        return sum(starts + f[word[1:]] - f[v] for word, starts in self.arrivals(v))

    def bq(self, v):
        return sum(self.q[word[1:]] / self.y ** word[0] for word, _ in self.arrivals(v))

    def delta(self, v):
        return (not any(v)) + self.h[self.lowered(v)] - self.h[v]

    def broken_conditions(self):
        broken = set()
        for v in self.windows:
            if self.q[self.lowered(v)] > self.y * self.q[v]:
                broken.add(1)
            if max(self.delta(v), 0) + self.beta * self.bq(v) > self.mu * self.q[v]:
                broken.add(2)
        return broken

    def bounds(self):
        return (
            min(self.r_plus_d(self.g, v) for v in self.windows),
            max(self.r_plus_d(self.h, v) + self.bq(v) for v in self.windows),
        )

    def split(self, word):
        """The window, and β^t·y^(−d_t) for each t."""
        cut, factors = len(word) - self.size, []
        for letter in reversed(word[:cut]):
            factors.append((factors[-1] * self.beta if factors else 1) / self.y**letter)
        return word[cut:], factors

    def potential(self, word):
        """Φ, less the number of heaps."""
        v, factors = self.split(word)
        return self.h[v] + sum(factors) * self.q[v]

    def summed_change(self, word):
        after = [arrive(word, gap, self.k) for gap in range(len(word) + 1)]
        total = sum(starts + self.potential(longer) for longer, starts in after)
        return total - len(after) * self.potential(word)
