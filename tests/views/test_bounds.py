import random
from fractions import Fraction

import pytest

from hammersley.views.bounds import enclosure


@pytest.mark.parametrize(
    ("lower", "upper", "text"),
    [
        (1.5531722958, 1.572254997, "1.553 ≤ λ ≤ 1.573"),
        (1.554214638, 1.5547712345, "1.55421 ≤ λ ≤ 1.55478"),
        (1.0162033329, 1.016203333, "1.0162033329 ≤ λ ≤ 1.0162033330"),
        (1.0, 1.0000000001, "1.0000000000 ≤ λ ≤ 1.0000000001"),
        (1.1, 1.3, "1.10 ≤ λ ≤ 1.30"),
        (-40.01, 8.1232538376, "-40.1 ≤ λ ≤ 8.2"),
        (1.5056995502, None, "λ ≥ 1.5056"),
    ],
)
def test_a_headline_has_the_digits_that_matter(lower, upper, text):
    assert enclosure("λ", lower, upper) == text


def test_rounding_is_outward_and_costs_little():
    chance = random.Random(1)
    for _ in range(1000):
        lower = Fraction(chance.randrange(10**10, 2 * 10**10), 10**10)
        upper = lower + Fraction(chance.randint(1, 10 ** chance.randint(0, 10)), 10**10)
        low, high = map(Fraction, enclosure("λ", float(lower), float(upper)).split(" ≤ λ ≤ "))
        assert low <= lower < upper <= high <= low + (upper - lower) * Fraction(6, 5)
