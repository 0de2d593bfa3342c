import json
import signal
import time

import numpy as np
import psutil
import pytest
from running import started, wait_until


@pytest.mark.parametrize(
    "command", [("exact", "heaps", 29), ("simulate", "1e13"), ("words", 10**6, "--count")]
)
def test_ctrl_c_stops_work_that_would_take_minutes(command):
    with started(*command) as process:
        try:
            time.sleep(2.5)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=10) == ("", "interrupted\n")
        finally:
            process.kill()
    assert process.returncode == 130


def test_ctrl_c_in_the_solver_gives_the_best_heap_so_far(tmp_path):
    np.save(tmp_path / "intervals.npy", np.sort(np.random.default_rng(1).random((6000, 2))))
    with started(
        "longest", tmp_path / "intervals.npy", "--intervals", "--format", "json"
    ) as process:
        try:
            wait_until(psutil.Process(process.pid).children)
            helpers = psutil.Process(process.pid).children()
            process.send_signal(signal.SIGINT)
            found = json.loads(process.communicate(timeout=10)[0])
        finally:
            process.kill()
    assert (process.returncode, found["optimal"]) == (130, False)
    assert 0 < found["length"] < found["upper_bound"]
    wait_until(lambda: not any(helper.is_running() for helper in helpers))
