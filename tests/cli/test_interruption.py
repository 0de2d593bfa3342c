import signal
import time

import pytest
from running import started


@pytest.mark.parametrize(
    "command", [("exact", "heaps", 29), ("simulate", "1e13"), ("words", 9000, "--count")]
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
