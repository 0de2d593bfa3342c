"""One result of each kind. Run under a release, this writes the pickles that later ones must load.

python tests/released_results.py tests/fixtures
"""

import io
import pickle
import sys
from datetime import datetime
from pathlib import Path

import numpy as np
from samples import dataset, npy, parquet, workbook

import hammersley as h

VALUES = [5, 1, 8, 4, 4, 2, 9, 3]
INTERVALS = [(5, 8), (1, 2), (3, 6), (4, 5)]


MAKERS = {
    "list": lambda: h.partition(VALUES),
    "array": lambda: h.partition(np.array(VALUES, float), order="min", strict=True),
    "one life": lambda: h.partition(VALUES, k=1),
    "capacities": lambda: h.partition(VALUES, capacities=[1, 0, 3, 1, 1, 0, 2, 2]),
    "intervals": lambda: h.partition_intervals(INTERVALS),
    "verification": lambda: h.verify_partition([2, 1], [-1, 0], [0, 1]),
    "order": lambda: h.partition_order([("a", "b"), ("b", "c"), ("d", "e")], k=1),
    "points": lambda: h.partition_points([(3, 3), (1, 2), (0, 5)]),
    "interval set": lambda: h.partition_interval_set(INTERVALS),
    "longest": lambda: h.longest(VALUES),
    "membership": lambda: h.check("22200"),
    "law": lambda: h.exact_heaps(5),
    "sample": lambda: h.sample(30, seed=1),
    "simulation": lambda: h.simulate(10, 50, seed=1),
    "permutations": lambda: h.sample_permutations(6, 4, seed=1),
    "constant": lambda: h.constant(error=0.01, window=3, seed=1),
    "window chain": lambda: h.window_chain(window=3),
    "bound": lambda: h.bound(k=3, window=3),
    "dataset": lambda: h.read_values(io.BytesIO(b"x\n2\n4\n1\n")),
    "frequencies": lambda: h.frequencies(2, window=3),
    "approximate law": lambda: h.approximate_heaps(50, window=4),
    "column": lambda: h.read_values(io.BytesIO(b"x,y\n2,1.50\n4,0.25\n1,7\n"), columns=["y"]),
    "dates": lambda: h.read_values(io.BytesIO(b"2020-03-01\n2019-12-31\n")),
    "read intervals": lambda: h.read_values(io.BytesIO(b"5,8\n1,2\n"), intervals=True),
    "edges": lambda: h.read_values(io.BytesIO(b"upper,lower\na,b\nb,c\n"), edges=True),
    "graph": lambda: h.read_values(io.BytesIO(b"digraph { a -> b; c }"), edges=True),
    "read array": lambda: dataset(npy(np.array([2.5, 4, 1]))),
    "array of edges": lambda: dataset(npy(np.array([[1, 2], [2, 3], [1, 4]])), edges=True),
    "geometric constant": lambda: h.constant(lives="geometric:2", error=1, seed=1),
}

# A dataset keeps its cells as the file had them, and each format has had its own classes for that.
DATASETS = {
    "workbook": lambda: dataset(workbook([["x"], [2.5], [4], [1]])),
    "json": lambda: dataset("[2.5, 4, 1]"),
    "array": lambda: dataset(npy(np.array([2.5, 4, 1]))),
    "array of intervals": lambda: dataset(npy(np.array([[5, 8], [1, 2]])), intervals=True),
    "parquet": lambda: dataset(parquet(x=[2.5, None, 1]), missing="skip"),
    "parquet times": lambda: dataset(parquet(x=[datetime(2020, 3, 1), datetime(2019, 1, 1)])),
    "months": lambda: dataset("m\nDec 1980\nJan 1981\n", dates="%b %Y"),
    "labels": lambda: dataset("id,x\na,5\nb,3\n", label="id"),
    "own mark": lambda: dataset("x\n5\n-99\n3\n", na="-99", missing="skip"),
    "edges": lambda: dataset("upper,lower\na,b\nb,c\nd\n", edges=True),
    "json edges": lambda: dataset("[[1, 2], [2, 3]]", edges=True),
    "parquet edges": lambda: dataset(parquet(upper=["a", "b"], lower=["b", "c"]), edges=True),
    "graph": lambda: dataset("digraph { a -> b; c }", edges=True),
}


def results(makers):
    """Every result that the release in use can make, by name."""
    made = {}
    for name, make in makers.items():
        try:
            made[name] = make()
        except (AttributeError, TypeError, h.InputError) as error:
            print(f"This release has no {name}: {error}")
    return made


if __name__ == "__main__":
    for kind, makers in {"results": MAKERS, "datasets": DATASETS}.items():
        path = Path(sys.argv[1]) / f"{kind}-{h.__version__}.pickle"
        path.write_bytes(pickle.dumps(results(makers)))
