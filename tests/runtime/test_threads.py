import os
import subprocess
import sys

FORK_AFTER_CTRL_C = """
import os, signal, sys, time
from hammersley.runtime.jit import kernel
from hammersley.runtime.threads import compiling_listeners, interruptibly

@kernel
def doubled(number):
    return 2 * number

def press_ctrl_c():
    compiling_listeners.clear()
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(0.5)  # Numba holds its lock meanwhile.

signal.signal(signal.SIGINT, signal.default_int_handler)
compiling_listeners.append(press_ctrl_c)
try:
    interruptibly(lambda: doubled(1))
except KeyboardInterrupt:
    if not os.fork():
        signal.alarm(600)
        os._exit(doubled(21))
    sys.exit(os.waitstatus_to_exitcode(os.wait()[1]))
"""


def test_a_child_forked_after_ctrl_c_in_a_compilation_can_work(tmp_path):
    script = tmp_path / "job.py"
    script.write_text(FORK_AFTER_CTRL_C)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    assert subprocess.run([sys.executable, script], env=environment).returncode == 42
