"""Releases of Numba in which something private has changed, made by editing it as it loads."""

import json
import os
import subprocess
import sys

import pytest

SCRIPT = """
import json, re, sys, warnings
from importlib.machinery import SourceFileLoader

pattern, replacement = sys.argv[1:]
usual_code = SourceFileLoader.get_code

def get_code(self, name):
    if name not in [f"numba.core.{x}" for x in ("caching", "dispatcher", "options", "cpu")]:
        return usual_code(self, name)
    return compile(re.sub(pattern, replacement, self.get_source(name)), self.path, "exec")

SourceFileLoader.get_code = get_code
import numpy as np
from hammersley.runtime.jit import inlined, lean_kernel, lowest_bit

@inlined
def first(values):
    return values[0]

@lean_kernel
def trailing_zeros(values):
    return lowest_bit(first(values))

with warnings.catch_warnings(record=True) as caught:
    print(json.dumps([trailing_zeros(np.array([40])), [str(x.message) for x in caught]]))
"""


@pytest.mark.parametrize(
    ("pattern", "replacement", "loss"),
    [
        (r"\b_impl\b", "_renamed", None),
        (r"\b_cache_file\b", "_renamed", "cannot be saved"),
        (r"\b_cache\b", "_renamed", "cannot be saved"),
        (r"_cache_file\.save\b", "_cache_file.renamed", "cannot be saved"),
        (r"\b_nrt\b", "_renamed", "may be slower"),
    ],
)
def test_a_change_in_numba_costs_only_time(pattern, replacement, loss, tmp_path):
    script = tmp_path / "job.py"
    script.write_text(SCRIPT)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    output = subprocess.check_output(
        [sys.executable, script, pattern, replacement], env=environment
    )
    result, warnings = json.loads(output)
    assert result == 3
    assert [loss in warning for warning in warnings] == ([True] if loss else [])
    saved = [path.suffix for path in tmp_path.rglob("*trailing_zeros*")]
    assert saved == ([] if loss == "cannot be saved" else [".nbc"])  # Numba's own has an index too.
