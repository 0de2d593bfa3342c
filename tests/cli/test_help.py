import re

import pytest
import typer
from running import printed

from hammersley.cli.main import app


def sections(*command):
    """The first word of each entry in the help, by its heading."""
    parts = re.split(r"^(\w.*):\n", printed(*command, "--help"), flags=re.MULTILINE)[1:]
    entries = (re.findall(r"^  ([^\s,]+)", body, re.MULTILINE) for body in parts[1::2])
    return dict(zip(parts[::2], entries, strict=True))


def test_the_help_opens_by_defining_a_heap_and_a_word():
    opening = " ".join(printed("--help").partition("Options:")[0].split())
    assert "heaps: trees in which" in opening
    assert "word: how many more children" in opening


def test_each_command_is_listed_once_under_its_subject():
    subjects = sections()
    assert subjects.pop("Options") == ["--version", "-h"]
    assert subjects["Your own data"] == ["heaps", "longest"]
    assert "exact" in subjects["Exact counts"]
    listed = [name for names in subjects.values() for name in names]
    assert sorted(listed) == sorted(typer.main.get_command(app).commands)


@pytest.mark.parametrize("command", ["heaps", "longest"])
def test_the_readers_options_stand_apart(command):
    found = sections(command)
    assert list(found) == ["Arguments", "Options", "What the file holds", "Reading the file"]
    assert {"-k", "--format", "-h"} <= set(found["Options"])
    assert {"--intervals", "--permutation"} <= set(found["What the file holds"])
    assert {"--column", "--comments", "--sheet"} <= set(found["Reading the file"])
