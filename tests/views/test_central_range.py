import pytest
from typer.testing import CliRunner

import hammersley as h
from hammersley.cli.main import app


def printed(line):
    return CliRunner().invoke(app, line.split()).output


def test_the_ends_are_exact_quantiles():
    assert h.ExactLaw({1: 1, 2: 38, 3: 1}, 40).central_range == (1, 2)
    huge = 10**30  # A float could not tell these tails from 2.5%.
    assert h.ExactLaw({1: huge - 1, 2: 38 * huge, 3: huge + 1}, 40 * huge).central_range == (2, 3)


def test_every_kind_of_law_agrees_with_scipy():
    laws = [h.exact_heaps(n) for n in (0, 1, 12)] + [h.exact_increments(6, 1, "interval")]
    laws += [h.simulate(300, 999, seed=1).heaps, h.approximate_heaps(1000, window=5)]
    for law in laws:
        assert law.central_range == law.to_scipy().interval(0.95)
        assert law.to_dict()["central_range"] == list(law.central_range)


@pytest.mark.parametrize(
    "line",
    [
        "exact heaps 9",
        "exact heaps 9..9",
        "approximate heaps 9",
        "simulate 9 --trials 100000 --seed 1",
    ],
)
@pytest.mark.parametrize("style", ["table", "latex"])
def test_every_printed_law_has_it(line, style):
    text = printed(f"{line} --format {style}").replace("\\%", "%")
    assert "central 95%" in text
    assert "1 to 5" in text


def test_an_end_in_doubt_is_marked():
    assert "could move an end" in printed("approximate heaps 1e6 --window 3")
    assert "could move an end" not in printed("approximate heaps 9")


@pytest.mark.parametrize("command", ["approximate", "exact"])
def test_a_size_without_a_quantity_is_explained(command):
    assert f"hammersley {command} heaps 1000000 -k 3" in printed(f"{command} 1000000 -k 3")
