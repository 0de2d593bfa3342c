"""The theorem itself, on whole words, with the process run from its definition."""

import random
from fractions import Fraction
from itertools import product

import pytest
from naive_bounds import Theorem

import hammersley as h


def arbitrary(k, window, y, beta, seed):
    """Any h, and any q that meets condition 1, which the proof uses before its last step."""
    draw = random.Random(seed).randrange
    values = {name: [draw(-99, 99) for _ in range((k + 1) ** window)] for name in "ghq"}
    theorem = Theorem({"k": k, "window": window, "y": y, "beta": beta, "scale": 30, **values})
    for v in theorem.windows:
        theorem.q[v] = max(theorem.q[v], 0)
        theorem.q[v] = max(theorem.q[v], theorem.q[theorem.lowered(v)] / theorem.y)
    return theorem


@pytest.mark.parametrize(
    ("k", "window", "longest", "y", "beta"),
    [
        (2, 0, 5, "3/2", "5/4"),
        (2, 1, 6, "3", "7/5"),
        (2, 2, 6, "11/10", "21/20"),
        (2, 3, 6, "5", "9/2"),
        (3, 1, 4, "2", "7/2"),
        (3, 2, 5, "4", "2"),
    ],
)
def test_the_proofs_estimate_holds_on_every_short_word(k, window, longest, y, beta):
    theorem = arbitrary(k, window, y, beta, seed=window)
    margins, attained = [theorem.m(t) for t in range(longest)], 0
    for length in range(window, longest + 1):
        for word in product(range(k + 1), repeat=length):
            v, factors = theorem.split(word)
            gain, bq = max(theorem.delta(v), 0), theorem.bq(v)
            allowed = theorem.r_plus_d(theorem.h, v) + bq
            for t, factor in enumerate(factors):
                allowed += factor * (
                    gain / theorem.beta**t + theorem.beta * bq - margins[t] * theorem.q[v]
                )
            change = theorem.summed_change(word)
            assert change <= allowed, word
            attained += change == allowed
    assert attained  # so a smaller estimate would fail


@pytest.mark.parametrize(("k", "window"), [(2, 8), (3, 3)])
def test_long_words_never_pass_a_real_certificates_bound(k, window, certificate_of):
    theorem, upper = Theorem(certificate_of(k, window)), h.bound(k, window).upper_bound
    choices = random.Random(k).choices
    words = [h.parse_word(h.sample(60, k, seed=seed).word, k) for seed in range(15)]
    # Zeros left of the window are where the potential is largest.
    words += [tuple(choices([0] * 6 + [1, k], k=40)) for _ in range(25)]
    words += [(0,) * 40 + tuple(choices(range(k + 1), k=window)) for _ in range(15)]
    changes = [theorem.summed_change(word) for word in [*words, (0,) * 50]]
    assert upper - 0.01 < max(changes) <= Fraction(upper)
