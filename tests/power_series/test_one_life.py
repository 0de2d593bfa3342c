import math
from collections import Counter
from fractions import Fraction
from itertools import permutations, product

import naive
import pytest

import hammersley as h
from hammersley.power_series import determinant, shapes
from hammersley.runtime.threads import no_progress


def runs_of(word):
    return [len(zeros) for zeros in word.split("1")[1:]]


def by_shapes(word):
    return shapes.summed_over_shapes(runs_of(word), no_progress)


def by_determinants(word):
    return determinant.by_determinants(runs_of(word), 2, no_progress)


def by_the_theorem(word):
    """The formula as the manual states it, with every monomial and every permutation."""
    runs = runs_of(word)
    factors = [range(opened) for opened, run in enumerate(runs, 1) for _ in range(run)]
    monomials = Counter(tuple(map(x.count, range(len(runs)))) for x in product(*factors))
    total = 0
    for (powers, count), columns in product(monomials.items(), permutations(range(len(runs)))):
        sizes = [powers[row] + 1 - row + column for row, column in enumerate(columns)]
        if min(sizes) >= 0:
            swaps = sum(x > y for i, x in enumerate(columns) for y in columns[i:])
            total += Fraction((-1) ** swaps * count, math.prod(map(math.factorial, sizes)))
    return math.factorial(len(word)) * total


@pytest.mark.parametrize("route", [by_the_theorem, by_shapes, by_determinants])
def test_each_form_against_every_permutation(route):
    for n in range(1, 8):
        for word, count in naive.series(n, 1).items():
            assert route(word) == count


def test_the_chosen_route_against_the_table():
    for word, count in h.series(12, 1):
        assert h.coefficient(word, 1) == count


@pytest.mark.parametrize("seed", range(4))
def test_long_words_by_two_routes(seed, monkeypatch):
    monkeypatch.setattr(determinant, "_PRODUCTS_PER_CHUNK", 10**5)
    short, long = (h.sample(n, 1, seed=seed).word for n in (18, 42))
    assert h.coefficient(short, 1) == h.coefficient(short, 1, method="peel")
    assert by_shapes(long) == by_determinants(long) > 2**64


def test_all_the_words_with_three_ones_add_up_to_the_law_of_the_heaps():
    words = (f"1{'0' * x}1{'0' * y}1{'0' * (27 - x - y)}" for x in range(28) for y in range(28 - x))
    assert sum(map(by_determinants, words)) == h.exact_heaps(30, 1).counts[3]


def test_words_with_few_zeros_or_few_ones():
    for word in "1" * 200 + "0" * 6, "10" * 20, "110" * 12:
        assert h.coefficient(word, 1) == by_shapes(word)
    assert h.coefficient("111" + "0" * 60, 1) == by_shapes("111" + "0" * 60)
    assert h.coefficient("1" + "0" * 3000, 1) == 1
    word = "1" + "0" * 400 + "1" * 70 + "0"  # Its 401 zeros make only two shapes.
    assert h.coefficient(word, 1, memory="1MB") == by_shapes(word)


def test_the_forecast_is_never_below_the_number_of_shapes():
    for seed in range(40):
        runs, layer = runs_of(h.sample(20, 1, seed=seed).word), {()}
        for run in runs:
            layer = {(*shape, 0) for shape in layer}
            for _ in range(run):
                grown = ((*x[:i], x[i] + 1, *x[i + 1 :]) for x in layer for i in range(len(x)))
                layer = {x for x in grown if list(x) == sorted(x, reverse=True)}
        assert len(layer) <= shapes.most_shapes(runs)


@pytest.mark.parametrize(("n", "memory"), [(100, "100kB"), (500, None), (200_000, None)])
def test_a_word_that_cannot_fit_is_refused_before_any_work(n, memory):
    done = []
    with pytest.raises(h.TooLargeError, match=r"needs .* memory budget"):
        h.coefficient(h.sample(n, 1, seed=1).word, 1, memory=memory, progress=done.append)
    assert not done


@pytest.mark.parametrize("word", ["10" * 9, "100" + "1" * 70 + "000", "100" * 9 + "0" * 40])
def test_progress_rises_and_can_interrupt(word):
    done = []
    h.coefficient(word, 1, progress=done.append)
    assert len(done) > 3
    assert done == sorted(done)
    assert done[-1] <= 1

    def interrupt(fraction):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        h.coefficient(word, 1, progress=interrupt)
