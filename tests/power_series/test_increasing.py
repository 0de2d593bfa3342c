import math

import numpy as np
import pytest
from running import as_json

import hammersley as h
from hammersley.power_series import tracy_widom, tree_laws
from hammersley.runtime.threads import no_progress


@pytest.mark.parametrize("n", [1, 2, 3, 21])
def test_against_the_pending_set_programme(n):
    assert h.exact_heaps(n, 1).counts == tree_laws.tree_counts(
        tree_laws.HEAPS, n, 1, None, None, no_progress
    )


def test_known_counts_at_a_large_size():
    n = 150
    counts = h.exact_heaps(n, 1).counts
    assert counts[1] + counts[2] == math.comb(2 * n, n) // (n + 1)  # those that avoid 123
    assert (counts[n - 1], counts[n], sum(counts.values())) == ((n - 1) ** 2, 1, math.factorial(n))
    with pytest.raises(h.TooLargeError, match="largest that fits"):
        h.exact_heaps(10**9, 1)


def test_the_tracy_widom_density_has_its_published_moments():
    # Tracy and Widom's values, as tabulated by Bornemann.
    assert tracy_widom.mean_and_variance() == pytest.approx(
        (-1.7710868074, 0.8131947928), abs=1e-10
    )
    assert 0.25 * h.tracy_widom_density(np.arange(-20, 20, 0.25)).sum() == pytest.approx(
        1, abs=1e-12
    )


def test_simulate_sets_the_scaled_law_beside_its_limit():
    run = as_json("simulate", 10**6, "-k", 1, "--trials", 200, "--seed", 1)
    limit = run["tracy_widom"]
    assert limit["scaled"] == pytest.approx([(int(x) - 2000) / 10 for x in run["heaps"]["counts"]])
    assert sum(limit["density"]) / 10 == pytest.approx(1)
    assert abs(limit["mean"] - limit["limit_mean"]) < 4 * limit["stderr"] + 0.1  # 0.1 = n^(-1/6)
    assert "tracy_widom" not in as_json("simulate", 9, "--trials", 2)
