"""No option is ignored in silence."""

import json
import math
import os

import pytest
from typer.testing import CliRunner

import hammersley as h
from hammersley.cli.main import app


def outcome(line):
    """All that a command does: its status, what it prints, and the files that it writes."""
    before = set(os.listdir())
    result = CliRunner().invoke(app, line.split())
    if not isinstance(result.exception, h.HammersleyError | SystemExit | None):
        raise result.exception
    written = {}
    for name in set(os.listdir()) - before:
        with open(name, "rb") as file:
            written[name] = file.read()
        os.remove(name)
    notes = [line for line in result.stderr.splitlines() if "has no effect" in line]
    return (result.exit_code, result.stdout, written), notes


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("line", "option", "note"),
    [
        ("sample 9 --seed 1 --lives 1:1/2,3:1/2", "-k 2", "-k has no effect with --lives"),
        ("exact heapable 4", "--order max", "--order has no effect without --by"),
        ("permutations 3", "--memory 1GB", "--memory has no effect without --sample"),
    ],
)
def test_an_idle_option_is_noted_only_if_typed(line, option, note):
    result, notes = outcome(line)
    assert (result[0], notes) == (0, [])
    assert outcome(f"{line} {option}") == (result, [f"note: {note}"])


@pytest.mark.parametrize(
    "line", ["trace 1 2 3 --order min", "sample --order 5", "exact heaps 4 -x", "trace -1 -z"]
)
def test_an_unknown_option_is_not_taken_for_a_number(line):
    result = CliRunner().invoke(app, line.split())
    assert (result.exit_code, "No such option" in result.stderr) == (2, True)


def test_negative_numbers_are_not_taken_for_options():
    (status, printed, _), _ = outcome("trace -1 -.5 -inf -2e3 -k3 --format json")
    assert status == 0
    assert json.loads(printed)["words"] == h.trace([-1, -0.5, -math.inf, -2000], k=3)


def test_a_word_that_nothing_gives_is_explained():
    result = CliRunner().invoke(app, ["permutations", "3", "--word", "200"])
    assert (result.exit_code, result.stdout) == (0, "")
    assert "no permutation gives this word: the prefix 20" in result.stderr
