import re
import webbrowser
from pathlib import Path

import pytest
import typed_values
from running import finished, printed
from typer.testing import CliRunner

import hammersley as h
from hammersley.cli.main import app


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("line", "opening"),
    [
        ("", "k=2&process=tree"),
        (
            "-k 3 9007199254740993 -0.10 1e400",
            "k=3&process=tree&values=9007199254740993,-0.10,1e400",
        ),
        ("--permutation (1 3)(2 4)", "k=2&process=tree&values=3,4,1,2"),
        ("--process interval [1,2,3,4]", "k=2&process=interval&values=1,2,3,4"),
        ("--process interval [(1,2),(3,4),(5,6)]", "k=2&process=interval&values=1,2,3,4,5,6"),
        ("--process interval [1/3,2] -inf,0", "k=2&process=interval&values=1/3,2,-inf,0"),
    ],
)
def test_the_page_opens_on_the_values_as_typed(line, opening):
    assert printed("explore", *line.split()) == ""
    page = Path("hammersley-explorer.html").read_text("utf-8")
    assert f'data-opening="{opening}"' in page.replace("&amp;", "&")


@pytest.mark.parametrize("has_browser", [True, False])
def test_open_hands_the_file_to_a_browser(monkeypatch, tmp_path, has_browser):
    opened = []
    monkeypatch.setattr(webbrowser, "open", lambda address: opened.append(address) or has_browser)
    result = CliRunner().invoke(app, ["explore", "-o", "a #1.html", "--open"])
    assert (result.exit_code, opened) == (0, [(tmp_path / "a #1.html").as_uri()])
    assert ("no browser" in result.stderr) != has_browser
    assert Path("a #1.html").read_text("utf-8") == h.explore().html


@pytest.mark.parametrize(
    ("line", "message"), [("1 x", "value 2: 'x' is not a number"), ("-o no/page", "cannot write")]
)
def test_bad_input_writes_nothing(line, message, tmp_path):
    result = finished("explore", *line.split())
    assert (result.returncode, message in result.stderr) == (2, True)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("command", ["trace", "explore"])
@pytest.mark.parametrize(("process", "line", "cause"), typed_values.REFUSED)
def test_values_with_two_readings_are_refused(command, process, line, cause):
    result = CliRunner().invoke(app, [command, "--process", process, *line.split()])
    assert isinstance(result.exception, h.InputError)
    assert re.search(cause, str(result.exception))
