import os
import pickle
import resource
from functools import partial

import pytest
from running import copied_package, finished

from hammersley.runtime.cache import SealedFiles


def test_an_upgrade_of_an_inlined_helper_is_noticed(tmp_path):
    package = copied_package(tmp_path)
    environment = os.environ | {
        "PYTHONPATH": str(tmp_path),
        "PYTHONDONTWRITEBYTECODE": "1",
        "NUMBA_CACHE_DIR": str(tmp_path / "cache"),
    }

    def word(**options):
        result = finished("sample", 10**5, "--seed", 1, env=environment, **options)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def entries():
        return {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nbc")}

    old, saved = word(), entries()
    assert saved
    assert (word(), entries()) == (old, saved)  # a hit, since nothing was saved again
    helper = package / "sampling" / "kernels" / "generator.py"
    helper.write_text(helper.read_text().replace("shift_right(b, 11)", "shift_right(b, 12)"))
    new = word(preexec_fn=partial(resource.setrlimit, resource.RLIMIT_FSIZE, (2000, 2000)))
    assert entries() == saved  # the write failed
    assert word() == new != old
    for path in entries():
        path.write_bytes(b"")
    assert word() == new


@pytest.mark.parametrize(
    "damage", [lambda x: b"", lambda x: x[:40], lambda x: x[:-2] + b"x.", lambda x: bytes(len(x))]
)
def test_a_damaged_entry_is_a_miss(damage, tmp_path):
    files = SealedFiles(tmp_path, finished, pickle.dumps)
    files.save("int64", "machine code")
    assert (files.load("int64"), files.load("int32")) == ("machine code", None)
    (entry,) = tmp_path.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert files.load("int64") is None
