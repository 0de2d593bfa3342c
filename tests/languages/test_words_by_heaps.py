from itertools import islice

import pytest
from running import as_json, printed

import hammersley as h


@pytest.mark.parametrize("k", [1, 2, 3, 11])
@pytest.mark.parametrize(("process", "longest"), [("tree", 6), ("effective", 4), ("interval", 4)])
def test_against_filtering_the_language(process, longest, k):
    languages = [list(h.words(n, k, process)) for n in range(longest + 1)]
    for heaps in range(longest + 2):
        chosen = [[w for w in x if h.structural_difference(w, k) == heaps] for x in languages]
        for n, words in enumerate(chosen):
            assert list(h.words(n, k, process, heaps=heaps)) == words
            assert h.count_words(n, k, process, heaps=heaps) == len(words)
        assert h.word_counts(longest, k, process, heaps=heaps) == list(map(len, chosen))


@pytest.mark.parametrize("k", [1, 2, 3, 5])
@pytest.mark.parametrize("heaps", [0, 1, 2, 7, 13, 60, 61, 10**30])
def test_long_sequences_of_counts_agree_with_single_ones(k, heaps):
    counts = h.word_counts(60, k, heaps=heaps)
    assert counts == [h.count_words(n, k, heaps=heaps) for n in range(61)]
    assert counts[: 10 * k + 1] == h.word_counts(10 * k, k, heaps=heaps)


def test_one_heap_gives_the_motzkin_numbers():
    assert h.word_counts(10, heaps=1) == [0, 1, 1, 2, 4, 9, 21, 51, 127, 323, 835]  # OEIS A001006
    assert [h.count_words(5, heaps=x) for x in range(1, 6)] == [9, 12, 9, 4, 1]


@pytest.mark.parametrize("process", ["tree", "interval"])
def test_listing_meets_no_dead_ends(process):
    """A search that filtered the whole language would never get to these words."""
    for heaps in (1, 299):
        words = list(islice(h.words(300, 2, process, heaps=heaps), 50))
        assert [h.structural_difference(word) for word in words] == [heaps] * 50


def test_the_command():
    assert as_json("words", 3, "--heaps", 1)["words"] == ["211", "220"]
    assert as_json("words", 5, "--heaps", 2, "--count")["count"] == "12"
    assert printed("words", 2, "--heaps", 2, "--count", "--format", "bfile") == "0 0\n1 0\n2 1\n"
    with pytest.raises(h.InputError, match="heaps must be at least 0"):
        h.words(3, heaps=-1)
