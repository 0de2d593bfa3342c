from itertools import product

import naive
import pytest

import hammersley as h


@pytest.mark.parametrize("process", naive.SIZES)
@pytest.mark.parametrize("k", [1, 2, 3])
def test_check_is_exactly_reachability(k, process):
    alphabet = [*map(str, range(k + 1)), *"d" * (process == "interval")]
    reached = {
        word for n in range(naive.SIZES[process] + 1) for word in naive.series(n, k, process)
    }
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
