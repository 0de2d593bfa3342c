import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats

import hammersley as h
from hammersley.processes.lives import chosen_lives
from hammersley.sampling import streams
from hammersley.sampling.kernels import lane_sweep, sweep
from hammersley.sampling.kernels.generator import generator_states
from hammersley.sampling.kernels.life_draws import life_table


@pytest.fixture(scope="module")
def lambda_2():
    return h.window_chain(2, 12).extrapolation


def test_error_bars_cover_the_window_chain(lambda_2):
    runs = [h.constant(error=1, window=0, seed=seed) for seed in range(200)]
    scores = np.array([(run.estimate - lambda_2) / run.stderr for run in runs])
    assert abs(np.mean(abs(scores) < 1.96) - 0.95) < 3 * math.sqrt(0.95 * 0.05 / 200)
    assert abs(scores.std() - 1) < 3 / math.sqrt(2 * 200)
    assert abs(scores.mean()) < 3 / math.sqrt(200)


def test_the_warm_up_stands_for_a_long_past():

    heights = []
    for unit in range(1500):
        marks = streams.warmed_streams(generator_states(1, unit, 8), 2).marks
        heights += (marks[lane_sweep.BURIED] + marks[lane_sweep.FILLED]).tolist()
    # E[heaps(n)] = λ₂ ln n + c, with c read off direct runs. Each zoom doubles the past.
    direct = h.simulate(10_000, 20_000, seed=1).heaps
    past = streams.LETTERS_PER_ZOOM * (2 ** (streams.ZOOMS + 1) - 1)
    expected = direct.mean + 1.55428 * math.log(past / 10_000)
    assert abs(np.mean(heights) - expected) < 4 * math.hypot(stats.sem(heights), direct.stderr)


@pytest.mark.parametrize(
    ("lives", "couplings"),
    [("2:1", 20_000), ("1:1/2,2:1/2", 3000), ("1:19/20,2:1/20", 60), ("1:19/20,1000:1/20", 60)],
)
def test_each_zoom_forgets_what_was_left_out(lives, couplings):
    """A zoom starts with the later half of time empty. Its letters then erase the difference."""
    law = chosen_lives(2, lives)
    state, stack, height = generator_states(1, 0, 1).ravel(), np.empty(sweep.CAPACITY, np.int64), 0
    (times, drawn), unmet = np.empty((2, streams.letters_per_zoom(law)), np.int64), 0
    for _ in range(couplings):
        sweep.draw_particles(state, life_table(law), times, drawn)
        halved, kept = stack.copy(), int(np.searchsorted(stack[:height], 2**61))
        kept = sweep.sweep(times, drawn.copy(), halved, kept)
        height = sweep.sweep(times, drawn, stack, height)
        unmet += not np.array_equal(halved[:kept], stack[:height])
    assert unmet == 0


def test_limit_law_and_frequencies():
    found = h.constant(error=5e-5, window=4, seed=1)
    assert found.stderr <= 5e-5
    assert sum(x * p.value for x, p in found.increments.items()) == pytest.approx(found.estimate)
    assert sum(p.value for p in found.letter_frequencies.values()) == pytest.approx(1)
    for x, known in enumerate([0.62153, 0.25303, 0.08825, 0.02718, 0.00753], 1):  # a prototype
        assert abs(found.increments[x].value - known) < 4 * found.increments[x].stderr + 1e-5


@pytest.mark.parametrize("k", [3, 6, 10, 300])
def test_both_methods_agree(k):
    found = h.constant(k, error=1e-4, seed=k)
    assert abs(found.estimate - found.lower_bound) < 4 * found.stderr


@pytest.mark.parametrize("mean", [1.25, 2, 5])
def test_geometric_lives_calibrate(mean):
    found = h.constant(lives=f"geometric:{mean}", error=1, seed=1)
    assert abs(found.estimate - mean / (mean - 1)) < 4 * found.stderr
    assert abs(found.increments[1].value - (1 - 1 / mean)) < 4 * found.increments[1].stderr
    assert found.lower_bound is None


@pytest.mark.parametrize("k", [1, 2, 4])
def test_interval_extrapolation_removes_the_bias(k):
    found = h.constant(k, "interval", error=6e-4, size=2**15, seed=k)
    raw = found.heaps_per_interval[2**15]
    assert raw.value - 1 / (k + 1) > 10 * raw.stderr
    assert abs(found.estimate - 1 / (k + 1)) < 4 * found.stderr


def test_one_seed_gives_one_result():
    def both(**where):
        return (
            h.constant(error=7e-5, window=3, seed=9, **where),
            h.simulate(3000, 5001, 2, "interval", seed=9, **where),
        )

    with ThreadPoolExecutor(3) as executor:
        assert both(workers=1) == both(workers=5) == both(executor=executor)
    assert h.sample(40).word != h.sample(40).word


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"k": 1}, "2√n"),
        ({"error": 0}, "error must be"),
        ({"error": math.nan}, "error must be"),
        ({"lives": "geometric:1"}, "from 1.1 to 50"),
        ({"lives": "geometric:2", "window": 3}, "does not apply"),
        ({"process": "interval", "window": 3}, "does not apply"),
        ({"window": 10**9}, "largest that fits"),
        ({"seed": -1}, "seed must be"),
        ({"executor": 3}, "executor must be"),
    ],
)
def test_bad_requests(arguments, message):
    with pytest.raises(h.HammersleyError, match=message):
        h.constant(**arguments)
