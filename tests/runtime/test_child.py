import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import psutil
import pytest
from running import PATIENCE, wait_until

import hammersley as h
from hammersley.errors import whole_number
from hammersley.runtime.child import child_process


@pytest.fixture(autouse=True)
def _with_time_for_last_words(monkeypatch):
    monkeypatch.setattr("hammersley.runtime.child._LAST_WORDS_SECONDS", PATIENCE)


def test_a_child_answers_and_keeps_its_printing_to_itself(tmp_path, monkeypatch, capfd):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    before = psutil.Process().children()
    with child_process() as child:
        for stream in (1, 2):
            assert child.call(partial(os.write, stream, b"noise" * 10**5)) == 500_000
        with pytest.raises(TimeoutError):
            child.call(partial(time.sleep, 600), 0.1)
    assert set(psutil.Process().children()) <= set(before)
    assert capfd.readouterr() == ("", "")


def test_a_calls_own_error_is_reported():
    with child_process() as child:
        with pytest.raises(h.HelperError, match=r"ZeroDivisionError: .* by zero"):
            child.call(partial(divmod, 1, 0))
        with pytest.raises(h.HelperError, match="TimeoutError: its own"):
            child.call(partial(exec, "raise TimeoutError('its own')"))
        with pytest.raises(h.HelperError, match="cannot pickle"):
            child.call(partial(open, os.devnull))
        with pytest.raises(h.InputError, match="n must be"):
            child.call(partial(whole_number, "n", 0.5))
        with pytest.raises(MemoryError):
            child.call(partial(bytes, 2**60))


@pytest.mark.parametrize(
    ("task", "cause"),
    [
        (partial(os._exit, 9), "exit status 9$"),
        (partial(sys.exit, "no licence"), "status 1; it last said: no licence"),
        (partial(signal.raise_signal, signal.SIGKILL), "perhaps for want of memory"),
        (partial(signal.raise_signal, signal.SIGTERM), "signal 15"),
    ],
)
def test_a_child_that_dies_is_explained(task, cause):
    with child_process() as child, pytest.raises(h.HelperError, match=cause):
        child.call(task)


def test_a_child_that_cannot_start_is_explained(tmp_path, monkeypatch):
    (tmp_path / "pickle.py").write_text("raise ImportError('a broken library')")
    monkeypatch.syspath_prepend(tmp_path)
    with child_process() as child, pytest.raises(h.HelperError, match="a broken library"):
        child.call(partial(len, bytes(10**6)))
    monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    with child_process() as child, pytest.raises(h.HelperError, match="could not start"):
        child.start()


def test_a_child_outlives_the_thread_that_started_it():
    with child_process() as child:
        with ThreadPoolExecutor(1) as pool:
            number = pool.submit(child.call, os.getpid).result()
        assert child.call(os.getpid) == number


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGHUP])
def test_no_helper_outlives_its_parent_even_while_it_holds_the_gil(ending, tmp_path):
    busy = tmp_path / "busy"
    task = f"open({str(busy)!r}, 'w').close(); sum(range(10**15))"
    script = (
        "import functools, signal; from hammersley.runtime.child import Child;"
        "signal.signal(signal.SIGHUP, signal.SIG_DFL);"
        f"Child().call(functools.partial(exec, {task!r}))"
    )
    helpers = []
    with subprocess.Popen([sys.executable, "-c", script]) as parent:
        try:
            wait_until(busy.exists)
            helpers = psutil.Process(parent.pid).children()
            assert helpers
            parent.send_signal(ending)
            wait_until(lambda: not any(map(is_running, helpers)))
        finally:
            for process in [parent, *filter(is_running, helpers)]:
                process.kill()


def test_no_helper_outlives_its_parent_while_a_fork_of_the_parent_lives_on():
    script = """
import os, sys, time
from hammersley.runtime.child import Child
child = Child()
child.call(os.getpid)
fork = os.fork()
if fork:
    print(fork, flush=True)
time.sleep(600)
"""
    children = []
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        try:
            fork = psutil.Process(int(parent.stdout.readline()))
            children = psutil.Process(parent.pid).children()
            assert len(children) == 3
            parent.kill()
            wait_until(lambda: list(filter(is_running, children)) == [fork])
        finally:
            for process in [parent, *filter(is_running, children)]:
                process.kill()


def test_a_frozen_application_is_not_started_again(tmp_path, monkeypatch):
    application = tmp_path / "application"
    application.write_text(f"#!/bin/sh\ntouch {tmp_path}/started")
    application.chmod(0o755)
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", str(application))
    with child_process() as child, pytest.raises(h.HelperError, match="frozen application"):
        child.call(os.getpid)
    assert list(tmp_path.iterdir()) == [application]


def test_an_embedded_python_with_no_executable_is_explained(monkeypatch):
    monkeypatch.setattr(sys, "executable", None)
    with child_process() as child, pytest.raises(h.HelperError, match="no Python interpreter"):
        child.start()
