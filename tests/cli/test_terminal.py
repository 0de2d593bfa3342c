"""Windows' streams, imitated."""

import errno
import io
import sys

import pytest

from hammersley.cli import terminal


def test_lines_end_in_lf_alone(monkeypatch):
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(io.BytesIO(), newline="\r\n"))
    terminal.prepare_streams()
    terminal.write("1 1\n")
    assert sys.stdout.buffer.getvalue() == b"1 1\n"


def test_a_closed_pipe_is_an_invalid_argument(monkeypatch, tmp_path):
    class ClosedPipe(io.FileIO):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    with ClosedPipe(tmp_path / "pipe", "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        patch.setattr(sys, "platform", "win32")
        with pytest.raises(SystemExit, match="0"):
            terminal.write("1 1\n")
