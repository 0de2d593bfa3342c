"""What each view draws, against the library."""

import re

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

import hammersley as h


@pytest.fixture(params=["tree", "interval"])
def run(request):
    """An address with ties and more heaps than colours, and its partition at its step."""
    intervals = request.param == "interval"
    drift = np.arange(40)[:, None]
    ends = np.sort(np.random.default_rng(1).integers(0, 6, (40, 1 + intervals)) + drift)
    address = f"process={request.param}&values={','.join(map(str, ends.flat))}&step=36"
    split = h.partition(ends[:36] if intervals else ends[:36, 0], intervals=intervals)
    assert 9 < split.count < 36
    return address, split


def numbers(paths):
    return np.array([re.findall(r"-?[\d.]+", path) for path in paths], float)


@pytest.mark.parametrize(("scheme", "ground"), [("light", "white"), ("dark", "black")])
def test_the_picture_is_the_diagram(visit, run, scheme, ground):
    address, split = run
    tab, axes = visit(address, color_scheme=scheme), Figure().add_subplot(facecolor=ground)
    h.draw_diagram(split, ax=axes)
    links, lifelines = axes.collections[:2]
    ((left, bottom, right, top, _),) = numbers(tab.each(".frame", "x.getAttribute('d')"))
    drawn = numbers(tab.each(".line", "x.getAttribute('d')"))
    looks, reaches, stands = (drawn[:, [0, 2, 3]].T - left) / (right - left) * axes.get_xlim()[1]
    time, birth, death = (drawn[:, [1, 4, 5]].T - bottom) / (top - bottom) * axes.get_ylim()[1]
    for ours, theirs in (
        ([looks, time, reaches, time], links),
        ([stands, birth, stands, death], lifelines),
    ):
        assert np.transpose(ours) == pytest.approx(
            np.reshape(theirs.get_segments(), (-1, 4)), abs=0.05
        )
    colours = numbers(tab.each(".line", "getComputedStyle(x).stroke")) / 255
    assert colours == pytest.approx(np.array([to_rgb(x) for x in links.get_colors()]))
    assert len(tab.each(".diamond")) == len(tab.each(".span")) == 36 * split.intervals


@pytest.mark.parametrize(("motion", "moves"), [("reduce", False), ("no-preference", True)])
def test_nothing_moves_if_motion_is_reduced(visit, motion, moves):
    styles = "[getComputedStyle(x).transitionDuration, getComputedStyle(x).animationDuration]"
    durations = visit(reduced_motion=motion).each("main *", styles)
    assert any(pair != ["0s", "0s"] for pair in durations) == moves


def test_the_word_marks_its_increments_and_names_its_heaps(visit, run):
    address, split = run
    tab = visit(address)
    assert "".join(tab.each(".letter")).replace("◇", "d") == split.word
    for time, name in tab.each(".letter", "[x.dataset.particle, x.dataset.heap]"):
        heap = split.heap_of[int(time) - 1]
        assert name == "A" * (heap // 26) + chr(ord("A") + heap % 26)
    for word, values in (("22200", "5,1,4,2,3"), ("", ""), (split.word, None)):
        tab.follow(address if values is None else f"values={values}")
        gaps, count = list(range(len(word) + 1)), h.increments(word)
        assert tab.each(".gap", "+x.dataset.gap") == gaps
        assert tab.each(".increment", "+x.dataset.gap") == gaps[-count:]
        assert tab.inner_text("#increments").startswith(f"{count} increment")


def test_the_bars_are_the_differences_of_the_prefixes(visit, run):
    address, split = run
    sums = [h.structural_difference(split.word[: i + 1]) for i in range(len(split.word))]
    tab = visit(address, viewport={"width": 1500, "height": 900})
    heights = np.array(tab.each(".bar, .level", "x.getBBox().height"))
    assert heights / heights[-1] * split.count == pytest.approx(sums, abs=0.1)
    tab.follow("k=3&values=5,1,4,2,3")
    assert (tab.word, tab.each("#difference text")[1:]) == ("33311", ["1", "2", "3", "2", "1"])


def test_the_forest_joins_each_particle_to_its_parent(visit, run):
    address, split = run
    tab = visit(address)
    boxes = tab.each("#forest .node", "['x', 'y', 'width', 'height'].map(n => x.getBBox()[n])")
    corners, sizes = np.hsplit(np.array(boxes), 2)
    centres = corners + sizes / 2
    assert ((abs(centres[:, None] - centres) < sizes[0]).all(axis=2) == np.eye(36)).all()
    for child, edge in enumerate(tab.each(".edge", "x.getAttribute('d')")):
        parent, line = split.parents[child], re.match(r"M[^Ml]*L[^M]*", edge)
        assert bool(line) == (parent >= 0)
        assert edge.count("l") == 2 - np.count_nonzero(split.parents == child)
        if line:
            assert numbers([line[0]])[0] == pytest.approx(centres[[parent, child]].ravel(), abs=0.2)
    assert tab.inner_text("#heaps").startswith(f"{split.count} heaps")


@pytest.mark.parametrize("values", [range(500), range(500, 0, -1), [7] * 500])
def test_awkward_forests_stay_inside_their_frame(visit, values):
    tab = visit(f"values={','.join(map(str, values))}", viewport={"width": 320, "height": 640})
    frame, *dots = tab.each("#forest, #forest .dot", "x.getBoundingClientRect().toJSON()")
    assert "".join(tab.each("#forest .dot", "x.getAttribute('d')")).count("M") == 500
    assert len(dots) <= 9
    assert all(frame["left"] <= dot["left"] < dot["right"] <= frame["right"] for dot in dots)
    assert all(frame["top"] <= dot["top"] < dot["bottom"] <= frame["bottom"] for dot in dots)


def test_a_sentence_says_what_the_last_arrival_did(visit):
    tab = visit()
    for address, sentence in {
        "step=0": "Nothing has arrived yet",
        "step=2": "The value 1 joined heap A and took a life from 5, which has 1 life left.",
        "step=5": "The value 3 joined heap A and took a life from 4, which has no lives left.",
        "values=2,4": "The value 4 found no live particle to its right, and started heap B.",
        "process=interval&values=3,4,1,3": "[1, 3] joined heap A and took a life from [3, 4],",
    }.items():
        tab.follow(address)
        assert sentence in tab.inner_text("#sentence")


@pytest.mark.parametrize("width", [320, 1280])
def test_a_small_forest_is_enlarged_and_centred(visit, width):
    tab = visit(viewport={"width": width, "height": 900})
    frame, parts, node, *_ = tab.each(
        "#forest, #forest .parts, .node", "x.getBoundingClientRect().toJSON()"
    )
    assert node["width"] > 35
    assert parts["left"] - frame["left"] == pytest.approx(frame["right"] - parts["right"], abs=2)
    assert frame["top"] < parts["top"] < parts["bottom"] < frame["bottom"]


def test_an_only_child_does_not_hide_its_parents_stub(visit):
    stub = visit("values=2,1").each(".edge", "x.getBBox().width")[0]
    assert stub > 13  # It leaves the node sideways, while the edge to the child runs straight down.
