"""Proved bounds."""

from measure import last_json, show, show_command


def _show_bound(arguments, widest, *limits):
    show_command(f"bound {arguments} --format json", *limits)
    found = last_json()
    show(
        f"  {found['lower_bound']:.10f} to {found['upper_bound']:.10f}: width",
        found["upper_bound"] - found["lower_bound"],
        "",
        at_most=widest,
    )


def run():
    _show_bound("--window 14", 6e-5, 120, 2)
    for k, window in ((3, 11), (4, 8), (5, 7), (6, 6)):
        _show_bound(f"-k {k} --window {window}", 1e-9, None)


def run_at_the_limit():
    _show_bound("--window 17", 2e-6, 1800, 12)
