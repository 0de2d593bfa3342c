import csv
import io
import math
import os
import re
import resource
import shlex
import subprocess
import sys
from functools import partial
from xml.etree import ElementTree

import pytest
import typed_values
from running import COMMAND, as_json, finished, printed, started
from typer.testing import CliRunner

import hammersley as h
from hammersley.cli.main import app

FAST_CONSTANT = ("constant", "--error", "1", "--window", "3", "--seed", "1")


def test_json_keys():
    assert as_json("trace", 5, 1, 4, 2, 3)["words"][-1] == "22200"
    assert as_json("trace", "-1e-3", "-2", "1/3")["words"] == ["2", "21", "212"]
    assert as_json("trace", "[3,4]", "1,2", "--process", "interval")["words"] == ["2d", "2d1d"]
    assert as_json("check", "2◇1*", "--process", "interval")["witness"] == [[3, 4], [1, 2]]
    assert as_json("check", "-", input="\ufeff222\r\n00\r\n")["member"] is True
    assert as_json("words", 2)["words"] == ["21", "22"]
    assert as_json("words", "1e1", "--count")["count"] == "6046"
    assert as_json("coefficient", "2220")["coefficient"] == "2"
    assert as_json("series", 2, "-k", 10)["coefficients"] == {"10,9": "1", "10,10": "1"}
    assert as_json("exact", "heapable", 3)["counts"] == {"0": "1", "1": "1", "2": "1", "3": "2"}
    law = as_json("exact", "increments", 3)
    assert (law["counts"], law["total"], law["mean_exact"]) == ({"1": "5", "2": "1"}, "6", "7/6")
    assert as_json("sample", "1_0", "--seed", 4)["word"] == h.sample(10, seed=4).word
    run = as_json("simulate", 1, "--trials", "1e2", "--seed", 4)
    unseen = pytest.approx(3 / 1.96 / 100)  # Every run agrees, which shows no error of 0.
    spread = {"variance": 0, "variance_stderr": unseen, "trials": 100, "central_range": [1, 1]}
    assert run["heaps"] == {"mean": 1, "stderr": unseen, "counts": {"1": 100}, **spread}
    assert run["seed"] == 4
    found, same = as_json(*FAST_CONSTANT), h.constant(error=1, window=3, seed=1)
    for key in ("estimate", "stderr", "letters", "lower_bound"):
        assert found[key] == getattr(same, key)
    split = as_json("heaps", "-", input="2 4 1 3")
    assert (split["count"], split["parents"], split["word"]) == (2, [None, None, 0, 1], "2121")
    assert h.verify_partition([2, 4, 1, 3], split["parents"], split["certificate"])


@pytest.mark.parametrize("process", ["tree", "interval"])
@pytest.mark.parametrize("k", [1, 10, 300])
@pytest.mark.parametrize("n", [0, 1])
def test_the_smallest_sizes_in_every_format(n, k, process):
    word = ",".join([str(k), "d"][: 1 + (process == "interval")] * n)
    for command in (
        ("sample", n),
        ("simulate", n, "--trials", 1),
        ("words", n),
        ("words", n, "--count"),
        ("series", n),
        ("exact", "heaps", n),
        ("exact", "increments", n),
        ("exact", "heapable", n),
        ("check", word),
        ("coefficient", word),
        ("trace", *[1, 2] * n),
    ):
        arguments = (*command, "-k", k, "--process", process)
        assert as_json(*arguments)["k"] == k
        assert printed(*arguments).endswith("\n")
        rows = list(csv.reader(io.StringIO(printed(*arguments, "--format", "csv"))))
        assert len(set(map(len, rows))) == 1


def test_tables_for_publication():
    assert printed("exact", "heapable", 3, "--format", "bfile") == "0 1\n1 1\n2 1\n3 2\n"
    assert printed("words", 3, "--count", "--format", "bfile").endswith("2 2\n3 5\n")
    assert "min order" in printed("heaps", "-", "--order", "min", input="1 2 3")


def test_integers_longer_than_python_prints():
    result = as_json("coefficient", "2" * 1000 + "d" * 1000, "--process", "interval")
    assert len(result["coefficient"]) > 4300
    assert int(result["coefficient"][:20]) == math.factorial(1000) ** 2 // 10 ** (
        len(result["coefficient"]) - 20
    )


HOSTILE = ["<b>x</b>", "=1+1", "a&amp;b", "c\\N", 'q"r', "[red]z", "$x$", "\x1b[2J"]


@pytest.fixture
def hostile_file(tmp_path):
    with (tmp_path / "in.csv").open("w", newline="") as file:
        csv.writer(file).writerows([("name", "n"), *((text, 1) for text in HOSTILE)])
    return ("heaps", tmp_path / "in.csv", "--text", "--column", "name")


