import re

import numpy as np
import pytest
from running import as_json

import hammersley as h


def segments(figure, name):
    (lines,) = (x for x in figure.axes[0].collections if x.get_gid() == name)
    return [segment.ravel().tolist() for segment in lines.get_segments()], lines.get_colors()


def test_the_papers_example():
    figure = h.draw_diagram(h.partition([5, 1, 4, 2, 3]))
    assert segments(figure, "lifelines")[0] == [
        [5, 1, 5, 3],
        [1, 2, 1, 6],
        [4, 3, 4, 5],
        [2, 4, 2, 6],
        [3, 5, 3, 6],
    ]
    assert segments(figure, "links")[0] == [
        [5, 1, 6, 1],
        [1, 2, 5, 2],
        [4, 3, 5, 3],
        [2, 4, 4, 4],
        [3, 5, 4, 5],
    ]


def test_min_order_runs_to_the_left_and_intervals_link_from_their_far_end():
    split = h.partition_intervals([(10, 20), (30, 40), (15, 35)], order="min")
    links, colours = segments(h.draw_diagram(split), "links")
    assert links == [[1, 1, 0, 1], [4, 2, 3, 2], [2, 3, 0, 3]]
    assert colours[0].tolist() == colours[1].tolist() != colours[2].tolist()


@pytest.mark.parametrize("process", ["tree", "interval"])
@pytest.mark.parametrize("rules", [{"k": 1}, {"k": 3}, {"lives": "1:1/2,3:1/2"}])
def test_a_random_picture_shows_the_run_that_sample_makes(process, rules):
    word = h.sample(40, process=process, seed=3, **rules).word
    lifelines, _ = segments(h.diagram(40, process=process, seed=3, **rules), "lifelines")
    living = sorted(x for x, _, _, end in lifelines if end == 41)
    assert living == [place for place, letter in enumerate(word, 1) if letter not in "0d"]


@pytest.mark.parametrize("n", [0, 1])
@pytest.mark.parametrize("process", ["tree", "interval"])
def test_the_smallest_pictures(n, process, tmp_path):
    assert (
        as_json("diagram", n, "--process", process, "--seed", 4, "-o", tmp_path / "a.svg")["seed"]
        == 4
    )
    assert (tmp_path / "a.svg").read_bytes().startswith(b"<?xml")


def test_labels_stay_text_and_sizes_are_limited():
    assert h.draw_diagram(h.partition(["$\\oops{$", "b"]))._repr_png_()
    with pytest.raises(h.TooLargeError):
        h.diagram(10**12)
    with pytest.raises(h.TooLargeError):
        h.draw_diagram(h.partition(np.zeros(10**5 + 1)))


def test_intervals_are_asked_for_as_elsewhere():
    title = h.diagram(9, process="interval", seed=1).axes[0].get_title()
    assert h.diagram(9, intervals=True, seed=1).axes[0].get_title() == title


@pytest.mark.parametrize(
    "source", [np.random.default_rng, np.random.SeedSequence, np.random.RandomState]
)
def test_the_title_gives_an_integer_that_repeats_a_run_seeded_by_numpy(source):
    figure = h.diagram(12, seed=source(5))
    seed = int(re.search(r"seed (\d+):", figure.axes[0].get_title())[1])
    assert segments(h.diagram(12, seed=seed), "links")[0] == segments(figure, "links")[0]


def ticks(values, label=None, **options):
    figure = h.draw_diagram(h.partition(values, **options), label=label)
    return [text.get_text() for text in figure.axes[0].get_xticklabels()]


def test_long_floats_are_rounded_on_the_axis_but_stay_apart():
    values = np.random.default_rng(1).random(40)
    shown = np.sort(values)[np.linspace(0, 39, 6).astype(int)]
    assert ticks(values) == [f"{x:.3g}" for x in shown]
    assert ticks([1 / 3, 1 / 3 + 1e-6, -2 / 3]) == ["-0.666667", "0.333333", "0.333334"]
    assert ticks([(1 / 3, 2 / 3)], intervals=True) == ["(0.333, 0.667)"]
    assert ticks([1234.56, 10**20 + 1]) == ["1234.56", str(10**20 + 1)]


def test_only_the_value_is_rounded_in_a_label():
    assert ticks(["0.123456789"]) == ["0.123456789"]
    assert ticks([0.123456789], lambda _: "0,123456789 (7.7654321)") == ["0,123 (7.7654321)"]
