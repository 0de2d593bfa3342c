"""Results are values, and those that a release pickled still load."""

import copy
import dataclasses
import pickle
import subprocess
import sys
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from released_results import DATASETS, MAKERS, VALUES
from samples import dataset

import hammersley as h

FIXTURES = Path(__file__).with_name("fixtures")
RELEASES = ("1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0", "1.5.0")
RELEASED, RELEASED_DATASETS = (
    {x: pickle.loads((FIXTURES / f"{kind}-{x}.pickle").read_bytes()) for x in RELEASES}
    for kind in ("results", "datasets")
)
# Release 1.0 did not compute these, or worded them otherwise.
LATER_KEYS = {"variance_rate", "upper_bound", "upper_window", "window", "notes"}


def without_later_fields(result):
    """The result without the fields that releases 1.1 and 1.2 did not have."""
    if isinstance(result, h.Constant):
        window = without_later_fields(result.window)
        return dataclasses.replace(result, variance_rate=None, window=window)
    if isinstance(result, h.WindowChain):
        return dataclasses.replace(result, variance_rate=None)
    return dataclasses.replace(result, _about=None) if isinstance(result, h.Membership) else result


def as_released(result):
    """The result with the exact mean 5/4 enclosed as it was before release 2.0."""
    if isinstance(result, h.Constant):
        return dataclasses.replace(result, window=as_released(result.window))
    if isinstance(result, h.WindowChain):
        assert result.enclosures[1] == (1.25, 1.25)
        wider = result.enclosures | {1: (1.2499999999, 1.2500000001)}
        return dataclasses.replace(result, enclosures=wider)
    return result


def repickled(result):
    return pickle.loads(pickle.dumps(result))


@pytest.mark.parametrize("name", RELEASED["1.0.0"])
def test_a_result_pickled_by_the_first_release_is_whole(name):
    stored, fresh = RELEASED["1.0.0"][name], as_released(MAKERS[name]())
    assert type(stored) is type(fresh)
    for twin in (stored, repickled(stored)):
        content, expected = twin.to_dict(), fresh.to_dict()
        for key in content.keys() - LATER_KEYS:
            assert content[key] == expected[key], key
        assert twin.to_pandas().shape[1] == fresh.to_pandas().shape[1]
        assert "tabular" in twin.to_latex()
        assert "<div" in twin._repr_html_()
    if isinstance(stored, h.Partition | h.ExactLaw):
        assert stored == fresh
    if isinstance(stored, h.Constant):
        assert stored.window == without_later_fields(fresh.window)


def test_the_first_releases_geometric_mean_becomes_a_law_of_lives():
    stored = pickle.loads((FIXTURES / "geometric-constant-1.0.0.pickle").read_bytes())
    assert stored == MAKERS["geometric constant"]()
    assert (stored.lives, hasattr(stored, "geometric")) == ("geometric:2", False)
    assert "expected for geometric lives" in stored.to_latex()


def test_the_old_name_of_the_window_chain_loads_in_a_new_process():
    script = "import pickle, sys; print(pickle.load(sys.stdin.buffer)['window chain'].window)"
    content = (FIXTURES / "results-1.0.0.pickle").read_bytes()
    assert subprocess.check_output([sys.executable, "-c", script], input=content).strip() == b"3"


@pytest.mark.parametrize(
    ("release", "name"), [(r, name) for r in RELEASED if r > "1.0.0" for name in RELEASED[r]]
)
def test_a_result_pickled_by_a_release_shows_as_a_new_one_does(release, name):
    stored, fresh = RELEASED[release][name], as_released(MAKERS[name]())
    assert type(stored) is type(fresh)
    assert stored.to_dict().keys() <= fresh.to_dict().keys()
    if isinstance(stored, h.ApproximateLaw):  # Its last digits depend on NumPy and the CPU.
        for field, value in vars(fresh).items():
            assert getattr(stored, field) == pytest.approx(value), field
        assert repickled(stored).to_latex() == fresh.to_latex()
        assert "<img" in stored._repr_html_()
        return
    if release >= "1.3.0":
        assert stored == fresh
    elif name == "dataset":  # The earlier releases had a note on every header.
        assert len(stored.notes) == 1
        fresh = dataclasses.replace(fresh, notes=stored.notes)
    else:
        fresh = without_later_fields(fresh)
    assert stored._repr_html_() == fresh._repr_html_()
    assert repickled(stored)._repr_html_() == fresh._repr_html_()


