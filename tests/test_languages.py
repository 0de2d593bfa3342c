import re
from itertools import islice, product

import naive
import pytest
from automata.fa.dfa import DFA
from automata.pda.dpda import DPDA

import hammersley as h

SIZES = {"tree": 6, "interval": 3}


@pytest.mark.parametrize("process", SIZES)
@pytest.mark.parametrize("k", [1, 2, 3])
def test_check_is_exactly_reachability(k, process):
    alphabet = [*map(str, range(k + 1)), *"d" * (process == "interval")]
    reached = {word for n in range(SIZES[process] + 1) for word in naive.series(n, k, process)}
    for length in range(7):
        for word in map("".join, product(alphabet, repeat=length)):
            result = h.check(word, k, process)
            assert result.member == (word in reached)
            if result.member:
                assert naive.run(result.witness, k)[0] == word
            elif process == "tree":
                assert word[: result.prefix_length - 1] in reached
                assert word[: result.prefix_length] not in reached


@pytest.mark.parametrize(
    ("word", "length", "condition"),
    [("2dd2", 3, "more diamonds"), ("2d0d", 3, "lost more lives"), ("22d", 3, "more digits")],
)
def test_interval_failures_name_the_condition(word, length, condition):
    result = h.check(word, process="interval")
    assert (result.prefix_length, condition in result.reason) == (length, True)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_effective_language(k):
    effective = {word.replace("d", "") for word in naive.series(4, k, "interval")}
    assert list(h.words(4, k, "effective")) == sorted(effective)
    for word in effective:
        assert naive.run(h.check(word, k, "effective").witness, k)[0].replace("d", "") == word
    with pytest.raises(h.InputError, match="diamonds belong to the interval process"):
        h.check(f"{k}d", k, "effective")


@pytest.mark.parametrize("k", [1, 2, 11])
@pytest.mark.parametrize(
    ("process", "split"), [("tree", h.partition), ("interval", h.partition_intervals)]
)
def test_long_witnesses_replay(k, process, split):
    word = h.sample(50_000, k, process, seed=k).word
    assert split(h.check(word, k, process).witness, k).word == word


@pytest.mark.parametrize("process", SIZES)
@pytest.mark.parametrize("k", [1, 2, 3, 12])
def test_words_are_listed_in_order_and_counted(k, process):
    def order(word):
        return [k + 1 if x == h.DIAMOND else x for x in h.parse_word(word, k)]

    for n in range(SIZES[process] + 2):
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


def test_words_stream():
    assert list(islice(h.words(5000), 2)) == ["2" + "1" * 4999, "2" + "1" * 4998 + "2"]


@pytest.mark.parametrize(("k", "longest"), [(1, 9), (2, 7), (3, 6), (4, 5), (11, 3)])
def test_automata_accept_the_language(k, longest):
    machine = h.automaton(k)
    assert isinstance(machine, DFA if k == 1 else DPDA)
    for length in range(longest + 1):
        for word in product(map(str, range(k + 1)), repeat=length):
            assert machine.accepts_input(word) == h.check(word, k).member, word


@pytest.mark.parametrize("k", [1, 2, 3])
def test_critical_words_and_translates(k):
    outcomes = naive.outcomes(6, k, "tree")
    for word, heaps in outcomes:
        assert h.is_critical(word, k) == (heaps == 1)
        assert {word} <= set(h.left_translates(word, k)) <= set(naive.series(6, k))
        if k > 1:
            padded = h.critical_extension(word, k)
            assert padded.startswith(word)
            assert h.is_critical(padded, k)
    with pytest.raises(h.InputError, match="for k = 1"):
        h.critical_extension("11", 1)


@pytest.mark.parametrize("k", [1, 2])
def test_s_k(k):
    reached = {word for n in range(4) for word in naive.series(n, k, "interval")}
    for length in range(7):
        for word in map("".join, product(f"{k}{k - 1}d", repeat=length)):
            shaped = re.fullmatch(f"{k}*d*{k - 1}*d*", word)
            assert h.in_s_k(word, k) == bool(shaped and word in reached), word


def test_run_lengths_round_trip():
    for word in h.words(7, 1):
        assert h.from_run_lengths(h.run_lengths(word)) == word
