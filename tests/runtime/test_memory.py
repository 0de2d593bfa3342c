import pytest

import hammersley as h
from hammersley.runtime.memory import Budget


@pytest.mark.parametrize(
    ("text", "size"), [("4GB", 4 * 10**9), ("500m", 5 * 10**8), ("1.5 GiB", 3 << 29), ("12", 12)]
)
def test_a_budget_may_be_text(text, size):
    assert Budget(text).bytes == size


def test_a_budget_in_text_is_kept_to():
    assert h.exact_heaps(5, memory="4GB").total == 120
    with pytest.raises(h.TooLargeError, match="budget of 1 kB"):
        h.exact_heaps(12, memory="1kB")
    with pytest.raises(h.InputError, match="'plenty' is not a size"):
        h.exact_heaps(5, memory="plenty")
