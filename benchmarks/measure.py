"""Timing, memory and the table of results."""

import functools
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

_SCRATCH = tempfile.TemporaryDirectory()
SCRATCH = Path(_SCRATCH.name)
COMMAND = [sys.executable, "-m", "hammersley"]

# A child's peak memory starts from its parent's, so a small process stands between.
_LAUNCHER = """
import os, subprocess, sys, time
start = time.perf_counter()
with open(sys.argv[1], "wb") as output:
    child = subprocess.Popen(sys.argv[2:], stdout=output)
    _, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
sys.exit(status != 0)
"""


def show(name, value, unit, at_least=None, at_most=None):
    """Print one figure, and whether it meets its target."""
    verdict = ""
    if at_least is not None:
        verdict = f"target ≥ {at_least:g}: {'met' if value >= at_least else 'MISSED'}"
    if at_most is not None:
        verdict = f"target ≤ {at_most:g}: {'met' if value <= at_most else 'MISSED'}"
    print(f"{name:<66} {value:>9.4g} {unit:<6} {verdict}", flush=True)


def seconds(task):
    start = time.perf_counter()
    task()
    return time.perf_counter() - start


def best_of(repeats, *tasks):
    """The least time of each task. They take turns, so that a slow spell hits them all."""
    rounds = [[seconds(task) for task in tasks] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def process(command, **environment):
    """The seconds and peak bytes of a process. Its output goes to SCRATCH/output."""
    launch = [sys.executable, "-S", "-c", _LAUNCHER, SCRATCH / "output", *map(str, command)]
    result = subprocess.run(
        launch, env=os.environ | environment, stdout=subprocess.PIPE, check=True
    )
    return tuple(map(float, result.stdout.split()))


def show_command(arguments, most_seconds, most_gigabytes=None, suffix="", **environment):
    taken, peak = process([*COMMAND, *arguments.split()], **environment)
    name = arguments.replace(str(SCRATCH), "…").removesuffix(" --format json") + suffix
    show(name, taken, "s", at_most=most_seconds)
    show("  peak memory", peak / 1e9, "GB", at_most=most_gigabytes)


@functools.cache
def released_source():
    """The source of release 1.5.0, as a folder for PYTHONPATH."""
    repository, folder = Path(__file__).parents[1], SCRATCH / "release"
    archive = subprocess.check_output(["git", "archive", "caa6aa3", "src"], cwd=repository)
    folder.mkdir()
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return str(folder / "src")


def last_json():
    """What the last `process` printed."""
    return json.loads((SCRATCH / "output").read_text())


@functools.cache
def _program(name):
    source = Path(__file__).with_name(f"{name}.cpp")
    compiler = os.environ.get("CXX", "c++")
    subprocess.run([compiler, "-O3", "-std=c++17", "-o", SCRATCH / name, source], check=True)
    return SCRATCH / name


def patience(*arguments):
    """The seconds that C++ patience sorting took, and its number of piles."""
    taken, piles = subprocess.check_output([_program("patience"), *map(str, arguments)]).split()
    return float(taken), int(piles)


def in_another_process(module, function, **environment):
    """Run a benchmark under settings that are read at start-up."""
    command = [sys.executable, "-c", f"import {module}; {module}.{function}()"]
    subprocess.run(command, cwd=Path(__file__).parent, env=os.environ | environment, check=True)


def baseline(values, repeats):
    """The C++ greedy's least time on the values with k = 2, and its number of heaps."""
    values.tofile(SCRATCH / "values")
    command = [_program("baseline"), str(len(values)), "2", SCRATCH / "values"]
    runs = [subprocess.check_output(command).split() for _ in range(repeats)]
    return min(float(taken) for taken, _ in runs), int(runs[0][1])
