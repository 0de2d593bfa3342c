"""Which batches are sent again, on a pretend cluster with a pretend clock."""

from concurrent.futures import Future
from types import SimpleNamespace

import pytest

import hammersley as h
from hammersley.long_runs import dispatch

pytestmark = pytest.mark.filterwarnings("error")


class Cluster:
    """Batches go to the first worker that is allowed, and stay there until a test ends them."""

    def __init__(self):
        self.now, self.threads, self.silent, self.holders = 0, {"a": 1, "b": 2}, set(), {}
        self.dispatch = dispatch.Dispatch(self, self)

    def submit(self, *call, workers, **options):
        future = Future()
        future.key, future.release = str(len(self.holders)), future.cancel
        self.holders[future.key] = set((workers or ["a"])[:1])
        return future

    def wait(self, seconds):
        for _ in range(seconds):
            self.now += 1
            self.dispatch.rescue()

    def search(self, call):
        found = Future()
        found.set_result(dict(self.holders))
        return found


@pytest.fixture
def cluster(monkeypatch):
    cluster = Cluster()
    monkeypatch.setattr(dispatch, "time", SimpleNamespace(monotonic=lambda: cluster.now))
    monkeypatch.setattr(dispatch, "in_background", cluster.search)
    return cluster


def test_an_overdue_batch_moves_and_its_worker_rests(cluster):
    stuck, quick = cluster.dispatch.submit(b""), cluster.dispatch.submit(b"")
    first = stuck.future
    quick.future.set_result(None)
    cluster.dispatch.forget(quick)
    cluster.wait(15)
    assert stuck.future is first
    with pytest.warns(h.ClusterWarning, match="at a is overdue"):
        cluster.wait(3)
    assert (first.cancelled(), stuck.allowed, cluster.dispatch.threads) == (True, {"b"}, 2)
    cluster.dispatch.forget(stuck)
    cluster.wait(150)
    assert (cluster.dispatch.submit(b"").allowed, cluster.dispatch.threads) == (None, 3)


def test_batches_that_are_all_long_stay(cluster):
    slower, faster = cluster.dispatch.submit(b""), cluster.dispatch.submit(b"")
    cluster.wait(1000)
    faster.future.set_result(None)
    cluster.wait(3000)
    assert (slower.future.key, len(cluster.holders)) == ("0", 2)


def test_a_batch_is_not_left_waiting_for_a_worker_that_has_gone(cluster):
    batch, cluster.silent = cluster.dispatch.submit(b""), {"a"}
    with pytest.warns(h.ClusterWarning, match="at a has fallen silent"):
        cluster.wait(2)
    assert batch.allowed == {"b"}
    del cluster.threads["b"]
    cluster.wait(1)
    assert batch.allowed is None
