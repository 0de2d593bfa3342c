import numpy as np
import pytest

import hammersley as h


@pytest.mark.parametrize(
    "text", ["22d0", "2,2,d,0", " 2 2 D 0\n", "2, 2, *, 0,", "22⋄0", "22◇0", "22◊0"]
)
def test_spellings_of_a_word(text):
    assert h.parse_word(text) == (2, 2, h.DIAMOND, 0)


@pytest.mark.parametrize(
    ("word", "k", "message"),
    [
        ("2230", 2, "'3' at position 3"),
        ("2x", 2, "'x' at position 2"),
        ("2,10", 2, "'10' at position 2"),
        ("2,,1", 2, "'' at position 2"),
        ("2²", 2, "position 2"),
        ("2,-1", 2, "'-1' at position 2"),
        ("109", 10, "separate the letters with commas"),
        ([2, 1.5], 2, "position 2"),
        (22, 2, "a string or a sequence"),
        ("1", 0, "k must be at least 1"),
        ("1", 1.5, "k must be a whole number"),
    ],
)
def test_bad_words_name_the_cause(word, k, message):
    with pytest.raises(h.InputError, match=message):
        h.parse_word(word, k)


@pytest.mark.parametrize("letter", [3, -2, 1.0, 1.5, np.float64(1), np.nan, True, None, "x"])
def test_only_letters_are_written(letter):
    with pytest.raises(h.InputError, match="at position 2 is outside the alphabet"):
        h.format_word([2, letter])


@pytest.mark.parametrize("letters", [[2, -1, 0], np.array([2, -1, 0]), ["2", "d", "0"]])
def test_letters_that_can_be_read_can_be_written(letters):
    assert h.format_word(letters) == "2d0"
    assert h.format_word(letters[:0]) == ""
