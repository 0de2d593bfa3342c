from collections import Counter

import naive
import numpy as np
import pytest

import hammersley as h
from hammersley.processes.rules import TREE
from hammersley.sampling import samplers
from hammersley.sampling.kernels import interval_sweep, lane_sweep, sweep
from hammersley.sampling.kernels.generator import generator_states
from hammersley.sampling.kernels.life_draws import life_table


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
    outcomes = interval_sweep.interval_outcomes(
        interval_sweep.interval_state(2, 0), n, life_table(k), 1
    )
    assert outcomes.tolist() == [[h.increments(word, k), heaps]]


@pytest.mark.parametrize("n", [1, 17, 40_000])
def test_guessed_positions_give_the_naive_piles(n):
    outcomes = samplers.sampler_for(TREE, 1).outcomes(4, 0, n, 3).tolist()
    times = naive.uniform_times(generator_states(4, 0, 1).ravel(), 3 * n)
    for run, outcome in enumerate(outcomes):
        letters, heaps = naive.sweep(times[run * n : (run + 1) * n], 1)
        assert outcome == [1 + letters[::-1].index(1), heaps]
