import json
import os
from importlib import import_module

import pytest
from running import as_json, copied_package, finished

RUN = ("simulate", 5000, "--trials", 2000, "--seed", 1)


def test_a_cpu_with_no_wide_vectors_gives_the_same_numbers(tmp_path):
    plain_cpu = {"NUMBA_CPU_NAME": "generic", "NUMBA_CACHE_DIR": str(tmp_path)}
    result = finished(*RUN, "--format", "json", env=os.environ | plain_cpu)
    assert json.loads(result.stdout) == as_json(*RUN)


def test_nowhere_to_write_a_cache(tmp_path):
    """Files stand where the cache folders would go, which stops root too."""
    package = copied_package(tmp_path)
    for module in list(package.rglob("__init__.py")):
        module.with_name("__pycache__").touch()
    environment = {"PYTHONPATH": str(tmp_path), "HOME": f"{os.devnull}/home"}
    result = finished(*RUN, "--format", "json", "--plot", tmp_path / "a.svg", env=environment)
    assert json.loads(result.stdout) == as_json(*RUN)
    assert result.stderr == f"wrote {tmp_path / 'a.svg'}\n"


def test_disabling_the_compiler_is_explained():
    result = finished("sample", 10**6, env=os.environ | {"NUMBA_DISABLE_JIT": "1"})
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1)
    assert "NUMBA_DISABLE_JIT" in result.stderr


def test_a_users_own_functions_are_typed_as_before():
    numba = import_module("hammersley.runtime.compiler").numba

    def plain():
        return 1

    assert numba.njit(lambda: len("ab"))() == 2
    with pytest.raises(numba.TypingError, match="plain"):
        numba.njit(lambda: plain())()
