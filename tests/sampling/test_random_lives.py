import math
from collections import Counter
from fractions import Fraction
from itertools import product

import naive
import numpy as np
import pytest
from scipy import stats

import hammersley as h
from hammersley.processes.lives import GeometricLives, chosen_lives
from hammersley.processes.rules import PROCESSES
from hammersley.sampling import samplers
from hammersley.sampling.kernels import lane_sweep, random_lane_sweep
from hammersley.sampling.kernels.generator import generator_states
from hammersley.sampling.kernels.life_draws import life_table

LAWS = [
    "1:1/2,3:1/2",
    "1:19/20,2:1/20",
    "1:7/8,5:1/16,20:1/16",
    "8:1/2,9:1/2",
    "geometric:1.2",
    "geometric:9",
]


def naive_particles(state, count, law):
    draws = iter(naive.uniform_times(state, 20 * count))
    for _ in range(count):
        time = next(draws)
        if isinstance(law, GeometricLives):
            lives = 1
            while next(draws) / 2**62 < 1 - 1 / law.mean:
                lives += 1
        else:
            share, total = Fraction(next(draws), 2**62), 0
            lives = next(
                lives for lives, chance in law.chances if share < (total := total + chance)
            )
        yield time, lives


@pytest.mark.parametrize("lives", LAWS)
def test_lanes_give_the_naive_letters(lives):
    law, states, blocks = chosen_lives(2, lives), generator_states(7, 0, 8), 20
    lanes, found = lane_sweep.new_streams(states), []
    for _ in range(blocks):
        random_lane_sweep.sweep_block(lanes, life_table(law), 0, lane_sweep.BLOCK)
        found += lanes.adopted.tolist()
    outcomes = samplers.sampler_for(PROCESSES["tree"], law).outcomes(7, 0, len(found), 8)
    for lane in range(8):
        letters, heaps = naive.sweep(
            *zip(*naive_particles(states[:, lane], len(found), law), strict=True)
        )
        assert [row[lane] for row in found] == letters
        assert outcomes[lane].tolist() == [1 + np.flatnonzero(letters[::-1])[0], heaps]


@pytest.mark.parametrize("process", PROCESSES)
def test_a_sample_is_the_process_run_on_its_arrivals(process):
    sampler = samplers.sampler_for(PROCESSES[process], chosen_lives(2, LAWS[0]))
    arrivals, lives = (array.tolist() for array in sampler.arrivals(3, 300))
    arrivals = [tuple(x) if process == "interval" else x for x in arrivals]
    assert set(lives) == {1, 3}
    assert h.sample(300, 2, process, lives=LAWS[0], seed=3).word == naive.run(arrivals, lives)[0]


@pytest.mark.parametrize(("process", "n"), [("tree", 5), ("interval", 3)])
def test_simulate_follows_the_law_of_every_input(process, n):
    chances, law = {1: Fraction(2, 3), 3: Fraction(1, 3)}, Counter()
    inputs = list(naive.every_input(n, process))
    for arrivals, lives in product(inputs, product(chances, repeat=n)):
        law[naive.run(arrivals, lives)[1]] += math.prod(map(chances.get, lives)) / len(inputs)
    run = h.simulate(n, 200_000, process=process, lives=chances, seed=1)
    assert (run.k, run.lives) == (None, "1:2/3,3:1/3")
    for heaps, chance in law.items():
        assert stats.binomtest(run.heaps.counts[heaps], run.trials, float(chance)).pvalue > 1e-5


def test_a_law_close_to_geometric_has_its_constant():
    law = {lives: Fraction(1, 2**lives) for lives in range(1, 20)} | {20: Fraction(1, 2**19)}
    found = h.constant(lives=law, error=1, seed=1)
    assert abs(found.estimate - 2) < 4 * found.stderr
    assert (found.k, found.lower_bound, found.upper_bound) == (None, None, None)


def test_geometric_lives_keep_the_numbers_of_release_1_0():
    found = h.constant(lives="geometric:2", error=1, seed=1)
    assert (found.estimate, found.stderr) == (2.00041306439568, 0.00040812435093380404)


def test_a_checkpoint_knows_its_law(tmp_path):
    where = {"checkpoint": tmp_path / "run.json", "seed": 1}
    h.simulate(2000, 9000, lives=LAWS[0], **where)
    longer = h.simulate(2000, 20_000, lives={3: 0.5, 1: 0.5}, **where)
    assert longer == h.simulate(2000, 20_000, lives=LAWS[0], seed=1)
    for other in ({"lives": LAWS[1]}, {}):
        with pytest.raises(h.CheckpointError, match="another run"):
            h.simulate(2000, 20_000, **other, **where)


def test_what_cannot_be_done_honestly_is_refused():
    for law in ("1:0.99,2:0.01", "1:0.999,1000:0.001"):
        with pytest.raises(h.InputError, match="honest"):
            h.constant(lives=law)
    with pytest.raises(h.InputError, match="does not apply"):
        h.constant(2, "interval", lives=LAWS[0])
    nearly_chains = h.simulate(5 * 10**6, 1, lives="1:0.999999999,2:0.000000001", seed=1)
    assert nearly_chains.heaps.mean > 4096  # taller than the stack for a fixed k
