"""Pictures under other people's Matplotlib settings: in scripts, kernels and the command."""

import os
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import matplotlib.pyplot as plt
import nbformat
import pytest
from matplotlib.colors import to_rgb
from nbclient import NotebookClient
from running import PATIENCE, finished

import hammersley as h

PLOTS = [
    lambda **where: h.diagram(9, seed=1, **where),
    lambda **where: h.draw_diagram(h.partition([1, 3, 2]), **where),
    lambda **where: h.plot_laws({"heaps": h.exact_heaps(4)}, **where),
    lambda **where: h.plot_tracy_widom(h.exact_heaps(4, 1), 4, **where),
    lambda **where: h.draw_forest(h.partition([1, 3, 2]), **where),
    lambda **where: h.draw_automaton(2, **where),
]


@pytest.fixture(autouse=True)
def _no_open_figures():
    plt.close("all")
    yield
    plt.close("all")


@pytest.mark.parametrize("plot", PLOTS)
def test_pyplot_has_a_new_figure_unless_it_went_to_a_file(plot, tmp_path):
    filed = plot(path=tmp_path / "a.svg")
    assert plt.get_fignums() == []
    assert plot() is plt.gcf()
    filed.show(warn=False)
    assert (plt.gcf() is filed, len(plt.get_fignums())) == (True, 2)


def test_no_window_opens_for_a_results_html_or_from_a_thread():
    for law in (h.exact_heaps(4), h.exact_heaps(4, 1), h.simulate(5, 5, seed=1)):
        assert "<img" in law._repr_html_()
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(PLOTS[0]).result().axes
    assert plt.get_fignums() == []


def test_a_figure_is_returned_where_no_backend_loads(monkeypatch):
    def refuse(**options):
        raise ImportError("no screen")

    monkeypatch.setattr(plt, "figure", refuse)
    assert PLOTS[0]()._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize("style", ["default", "dark_background", "Solarize_Light2"])
@pytest.mark.parametrize("plot", PLOTS[4:])
def test_a_graphs_labels_stand_out(plot, style):
    with plt.style.context(style):
        figure = plot()
    (axes,) = figure.axes
    nodes = [x for x in axes.patches if getattr(x, "get_width", int)() > 10]
    assert nodes
    for ground in [figure, *nodes]:
        for text in axes.texts:
            assert abs(sum(to_rgb(text.get_color())) - sum(to_rgb(ground.get_facecolor()))) > 2


def test_a_users_labels_never_go_to_tex():
    with matplotlib.rc_context({"text.usetex": True}):
        forest = h.draw_forest(h.partition(["a_b", "50%"]))
        law = h.plot_laws({"a_b": h.exact_heaps(3)}, title="50%")
    texts = [*forest.axes[0].texts, *law.texts, law.axes[0].xaxis.label]
    assert [text.get_usetex() for text in texts] == [False] * 4


def test_the_command_ignores_the_users_settings(tmp_path):
    command = ("exact", "heaps", 5, "-k", 1, "--plot")
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nfigure.facecolor: 123456")
    result = finished(*command, "a.svg", cwd=tmp_path, env=os.environ | {"MPLBACKEND": "absent"})
    assert result.stderr == "wrote a.svg\n"
    assert "#123456" not in (tmp_path / "a.svg").read_text()


def test_a_kernel_shows_each_figure_once(tmp_path):
    pictures = {
        "import hammersley as h; h.diagram(9)": 1,
        "import matplotlib.pyplot as plt; h.diagram(9);": 1,
        "h.diagram(9); plt.show()": 1,
        "h.diagram(9); h.diagram(8)": 2,
        "h.diagram(9, path='a.png')": 1,
        "figure, (left, right) = plt.subplots(1, 2); h.diagram(9, ax=left)": 1,
        "h.diagram(9, ax=right)": 1,
        "a, b = plt.subplots(1, 2)[1]; h.diagram(9, ax=a); h.diagram(9, ax=b)": 1,
        "a = plt.gca(); h.diagram(9, ax=a); a.set_title('mine')": 1,
        "h.exact_heaps(4)": 0,  # its plot is inside its HTML
    }
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, pictures)))
    NotebookClient(notebook, timeout=PATIENCE, resources={"metadata": {"path": tmp_path}}).execute()
    for cell in notebook.cells:
        shown = sum("image/png" in output.get("data", {}) for output in cell.outputs)
        assert shown == pictures[cell.source], cell.source
        assert "stderr" not in [output.get("name") for output in cell.outputs]
