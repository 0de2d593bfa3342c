import math
from collections import Counter
from itertools import permutations

import hammersley as h


def test_tables_past_one_modulus():
    table = h.series(21, 1)
    counts = [count for _, count in table]
    assert sum(counts) == math.factorial(21) > 2**64


def test_f1_by_robinson_schensted():
    """A 1 is a value in the first row of the insertion tableau."""

    def first_row(values):
        row = []
        for value in values:
            bumped = [x for x in row if x > value][:1]
            row = sorted({*row, value} - set(bumped))
        return "".join(str(int(value in row)) for value in sorted(values))

    assert dict(h.series(7, 1)) == Counter(map(first_row, permutations(range(7))))
