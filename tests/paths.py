"""Forcing a job onto one of the two paths that its kernels can take."""

import contextlib
import math
from unittest import mock

from hammersley.runtime import workloads

PATHS = ("interpreted", "compiled")


@contextlib.contextmanager
def forced(path):
    negligible = math.inf if path == "interpreted" else 0
    with mock.patch.multiple(workloads, NEGLIGIBLE=negligible, PATIENCE=0):
        yield


def on_both_paths(task):
    """The task's result, which must be the same on each path."""
    with forced("interpreted"):
        interpreted = task()
    with forced("compiled"):
        assert task() == interpreted
    return interpreted
