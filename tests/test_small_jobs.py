"""Small jobs give what the compiled kernels give, and load no compiler."""

import os
import pty
import subprocess
import sys

import pytest
from paths import on_both_paths
from running import COMMAND

import hammersley as h


@pytest.mark.parametrize("k", [1, 2, 3, 10**18])
@pytest.mark.parametrize("n", [0, 1, 2, 4, 7])
def test_exact_results_are_the_same_on_both_paths(n, k):
    def results():
        processes = ("tree", "interval") if n <= 4 else ("tree",)
        found = [
            (h.exact_heaps(n, k, x), h.exact_increments(n, k, x), h.exact_heapable(n, k, x))
            for x in processes
        ]
        found += [list(h.series(n, k, x)) for x in processes]
        found += [h.exact_heapable(n, k, by=x) for x in ("inversions", "descents", "major-index")]
        found += [list(h.permutations(n, k, "min"))]
        found += [h.sample_permutations(n, 20, k, seed=n).permutations.tolist()]
        return repr(found)  # which would show a NumPy integer in place of Python's

    on_both_paths(results)


def test_counts_that_need_several_moduli_are_the_same_on_both_paths():
    on_both_paths(lambda: repr(h.exact_heaps(14, k=1)))
    on_both_paths(lambda: list(h.permutations(7, word="2212020")))


def test_small_commands_load_no_compiler(tmp_path):
    values, intervals, few = (tmp_path / name for name in ("values", "intervals", "few"))
    values.write_text("\n".join(str(x * 7919 % 1000 / 8) for x in range(1000)))
    intervals.write_text("\n".join(f"{x * 7919 % 1000},{x * 7919 % 1000 + 9}" for x in range(1000)))
    few.write_text("3 12 1 9 7 2 11 10 4 8 6 5")
    commands = [
        f"heaps {values} --format json",
        f"heaps {values} -k 1 --format csv",
        f"heaps {intervals} --intervals --format json",
        f"longest {few}",
        "sample 100",
        "sample 100 --process interval --lives geometric:2",
        "exact heaps 7",
        "exact heaps 7 -k 1",
        "exact increments 7",
        "exact increments 5 --process interval",
        f"coefficient {h.sample(36, 1, seed=1).word} -k 1",
        "exact heapable 7 --by major-index --format bfile",
        "approximate heaps 12",
        "approximate increments 1e6 --window 4",
        "series 7",
        "permutations 7",
        "permutations 7 --sample 5",
    ]
    script = f"""
import sys
from hammersley.cli.main import app
for command in {commands!r}:
    assert not app(command.split(), standalone_mode=False)
    assert not {{"numba", "llvmlite", "scipy"}} & set(sys.modules), command
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_a_terminal_is_told_of_compiling(tmp_path):
    def errors():
        reader, writer = pty.openpty()
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "TERM": "dumb"}
        command = [*COMMAND, "sample", "100000"]
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=writer, env=environment)
        os.write(writer, b"end")
        with open(reader, "rb", buffering=0) as screen, open(writer, "wb"):
            return screen.read(1 << 16)

    assert errors().count(b"compiling") == 1
    assert b"compiling" not in errors()
