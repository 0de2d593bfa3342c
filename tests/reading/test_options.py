import pickle
import subprocess
import sys

import numpy as np
import pytest
from samples import dataset, npy, workbook


@pytest.mark.parametrize(
    ("name", "value", "heeds", "ignores", "others"),
    [
        ("sheet", "1", workbook([[5], [1]]), "5\n1", {}),
        ("delimiter", "comma", "5,1,4", npy(np.arange(3)), {}),
        ("encoding", "cp1250", "5\n1", workbook([[5], [1]]), {}),
        ("decimal", "comma", "5,5\n1,5", npy(np.arange(3)), {"delimiter": "none"}),
        ("comments", True, "5\n1", "[5, 1]", {}),
    ],
    ids=lambda x: x[:9] if isinstance(x, str) else "",
)
def test_a_reading_tells_which_options_it_ignored(name, value, heeds, ignores, others):
    assert name not in dataset(heeds, **{name: value}, **others).unused_options
    assert name in dataset(ignores, **{name: value}, **others).unused_options


def test_edges_have_no_use_for_dates():
    assert "dates" in dataset("a,b\nb,c", edges=True, dates="dmy").unused_options


def test_an_older_dataset_has_no_unused_options():
    older = dataset("5\n1")
    del vars(older)["unused_options"]
    assert pickle.loads(pickle.dumps(older)).unused_options == frozenset()


def test_a_text_of_values_loads_nothing_heavy(tmp_path):
    (tmp_path / "values.csv").write_text("name,size\nash,1.5\nelm,2\noak,1.50\n")
    program = (
        "import sys, numpy; before = set(sys.modules); import hammersley; "
        "hammersley.read_values(sys.argv[1]); print(*set(sys.modules) - before)"
    )
    command = [sys.executable, "-c", program, tmp_path / "values.csv"]
    loaded = set(subprocess.check_output(command, text=True).split())
    assert "hammersley.reading.reader" in loaded
    heavy = {"numba", "scipy", "networkx", "narwhals", "numpy.ma", "zipfile"}
    assert loaded.isdisjoint(heavy)
