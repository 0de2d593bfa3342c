from bisect import bisect_left, insort
from collections import Counter
from functools import partial
from itertools import combinations, permutations

import highspy
import naive
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from paths import on_both_paths
from running import as_json

import hammersley as h
from hammersley.errors import HelperError
from hammersley.runtime import workloads
from hammersley.runtime.child import Child
from hammersley.runtime.jit import interpreting
from hammersley.runtime.memory import Budget
from hammersley.runtime.workloads import Workload
from hammersley.subsequences import beam, plain_beam, programme, search, slots
from hammersley.subsequences.thresholds import Tuner

POINTS = st.lists(st.integers(0, 6), max_size=9)
INTERVALS = st.lists(
    st.tuples(st.integers(0, 9), st.integers(0, 3)).map(lambda x: (x[0], sum(x))), max_size=9
)
RULES = st.tuples(
    st.sampled_from([1, 2, 3, 10**18]), st.sampled_from(["max", "min"]), st.booleans()
)

# A slow machine must not cut a search short.
unhurried = partial(h.longest, time_limit=None)


def naive_longest(values, k, order, strict):
    return next(
        size
        for size in range(len(values), -1, -1)
        for chosen in combinations(values, size)
        if naive.fewest_heaps(chosen, min(k, size), order, strict) <= 1
    )


def assert_is_a_heap(found, values):
    links = dict(zip(found.positions.tolist(), found.parents.tolist(), strict=True))
    children = Counter(links.values())
    assert (len(links), children.pop(-1, 0)) == (found.length, min(1, len(values)))
    assert max(children.values(), default=0) <= found.k
    for child, parent in links.items():
        if parent >= 0:
            assert (parent in links, parent < child) == (True, True)
            assert naive.may_be_parent(values[parent], values[child], found.order, found.strict)


@settings(max_examples=200)
@given(POINTS | INTERVALS, RULES)
def test_against_every_subsequence(values, rules):
    found = h.longest(
        values, *rules, intervals=any(isinstance(x, tuple) for x in values), time_limit=None
    )
    assert_is_a_heap(found, values)
    assert (found.length, found.upper_bound, found.optimal) == (
        *[naive_longest(values, *rules)] * 2,
        True,
    )


def test_the_law_over_permutations_of_six():
    law = Counter(unhurried(x, order="min").length for x in permutations(range(6)))
    assert [law[x] for x in range(1, 7)] == [1, 31, 175, 251, 191, 71]  # an independent brute force


@pytest.mark.parametrize("seed", range(12))
def test_the_programme_agrees_with_the_beam(seed):
    rng, intervals = np.random.default_rng(seed), seed % 2 == 1
    values = np.sort(rng.random((40, 2))) if intervals else rng.permutation(45)
    values[0] = 99  # so that the first is the root
    ranks = slots.ranks_of(
        (h.partition_intervals if intervals else h.partition)(values)._visits, intervals
    )
    length = unhurried(values, intervals=intervals).length
    chosen, bound = programme.solve(*ranks, 2, 0, False, 60)
    assert bound == length == slots.length_of(slots.replayed(ranks, np.flatnonzero(chosen), 2))
    assert programme.solve(*ranks, 2, 0, True, 60)[1] >= length
    assert programme.solve(*ranks, 2, length, False, 60) == (None, length)


@pytest.mark.parametrize("beams", [(), ((2, 2),)])
def test_the_solver_finishes_what_a_poor_beam_leaves(beams, monkeypatch):
    values = np.random.default_rng(5).permutation(60)
    length = unhurried(values).length
    monkeypatch.setattr(search, "BEAMS", beams)
    monkeypatch.setattr(search, "WIDE_BEAMS", ())
    found = unhurried(values)
    assert (found.length, found.optimal) == (length, True)


@pytest.mark.parametrize("shape", [(1, 2), (3, 3), (2, 40), (50, 2)])
def test_a_narrow_or_shallow_beam_still_bounds(shape, monkeypatch):
    cases = [np.random.default_rng(seed).permutation(50) for seed in range(25)]
    lengths = [unhurried(values).length for values in cases]
    monkeypatch.setattr(search, "BEAMS", (shape,))
    monkeypatch.setattr(search, "WIDE_BEAMS", ())
    monkeypatch.setattr(search.Search, "try_solver", lambda *_: None)
    for values, length in zip(cases, lengths, strict=True):
        found = unhurried(values)
        assert found.length <= length <= found.upper_bound
        assert found.optimal == (found.length == found.upper_bound)


