"""`exact heaps A..B` and `exact increments A..B`."""

import csv
import io

import pytest
from running import as_json, finished, printed

import hammersley as h
from hammersley.views.counts import LawsView


@pytest.mark.parametrize("quantity", ["heaps", "increments"])
@pytest.mark.parametrize("setting", [(), ("-k", 1), ("--process", "interval")])
def test_a_range_lists_what_each_n_gives_alone(quantity, setting):
    alone = [as_json("exact", quantity, n, *setting) for n in range(5)]
    assert as_json("exact", quantity, "0..4", *setting)["laws"] == alone
    assert as_json("exact", quantity, "4..4", *setting)["laws"] == alone[4:]


def test_the_table_has_the_papers_means():
    rows = [line.split() for line in printed("exact", "increments", "2..10").splitlines()[4:]]
    papers = "1.000 1.166 1.208 1.250 1.281 1.307 1.329 1.347 1.363"
    assert [(int(n), mean[:5]) for n, mean, *_ in rows] == list(enumerate(papers.split(), 2))
    table = csv.DictReader(io.StringIO(printed("exact", "heaps", "3..4", "--format", "csv")))
    assert [(x["n"], x["mean_exact"]) for x in table] == [("3", "11/6"), ("4", "17/8")]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["5..2"], "must rise"),
        (["2.."], "not a whole number"),
        (["2..4", "--format", "bfile"], "not for a range"),
        (["2..1e9", "--memory", "1GB"], "does not fit"),
    ],
)
def test_a_bad_range_is_refused(arguments, cause):
    result = finished("exact", "heaps", *arguments)
    assert result.returncode == 2
    assert cause in result.stderr


def test_the_plot_has_a_line_for_each_law():
    lines = LawsView([h.exact_heaps(2), h.exact_heaps(3)]).figure().axes[0].lines
    assert [list(line.get_ydata()) for line in lines] == [[1 / 2, 1 / 2], [1 / 3, 1 / 2, 1 / 6]]


def test_panels_share_their_vertical_scale(tmp_path):
    laws = {f"n = {n}": h.exact_increments(n) for n in (2, 13)}
    first, second = (axes.get_ylim() for axes in h.plot_laws(laws, tmp_path / "a.svg").axes)
    assert first == second
    assert first[0] == 0 < 1 < first[1]
