from collections import Counter, defaultdict
from itertools import islice, permutations

import naive
import pytest
from running import as_json, printed
from scipy import stats

import hammersley as h

SEEDED = [[7, 6, 4, 1, 2, 5, 3], [7, 5, 6, 1, 2, 3, 4]]  # pinned, since users publish seeds


@pytest.mark.parametrize("k", [1, 2, 3, 10**18])
@pytest.mark.parametrize("n", [0, 1, 2, 6])
def test_listing_against_every_permutation(n, k):
    by_word, heapable = defaultdict(list), []
    for values in permutations(range(1, n + 1)):
        word, heaps = naive.run(values, k)
        by_word[word].append(values)
        heapable += [values] if heaps <= 1 else []
    assert sorted(h.permutations(n, k)) == heapable
    assert sorted(tuple(n + 1 - x for x in row) for row in h.permutations(n, k, "min")) == heapable
    for word, expected in by_word.items():
        assert sorted(h.permutations(n, k, word=word)) == expected


def test_the_stream_crosses_blocks_and_starts_at_once():
    listed = list(h.permutations(9))
    assert len(listed) == len(set(listed)) == 14495
    assert all(h.is_heapable(row) for row in islice(h.permutations(300), 500))
    assert list(h.permutations(3, word="200")) == []


@pytest.mark.parametrize("options", [{}, {"k": 3, "order": "min"}, {"word": "221202"}, {"k": 1}])
def test_draws_are_uniform(options):
    every = set(h.permutations(6, **options))
    drawn = h.sample_permutations(6, 40_000, seed=1, **options)
    counts = Counter(map(tuple, drawn.permutations.tolist()))
    assert (set(counts), drawn.total) == (every, len(every))
    assert len(every) == 1 or stats.chisquare(list(counts.values())).pvalue > 1e-4


def test_draws_past_64_bits_follow_the_exact_law():
    drawn = h.sample_permutations(23, 5000, order="min", seed=2)
    law, rows = h.exact_heapable(23, by="descents", order="min"), drawn.permutations
    assert drawn.total == sum(law.values()) == h.exact_heapable(23)[23] > 2**64
    descents = (rows[:, :-1] > rows[:, 1:]).sum(axis=1)
    assert abs(descents.mean() - sum(x * n for x, n in law.items()) / drawn.total) < 4 * stats.sem(
        descents
    )
    assert all(h.is_heapable(row, order="min") for row in rows[:200])


def test_a_seed_fixes_the_draws():
    few, more = (
        h.sample_permutations(7, draws, seed=3).permutations.tolist() for draws in (2, 20_000)
    )
    assert few == more[:2] == SEEDED


def test_refusals():
    for call, cause in (
        (lambda: h.sample_permutations(10**9, 1), "largest that fits"),
        (lambda: h.sample_permutations(5, 10**15), "draws"),
        (
            lambda: h.sample_permutations(30, 1, word="2" * 15 + "0" * 14 + "1", memory=10**6),
            "does not fit",
        ),
        (lambda: h.sample_permutations(3, 1, word="200"), "no permutation"),
        (lambda: h.permutations(4, word="22"), "2 letters"),
    ):
        with pytest.raises(h.HammersleyError, match=cause):
            call()


def test_the_command():
    assert as_json("permutations", 3)["permutations"] == [[3, 2, 1], [3, 1, 2]]
    assert as_json("permutations", 0)["permutations"] == [[]]
    assert printed("permutations", 3, "--word", "222", "--format", "csv") == "p1,p2,p3\n1,2,3\n"
    drawn = as_json("permutations", 7, "--sample", 2, "--seed", 3)
    assert (drawn["permutations"], drawn["seed"]) == (SEEDED, 3)


@pytest.mark.parametrize(("n", "options"), [(0, {}), (9, {"order": "min"}), (4, {"word": "2220"})])
def test_blocks_hold_the_stream_and_can_be_kept(n, options):
    blocks = list(h.permutation_blocks(n, **options))
    assert all(len(x) and x.shape[1] == n and x.size <= 65_536 for x in blocks)
    assert [tuple(row) for x in blocks for row in x.tolist()] == list(h.permutations(n, **options))


def test_the_total_fixed_points_match_the_oeis():
    def total(n):
        return sum((x == range(1, n + 1)).sum() for x in h.permutation_blocks(n, order="min"))

    assert [total(n) for n in range(1, 8)] == [1, 2, 4, 10, 35, 150, 763]  # A388139
