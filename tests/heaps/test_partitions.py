import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from paths import on_both_paths

import hammersley as h

POINTS = st.lists(st.integers(0, 5), max_size=25)
INTERVALS = st.lists(
    st.tuples(st.integers(0, 6), st.integers(0, 6)).map(lambda x: tuple(sorted(x))), max_size=25
)
RULES = st.tuples(st.sampled_from([1, 2, 3, 11]), st.sampled_from(["max", "min"]), st.booleans())


def split(values, *rules):
    intervals = bool(values) and isinstance(values[0], tuple)
    return (h.partition_intervals if intervals else h.partition)(values, *rules)


@settings(max_examples=600)
@given(POINTS | INTERVALS, RULES)
def test_optimal_with_a_certificate(values, rules):
    k, order, strict = rules
    result = split(values, *rules)
    assert result.count == naive.fewest_heaps(values, *rules) == len(result.roots)
    assert h.verify_partition(
        values, result.parents, result.certificate, *rules, intervals=result.intervals
    )
    assert h.is_heapable(values, *rules, intervals=result.intervals) == (result.count <= 1)
    members = result.certificate.tolist()
    possible = {
        parent
        for child in members
        for parent in range(child)
        if naive.may_be_parent(values[parent], values[child], order, strict)
    }
    if k == 1:
        assert (len(members), possible & set(members)) == (result.count, set())
    else:
        assert len(members) - k * len(possible) == result.count
    process = "interval" if result.intervals else "tree"
    assert h.check(result.word, k, process).member
    assert h.structural_difference(result.word, k) == result.count
    if values and (order, strict) == ("max", False):
        assert result.word == h.trace(values, k, process)[-1]


@given(POINTS, st.data())
def test_the_verifier_accepts_only_valid_least_partitions(values, data):
    parents = [data.draw(st.integers(-1, x - 1)) for x in range(len(values))]
    valid = all(
        p < 0 or (values[p] >= values[x] and parents.count(p) <= 2) for x, p in enumerate(parents)
    )
    best = h.partition(values)
    verdict = h.verify_partition(values, parents, best.certificate)
    assert verdict.valid == (valid and parents.count(-1) == best.count)


@pytest.mark.parametrize(
    ("parents", "certificate", "reason"),
    [
        ([None, 0, 0], [0], "3 parents for 4"),
        ([None, 0, 0, 0], [0], "3 children"),
        ([None, 2, 0, 0], [0], "does not come before"),
        ([None, 0, 1, 0], [0], "heap order"),
        ([None, 0, 0, 2], [7], "outside"),
        ([None, 0, 0, 2], [], "lower bound of 0"),
        ([None, None, 0, 0], [0, 0], "lower bound of 1"),
    ],
)
def test_the_verifier_names_the_fault(parents, certificate, reason):
    assert reason in h.verify_partition([9, 1, 5, 2], parents, certificate).reason


def test_a_large_input_with_ties():
    values = np.random.default_rng(1).integers(0, 5000, 300_000)
    for k in (1, 2):
        result = h.partition(values, k)
        assert h.verify_partition(values, result.parents, result.certificate, k)
    assert all(a < b for a, b in pairwise(values[h.partition(values, 1).certificate]))


def test_input_and_result_are_independent():
    values = np.array([5, 1, 4, 2, 3, 9])
    result = h.partition(values, order="max")
    assert values.tolist() == [5, 1, 4, 2, 3, 9]
    values[:] = 0
    forest = result.to_networkx()
    assert nx.is_branching(forest)
    assert set(forest.edges) == {(0, 1), (0, 2), (2, 3), (2, 4)}
    assert forest.nodes[5] == {"value": 9, "heap": 1}
    assert result.word == "222002"


@settings(max_examples=300)
@given(POINTS | INTERVALS, RULES, st.data())
def test_a_capacity_for_each_element(values, rules, data):
    capacities = data.draw(st.lists(st.integers(0, 3), min_size=len(values), max_size=len(values)))
    _, order, strict = rules
    function = h.partition_intervals if values and isinstance(values[0], tuple) else h.partition
    result = function(values, order=order, strict=strict, capacities=capacities)
    assert result.count == naive.fewest_heaps(values, capacities, order, strict)
    claim = (values, result.parents, result.certificate, 2, order, strict)
    assert h.verify_partition(*claim, intervals=result.intervals, capacities=capacities)
    assert (
        sum(map(int, result.word.replace("d", ""))) == sum(capacities) - len(values) + result.count
    )


