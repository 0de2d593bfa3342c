"""Proved bounds."""

import sys
from pathlib import Path

from measure import best_of, last_json, process, show, show_command

import hammersley


def _show_bound(arguments, widest, *limits):
    show_command(f"bound {arguments} --format json", *limits)
    found = last_json()
    show(
        f"  {found['lower_bound']:.10f} to {found['upper_bound']:.10f}: width",
        found["upper_bound"] - found["lower_bound"],
        "",
        at_most=widest,
    )


def _show_frequencies(window, widest, *limits):
    show_command(f"frequencies --window {window} --format json", *limits)
    lower, upper = (last_json()[side]["0"] for side in ("lower_bound", "upper_bound"))
    show(f"  c0 from {lower:.10f} to {upper:.10f}: width", upper - lower, "", at_most=widest)


def _show_small_calls():
    calls = {
        "window_chain(2, 1)": lambda: hammersley.window_chain(2, 1),
        "bound(2, 1)": lambda: hammersley.bound(2, 1),
        "bound(3, 3)": lambda: hammersley.bound(3, 3),
        "frequencies(window=2)": lambda: hammersley.frequencies(window=2),
    }
    for name, taken in zip(calls, best_of(20, *calls.values()), strict=True):
        show(name, taken * 1e3, "ms")


def _show_formal_check():
    taken, peak = process([sys.executable, Path(__file__).parents[1] / "formal" / "check"])
    show("formal/check", taken, "s", at_most=300)
    show("  peak memory", peak / 1e9, "GB", at_most=4)


def run():
    _show_small_calls()
    _show_bound("--window 14", 6e-5, 120, 2)
    for k, window in ((3, 11), (4, 8), (5, 7), (6, 6)):
        _show_bound(f"-k {k} --window {window}", 1e-9, None)
    hammersley.frequencies(window=10)  # The target is for compiled kernels.
    _show_frequencies(12, 4e-5, 5)


def run_at_the_limit():
    _show_formal_check()
    _show_bound("--window 17", 2e-6, 1800, 12)
    _show_frequencies(16, 1e-6, 600, 4)
