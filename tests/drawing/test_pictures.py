import pytest
from running import printed

import hammersley as h


@pytest.mark.parametrize(
    ("command", "name", "start"),
    [
        (("automaton", "-k", 4, "-o"), "a.png", b"\x89PNG"),
        (("automaton", "-k", 1, "-o"), "a.dot", b"digraph"),
        (("exact", "heaps", 9, "--plot"), "a.pdf", b"%PDF"),
        (("simulate", 9999, "-k", 1, "--trials", 99, "--plot"), "a.SVG", b"<?xml"),
    ],
)
def test_pictures(command, name, start, tmp_path):
    printed(*command, tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_forest_too_large_to_read(tmp_path):
    with pytest.raises(h.TooLargeError, match="could not be read"):
        h.draw_forest(h.partition(range(10**4)), tmp_path / "a.svg")
