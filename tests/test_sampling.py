import math
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import naive
import numpy as np
import pytest
from scipy import stats

import hammersley as h
from hammersley.processes.rules import TREE
from hammersley.sampling import interval_sweep, lane_sweep, samplers, streams, sweep
from hammersley.sampling.generator import generator_states


@pytest.fixture(scope="module")
def lambda_2():
    return h.window_chain(2, 12).extrapolation


def assert_follows(counts, law):
    assert set(counts) <= set(law)
    trials, total = sum(counts.values()), sum(law.values())
    for value, ways in law.items():
        assert stats.binomtest(counts.get(value, 0), trials, ways / total).pvalue > 1e-5


@pytest.mark.parametrize("k", [1, 2, 3, 12])
def test_a_sample_is_the_process_run_on_its_times(k):
    times = naive.uniform_times(generator_states(5, 0, 1).ravel(), 400)
    values_by_arrival = sorted(range(400), key=times.__getitem__)
    assert h.sample(400, k, seed=5).word == naive.run(values_by_arrival, k)[0]


@pytest.mark.parametrize("k", [2, 3, 9, 17, 300])
def test_lanes_give_the_naive_letters(k):
    """Long enough for every lane to take the scalar path many times."""
    states, blocks = generator_states(k, 0, 8), 200
    lanes = lane_sweep.new_streams(states)
    adopted, runs = (lane_sweep.aligned_rows(sweep.CAPACITY) for _ in range(2))
    lane_sweep.observe(lanes, k, blocks, adopted, runs)
    assert lanes.marks[lane_sweep.BURIED].any()
    for lane in range(8):
        letters, _ = naive.sweep(naive.uniform_times(states[:, lane], blocks * lane_sweep.BLOCK), k)
        run = 0
        zero_runs = Counter(run := (run + 1) * (letter == 0) for letter in letters)
        assert {k - x: n for x, n in enumerate(adopted[:, lane]) if n} == Counter(letters)
        assert {x: n for x, n in enumerate(runs[:, lane]) if n} == zero_runs


@pytest.mark.parametrize("chunk", [64, 1 << 20])
@pytest.mark.parametrize("k", [1, 2])
def test_runs_give_the_naive_outcomes(k, chunk, monkeypatch):
    monkeypatch.setattr(samplers, "_CHUNK", chunk)
    sampler = samplers.sampler_for(TREE, k)
    states, n = generator_states(3, 7, sampler.runs_at_once), 1000
    for run, outcome in enumerate(sampler.outcomes(3, 7, n, 19).tolist()):
        turn, lane = divmod(run, sampler.runs_at_once)
        letters, heaps = naive.sweep(naive.uniform_times(states[:, lane], n * (turn + 1))[-n:], k)
        assert outcome == [naive.increments(naive.text(letters, k), k), heaps]


def naive_intervals(state, n):
    """The same draws as the kernel makes, turned into intervals in order of arrival."""
    generator = np.random.SFC64()
    generator.state = generator.state | {"state": {"state": state.astype(np.uint64)}}
    pool, ends, closed, opened = list(range(n)), [[] for _ in range(n)], 0, 0
    for position in range(2 * n):
        still_open = opened - closed
        draw = int(generator.random_raw()) * (still_open + 2 * (n - opened)) >> 64
        if draw < still_open:
            place, edge, closed = closed + draw, closed, closed + 1
        else:
            place, edge, opened = opened + (draw - still_open) // 2, opened, opened + 1
        pool[place], pool[edge] = pool[edge], pool[place]
        ends[pool[edge]].append(position)
    return list(map(tuple, ends))


@pytest.mark.parametrize(("n", "k"), [(50, 1), (2500, 2), (300, 12)])
def test_interval_sweep_is_the_process_run_on_its_intervals(n, k, monkeypatch):
    monkeypatch.setattr(interval_sweep, "_CHUNK", 700)
    state = generator_states(2, 0, 1).ravel()
    word, heaps = naive.run(naive_intervals(state, n), k)
    assert h.sample(n, k, "interval", seed=2).word == word
    outcomes = interval_sweep.interval_outcomes(state, n, k, 1)
    assert outcomes.tolist() == [[h.increments(word, k), heaps]]


def test_interval_words_have_the_law_of_real_intervals():
    words = Counter(h.sample(2, 2, "interval", seed=seed).word for seed in range(1500))
    assert_follows(words, naive.series(2, 2, "interval"))


@pytest.mark.parametrize("k", [1, 2, 3, 300])
@pytest.mark.parametrize(
    ("process", "n"), [("tree", 0), ("tree", 1), ("tree", 14), ("interval", 0), ("interval", 6)]
)
def test_simulate_follows_the_exact_laws(k, process, n):
    run = h.simulate(n, 100_003, k, process, seed=k)
    assert run.trials == sum(run.increments.counts.values()) == 100_003
    assert_follows(run.heaps.counts, h.exact_heaps(n, k, process).counts)
    assert_follows(run.increments.counts, h.exact_increments(n, k, process).counts)


def test_standard_errors_of_simulate():
    law = h.simulate(50, 999, seed=1).heaps
    values = list(Counter(law.counts).elements())
    assert (law.mean, law.stderr) == pytest.approx((np.mean(values), stats.sem(values)))
    assert h.simulate(50, 1, seed=1).heaps.stderr is None


def test_chains_approach_two_root_n():
    for n in (10**4, 10**6):
        law = h.simulate(n, 30, 1, seed=1).heaps
        # Baik, Deift and Johansson: 2√n − 1.771 n^(1/6), up to a term below 1.
        assert abs(law.mean - (2 * n**0.5 - 1.771 * n ** (1 / 6))) < 4 * law.stderr + 1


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


def test_each_zoom_forgets_what_was_left_out():
    """A zoom starts with the later half of time empty. Its letters then erase the difference."""
    state, stack, height = generator_states(1, 0, 1).ravel(), np.empty(sweep.CAPACITY, np.int64), 0
    adopted, unmet = np.empty(streams.LETTERS_PER_ZOOM, np.int64), 0
    for _ in range(20_000):
        halved, kept = stack.copy(), int(np.searchsorted(stack[:height], 2**61))
        kept = sweep.sweep(state.copy(), halved, kept, 2, adopted)
        height = sweep.sweep(state, stack, height, 2, adopted)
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
    found = h.constant(geometric=mean, error=1, seed=1)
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
        ({"geometric": 1}, "from 1.1 to 50"),
        ({"geometric": 2, "window": 3}, "does not apply"),
        ({"process": "interval", "window": 3}, "does not apply"),
        ({"window": 10**9}, "largest that fits"),
        ({"seed": -1}, "seed must be"),
        ({"executor": 3}, "executor must be"),
    ],
)
def test_bad_requests(arguments, message):
    with pytest.raises(h.HammersleyError, match=message):
        h.constant(**arguments)
