import math
from itertools import product

import numpy as np
import pytest
from naive_bounds import arrive
from running import as_json, printed

import hammersley as h


def rate_from_the_definition(k, size):
    """The stationary mean of the squared jumps of heaps + g, by dense linear algebra."""
    windows = list(product(range(k + 1), repeat=size))
    moves = [[arrive(v, gap, k) for gap in range(size + 1)] for v in windows]
    targets = np.array([[windows.index(word[1:]) for word, _ in row] for row in moves])
    starts = np.array([[is_root for _, is_root in row] for row in moves], float)
    generator = -(size + 1) * np.eye(len(windows))
    np.add.at(generator, (np.arange(len(windows))[:, None], targets), 1)
    stationary = np.linalg.solve(generator.T + 1, np.ones(len(windows)))
    increments = starts.sum(axis=1)
    g = np.linalg.lstsq(generator, stationary @ increments - increments)[0]
    return stationary @ ((starts + g[targets] - g[:, None]) ** 2).sum(axis=1)


@pytest.mark.usefixtures("each_path")
@pytest.mark.parametrize(("k", "window"), [(2, 1), (2, 2), (2, 4), (3, 3), (6, 2), (40, 1)])
def test_against_the_definition(k, window):
    expected = rate_from_the_definition(k, window)
    rate = h.window_chain(k, window).variance_rate
    assert (rate, type(rate)) == (pytest.approx(expected, abs=2e-9), float)


def test_known_values_and_the_stated_error():
    known = {(2, 8): 0.897671596, (2, 10): 0.893555481, (3, 8): 0.858024941}  # another prototype
    for (k, window), value in known.items():
        assert h.window_chain(k, window).variance_rate == pytest.approx(value, abs=2e-9)
    for window in range(6, 11):
        chain = h.window_chain(2, window)
        assert 0 < chain.variance_rate - 0.8923 < chain.variance_rate_error


@pytest.mark.parametrize(("k", "window"), [(2, 10), (3, 7)])
def test_sampled_variances_grow_at_that_rate(k, window):
    short, long = (
        h.simulate(200, 400_000, k, seed=1).heaps,
        h.simulate(5000, 60_000, k, seed=2).heaps,
    )
    slope = (long.variance - short.variance) / math.log(25)
    stderr = math.hypot(long.variance_stderr, short.variance_stderr) / math.log(25)
    assert abs(slope - h.window_chain(k, window).variance_rate) < 4 * stderr < 0.07


def test_the_command_gives_it_as_an_estimate_where_there_is_a_chain():
    run = ("constant", "--error", 1, "--seed", 1)
    assert as_json(*run, "--window", 6)["variance_rate"] == h.window_chain(2, 6).variance_rate
    assert "ln n: 0.91" in printed(*run, "--window", 6)
    for options in (("--window", 0), ("--lives", "geometric:2")):
        assert as_json(*run, *options)["variance_rate"] is None
