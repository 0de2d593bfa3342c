"""Who is blamed for silence, on a pretend scheduler with a pretend clock."""

from concurrent.futures import Future
from types import SimpleNamespace

import pytest

import hammersley as h
from hammersley.long_runs import watch

pytestmark = pytest.mark.filterwarnings("error")


class Scheduler:
    """It has a healthy worker, and one that froze at time 0."""

    def __init__(self):
        self.now, self.answers = 0, True

    def ask(self, call):
        reply = Future()
        seen = {"healthy": self.now, "frozen": 0}
        workers = {name: {"nthreads": 1, "last_seen": at} for name, at in seen.items()}
        if self.answers:
            reply.set_result({"workers": workers})
        return reply

    def be_watched(self, seconds, every=0.5):
        for _ in range(int(seconds / every)):
            self.now += every
            self.watch.check()


@pytest.fixture
def scheduler(monkeypatch):
    scheduler = Scheduler()
    monkeypatch.setattr(watch, "time", SimpleNamespace(monotonic=lambda: scheduler.now))
    monkeypatch.setattr(watch, "in_background", scheduler.ask)
    client = SimpleNamespace(sync=print, scheduler=SimpleNamespace(identity=None))
    scheduler.watch = watch.Watch(client)
    return scheduler


@pytest.mark.parametrize("delay", [10, 1000])
def test_time_spent_waiting_on_a_frozen_worker_is_not_held_against_the_scheduler(scheduler, delay):
    scheduler.now += delay
    scheduler.be_watched(20)
    assert scheduler.watch.silent == {"frozen"}


@pytest.mark.parametrize("every", [0.5, 10])
def test_a_frozen_scheduler_is_blamed_however_seldom_we_look(scheduler, every):
    scheduler.answers = False
    warned = pytest.warns(h.ClusterWarning, match="scheduler does not answer")
    with warned, pytest.raises(h.ClusterError, match="scheduler does not answer; gave up"):
        scheduler.be_watched(1000, every)
