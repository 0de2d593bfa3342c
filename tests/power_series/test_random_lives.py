import json
import math
from collections import Counter
from fractions import Fraction
from itertools import permutations, product

import naive
import pytest
from paths import on_both_paths

import hammersley as h

LAWS = {"heaps": h.exact_heaps, "increments": h.exact_increments}


def by_brute_force(n, chances):
    laws = {name: Counter() for name in LAWS}
    for lives, order in product(product(chances, repeat=n), permutations(range(n))):
        chance = Fraction(math.prod(map(chances.get, lives)), math.factorial(n))
        left, heaps = {}, 0
        for value, own in zip(order, lives, strict=True):
            if above := [x for x in left if x > value and left[x]]:
                left[min(above)] -= 1
            heaps += not above
            left[value] = own
        laws["heaps"][heaps] += chance
        laws["increments"][n - max((x for x in left if left[x]), default=-1)] += chance
    return laws


def geometric(mean, n):
    """No particle has n children, so n lives stand for any more."""
    chances = {count: (1 - 1 / mean) ** (count - 1) / mean for count in range(1, n)}
    return chances | {max(n, 1): 1 - sum(chances.values())}


@pytest.mark.parametrize(
    ("lives", "largest", "chances"),
    [
        ("1:1/2,3:1/2", 5, lambda n: {1: Fraction(1, 2), 3: Fraction(1, 2)}),
        (
            "2:1/3,3:1/6,9:1/2",
            5,
            lambda n: {x: Fraction(y, 6) for x, y in [(2, 2), (3, 1), (9, 3)]},
        ),
        ("geometric:2", 4, lambda n: geometric(Fraction(2), n)),
        ("geometric:1.1", 4, lambda n: geometric(Fraction(11, 10), n)),
        # The greatest modulus divides this denominator, and so must be passed over.
        (
            f"1:1/{2**31 - 1},2:{2**31 - 2}/{2**31 - 1}",
            4,
            lambda n: {1: Fraction(1, 2**31 - 1), 2: Fraction(2**31 - 2, 2**31 - 1)},
        ),
    ],
)
def test_against_every_order_and_every_draw(lives, largest, chances):
    for n in range(largest + 1):
        for name, expected in by_brute_force(n, chances(n)).items():
            law = LAWS[name](n, lives=lives)
            assert {value: law.probability(value) for value in law.counts} == expected
            assert math.gcd(*law.counts.values()) == 1


@pytest.mark.parametrize("lives", ["1:1/2,3:1/2", "geometric:2.5"])
def test_against_sampling_and_the_growth_of_the_heaps(lives):
    laws = {name: law(15, lives=lives) for name, law in LAWS.items()}
    run = h.simulate(15, trials=100_000, lives=lives, seed=1)
    for name, law in laws.items():
        assert abs(getattr(run, name).mean - law.mean) < 4 * getattr(run, name).stderr
    growth = h.exact_heaps(16, lives=lives).mean_exact - laws["heaps"].mean_exact
    assert growth == laws["increments"].mean_exact / 16
    on_both_paths(lambda: repr([law(6, lives=lives) for law in LAWS.values()]))


@pytest.mark.parametrize("name", LAWS)
def test_lives_that_cannot_differ_give_the_law_of_a_fixed_k(name):
    for lives, k in ({3: 1}, 3), ("12:1/3,20:2/3", 12):
        law, fixed = LAWS[name](12, lives=lives), LAWS[name](12, k)
        assert all(law.probability(value) == fixed.probability(value) for value in range(14))
    assert LAWS[name](5, lives={1: 1}).counts.keys() == naive.law(name, 5, 1).keys()


def test_a_result_names_its_lives():
    law = h.exact_heaps(6, lives={1: 0.5, 3: 0.5})
    assert round(law.mean, 5) == 2.74766
    content = json.loads(json.dumps(law.to_dict()))
    assert (content["k"], content["lives"]) == (None, "1:1/2,3:1/2")
    assert "lives = 1:1/2,3:1/2" in law.to_latex()


def test_refusals():
    with pytest.raises(h.InputError, match="not both"):
        h.exact_heaps(4, 3, lives="geometric:2")
    with pytest.raises(h.InputError, match="only in the tree process"):
        h.exact_increments(4, process="interval", lives="geometric:2")
    with pytest.raises(h.TooLargeError, match="largest that fits"):
        h.exact_heaps(10**20, lives="geometric:2")
