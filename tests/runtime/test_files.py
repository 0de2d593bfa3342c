import pytest

import hammersley as h
from hammersley.runtime.files import write_atomically


def test_files_are_replaced_together_or_not_at_all(tmp_path):
    (old := tmp_path / "index.html").write_text("old")
    with pytest.raises(h.FileError):
        write_atomically({old: b"new", tmp_path / "missing" / "results.json": b""})
    assert [(x.name, x.read_text()) for x in tmp_path.iterdir()] == [("index.html", "old")]
