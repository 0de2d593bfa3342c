"""No option is ignored in silence."""

import json
import math
import os
from pathlib import Path

import numpy as np
import pytest
import typer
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
        (
            "heaps table --column a --capacity-column b",
            "-k 2",
            "-k has no effect with --capacity-column",
        ),
        ("heaps values", "--sheet 1", "--sheet has no effect on this file, as it is read here"),
        (
            "heaps array.npy",
            "--delimiter tab",
            "--delimiter has no effect on this file, as it is read here",
        ),
        (
            "heaps edges --edges",
            "--dates dmy",
            "--dates has no effect on this file, as it is read here",
        ),
        ("heaps edges --edges", "--strict", "--strict has no effect with --edges"),
        ("frequencies -k 1", "--window 3", "--window has no effect for k = 1"),
        ("exact heapable 4", "--order max", "--order has no effect without --by"),
        ("permutations 3", "--memory 1GB", "--memory has no effect without --sample"),
    ],
)
@pytest.mark.usefixtures("_files")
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


@pytest.fixture
def _files():
    cells = [(x * 37 % 61 // 3 + 0.5, x % 4, x % 3) for x in range(60)]
    Path("values").write_text("\n".join(str(value) for value, _, _ in cells) + "\n0\n-1")
    Path("pairs").write_text(
        "\n".join(f"{low} {low + length}" for low, length, _ in cells)
        + "\n0 40\n1 39\n2 38\n3 37\n40 40"
    )
    Path("table").write_text("a,b\n" + "\n".join(f"{value},{k}" for value, _, k in cells))
    Path("edges").write_text("upper,lower\na,b\na,c\na,d\na,0.5\nb,f\nc,f\n")
    Path("dot").write_text("digraph { a -> b; a -> c; a -> d; a -> e }")
    np.save("array.npy", [low for low, _, _ in cells])
    h.bound(3, 3, certificate="proof")


MODES = {
    "report": [],  # it takes a minute, and has no modes; see tests/reporting
    "bound": ["-k 3 --window 3"],
    "frequencies": ["--window 3", "2 --window 3"],
    "verify": ["proof"],
    "constant": [
        f"--seed 1 --error 1 {x}"
        for x in (
            "--window 2",
            "--lives geometric:2",
            "--lives 1:1/2,3:1/2",
            "--process interval --size 16384",
        )
    ],
    "simulate": ["9 --seed 1 --trials 9", "9 --seed 1 --trials 9 --lives geometric:2"],
    "sample": ["30 --seed 1", "30 --seed 1 --lives geometric:2"],
    "diagram": ["9 --seed 1 -o a.png"],
    "explore": ["30 40 10 20"],
    "trace": ["30 40 10 20"],
    "check": ["2220"],
    "words": ["3", "4 --count"],
    "automaton": ["", "-o a.dot"],
    "coefficient": ["2220", "2220 --method peel", "22dd --process interval"],
    "series": ["3"],
    "permutations": ["4", "4 --word 2220", "5 --sample 9 --seed 1"],
    "heaps": [
        "values",
        "array.npy",
        "table --column a --capacity-column b",
        "pairs --intervals",
        "pairs --intervals --unordered",
        "pairs --points",
        "edges --edges",
        "dot --edges",
    ],
    "longest": ["values", "values -k 1", "array.npy", "pairs --intervals --unordered"],
    "approximate increments": ["20 --window 2"],
    "approximate heaps": ["20 --window 2"],
    "exact increments": ["4"],
    "exact heaps": ["4", "4 -k 1"],
    "exact heapable": ["5", "5 -k 1", "5 --by inversions", "4 --process interval"],
}

# A value that must change the outcome, or be refused, wherever the option is heeded at all.
PROBES = {
    "-k": "3",
    "--by": "descents",
    "--capacity-column": "1",
    "--certificate": "new.json",
    "--checkpoint": "no/folder",
    "--column": "9",
    "--dates": "dmy",
    "--decimal": "comma",
    "--delimiter": "bar",
    "--diagram": "new.bmp",
    "--draw": "new.dot",
    "--encoding": "utf-32",
    "--error": "0",
    "--format": "json",
    "--heaps": "1",
    "--label": "9",
    "--lives": "1:1/4,4:3/4",
    "--memory": "1",
    "--method": "printed",
    "--missing": "skip",
    "--na": "0.5",
    "--order": "min",
    "--output": "new.bmp",
    "--plot": "new.bmp",
    "--process": "interval",
    "--sample": "3",  # no listing above has three lines, so no draw can match one
    "--scheduler": "no-such-protocol://",
    "--seed": "2",
    "--sheet": "9",
    "--size": "1",
    "--skip": "3",
    "--skip-end": "2",
    "--time-limit": "0",
    "--times": "hm",
    "--trials": "5",
    "--window": "1",
    "--word": "2221",
    "--workers": "0",
}


# Heeded, but what they ask for is what this input would get anyway.
AGREE = {
    "values": {"--comments", "--missing", "--flat", "--delimiter"},
    "array.npy": {"--missing", "--flat"},
    "table": {"--comments", "--missing", "--header"},
    "pairs": {"--comments", "--missing", "--flat"},
    "edges": {"--comments", "--missing", "--adjacency", "--header", "--text"},
    "5 -k 1": {"--process"},  # one heap is a chain in both
}
ELSEWHERE = {"--open"}  # it starts a browser; see test_explore_command.py


def commands():
    for name, command in typer.main.get_command(app).commands.items():
        inner = getattr(command, "commands", {"": command})
        yield from ((f"{name} {part}".strip(), leaf) for part, leaf in inner.items())


@pytest.mark.usefixtures("_files")
@pytest.mark.parametrize(
    ("name", "command", "mode"),
    [
        pytest.param(name, command, mode, id=f"{name} {mode}")
        for name, command in commands()
        for mode in MODES[name]
    ],
)
def test_every_option_changes_the_outcome_or_gets_a_note(name, command, mode):
    base = f"{name} {mode}" + " --format csv" * (name in ("heaps", "longest"))
    plain, notes = outcome(base)
    assert (plain[0], notes) == (0, [])
    silent, maligned = [], []
    for option in command.params:
        spelling = option.opts[-1]
        typed = spelling if getattr(option, "is_flag", True) else f"{spelling} {PROBES[spelling]}"
        if not spelling.startswith("-") or typed in base or spelling in ELSEWHERE:
            continue
        probed, notes = outcome(f"{base} {typed}")
        is_noted = any(f" {spelling} has" in note for note in notes)
        agrees = any(mode.startswith(x) and spelling in AGREE[x] for x in AGREE)
        if probed == plain and not (is_noted or agrees):
            silent.append(typed)
        if probed != plain and probed[0] == 0 and is_noted:
            maligned.append(typed)
    assert not silent + maligned, f"{base}: ignored {silent}, wrongly noted {maligned}"


@pytest.mark.parametrize(
    "line",
    ["series 3 --lives 1:1", "exact heapable 3 --lives=1:1", "approximate heaps 9 --lives x"],
)
def test_a_command_without_random_lives_names_those_with_them(line):
    error = CliRunner().invoke(app, line.split()).exception
    assert isinstance(error, h.InputError)
    assert "simulate, constant, exact increments and exact heaps" in str(error)