def test_stopping_early_gives_a_heap_and_a_bound():
    def interrupt(fraction):
        raise KeyboardInterrupt

    values = np.random.default_rng(2).permutation(2000)
    with pytest.raises(h.Interrupted) as stop:
        unhurried(values, progress=interrupt)
    best = unhurried(values)
    for early in (h.longest(values, time_limit=0), stop.value.partial):
        assert_is_a_heap(early, values)
        assert early.length <= best.length <= early.upper_bound
        assert (early.optimal, best.optimal) == (False, True)


def test_the_command(tmp_path):
    pictures = ("--draw", tmp_path / "a.svg", "--diagram", tmp_path / "b.svg")
    found = as_json("longest", "-", "--permutation", *pictures, input="261534")
    assert (found["positions"], found["parents"]) == ([1, 2, 3, 4, 5], [None, 1, 1, 3, 3])
    assert (found["length"], found["upper_bound"], found["optimal"]) == (5, 5, True)
    assert len(list(tmp_path.iterdir())) == 2


def seen(*arguments, **options):
    found = unhurried(*arguments, **options)
    return found.positions.tolist(), found.parents.tolist(), found.upper_bound


@given(POINTS | INTERVALS | st.permutations(range(25)), RULES)
def test_both_paths_find_one_heap(values, rules):
    intervals = any(isinstance(x, tuple) for x in values)
    on_both_paths(lambda: seen(values, *rules, intervals=intervals))


@pytest.mark.parametrize(("n", "is_interpreted"), [(10_000, True), (80_000, False)])
def test_a_first_long_input_avoids_the_interpreters_quadratic_lists(n, is_interpreted, monkeypatch):
    monkeypatch.setattr(workloads, "PATIENCE", 0.5)
    monkeypatch.setattr(search, "_PASSES", Workload())
    assert search.one_pass(n, interpreting.get) == is_interpreted


def test_losing_the_solver_is_reported(monkeypatch):
    def die(*arguments):
        raise HelperError("it was killed")

    values = np.random.default_rng(5).permutation(60)
    monkeypatch.setattr(search, "BEAMS", ())
    monkeypatch.setattr(search, "WIDE_BEAMS", ())
    monkeypatch.setattr(Child, "call", die)
    with pytest.warns(RuntimeWarning, match="without its solver.*it was killed"):
        found = unhurried(values)
    assert_is_a_heap(found, values)
    assert not found.optimal


@pytest.mark.parametrize(("width", "depth"), [(1, 2), (3, 3), (8, 32), (2, 40), (50, 4)])
def test_the_plain_beam_makes_the_kernels_choices(width, depth):
    limits = beam.Limits(np.inf, np.inf, Budget(None))
    for seed in range(40):
        rng, paired = np.random.default_rng(seed), seed % 2
        values = np.sort(rng.random((30, 2))) if paired else rng.permutation(30)
        above, misses = slots.later_above(
            slots.ranks_of(h.partition(values, intervals=bool(paired))._visits, paired)
        )
        problem = (2 + seed % 3, width, depth, seed % 7)
        taken, bound = beam.search(above, misses, *problem, limits)
        expected = None if taken is None else tuple(taken.tolist()), bound
        assert plain_beam.search(above.tolist(), misses.tolist(), *problem) == expected


def threshold_greedy(intervals, tolerance):
    """Take an interval if the tightest slot that fits is near its left end."""
    root = int(intervals[:200, 0].argmax())
    free, count = [intervals[root, 0]] * 2, 1
    for low, high in intervals[root + 1 :].tolist():
        place = bisect_left(free, high)
        if place < len(free) and free[place] - low <= tolerance:
            del free[place]
            insort(free, low)
            insort(free, low)
            count += 1
    return count


@pytest.mark.parametrize("seed", range(3))
def test_intervals_beat_a_threshold_greedy_even_with_no_time(seed):
    intervals = np.sort(np.random.default_rng(seed).random((5000, 2)))
    found = h.longest(intervals, intervals=True, time_limit=0)
    assert_is_a_heap(found, list(map(tuple, intervals.tolist())))
    assert found.length >= max(threshold_greedy(intervals, x / 20) for x in range(1, 9))
    assert found.upper_bound < 0.52 * len(intervals)


