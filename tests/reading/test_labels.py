"""A label column goes with the elements as text, from any file that has columns."""

import io
import json
import pickle

import numpy as np
import pytest
from samples import dataset, npy, parquet, workbook
from typer.testing import CliRunner

import hammersley as h
from hammersley.cli.main import app


def rows_of(columns):
    return list(zip(*columns.values(), strict=True))


def text(delimiter, title=""):
    def write(columns):
        rows = [list(columns), *rows_of(columns)]
        lines = (delimiter.join("" if x is None else str(x) for x in row) for row in rows)
        return title + "\n".join(lines)

    return write


def arrays(columns):
    return {x: np.array(y, str if x == "id" else float) for x, y in columns.items()}


def npz(columns):
    content = io.BytesIO()
    np.savez(content, **arrays(columns))
    return content.getvalue()


FORMATS = {
    "commas": text(","),
    "tabs": text("\t"),
    "under a title": text(";", "Prices\n\n"),
    "workbook": lambda x: workbook([list(x), *rows_of(x)]),
    "records": lambda x: json.dumps([dict(zip(x, row, strict=True)) for row in rows_of(x)]),
    "lists": json.dumps,
    "Parquet": lambda x: parquet(**x),
    "npy": lambda x: npy(np.rec.fromarrays(list(arrays(x).values()), names=list(x))),
    "npz": npz,
}
IDS = ["007", "NA", "1.50", "", "12"]


@pytest.mark.parametrize("write", FORMATS.values(), ids=FORMATS)
@pytest.mark.parametrize("label", ["id", "ID", 1])
def test_labels_stay_with_their_elements(write, label):
    low, high, kept = [5, 1, None, 4, 2], [6, 3, 9, 4, 8], ("007", "NA", "", "12")
    one, two = write({"id": IDS, "low": low}), write({"id": IDS, "low": low, "high": high})
    pairs = [[5, 6], [1, 3], [4, 4], [2, 8]]
    for content, options, values in [
        (one, {}, [5, 1, 4, 2]),
        (two, {"columns": "low"}, [5, 1, 4, 2]),
        (two, {"intervals": True}, pairs),
        (two, {"points": True}, pairs),
    ]:
        found = dataset(content, label=label, missing="skip", **options)
        assert (np.array(found.values).tolist(), found.labels) == (values, kept)
        assert not any("--column" in note for note in found.notes)
    assert dataset(two, columns="high", label=label).labels == tuple(IDS)
    assert dataset(two, columns="high").labels is None


@pytest.mark.parametrize(
    ("content", "options", "values", "labels"),
    [
        ("v,w\n05,1\n1.0,2", {"columns": "v", "label": "v"}, [5, 1], ("05", "1.0")),
        ("7,5\n8,1", {"label": 1}, [5, 1], ("7", "8")),
        ("ash 5", {"label": 1}, [5], ("ash",)),
        ("5 m\n1 s", {"label": 2}, [5, 1], ("m", "s")),
        ("id,name\n1,pear\n2,fig", {"label": "id", "text": True}, ["pear", "fig"], ("1", "2")),
        ("id,v\n'a',5\n-9,1\nc,-9", {"label": 1, "na": -9}, [5, 1], ("'a'", "-9")),
        ("a,5\nb,1\nTotal,6", {"label": 1, "skip_end": 1}, [5, 1], ("a", "b")),
        ("n,v,k\n1,5,2\n2,1,0", {"label": "n", "capacity_column": "k"}, [5, 1], ("1", "2")),
        ("имя,v\nя,5".encode("cp1251"), {"label": "имя", "encoding": "cp1251"}, [5], ("я",)),
        (npy(np.array([[7, 5], [8, 1]])), {"label": 1}, [5, 1], ("7", "8")),
        (npy(np.array([[7, 5]])), {"label": 1}, [5], ("7",)),
        (npy(np.array([(b"a", 5)], "S1,i8")), {"label": 1}, [5], ("a",)),
        (parquet(n=[None, 2**60], v=[5, 1]), {"label": "n"}, [5, 1], ("", str(2**60))),
        ("", {"label": 1}, [], ()),
    ],
    ids=lambda x: x[:20] if isinstance(x, str) else "",
)
def test_labels_beside_other_options(content, options, values, labels):
    found = dataset(content, missing="skip", **options)
    assert (list(found.values), found.labels) == (values, labels)
    assert all(type(label) is str for label in found.labels)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        *(
            ("a,b\n1,2", {"label": 1, name: True}, f"cannot go with.*--{name}")
            for name in ("edges", "permutation", "flat")
        ),
        ("5\n1\n4", {"label": 1}, "no column is left"),
        ("[5, 1, 4]", {"label": 1}, "several columns"),
        (npy(np.arange(3)), {"label": 1}, "no column is left"),
        ("[1] 5 1 4", {"label": 1}, "a row for each element"),
        ("id,v\n1,5", {"label": "name"}, "no column 'name'; the columns are 1 'id', 2 'v'"),
        ("v,v,n\n1,5,a", {"label": "n", "columns": "v"}, "give --column a number"),
        ("n,n,v\na,b,5", {"label": "n"}, "give --label a number"),
        ("id,v\n1,a\n2,b", {"label": "id"}, "line 2: 'a' is not a number"),
        (npz({"id": ["a"], "v": [5, 1]}), {"label": "id"}, "differ in length"),
        (workbook([["n", "v"], ["=B2", 5]]), {"label": "n"}, "row 2: a formula has no saved"),
    ],
    ids=lambda x: x[:20] if isinstance(x, str) else "",
)
def test_a_label_that_cannot_be_had_is_refused(content, options, message):
    with pytest.raises(h.InputError, match=message):
        dataset(content, **options)


def test_labels_are_part_of_a_dataset():
    first, second = (dataset(f"n,v\n{name},5", label="n") for name in "ab")
    assert first != second
    assert pickle.loads(pickle.dumps(first)) == first
    del vars(first)["labels"]  # Releases up to 1.4 pickled no such field.
    assert pickle.loads(pickle.dumps(first)).labels is None


@pytest.mark.parametrize("command", ["heaps", "longest"])
def test_the_flag_reaches_the_reader(command):
    result = CliRunner().invoke(app, [command, "-", "--label", "id"], "id,price\n1,5\n2,3")
    assert (result.exit_code, "column 2 'price'" in result.output) == (0, True)
