"""Running the command as a user does."""

import json
import shutil
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

from typer.testing import CliRunner

import hammersley
from hammersley.cli.main import app

COMMAND = [sys.executable, "-m", "hammersley"]
PATIENCE = 600  # These seconds only end a test that hangs, so a slow machine must not reach them.


def printed(*arguments, input=None):
    """Standard output of a command that succeeds, run in this process."""
    result = CliRunner().invoke(app, list(map(str, arguments)), input, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def as_json(*arguments, input=None):
    return json.loads(printed(*arguments, "--format", "json", input=input))


def finished(*arguments, **options):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, **options)


def started(*arguments):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # A test run started in the background would pass on an ignored SIGINT.
    heed_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    return subprocess.Popen([*COMMAND, *map(str, arguments)], **pipes, preexec_fn=heed_ctrl_c)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def saved_units(path):
    return json.loads(path.read_text())["units"] if path.exists() else 0


def copied_package(folder):
    """The package's sources in `folder`, with nothing compiled."""
    source, ignored = Path(hammersley.__file__).parent, shutil.ignore_patterns("__pycache__")
    return shutil.copytree(source, folder / "hammersley", ignore=ignored)
