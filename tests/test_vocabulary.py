"""A keyword means the same in every function, and like results have like methods."""

import inspect
import io
from fractions import Fraction

import pytest

import hammersley as h

FUNCTIONS = [x for x in map(h.__getattr__, h.__all__) if inspect.isfunction(x)]
FLAGS = [
    (function, parameter.name)
    for function in FUNCTIONS
    for parameter in inspect.signature(function).parameters.values()
    if "bool" in str(parameter.annotation)
]
INTERVALS = [(5, 8), (1, 2), (3, 6), (4, 5)]
SAMPLES = {
    "values": [2, 1],
    "partition": h.partition([2, 1]),
    "points": [(2, 2), (1, 1)],
    "intervals": INTERVALS,
    "rows": [[2, 1]],
    "graph": [(2, 1)],
    "positions": [0],
    "parents": [None],
    "certificate": [0],
    "source": io.BytesIO(b"{}"),
    "word": "22",
    "n": 3,
    "trials": 2,
    "draws": 2,
}


def taking(keyword):
    return [x for x in FUNCTIONS if keyword in inspect.signature(x).parameters]


def called(function, **options):
    parameters = inspect.signature(function).parameters.values()
    return function(*(SAMPLES[x.name] for x in parameters if x.default is x.empty), **options)


def test_every_function_that_takes_data_takes_intervals():
    for function in taking("values") + taking("points") + taking("rows"):
        assert function in taking("intervals")
    assert h.trace(INTERVALS, intervals=True) == h.trace(INTERVALS, process="interval")
    old, new = h.partition_intervals(INTERVALS), h.partition(INTERVALS, intervals=True)
    assert old.parents.tolist() == new.parents.tolist() == [-1, 0, -1, 0]


@pytest.mark.parametrize(("function", "flag"), FLAGS)
def test_text_is_not_taken_as_true(function, flag):
    with pytest.raises(h.InputError, match=f"{flag} must be True"):
        called(function, **{flag: "no"})


@pytest.mark.parametrize("function", taking("memory"))
def test_memory_may_be_text(function):
    with pytest.raises(h.InputError, match="'much' is not a size"):
        called(function, memory="much")


def test_both_kinds_of_law_give_probabilities():
    exact, sampled = h.exact_heaps(4), h.simulate(4, 20_000, seed=1).heaps
    assert (exact.probability(2), exact.probability(9)) == (Fraction(1, 2), 0)
    assert abs(sampled.probability(2).value - 0.5) < 4 * sampled.probability(2).stderr
