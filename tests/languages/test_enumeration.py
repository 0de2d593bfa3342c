from collections import Counter
from itertools import islice, product

import naive
import pytest

import hammersley as h
from hammersley.languages import ballot
from hammersley.runtime.threads import no_progress


@pytest.mark.parametrize("process", naive.SIZES)
@pytest.mark.parametrize("k", [1, 2, 3, 12])
def test_words_are_listed_in_order_and_counted(k, process):
    def order(word):
        return [k + 1 if x == h.DIAMOND else x for x in h.parse_word(word, k)]

    for n in range(naive.SIZES[process] + 2):
        expected = sorted(naive.series(n, k, process), key=order)
        assert list(h.words(n, k, process)) == expected
        assert h.count_words(n, k, process) == len(expected)


def test_counts_against_outside_values():
    assert h.word_counts(10)[1:] == [1, 2, 5, 13, 35, 96, 267, 750, 2123, 6046]  # OEIS A005773
    assert h.word_counts(9, 3)[1:] == [1, 2, 5, 14, 41, 124, 384, 1210, 3865]  # OEIS A159772
    assert h.word_counts(5, 2, "interval")[1:] == [1, 3, 14, 79, 509]
    assert h.count_words(1000, 1) == 2**999
    a = h.word_counts(1000)  # the recurrence of A005773
    assert 1000 * a[1000] == 2000 * a[999] + 3 * 998 * a[998]
    assert h.count_words(100, 300, "interval") > h.count_words(100, 2, "interval") > 4**100


@pytest.mark.parametrize("k", [1, 2, 3, 4, 7, 60])
def test_the_ballot_theorem_against_a_walk_on_the_structural_difference(k):
    expected, prefixes = [], Counter({0: 1})
    for _ in range(90):
        expected.append(prefixes.total())
        shorter, prefixes = prefixes, Counter()
        for (difference, ways), letter in product(shorter.items(), range(k + 1)):
            if difference + letter - (k - 1) > 0:
                prefixes[difference + letter - (k - 1)] += ways
    assert [h.count_words(n, k) for n in range(90)] == expected
    assert h.word_counts(89, k) == ballot.tree_counts(89, k, None, no_progress) == expected


def test_one_count_needs_little_memory():
    assert h.count_words(5000, memory="100kB") == h.word_counts(5000)[-1]
    assert h.count_words(10, 10**9) == 16796  # a Catalan number, as for every k ≥ n − 1
    with pytest.raises(h.TooLargeError):
        h.word_counts(5000, memory="100kB")


def test_words_stream():
    assert list(islice(h.words(5000), 2)) == ["2" + "1" * 4999, "2" + "1" * 4998 + "2"]