def test_tuning_gains_and_is_the_same_on_both_paths():
    intervals = np.sort(np.random.default_rng(1).random((600, 2)))
    ranks = slots.ranks_of(h.partition(intervals, intervals=True)._visits, 1)

    def tuned():
        tuner = Tuner(ranks, 2)
        tuner.start([int(ranks.offers[:20].argmax())])
        before = len(tuner.taken)
        tuner.climb(100, lambda: False)
        return before, tuner.taken.tolist()

    before, taken = on_both_paths(lambda: Workload().run(tuned, 1))
    assert len(taken) > before
    assert h.is_heapable(intervals[taken], intervals=True)


def test_the_solvers_bound_is_kept_when_time_runs_out_with_no_solution(monkeypatch):
    class Late(highspy.Highs):
        def getModelStatus(self):
            return highspy.HighsModelStatus.kTimeLimit

        def getInfo(self):
            info = super().getInfo()
            info.primal_solution_status = highspy.kSolutionStatusNone
            return info

    values = np.r_[99, np.random.default_rng(2).permutation(45)]
    ranks, length = slots.ranks_of(h.partition(values)._visits, 0), unhurried(values).length
    monkeypatch.setattr(highspy, "Highs", Late)
    assert length < len(values)
    assert programme.solve(*ranks, 2, 0, False, 60) == (None, length)


@pytest.mark.parametrize("is_relaxed", [False, True])
def test_a_false_infeasible_from_presolve_proves_nothing(is_relaxed, monkeypatch):
    class FaultyPresolve(highspy.Highs):
        def getModelStatus(self):
            if self.getOptions().presolve == "off":
                return super().getModelStatus()
            return highspy.HighsModelStatus.kInfeasible

    values = np.r_[99, np.random.default_rng(2).permutation(45)]
    ranks, length = slots.ranks_of(h.partition(values)._visits, 0), unhurried(values).length
    monkeypatch.setattr(highspy, "Highs", FaultyPresolve)
    assert programme.solve(*ranks, 2, length - 1, is_relaxed, 60)[1] >= length


@settings(max_examples=200)
@given(INTERVALS.map(lambda x: x[:7]), RULES, st.sampled_from([list, np.array]))
def test_the_largest_heap_in_a_set_against_every_subset(intervals, rules, container):
    k, order, strict = rules
    options = {"intervals": True, "unordered": True}
    given = container(intervals) if intervals else []
    positions, parents, bound = on_both_paths(lambda: seen(given, *rules, **options))
    assert h.verify_longest(intervals, positions, parents, *rules, **options)
    # In this order every possible parent comes before its child.
    best_order = sorted(intervals, reverse=order == "max")
    assert len(positions) == bound == naive_longest(best_order, k, order, strict)


@given(POINTS | INTERVALS, RULES)
def test_the_verifier_and_the_graph_of_a_longest_heap(values, rules):
    intervals = any(isinstance(x, tuple) for x in values)
    found = unhurried(values, *rules, intervals=intervals)
    assert h.verify_longest(values, found.positions, found.parents, *rules, intervals=intervals)
    graph, links = found.to_networkx(), zip(found.parents, found.positions, strict=True)
    assert dict(graph.nodes) == {x: {"value": values[x], "heap": 0} for x in found.positions}
    assert set(graph.edges) == {(parent, child) for parent, child in links if parent >= 0}


@pytest.mark.parametrize(
    ("positions", "parents", "unordered", "reason"),
    [
        ([0, 1], [None], False, "1 parents for 2"),
        ([0, 9], [None, 0], False, "outside"),
        ([0, 1, 1], [None, 0, 0], False, "twice"),
        ([0, 2], [None, 1], False, "not in the heap"),
        ([1, 2], [2, None], False, "does not come before"),
        ([1, 4], [None, 1], False, "heap order"),
        ([0, 1, 2, 3], [None, 0, 0, 0], False, "more than the 2 children"),
        ([0, 1], [None, None], False, "2 roots"),
        ([0, 1, 2], [None, 2, 1], True, "cycle"),
    ],
)
def test_the_verifier_names_the_fault(positions, parents, unordered, reason):
    values = [(9, 9), (3, 3), (3, 3), (1, 2), (2, 5)]
    verdict = h.verify_longest(values, positions, parents, intervals=True, unordered=unordered)
    assert not verdict
    assert reason in verdict.reason
