"""The page's mathematics, against the library's."""

import math
import random
import re
from decimal import Decimal
from fractions import Fraction

import pytest

import hammersley as h

PROCESSES = ["tree", "interval"]
# Many of these are equal, and many more would be as floats.
AWKWARD = [
    *["0", "-0", "0.0", "1", "1.", "+1", "1e0", "10E-1", "3/3", ".1", "1/10", "-1/3", "1/3"],
    *["0.10000000000000000001", "0.3333333333333333", "1e-400", "-1e-400", "1e400", "2e+400"],
    *["9007199254740992", "9007199254740993", "9007199254740992.5", "inf", "-inf", "Infinity"],
]


def number(text):
    return float(text) if "inf" in text.lower() else Fraction(text)


def random_run(generator, process):
    """An address, and the k and arrivals that it stands for."""
    k, n = generator.choice([1, 2, 2, 3, generator.randint(4, 9)]), generator.randint(1, 24)
    pool = generator.choice([AWKWARD, *([str(x) for x in range(m)] for m in (3, 8, 1000))])
    width, step = 1 + (process == "interval"), generator.choice([n, generator.randint(1, n)])
    texts = [sorted(generator.choices(pool, k=width), key=number) for _ in range(n)]
    arrivals = [tuple(map(number, x)) if width == 2 else number(x[0]) for x in texts]
    values = ",".join(map(",".join, texts))
    return f"k={k}&process={process}&values={values}&step={step}", k, arrivals[:step]


@pytest.mark.parametrize("process", PROCESSES)
def test_random_sequences_with_ties(visit, process):
    tab, generator = visit(), random.Random(1)
    for _ in range(300):
        address, k, arrivals = random_run(generator, process)
        tab.follow(address)
        split = h.partition(arrivals, k, intervals=process == "interval")
        assert (tab.word, tab.heaps) == (h.trace(arrivals, k, process)[-1], split.count), address


def test_the_page_opens_on_the_papers_example(visit):
    tab = visit()
    assert (tab.word, tab.heaps, tab.message) == ("22200", 1, "")


@pytest.mark.parametrize(
    "values",
    [
        [Fraction(1, 10), 0.1, Decimal("0.1"), 1e23, 10**23, 2.0**53, 2**53 + 1, math.inf],
        [0.0, 5e-324, -0.0, 1.7976931348623157e308, 10**999, -math.inf],
        random.Random(1).choices(range(200), k=500),
    ],
)
def test_the_page_opens_on_values_from_python(visit, tmp_path, values):
    tab = visit(file=h.explore(values, 3, path=tmp_path / "page.html").path)
    assert tab.word == h.trace(values, 3)[-1]


def random_word(generator, process):
    """A member, as often as not with a letter changed or cut off."""
    _, k, arrivals = random_run(generator, process)
    letters = list(h.trace(arrivals, k, process)[-1])
    if generator.random() < 0.7:
        alphabet = ["", "0", "0", str(generator.randint(0, k))] + ["d"] * (process == "interval")
        letters[generator.randrange(min(len(letters), 6))] = generator.choice(alphabet)
    return k, "".join(letters) or str(k)


@pytest.mark.parametrize("process", PROCESSES)
def test_random_words(visit, process):
    tab, generator, members = visit(), random.Random(2), 0
    for _ in range(300):
        k, word = random_word(generator, process)
        tab.follow(f"k={k}&process={process}&word={word}")
        result = h.check(word, k, process)
        members += result.member
        if result:
            assert (tab.word, tab.heaps) == (word, h.structural_difference(word, k))
            values = re.findall(r"\d+", tab.each("#sequence", "x.value")[0])
            assert values == re.findall(r"\d+", str(result.witness))
        else:
            marked = tab.each(".letter", "x.matches('.failing')")
            assert marked == [i < result.prefix_length for i in range(len(word))]
            assert result.reason[result.reason.index("(length") :] in tab.each("#verdict")[0]
    assert 75 < members < 225
