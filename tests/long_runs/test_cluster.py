"""A real scheduler and worker processes, on loopback."""

import json
import os
import pickle
import pickletools
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from distributed import Client, LocalCluster
from running import PATIENCE, finished, saved_units, started, wait_until

import hammersley as h
from hammersley.long_runs import remote
from hammersley.long_runs.cluster import connected

SOURCES = Path(h.__file__).parents[1]
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes = folder, []
        file = folder / "scheduler.json"
        # The scheduler needs no hammersley.
        self.scheduler = self.start(
            "scheduler", "--port", "0", "--scheduler-file", file, stand_in="raise ImportError"
        )
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def start(self, *arguments, stand_in=None, module="hammersley"):
        home = self.folder / str(len(self.processes))
        home.mkdir()
        if stand_in:
            (home / f"{module}.py").write_text(stand_in)
        command = [sys.executable, "-m", "dask", *map(str, arguments), *LOOPBACK]
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join([str(home), str(SOURCES)]),
            "DASK_DISTRIBUTED__SCHEDULER__WORKER_TTL": "5s",  # Dask would wait five minutes.
        }
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.processes.append(subprocess.Popen(command, cwd=home, env=environment, **quiet))
        return self.processes[-1]

    def add_worker(self, stand_in=None, module="hammersley"):
        return self.start(
            "worker", self.address, "--nthreads", 1, "--no-nanny", stand_in=stand_in, module=module
        )


@pytest.fixture
def cluster(tmp_path):
    cluster = Cluster(tmp_path)
    yield cluster
    for process in cluster.processes:
        process.kill()
        process.wait()


def test_freezing_or_killing_a_worker_changes_nothing(cluster, monkeypatch):
    doomed, _ = cluster.add_worker(), cluster.add_worker()
    with Client(cluster.address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=PATIENCE)

        def freeze(fraction):
            doomed.send_signal(signal.SIGSTOP)

        job = {"n": 1000, "trials": 100_000, "seed": 5}
        with monkeypatch.context() as patch:
            patch.setattr("hammersley.long_runs.cluster.WARN_SECONDS", 2)
            with pytest.warns(h.ClusterWarning) as warned:
                assert h.simulate(**job, executor=client, progress=freeze) == h.simulate(**job)
        assert sum(x.category is h.ClusterWarning for x in warned) == 1
        joining = cluster.add_worker()
        client.wait_for_workers(2, timeout=PATIENCE)

        def progress(fraction):
            if fraction > 0.2:
                joining.kill()

        arguments = {"error": 2e-5, "window": 0, "seed": 5}
        assert h.constant(**arguments, executor=client, progress=progress) == h.constant(
            **arguments
        )
        assert joining.poll() is not None
    command = ("simulate", 999, "--process", "interval", "--seed", 1, "--format", "json")
    assert (
        finished(*command, "--scheduler", cluster.address).stdout == finished(*command).stdout != ""
    )


@pytest.mark.parametrize(
    ("module", "stand_in", "cause"),
    [
        ("hammersley", "raise ImportError('absent')", "absent; every worker needs"),
        (
            "sitecustomize",
            "import hammersley._version as x; x.__version__ = '0.0'",
            "hammersley 0.0",
        ),
        ("numba", "raise ImportError('Numba needs another NumPy')", "Numba needs"),
    ],
)
def test_an_unfit_worker_gives_an_error_with_the_cause(cluster, module, stand_in, cause):
    cluster.add_worker(stand_in, module)
    with Client(cluster.address, set_as_default=False) as client:
        client.wait_for_workers(1, timeout=PATIENCE)
        with pytest.raises(h.ClusterError, match=cause):
            h.simulate(10, 10, executor=client)


def test_losing_the_scheduler_keeps_the_checkpoint(cluster, tmp_path):
    cluster.add_worker()
    path = tmp_path / "run.json"
    with started(
        "constant", "--error", 1e-7, "--scheduler", cluster.address, "--checkpoint", path
    ) as run:
        try:
            wait_until(lambda: saved_units(path) > 4)
            cluster.scheduler.kill()
            _, errors = run.communicate(timeout=PATIENCE)
        finally:
            run.kill()
    assert (run.returncode, "was lost" in errors, "Traceback" in errors) == (2, True, False)
    assert h.constant(error=1, window=0, checkpoint=path).letters > 0


def test_a_scheduler_that_is_not_there():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        result = finished("constant", "--scheduler", f"tcp://127.0.0.1:{reserved.getsockname()[1]}")
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1)
    assert "no Dask scheduler answers" in result.stderr


def test_the_missing_extra_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(h.ClusterError, match="pip install"), connected("unused"):
        pass


@pytest.mark.parametrize(
    ("victim", "ending"), [("scheduler", signal.SIGSTOP), ("worker", signal.SIGKILL)]
)
def test_a_stalled_run_warns_once_saves_and_can_be_interrupted(cluster, victim, ending, tmp_path):
    processes = {"worker": cluster.add_worker(), "scheduler": cluster.scheduler}
    path, options = tmp_path / "run.json", ("--error", 1e-7, "--format", "json")
    with started("constant", *options, "--scheduler", cluster.address, "--checkpoint", path) as run:
        try:
            wait_until(lambda: saved_units(path) > 4)
            processes[victim].send_signal(ending)
            assert "nothing has come back" in run.stderr.readline()
            saved = saved_units(path)
            run.send_signal(signal.SIGINT)
            output, errors = run.communicate(timeout=PATIENCE)
        finally:
            run.kill()
    assert (run.returncode, "warning" in errors, json.loads(output)["partial"]) == (
        130,
        False,
        True,
    )
    assert saved_units(path) >= saved > 4


def test_an_adaptive_cluster_starts_from_no_workers():
    settings = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "processes": False,
        "protocol": "tcp",
    }
    with (
        LocalCluster(n_workers=0, **settings) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        cluster.adapt(minimum=0, maximum=1, interval="100ms")
        job = {"n": 500, "trials": 9000, "lives": "1:1/2,3:1/2", "seed": 1}
        assert h.simulate(**job, executor=client) == h.simulate(**job)


def test_no_bytecode_travels():
    """Another version of Python would crash on it."""
    task = remote.packed(dict)
    assert pickle.loads(task) == (None, {})
    names = [x for _, x, _ in pickletools.genops(task) if isinstance(x, str)]
    assert names == ["hammersley.long_runs.remote", "checked_call", h.__version__]


def test_a_listener_that_never_answers():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        result = finished("constant", "--scheduler", f"tcp://127.0.0.1:{silent.getsockname()[1]}")
    assert (result.returncode, "same release of Dask" in result.stderr) == (2, True)