@pytest.mark.parametrize(
    ("release", "name"), [(r, name) for r in RELEASES for name in RELEASED_DATASETS[r]]
)
def test_a_dataset_pickled_by_a_release_keeps_its_values_and_their_texts(release, name):
    stored, fresh = RELEASED_DATASETS[release][name], DATASETS[name]()
    for twin in (stored, repickled(stored)):
        assert list(map(twin.label, range(2))) == list(map(fresh.label, range(2)))
        assert twin.labels == fresh.labels
        if (release, name) != ("1.1.0", "parquet edges"):  # That release kept only one column.
            assert np.array(list(twin.values)).tolist() == np.array(list(fresh.values)).tolist()
            assert twin.to_latex() == fresh.to_latex()


@pytest.mark.parametrize("name", MAKERS)
def test_a_result_equals_its_copies(name):
    result = MAKERS[name]()
    twins = [MAKERS[name](), repickled(result), copy.copy(result), copy.deepcopy(result)]
    assert twins == [result] * 4
    assert result != MAKERS["list" if name != "list" else "array"]()
    assert len({result, *twins}) == 1
    if hasattr(result, "parents"):
        assert not any(twin.parents.flags.writeable for twin in twins)


@dataclasses.dataclass
class Reading:
    level: int
    note: object


@pytest.mark.parametrize("gap", [np.nan, np.float32("nan"), Decimal("NaN"), pd.NA, pd.NaT, None])
@pytest.mark.parametrize(
    ("record", "key"),
    [
        (lambda level, note: (level, [note]), lambda x: x[0]),
        (lambda level, note: {"level": level, "note": note}, lambda x: x["level"]),
        (lambda level, note: SimpleNamespace(level=level, note=note), lambda x: x.level),
        (lambda level, note: np.array([level, note]), lambda x: x[0]),
        (Reading, lambda x: x.level),
    ],
)
def test_a_gap_in_an_unused_field_does_not_part_a_result_from_its_copy(record, key, gap):
    result, other = (h.partition([record(2, x), record(1, 0)], key=key) for x in (gap, 7))
    assert result == repickled(result)
    assert result != other


def test_datasets_are_equal_by_content():
    graph, edges = dataset("p sp 2 1\na 1 2", edges=True), dataset("1 2", edges=True)
    assert (repickled(graph), repickled(edges)) == (graph, edges)
    assert dataset("x\n2\n4") != dataset("x\n2\n5")
    assert dataset("x\n2\n4") != dataset("y\n2\n4")


def test_partitions_differ_where_anything_that_they_show_does():
    assert h.partition([(5, 8)], intervals=True) == h.partition(np.array([[5, 8]]), intervals=True)
    assert h.partition([2, 1]) != h.partition([3, 1])
    assert h.partition([2, 1]) != h.partition([2, 1], strict=True)
    assert h.partition([2, 1], capacities=[1, 1]) != h.partition([2, 1], capacities=[1, 2])
    first, second = (h.partition(range(4), key=x.__getitem__) for x in ([3, 1, 2, 4], [4, 1, 2, 3]))
    assert (first.word, second.word, first == second) == ("2202", "2220", False)


def test_a_partition_is_the_same_however_it_was_found(each_path):
    counted, swept = h.partition(VALUES), h.partition(iter(VALUES))
    assert (dir(counted), list(vars(counted))) == (dir(swept), list(vars(swept)))
    assert pickle.dumps(counted) == pickle.dumps(swept)
    assert (counted, repr(counted)) == (swept, repr(swept))
    assert dataclasses.asdict(counted)["parents"].tolist() == swept.parents.tolist()
