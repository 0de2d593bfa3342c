from collections import Counter
from itertools import combinations, pairwise, permutations

import naive
import pytest
from running import as_json, printed

import hammersley as h
from hammersley.heapable import by_statistic, pending_sets

DEFINITIONS = {
    "inversions": lambda p: sum(a > b for a, b in combinations(p, 2)),
    "descents": lambda p: sum(a > b for a, b in pairwise(p)),
    "major-index": lambda p: sum(place for place, (a, b) in enumerate(pairwise(p), 1) if a > b),
}


@pytest.mark.parametrize("order", ["max", "min"])
@pytest.mark.parametrize("k", [1, 2, 3, 10**18])
def test_against_every_permutation(k, order, monkeypatch):
    monkeypatch.setattr(by_statistic, "_CHUNK", 5)
    monkeypatch.setattr(pending_sets, "_CHUNK", 7)
    sign = 1 if order == "max" else -1
    for n in (0, 1, 2, 7):
        heapable = [
            p for p in permutations(range(n)) if naive.run([sign * x for x in p], k)[1] <= 1
        ]
        for by, statistic in DEFINITIONS.items():
            assert h.exact_heapable(n, k, by=by, order=order) == Counter(map(statistic, heapable))


@pytest.mark.parametrize("by", DEFINITIONS)
def test_totals_past_several_primes(by):
    assert sum(h.exact_heapable(20, by=by).values()) == h.exact_heapable(20)[20]
    with pytest.raises(h.TooLargeError, match="largest that fits"):
        h.exact_heapable(10**9, by=by)


@pytest.mark.parametrize(
    ("by", "n", "terms", "last_row"),
    [  # OEIS A387977, A389487 and A389496
        ("inversions", 6, 41, [1, 4, 9, 14, 17, 15, 9, 2, *[0] * 8]),
        ("descents", 11, 66, [1, 1013, 38510, 256330, 436600, 209088, 24780, 387, 0, 0, 0]),
        ("major-index", 5, 25, [1, 0, 3, 5, 3, 0, 3, 2, 0, 0, 0]),
    ],
)
def test_triangles_as_the_oeis_has_them(by, n, terms, last_row):
    command = ("exact", "heapable", n, "--by", by, "--order", "min")
    indices, values = zip(
        *(map(int, x.split()) for x in printed(*command, "--format", "bfile").splitlines()),
        strict=True,
    )
    assert (indices, list(values[-len(last_row) :])) == (tuple(range(1, terms + 1)), last_row)
    assert as_json(*command)["counts"] == {
        str(x): str(count) for x, count in enumerate(last_row) if count
    }
    assert "min order" in printed(*command)