def test_users_text_stays_text(hostile_file, tmp_path):
    visible = [text.replace("\x1b", "\\x1b") for text in HOSTILE]
    table = printed(*hostile_file, "--draw", tmp_path / "out.svg")
    assert all(text in table for text in visible)
    labels = [x.text for x in ElementTree.parse(tmp_path / "out.svg").iterfind(".//{*}text")]
    assert sorted(labels) == sorted(visible)
    rows = list(csv.DictReader(io.StringIO(printed(*hostile_file, "--format", "csv"))))
    assert [row["value"] for row in rows] == [x.replace("=", "'=") for x in HOSTILE]


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (("check", "200"), 1, ""),
        (("check", "230"), 2, "'3' at position 2"),
        (("sample", "-5"), 2, "at least 0"),
        (("sample", "1.5"), 2, "whole number"),
        (("constant", "-k", 1), 2, "2√n"),
        (("exact", "heaps", 40, "--memory", "1GB"), 2, "largest that fits is n = 28"),
        (("heaps", "missing.txt"), 2, "cannot read missing.txt"),
        (("simulate", "1e9", "--plot", "a.bmp"), 2, "must end in"),
        (("report", "-o", f"{os.devnull}/report"), 2, "cannot create"),
    ],
)
def test_exit_statuses(arguments, status, cause):
    result = finished(*arguments, env=os.environ | {"PYTHONUTF8": "1"})
    assert (result.returncode, cause in result.stderr) == (status, True)
    assert "Traceback" not in result.stderr


def test_the_default_budget_follows_a_memory_cap():
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9,) * 2)

    assert "budget of 1 GB" in finished("exact", "heaps", 29, preexec_fn=cap).stderr


def test_a_closed_pipe_ends_quietly():
    with started("words", 40) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (0, "")


@pytest.mark.parametrize(
    ("line", "status"),
    [("check 22 >&-", 0), ("heaps - <&-", 0), ("check 200 | true", 1), ("words 3 1</dev/null", 2)],
)
def test_streams_that_are_closed(line, status):
    script = f"set -o pipefail; {shlex.join(COMMAND)} {line}"
    result = subprocess.run(["bash", "-c", script], capture_output=True, text=True)
    assert (result.returncode, "Traceback" in result.stderr) == (status, False)


def test_an_ascii_locale_and_a_narrow_terminal():
    plain = os.environ | {
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "COLUMNS": "20",
    }
    assert "lambda_2 >= 1.46" in finished(*FAST_CONSTANT, env=plain).stdout
    assert finished("check", "2⋄", "--process", "interval", env=plain).returncode == 0
    assert "1605504868758470118493" in finished("exact", "heapable", 24, env=plain).stdout


@pytest.mark.parametrize(
    "arguments", [["--help"], ["check", "22200"], ["coefficient", "2112022212"]]
)
def test_short_commands_load_nothing_heavy(arguments):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = set(re.findall(r"\| +(\w+)", log))
    assert "typer" in loaded
    assert not loaded & {"numpy", "numba", "scipy", "matplotlib"}


def test_points_with_a_direction_for_each_column_and_strict_in_all():
    def count(*options):
        rows = "80,4\n120,3\n100,4\n"
        return as_json(
            "heaps", "-", "--points", "--delimiter", "comma", "-k", 1, *options, input=rows
        )["count"]

    assert (count(), count("--order", "min,max")) == (2, 1)
    assert count("--order", "min,max", "--strict-in-all") == 2


def test_the_largest_heap_in_a_set_of_intervals():
    found = as_json("longest", "-", "--intervals", "--unordered", input="1 2\n3 4\n5 6\n")
    assert (found["length"], found["parents"], found["optimal"]) == (3, [1, 2, None], True)


@pytest.mark.parametrize("options", [["--points"], ["--intervals"], ["--column", "1"]])
def test_a_file_that_cannot_fit_is_refused_before_it_is_parsed(options, tmp_path):
    (tmp_path / "rows").write_text("0.25 0.75\n" * 3_000_000)
    limit = partial(resource.setrlimit, resource.RLIMIT_AS, (10**9, 10**9))
    result = finished("heaps", tmp_path / "rows", *options, preexec_fn=limit)
    assert (result.returncode, result.stdout) == (2, "")
    assert "does not fit the memory budget of 500 MB" in result.stderr


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        (("heaps", 2, 4, 1, 3), "echo 2 4 1 3 | hammersley heaps -"),
        (("longest", "-k", 1, -2, "1.5"), "echo -2 1.5 | hammersley longest -"),
        (("heaps", "[2, 4, 1]"), "echo '[2, 4, 1]' | hammersley heaps -"),
    ],
)
def test_values_typed_for_a_file_get_the_way_to_pass_them(typed, advice):
    with pytest.raises(h.InputError, match=re.escape(advice)):
        printed(*typed)


def test_a_file_may_be_named_like_a_number(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "2024").write_text("2 4 1 3")
    assert as_json("heaps", 2024)["count"] == 2


@pytest.mark.parametrize(("process", "word"), [("tree", "220"), ("interval", "2d1d")])
def test_ordinary_lists_are_read_without_a_note(process, word):
    for text in typed_values.READ[process]:
        result = CliRunner().invoke(app, ["trace", "--process", process, *text.split()])
        assert (result.stdout.split()[-1], result.stderr) == (word, "")
