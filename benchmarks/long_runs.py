"""Clusters, checkpoints and memory over long runs."""

import time
from functools import partial
from statistics import mean, stdev

import psutil
from distributed import Client, LocalCluster
from measure import COMMAND, SCRATCH, process, seconds, show

import hammersley
from hammersley.long_runs.checkpoint import Checkpoint
from hammersley.long_runs.cluster import DaskWorkers
from hammersley.long_runs.runner import SAVE_SECONDS
from hammersley.long_runs.units import run_batch
from hammersley.sampling.streams import TreeStreams

_run = partial(hammersley.constant, window=0, seed=1)


def _cpu_seconds():
    return sum(psutil.Process().cpu_times()[:2])


def _cluster(error):
    threads = seconds(partial(_run, error=error, workers=2))
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with LocalCluster(**settings, dashboard_address=None) as cluster, Client(cluster) as client:
        spread = seconds(partial(_run, error=error, executor=client))
        show("a run on two threads", threads, "s")
        show("  a two-worker cluster's rate over that", 100 * threads / spread, "%", at_least=85)
        # The scheduler and the client are both in this process.
        workers, batches = DaskWorkers(client), 1000
        task, before = partial(run_batch, TreeStreams(2), 1, 0, 1), _cpu_seconds()
        for _ in range(batches // 8):
            for future in [workers.submit(task) for _ in range(8)]:
                future.result()
        cost = (_cpu_seconds() - before) / batches
    show("  scheduler and client CPU time for one batch", cost * 1e3, "ms")
    show("  worker threads that this could feed, at a second a batch", 1 / cost, "")


def _checkpoints(error):
    path = SCRATCH / "run.json"

    def with_checkpoint():
        path.unlink(missing_ok=True)
        _run(error=error, checkpoint=path)

    # The effect is far below a machine's drift, so compare many adjacent pairs, in both orders.
    ratios = []
    for pair in range(30):
        tasks = [partial(_run, error=error), with_checkpoint][:: (-1) ** pair]
        plain, saving = list(map(seconds, tasks))[:: (-1) ** pair]
        ratios.append(saving / plain)
    show("checkpoints: extra time, mean of 30 pairs", 100 * (mean(ratios) - 1), "%", at_most=2)
    show("  its standard error", 100 * stdev(ratios) / len(ratios) ** 0.5, "%")
    file = Checkpoint(path, TreeStreams(2))
    content, start = file.load(None), time.perf_counter()
    for _ in range(100):
        file.save(*content)
    show(
        "  one save over the time between saves", (time.perf_counter() - start) / SAVE_SECONDS, "%"
    )


def run():
    _run(error=1)
    # The time of a run goes as 1/error².
    minute = 1e-5 * (seconds(partial(_run, error=1e-5, workers=2)) / 60) ** 0.5
    _cluster(minute)
    _checkpoints(minute * 15**0.5)
    command = [*COMMAND, "constant", "--window", 0, "--error"]
    short, long = (process([*command, error])[1] for error in (minute * 10**0.5, minute))
    show("peak memory of a run ten times as long", long / short, "×", at_most=1.05)
