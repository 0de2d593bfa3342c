import contextlib
import os
import stat
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from running import PATIENCE

import hammersley as h
from hammersley.runtime.files import require_writable, write_atomically

ME, COLLEAGUE, MY_GROUP, TEAM, STRANGERS = 61001, 61002, 61001, 61003, 61004
needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as other users")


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


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_a_replaced_file_keeps_its_permissions(tmp_path, mode):
    (path := tmp_path / "a").write_text("old")
    path.chmod(mode)
    write_atomically({path: b"new"})
    assert (path.read_text(), stat.S_IMODE(path.stat().st_mode)) == ("new", mode)


def test_a_new_file_gets_the_usual_permissions(tmp_path):
    (usual := tmp_path / "usual").touch()
    write_atomically({tmp_path / "a": b"new"})
    assert (tmp_path / "a").stat().st_mode == usual.stat().st_mode


def test_a_killed_save_leaves_the_old_file_and_one_hidden_draft(tmp_path):
    (path := tmp_path / "a").write_text("old")
    script = (
        "import os, pathlib, sys; from hammersley.runtime.files import write_atomically\n"
        "os.fsync = lambda handle: os.kill(os.getpid(), 9)\n"
        "write_atomically({pathlib.Path(sys.argv[1]): b'lost'})"
    )
    subprocess.run([sys.executable, "-c", script, path])
    draft, kept = sorted(os.listdir(tmp_path))
    assert (draft.startswith(".hammersley-"), kept, path.read_text()) == (True, "a", "old")


def test_the_longest_name_can_be_written(tmp_path):
    write_atomically({(path := tmp_path / ("a" * 255)): b"new"})
    assert path.read_bytes() == b"new"


@contextlib.contextmanager
def as_a_plain_user():
    """Root may write anywhere, so it acts as a user who is also in one further group."""
    if os.geteuid():
        yield
        return
    group, groups = os.getegid(), os.getgroups()
    os.setgroups([TEAM])
    os.setegid(MY_GROUP)
    os.seteuid(ME)
    try:
        yield
    finally:
        os.seteuid(0)
        os.setegid(group)
        os.setgroups(groups)


@pytest.fixture
def shared():
    """A folder that every user can reach and write in, unlike pytest's own."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        yield Path(folder)


def owned_file(folder, owner, group, mode):
    (path := folder / "a").write_text("old")
    os.chown(path, owner, group)
    path.chmod(mode)
    return path


def assert_refused(path, cause):
    before = sorted(os.listdir(path.parent))
    for attempt in (lambda: require_writable(path), lambda: write_atomically({path: b"new"})):
        with as_a_plain_user(), pytest.raises(h.FileError, match=cause):
            attempt()
    assert (path.read_text(), sorted(os.listdir(path.parent))) == ("old", before)


def test_a_write_protected_file_is_refused(shared):
    with as_a_plain_user():
        (path := shared / "a").write_text("old")
        path.chmod(0o444)
    assert_refused(path, "cannot write .*a: Permission denied")


@needs_root
@pytest.mark.parametrize(
    ("owner", "group", "mode", "folder_mode", "cause"),
    [
        (COLLEAGUE, TEAM, 0o644, 0o777, "Permission denied"),
        (COLLEAGUE, TEAM, 0o666, 0o1777, "only a file's owner|Permission denied"),
        (ME, STRANGERS, 0o640, 0o777, "cannot keep the group"),
    ],
)
def test_a_file_that_is_not_ours_to_change_is_refused(
    shared, owner, group, mode, folder_mode, cause
):
    path = owned_file(shared, owner, group, mode)
    shared.chmod(folder_mode)
    assert_refused(path, cause)


@needs_root
@pytest.mark.parametrize("owner", [ME, COLLEAGUE])
def test_a_replaced_file_keeps_its_group(shared, owner):
    path = owned_file(shared, owner, TEAM, 0o660)
    with as_a_plain_user():
        write_atomically({path: b"new"})
    found = path.stat()
    assert (path.read_text(), found.st_gid, stat.S_IMODE(found.st_mode)) == ("new", TEAM, 0o660)


@needs_root
def test_root_leaves_a_file_with_its_owner(shared):
    write_atomically({(path := owned_file(shared, ME, TEAM, 0o600)): b"new"})
    assert (path.stat().st_uid, path.stat().st_gid) == (ME, TEAM)


def test_the_early_check_follows_a_link(shared):
    with as_a_plain_user():
        (locked := shared / "locked").mkdir()
        (locked / "old").write_text("old")
        (shared / "inward").symlink_to(locked / "old")
        (locked / "outward").symlink_to(shared / "new")
        locked.chmod(0o555)
        require_writable(locked / "outward")
    assert_refused(shared / "inward", "Permission denied")


def test_a_replaced_file_has_a_new_time(tmp_path):
    (path := tmp_path / "a").write_text("old")
    os.utime(path, (0, 0))
    write_atomically({path: b"new"})
    assert path.stat().st_mtime > 0
