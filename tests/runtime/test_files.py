import os
import stat
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from running import PATIENCE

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


def test_threads_may_write_one_path(tmp_path, monkeypatch):
    contents, replace = [bytes([size]) * size for size in range(1, 5)], os.replace
    all_drafted = threading.Barrier(len(contents), timeout=PATIENCE)

    def replace_together(*paths):
        all_drafted.wait()
        replace(*paths)

    monkeypatch.setattr(os, "replace", replace_together)
    with ThreadPoolExecutor(len(contents)) as pool:
        list(pool.map(lambda content: write_atomically({tmp_path / "a": content}), contents))
    assert os.listdir(tmp_path) == ["a"]
    assert (tmp_path / "a").read_bytes() in contents


KILLED_IN_A_SAVE = """
import os, pathlib, socket, sys
from hammersley.runtime.files import write_atomically
if sys.argv[2]:
    socket.gethostname = lambda: sys.argv[2]
os.fsync = lambda handle: os.kill(os.getpid(), 9)
write_atomically({pathlib.Path(sys.argv[1]): b"lost"})
"""


def abandoned_draft(path, machine=""):
    subprocess.run([sys.executable, "-c", KILLED_IN_A_SAVE, path, machine])
    (draft,) = path.parent.iterdir()
    return draft


def test_the_next_save_removes_the_draft_of_a_killed_one(tmp_path):
    abandoned_draft(tmp_path / "a")
    (tmp_path / ".a.123").write_text("not ours")
    write_atomically({tmp_path / "a": b"new"})
    assert sorted(os.listdir(tmp_path)) == [".a.123", "a"]


def test_another_machines_draft_is_kept_for_a_day(tmp_path):
    draft = abandoned_draft(tmp_path / "a", "elsewhere")
    write_atomically({tmp_path / "a": b"new"})
    assert draft.exists()
    os.utime(draft, (0, draft.stat().st_mtime - 90_000))
    write_atomically({tmp_path / "a": b"new"})
    assert not draft.exists()


def test_the_longest_name_can_be_written(tmp_path):
    write_atomically({(path := tmp_path / ("a" * 255)): b"new"})
    assert path.read_bytes() == b"new"
