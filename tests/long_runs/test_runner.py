from concurrent.futures import Executor, Future, ProcessPoolExecutor
from multiprocessing import get_context

import pytest

import hammersley as h


def test_work_in_flight_is_bounded():
    class Stalled(Executor):
        submitted = 0

        def submit(self, task):
            self.submitted += 1
            return Future()

    def interrupt(fraction):
        raise KeyboardInterrupt

    stalled = Stalled()
    with pytest.raises(h.Interrupted) as stop:
        h.simulate(10**6, 10**12, executor=stalled, workers=4, progress=interrupt)
    assert (stalled.submitted, stop.value.partial) == (12, None)


def test_a_process_pool_gives_the_same_result():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert h.simulate(500, 9000, seed=1, executor=pool) == h.simulate(500, 9000, seed=1)
