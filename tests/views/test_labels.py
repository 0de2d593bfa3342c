"""A row's label goes with its element into every output, and stays text there."""

import csv
import io
import json

import pytest
from running import as_json, printed
from typer.testing import CliRunner

import hammersley as h
from hammersley.cli.main import app

TABLE = "day,low,high\nMon,2,3\nTue,,\n007,4,5\n=1+1,1,1.5\n<b>$x$_,3,3.5\n"
LABELS = ["Mon", "007", "=1+1", "<b>$x$_"]
KINDS = {
    "values": ["--column", "low"],
    "intervals": ["--intervals"],
    "set of intervals": ["--intervals", "--unordered"],
    "points": ["--points"],
}


def command(name, *options):
    return (name, "-", "--label", "day", "--missing", "skip", *options)


def csv_rows(*arguments):
    return list(csv.DictReader(io.StringIO(printed(*arguments, "--format", "csv", input=TABLE))))


@pytest.mark.parametrize("kind", KINDS)
def test_every_format_of_heaps_has_the_labels(kind):
    arguments = command("heaps", *KINDS[kind])
    assert as_json(*arguments, input=TABLE)["labels"] == LABELS
    rows = csv_rows(*arguments)
    assert list(rows[0]) == ["position", "value", "label", "parent", "heap", "in_certificate"]
    assert [row["label"] for row in rows] == ["Mon", "007", "'=1+1", "<b>$x$_"]
    assert all(f" ({label})\n" in printed(*arguments, input=TABLE) for label in LABELS)
    latex = printed(*arguments, "--format", "latex", input=TABLE)
    assert "position & value & label & parent" in latex
    assert r"& $<$b$>$\$x\$\_ &" in latex


def test_the_longest_heap_has_the_label_of_each_of_its_positions():
    arguments = command("longest", "--column", "low")
    found = as_json(*arguments, input=TABLE)
    assert (found["positions"], found["labels"]) == ([1, 2, 3], LABELS[1:])
    assert [row["label"] for row in csv_rows(*arguments)] == ["007", "'=1+1", "<b>$x$_"]


def test_without_a_label_nothing_is_added():
    arguments = ("heaps", "-", "--column", "low", "--missing", "skip")
    assert "labels" not in as_json(*arguments, input=TABLE)
    assert "label" not in csv_rows(*arguments)[0]


def test_a_summary_names_the_rows_of_its_roots():
    table = "id,v\n" + "".join(f"row{x},{x % 25}\n" for x in range(50))
    assert "3 (row3)" in printed("heaps", "-", "--label", "id", input=table)


def test_drawings_have_the_labels_beside_the_values(tmp_path):
    forest, diagram = tmp_path / "forest.dot", tmp_path / "diagram.svg"
    pictures = ("--draw", forest, "--diagram", diagram)
    printed(*command("heaps", "--column", "low", *pictures), input=TABLE)
    for picture in (forest, diagram):
        assert "4 (007)" in picture.read_text("utf-8")
        assert "3 (&lt;b&gt;$x$_)" in picture.read_text("utf-8")


def test_a_dataset_shows_its_labels():
    read = h.read_values(io.BytesIO(TABLE.encode()), columns=["low"], label="day", missing="skip")
    assert read.to_pandas().label.tolist() == read.to_dict()["labels"] == LABELS
    assert "1 & 4 & 007" in read.to_latex()


@pytest.mark.parametrize("label", ["a\rb", "a\nb", "a\r\nb", 'a"b', "a,b"])
def test_a_csv_reader_gets_every_label_back(label):
    content = json.dumps([{"id": label, "x": 5}, {"id": "z", "x": 3}])
    line = ["heaps", "-", "--label", "id", "--format", "csv"]
    written = CliRunner().invoke(app, line, content).stdout_bytes.decode()
    assert [row[2] for row in csv.reader(io.StringIO(written, newline=""))] == ["label", label, "z"]
