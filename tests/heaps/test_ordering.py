import numpy as np
import pytest

from hammersley.heaps.ordering import sorted_indices


@pytest.mark.parametrize("later_first", [False, True])
@pytest.mark.parametrize("spread", [1, 40, 2**14, 2**19, 2**62])
def test_packed_sort_is_a_stable_sort(spread, later_first):
    keys = np.random.default_rng(spread).integers(0, spread, 5000)
    keys[[7, 99]] = -(2**63), 2**63 - 1
    ties = -np.arange(5000) if later_first else np.arange(5000)
    assert np.array_equal(sorted_indices(keys, later_first), np.lexsort((ties, keys)))
