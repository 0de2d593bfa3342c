from fractions import Fraction

import numpy as np
import pytest

import hammersley as h
from hammersley.processes.lives import chosen_lives


@pytest.mark.parametrize(
    "law",
    [
        "1:1/3,3:2/3",
        " 3 : 4/6, 1:1/3, 2:0",
        {1: 1 / 3, 3: 2 / 3},
        {np.int64(3): Fraction(2, 3), 1: "1/3"},
    ],
)
def test_spellings_of_one_law(law):
    assert str(chosen_lives(2, law)) == "1:1/3,3:2/3"


def test_a_law_with_one_value_is_that_k():
    assert h.simulate(50, 99, lives={3: 1}, seed=1) == h.simulate(50, 99, 3, seed=1)


@pytest.mark.parametrize(
    ("law", "cause"),
    [
        ("1:1/2,3:1/3", "sum to 5/6"),
        ("1:0.333,2:0.333,3:0.333", "sum to 999/1000"),
        ({1: 0.5, 2: 0.4}, "sum to 9/10"),
        ({}, "sum to 0"),
        ("1:3/2,2:-1/2", "negative"),
        ("0:1/2,4:1/2", "at least 1"),
        ({1.5: 1}, "whole number"),
        ({5000: 1}, "at most 1,000"),
        ("1:1/2,1:1/2", "twice"),
        ("1:1/0", "must be a number"),
        ({1: float("nan")}, "must be a number"),
        ("3", "LIVES:WEIGHT"),
        ([1, 2], "mapping"),
        ("geometric:1", "from 1.1"),
    ],
)
def test_bad_laws(law, cause):
    with pytest.raises(h.HammersleyError, match=cause):
        h.sample(5, lives=law)


def test_a_law_takes_the_place_of_k():
    with pytest.raises(h.InputError, match="not both"):
        h.sample(5, 3, lives="1:1/2,3:1/2")
