"""The `console` and `pycon` examples in the manual run as written. `sh` blocks take too long."""

import doctest
import os
import re
import shlex
import subprocess
from pathlib import Path

import nbformat
import pytest
import typer
from nbclient import NotebookClient
from running import COMMAND, PATIENCE

import hammersley
from hammersley.cli.main import app

ROOT = Path(__file__).parent.parent
PAGES = {
    x.name: x.read_text("utf-8") for x in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
}
LOOSE = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return "\n".join(
        re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.DOTALL | re.MULTILINE)
    )


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")])
def test_commands(page, tmp_path):
    for example in re.split(r"^\$ ", blocks(page, "console"), flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        result = subprocess.run(
            ["bash", "-c", command.replace("hammersley ", f"{shlex.join(COMMAND)} ")],
            cwd=tmp_path,
            env=os.environ | {"PYTHONUTF8": "1"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        matches = doctest.OutputChecker().check_output(
            expected.strip(), result.stdout.strip(), LOOSE
        )
        assert matches, f"{command}\n{result.stdout}"


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")])
def test_python(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(blocks(page, "pycon"), {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=LOOSE).run(examples)
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_references_are_complete():
    def flags(command):
        yield from (name for x in command.params for name in x.opts if name.startswith("--"))
        for subcommand in getattr(command, "commands", {}).values():
            yield from flags(subcommand)

    guides = (
        "commands.md",
        "heaps.md",
        "files.md",
        "counting.md",
        "approximation.md",
        "sampling.md",
    )
    manual = "".join(PAGES[page] for page in guides)
    missing = {x for x in flags(typer.main.get_command(app)) if x not in manual}
    assert not missing

    def summarised(page, pattern):
        """The site has a full entry for each name in the first column of a summary table."""
        tables = re.findall(r"(?m)^\| \w+ \| (?:Gives|Means) \|.*\n((?:\|.*\n)+)", PAGES[page])
        cells = re.findall(r"(?m)^\| (.*?) \|", "".join(tables))
        return sorted(re.findall(pattern, " ".join(cells)))

    names = set(hammersley.__all__) - {"DIAMOND", "__version__"}
    assert summarised("library.md", r"`(\w+)") == sorted(names)
    commands = dict(typer.main.get_command(app).commands)
    groups = {name: commands.pop(name) for name in ("exact", "approximate")}
    paths = [f"{name} {x}" for name, group in groups.items() for x in group.commands] + [*commands]
    assert summarised("commands.md", r"`([a-z]+(?: [a-z]+)?)") == sorted(paths)


def test_links_lead_somewhere():
    for page, text in PAGES.items():
        folder = ROOT if (ROOT / page).exists() else ROOT / "docs"
        for target in re.findall(r"\]\(([\w./-]+)[#)]", text):
            assert (folder / target).exists(), (page, target)


def test_the_notebook_runs_from_the_first_example_to_the_proof(tmp_path):
    notebook = nbformat.read(ROOT / "docs" / "tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=PATIENCE, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    shown = [output.data for output in outputs if "data" in output]
    assert any("image/png" in data for data in shown)
    assert any('<progress value="1.000">' in data.get("text/html", "") for data in shown)
    assert "every condition holds" in shown[-2]["text/html"]
    assert shown[-1]["text/plain"] == "True"
