import naive
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hammersley as h


@given(st.permutations(range(12)), st.sampled_from([1, 2, 3, 12]))
def test_trace_follows_the_definition(values, k):
    intervals = [tuple(sorted(values[x : x + 2])) for x in range(0, 12, 2)]
    for arrivals, process in ((values, "tree"), (intervals, "interval")):
        for n, word in enumerate(h.trace(arrivals, k, process), 1):
            assert (word, h.structural_difference(word, k)) == naive.run(arrivals[:n], k)
            assert h.increments(word, k) == naive.increments(word, k)


def test_one_arrival():
    assert [h.arrive("21", gap) for gap in range(3)] == ["211", "220", "212"]
    assert h.arrive("", 0) == "2"
    assert h.arrive("22020", (1, 3), process="interval") == "2220d10"
    with pytest.raises(h.InputError, match=r"gaps 0\.\.2"):
        h.arrive("21", 3)
