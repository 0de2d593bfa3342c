import os
import stat

import pytest

import hammersley as h
from hammersley.runtime.files import write_atomically


def test_files_are_replaced_together_or_not_at_all(tmp_path):
    (old := tmp_path / "index.html").write_text("old")
    with pytest.raises(h.FileError):
        write_atomically({old: b"new", tmp_path / "missing" / "results.json": b""})
    assert [(x.name, x.read_text()) for x in tmp_path.iterdir()] == [("index.html", "old")]


def test_a_rename_is_retried_and_then_synced(tmp_path, monkeypatch):
    """Windows refuses a rename while a reader holds the file."""
    events, replace = [], os.replace

    def held_twice(*paths):
        events.append("rename")
        if events.count("rename") < 3:
            raise PermissionError
        replace(*paths)

    monkeypatch.setattr(os, "replace", held_twice)
    monkeypatch.setattr(
        os,
        "fsync",
        lambda x: events.append("folder" if stat.S_ISDIR(os.fstat(x).st_mode) else "file"),
    )
    write_atomically({tmp_path / "a": b"new"})
    assert events == ["file", "rename", "rename", "rename", "folder"]
    assert (tmp_path / "a").read_bytes() == b"new"
