"""Counts, seeds and flags, as NumPy's users write them."""

import inspect

import numpy as np
import pytest
from numbers_everywhere import CALLS
from running import as_json

import hammersley as h


def test_every_function_that_takes_k_is_tried():
    functions = [x for x in h.__all__ if inspect.isfunction(getattr(h, x))]
    assert {x for x in functions if "k" in inspect.signature(getattr(h, x)).parameters} <= {*CALLS}


@pytest.mark.parametrize("name", CALLS)
def test_a_whole_float_is_its_integer(name):
    assert repr(CALLS[name](float)) == repr(CALLS[name](np.float64)) == repr(CALLS[name](int))


@pytest.mark.parametrize(
    ("number", "cause"),
    [(2.5, "whole"), (np.nan, "whole"), (np.inf, "whole"), (True, "whole"), (1e23, "rounded")],
)
def test_any_other_float_is_refused(number, cause):
    with pytest.raises(h.InputError, match=cause):
        h.sample(3, seed=number)


@pytest.mark.parametrize(
    "source",
    [np.random.default_rng, np.random.SeedSequence, np.random.RandomState, np.random.PCG64],
)
@pytest.mark.parametrize(
    "run",
    [
        lambda seed: h.sample(40, seed=seed),
        lambda seed: h.simulate(9, 50, seed=seed),
        lambda seed: h.sample_permutations(8, 3, seed=seed),
        lambda seed: h.constant(error=1, window=0, seed=seed),
    ],
)
def test_numpy_can_choose_the_seed(run, source):
    first = run(source(7))
    assert type(first.seed) is int
    assert first.seed < 2**53
    assert repr(first) == repr(run(first.seed)) == repr(run(source(7))) != repr(run(source(8)))


def test_a_generator_moves_on_and_a_seed_sequence_spawns():
    generator, parent = np.random.default_rng(1), np.random.SeedSequence(1)
    assert len({h.sample(1, seed=seed).seed for seed in [parent, *parent.spawn(2)]}) == 3
    assert h.sample(1, seed=generator).seed != h.sample(1, seed=generator).seed


def test_trials_has_the_default_of_the_command():
    assert h.simulate(3, seed=1).trials == as_json("simulate", 3)["trials"]


@pytest.mark.parametrize("flag", [[False, False], (), np.array([False]), {False}, iter([0])])
def test_a_collection_is_no_flag(flag):
    for split in (h.partition, h.partition_points):
        with pytest.raises(h.InputError, match="strict must be True"):
            split([(1, 2)], strict=flag)
    assert h.partition([1, 1], strict=np.True_).count == h.partition([1, 1], strict=1).count == 2