@pytest.mark.parametrize(
    ("capacities", "cause"),
    [([1], "1 capacities for 2"), ([1, -1], "position 1"), (np.array([1, 1.5]), "position 1")],
)
def test_bad_capacities(capacities, cause):
    with pytest.raises(h.InputError, match=cause):
        h.partition([2, 1], capacities=capacities)


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_the_quick_paths_match_the_general_sweep(k, strict):
    rng = np.random.default_rng(k)
    noise, rising = rng.integers(0, 900, 6000), np.arange(6000)
    for values in (noise, noise % 7, rising, rising + noise, np.r_[rising[:150], noise, rising]):
        quick = h.partition(values, k, strict=strict)
        general = h.partition(values, strict=strict, capacities=[k] * len(values))
        assert (quick.parents.tolist(), quick.word) == (general.parents.tolist(), general.word)
        # A key too large for patience sorting sends k = 1 through the sweep as well.
        swept = h.partition(values - values.max() + (2**63 - 1), k, strict=strict)
        assert quick.certificate.tolist() == swept.certificate.tolist()


def everything(values, *rules, **options):
    """All that a user can see of a partition, or of its refusal."""
    try:
        result = h.partition(values, *rules, **options)
    except h.InputError as error:
        return str(error)
    stored = pickle.loads(pickle.dumps(result))
    arrays = (stored.parents, result.certificate, result.heap_of, result.roots)
    described = [(x.tolist(), x.dtype) for x in arrays], result.parents.flags.writeable
    labels = [result.label(position) for position in range(len(values))]
    return result.count, described, result.word, labels, repr(result)


@settings(max_examples=300)
@given(POINTS | INTERVALS, RULES, st.sampled_from([list, tuple, np.array, np.float32]))
def test_both_paths_give_one_partition(values, rules, container):
    intervals = bool(values) and isinstance(values[0], tuple)
    on_both_paths(lambda: everything(container(values), *rules, intervals=intervals))
    on_both_paths(lambda: h.is_heapable(container(values), *rules, intervals=intervals))


@pytest.mark.parametrize("n", [63, 64, 299, 300, 599, 600, 4096, 10_000, 10_001])
def test_both_paths_agree_on_each_side_of_a_threshold(n):
    values = np.random.default_rng(n).integers(0, n // 2, (n, 2))
    for rules in ((1, "min", True), (2, "max", False), (5, "max", True)):
        on_both_paths(lambda rules=rules: everything(values[:, 0] / 7, *rules))
        on_both_paths(lambda rules=rules: everything(np.sort(values), *rules, intervals=True))


@pytest.mark.parametrize(
    "values",
    [
        [1, float("nan"), 2],
        np.array([1, np.nan]),
        [float("inf"), 1, -float("inf"), 0.0, -0.0],
        [2**53 + 1, float(2**53), 2**53 + 1],
        [10**400, 0.5, 10**400 + 1],
        [float(2**53), np.int64(2**53 + 1)],
        [1, Fraction(1, 2), 0.75, True],
        [1, Decimal("sNaN")],
        [1, None],
        [1, "2"],
        [1, 2j],
        [1, np.ma.masked],
        [1, np.array([1, 2])],
        np.array([2**64 - 1, 2**64 - 2, 5], np.uint64),
        np.array([1, 2, 1.5], np.longdouble),
        np.ma.array([1, 2], mask=[0, 1]),
        range(5, 0, -1),
    ],
)
@pytest.mark.parametrize("order", ["max", "min"])
def test_both_paths_treat_awkward_values_alike(values, order):
    on_both_paths(lambda: everything(values, 1, order))


@pytest.mark.usefixtures("each_path")
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"k": 0}, "k must be at least 1"),
        ({"k": True}, "k must be a whole number"),
        ({"k": 10**19}, "k can be at most"),
        ({"order": "least"}, "order must be one of"),
        ({"strict": "no"}, "strict must be True or False"),
        ({"intervals": "no"}, "intervals must be True or False"),
    ],
)
def test_bad_arguments_are_refused_on_each_path(arguments, cause):
    for function in (h.partition, h.is_heapable):
        with pytest.raises(h.HammersleyError, match=cause):
            function([3, 1, 2], **arguments)


@pytest.mark.usefixtures("each_path")
def test_a_later_change_to_the_input_does_not_reach_the_result():
    values = [5, 1, 4]
    result = h.partition(values)
    values.sort()
    assert (result.parents.tolist(), result.value(0)) == ([-1, 0, 0], 5)


def test_a_sequence_that_cannot_fit_is_refused():
    with pytest.raises(h.TooLargeError, match="largest that fits is n = 15625"):
        h.partition(np.arange(10**5), memory="1MB")


@settings(max_examples=60)
@given(POINTS, st.sampled_from([1, 2]))
def test_depths_and_sizes_are_those_of_the_graph(values, k):
    for split in (h.partition(values, k), h.partition_points([(x, -x % 3) for x in values], k)):
        graph = split.to_networkx()
        assert split.depths.tolist() == [len(nx.ancestors(graph, x)) for x in range(len(values))]
        assert split.sizes.tolist() == [1 + len(nx.descendants(graph, x)) for x in split.roots]


def test_sizes_and_depths_can_be_squared():
    path = h.partition(np.arange(50_000)[::-1], 1)
    assert (path.sizes**2).tolist() == [50_000**2]
    assert (path.depths**2).max() == 49_999**2
