import sys

import pytest
from matplotlib.figure import Figure
from running import printed

import hammersley as h


@pytest.mark.parametrize(
    ("command", "name", "start"),
    [
        (("automaton", "-k", 4, "-o"), "a.png", b"\x89PNG"),
        (("automaton", "-k", 1, "-o"), "a.dot", b"digraph"),
        (("exact", "heaps", 9, "--plot"), "a.pdf", b"%PDF"),
        (("simulate", 9999, "-k", 1, "--trials", 99, "--plot"), "a.SVG", b"<?xml"),
    ],
)
def test_pictures(command, name, start, tmp_path):
    printed(*command, tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_what_python_prints_as_it_starts_stays_out_of_a_picture(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    h.draw_automaton(2, tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_a_forest_too_large_to_read(tmp_path):
    with pytest.raises(h.TooLargeError, match="could not be read"):
        h.draw_forest(h.partition(range(10**4)), tmp_path / "a.svg")


PLOTS = [
    lambda **where: h.plot_laws({"$heaps": h.exact_heaps(5)}, **where),
    lambda **where: h.draw_forest(h.partition(["$b$\\N", "$a<"]), **where),
    lambda **where: h.draw_automaton(2, **where),
]


@pytest.mark.parametrize("plot", PLOTS)
def test_plots_take_axes_and_return_the_figure(plot, tmp_path):
    figure = Figure()
    used, unused = figure.subplots(1, 2)
    assert plot(ax=used) is figure
    assert (used.has_data(), unused.has_data()) == (True, False)
    assert plot()._repr_png_().startswith(b"\x89PNG")
    assert isinstance(plot(path=tmp_path / "a.pdf"), Figure)
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(h.InputError, match="ax must be"):
        plot(ax=figure)


def test_a_forests_figure_keeps_its_labels():
    labels = ["c\\N&amp;", "b\\n", "$a$<"]
    assert [text.get_text() for text in h.draw_forest(h.partition(labels)).axes[0].texts] == labels


def test_missing_graphviz_is_explained(monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    with pytest.raises(h.FileError, match="pip install pygraphviz"):
        h.draw_automaton(2)


def test_the_automaton_has_two_lives_by_default(tmp_path):
    h.draw_automaton(path=tmp_path / "default.dot")
    h.draw_automaton(2, tmp_path / "two.dot")
    assert (tmp_path / "default.dot").read_text("utf-8") == (tmp_path / "two.dot").read_text(
        "utf-8"
    )


@pytest.mark.parametrize(
    "law",
    [
        lambda: h.exact_heaps(6),
        lambda: h.exact_heaps(7, 1),
        lambda: h.exact_increments(6, 1),
        lambda: h.simulate(6, 9, seed=1).heaps,
        lambda: h.simulate(6, 9, 1, "interval", seed=1).heaps,
    ],
)
def test_only_its_own_law_is_drawn_against_tracy_widom(law):
    with pytest.raises(h.InputError, match="this is the law of the"):
        h.plot_tracy_widom(law(), 6)
