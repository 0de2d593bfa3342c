"""An estimated law says what it is, in every format."""

import csv
import io
import math

import matplotlib.pyplot as plt
import numpy as np
import pytest
from running import as_json, printed

import hammersley as h
from hammersley.views.notebook import view_of

COMMAND = ("approximate", "heaps", "1e3", "--window", 6)


@pytest.fixture(scope="module")
def law():
    return h.approximate_heaps(1000, window=6)


def test_the_table_is_rounded_and_leaves_out_what_the_error_swamps(law):
    text = printed(*COMMAND)
    assert text.startswith("Estimated law of heaps: n = 1,000, k = 2\n")
    assert f"mean: {h.Estimate(law.mean, law.mean_error)}\n" in text
    rows = [line.split(maxsplit=1) for line in text.splitlines()[8:-1]]
    shown = [x for x, chance in law.probabilities.items() if chance > law.error]
    assert rows == [[str(x), str(law.probability(x))] for x in shown]
    assert 5 < len(shown) < len(law.probabilities)
    assert text.endswith("are left out.\n")
    assert "left out" in law.to_latex()


@pytest.mark.parametrize("quantity", ["heaps", "increments"])
@pytest.mark.parametrize("n", [0, 1, 4, 5])
def test_a_whole_law_leaves_nothing_out(quantity, n):
    text = printed("approximate", quantity, n)
    assert "left out" not in text
    assert "the only error is rounding" in text


def test_a_window_that_gives_no_probability_says_so():
    assert "Use a longer one" in printed("approximate", "heaps", "1e18", "--window", 2)


def test_json_csv_and_latex_are_the_library_s(law):
    content = as_json(*COMMAND)
    assert content == law.to_dict()
    assert content["probabilities"] == {str(x): p for x, p in law.probabilities.items()}
    for key in ("mean", "variance", "window", "error", "mean_error", "variance_error"):
        assert content[key] == getattr(law, key)
    rows = list(csv.DictReader(io.StringIO(printed(*COMMAND, "--format", "csv"))))
    assert {int(row["heaps"]): float(row["probability"]) for row in rows} == law.probabilities
    assert printed(*COMMAND, "--format", "latex") == law.to_latex()
    assert list(law.to_pandas()) == ["heaps", "probability", "error"]


def normal_curves(figure):
    return [[line for line in x.lines if "normal" in line.get_label()] for x in figure.axes]


def assert_fits(curve, law, area):
    points, heights = curve.get_data()
    top = np.argmax(heights)
    assert points[top] == pytest.approx(law.mean)
    assert heights[top] == pytest.approx(area / math.sqrt(2 * math.pi * law.variance))


def test_the_heaps_get_a_normal_curve_and_the_increments_none(law):
    others = {"increments": h.approximate_increments(50, window=4), "exact": h.exact_heaps(5)}
    figure = h.plot_laws({"heaps": law, **others})
    (curve,), *rest = normal_curves(figure)
    assert_fits(curve, law, 1)
    assert rest == [[], []]
    plt.close(figure)


@pytest.mark.parametrize(("n", "k", "process"), [(100, 2, "tree"), (3000, 1, "interval")])
def test_a_simulation_gets_one_on_the_scale_of_its_bars(n, k, process):
    run = h.simulate(n, 500, k, process, seed=1)
    figure = view_of(run).figure()
    none, (curve,) = normal_curves(figure)
    assert none == []
    assert_fits(curve, run.heaps, figure.axes[1].patches[0].get_width() / 0.8)


def test_no_curve_where_no_normal_limit_is_known_or_nothing_varies():
    for options in ({"k": 1}, {"lives": "geometric:2"}, {"trials": 1}):
        assert not any(normal_curves(view_of(h.simulate(20, seed=1, **options)).figure()))
    assert not any(normal_curves(view_of(h.approximate_heaps(1)).figure()))
