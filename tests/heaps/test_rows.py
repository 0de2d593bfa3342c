from collections import Counter
from itertools import permutations

import naive
import numpy as np
import pandas as pd
import pytest
from paths import on_both_paths

import hammersley as h


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("order", ["max", "min"])
@pytest.mark.parametrize("k", [1, 2, 3, 10**18])
def test_each_row_against_the_definition(k, order, strict):
    rng = np.random.default_rng(k % 7)
    for n in (0, 1, 2, 9):
        rows = rng.integers(-3, 4, (20, n))
        counts = on_both_paths(lambda rows=rows: h.count_heaps(rows, k, order, strict).tolist())
        assert counts == [naive.fewest_heaps(x, min(k, n), order, strict) for x in rows.tolist()]


@pytest.mark.parametrize(
    "shape", [(0, 5), (255, 3), (257, 8), (4097, 8), (67, 400), (68, 400), (68, 401)]
)
@pytest.mark.parametrize("dtype", ["i1", ">f8", "u8", "M8[s]"])
def test_shapes_and_types_at_each_threshold(shape, dtype):
    rows = np.asfortranarray(np.random.default_rng(1).integers(-99, 99, shape).astype(dtype))
    counts = h.count_heaps(rows)
    assert counts.dtype == np.int64
    assert counts[-300:].tolist() == [h.partition(row).count for row in rows[-300:]]


def test_the_law_over_the_permutations_of_eight():
    law = Counter(h.count_heaps(np.array(list(permutations(range(8))))).tolist())
    assert [law[x] for x in range(1, 9)] == [2126, 12369, 15311, 7963, 2185, 337, 28, 1]


def test_other_holders():
    rows = [[2**70, 2**70 + 1], [2**70 + 1, 2**70]]
    for holder in (list, np.array, pd.DataFrame, iter):
        assert h.count_heaps(holder(rows)).tolist() == [2, 1]
    pairs = np.array([[(5, 8), (1, 2)], [(1, 2), (5, 8)]])
    assert h.count_heaps(pairs, intervals=True).tolist() == [1, 2]


@pytest.mark.usefixtures("each_path")
def test_errors_name_the_row():
    rows = np.ones((5000, 8))
    rows[4500, 3] = np.nan
    with pytest.raises(h.InputError, match="row 4500: the value at position 3 is NaN"):
        h.count_heaps(rows)
    with pytest.raises(h.InputError, match="2 axes"):
        h.count_heaps(np.arange(4))
    with pytest.raises(h.InputError, match="count_heaps"):
        h.partition(rows)
