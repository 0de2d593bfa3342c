"""A call uses the files that it names, and destroys none of them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from running import COMMAND, printed

import hammersley as h

GRAPH = "digraph { a -> b }"


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.dot").write_text(GRAPH)
    Path("values.svg").write_text("2 1")
    os.link("g.dot", "hard.dot")
    os.symlink("g.dot", "soft.dot")
    os.symlink("new.svg", "dangling.svg")
    os.symlink(".", "here")


@pytest.mark.parametrize(
    "line",
    [
        "heaps g.dot --edges --draw g.dot",
        "heaps g.dot --edges --draw ./soft.dot",
        "heaps hard.dot --edges --draw here/g.dot",
        "longest values.svg --diagram values.svg",
        "heaps values.svg --draw new.svg --diagram new.svg",
        "longest values.svg --draw dangling.svg --diagram here/new.svg",
        "simulate 5 --checkpoint new.svg --plot new.svg",
    ],
)
def test_a_file_that_is_named_twice_is_refused_before_any_work(line):
    before = sorted(os.listdir())
    with pytest.raises(h.InputError, match="are the same file"):
        printed(*line.split())
    assert sorted(os.listdir()) == before
    assert (Path("g.dot").read_text(), Path("values.svg").read_text()) == (GRAPH, "2 1")


@pytest.mark.parametrize(
    ("line", "stream"),
    [("heaps - --edges --draw g.dot", "stdin"), ("heaps g.dot --edges", "stdout")],
)
def test_a_redirected_stream_counts_as_its_file(line, stream):
    with open("g.dot", "r+") as file:
        ended = subprocess.run([*COMMAND, *line.split()], **{stream: file}, stderr=subprocess.PIPE)
    assert (ended.returncode, b"are the same file" in ended.stderr) == (2, True)
    assert Path("g.dot").read_text() == GRAPH


def test_a_file_that_is_named_as_an_output_is_replaced():
    printed("heaps", "values.svg", "--draw", "g.dot")
    assert Path("g.dot").read_text().startswith("digraph")
    assert Path("g.dot").read_text() != GRAPH


def test_a_name_is_not_taken_for_a_wildcard_on_windows():
    Path("data[1].csv").write_text("1 2 3")
    Path("data1.csv").write_text("1")
    script = (
        "import os, types, typer.core, hammersley.cli.main\n"
        "typer.core.os = types.SimpleNamespace(**vars(os) | {'name': 'nt'})\n"
        "hammersley.cli.main.run()"
    )
    output = subprocess.check_output([sys.executable, "-c", script, "heaps", "data[1].csv"])
    assert output.startswith(b"3 values")
