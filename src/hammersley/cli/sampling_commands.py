"""Commands that sample: sample, simulate, constant and report."""

import contextlib
import math
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

import hammersley
from hammersley.cli import options
from hammersley.cli.options import Format, NumbersFormat, ProcessName
from hammersley.cli.output import Grid, print_grid, print_json, print_lines
from hammersley.cli.terminal import message, progress_bar
from hammersley.errors import Interrupted
from hammersley.records import record

Checkpoint = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Save progress here, and resume from it.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")
]
_PARTIAL = "PARTIAL: interrupted before the end"
_MOST_LAW_ROWS = 12


def _long_run(
    run: Callable[..., Any], show: Callable[[Any], None], scheduler: str | None, saved: Path | None
) -> None:
    """Show the result, or the partial one after Ctrl-C."""
    from hammersley.long_runs.cluster import connected

    with connected(scheduler) if scheduler else contextlib.nullcontext() as client:
        try:
            with progress_bar("Sampling") as progress:
                result = run(executor=client, checkpoint=saved, progress=progress)
        except Interrupted as interruption:
            if interruption.partial:
                show(interruption.partial)
            if saved:
                message(f"progress is saved in {saved}; the same command resumes")
            raise
        show(result)


def sample(
    n: options.Arrivals,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    seed: options.Seed = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Print one random word."""
    with progress_bar("Sampling") as progress:
        result = hammersley.sample(n, k, process, seed=seed, memory=memory, progress=progress)
    if style == "json":
        print_json({"n": n, "k": k, "process": process, **record(result)})
    elif style == "csv":
        print_grid(Grid(("word", "seed"), [(result.word, result.seed)]), style)
    else:
        print_lines([result.word])
        message(f"seed: {result.seed}")  # apart from the word, which can then be piped


def _show_simulation(style: str, plot: Path | None, run: "hammersley.Simulation") -> None:
    laws = {"increments": run.increments, "heaps": run.heaps}
    title = (
        f"n = {run.n:,}, k = {run.k}, {run.process} process, runs: {run.trials:,}, seed {run.seed}"
    )
    title += f" ({_PARTIAL})" * run.partial
    if style == "json":
        print_json(record(run))
    elif style == "table":
        means = {name: hammersley.Estimate(law.mean, law.stderr) for name, law in laws.items()}
        if run.n and (run.k == 1 or run.process == "interval"):
            name, scale = ("n", run.n) if run.process == "interval" else ("√n", math.sqrt(run.n))
            stderr = run.heaps.stderr and run.heaps.stderr / scale
            means[f"heaps / {name}"] = hammersley.Estimate(run.heaps.mean / scale, stderr)
        print_lines([title, *(f"mean {name}: {mean}" for name, mean in means.items())])
        for name, law in laws.items():
            print_lines([""])
            if len(law.counts) > 60:
                print_lines(
                    [f"{name}: {len(law.counts):,} different values; --format csv lists them"]
                )
            else:
                rows = [(x, count, law.probability(x)) for x, count in law.counts.items()]
                print_grid(Grid((name, "runs", "probability"), rows), style)
    else:
        message(title)
        shares = (
            (name, x, count, law.probability(x))
            for name, law in laws.items()
            for x, count in law.counts.items()
        )
        table = ((name, x, count, share.value, share.stderr) for name, x, count, share in shares)
        print_grid(Grid(("quantity", "value", "count", "probability", "stderr"), table), style)
    if plot and not run.partial:
        hammersley.plot_laws(laws, plot, title)
        message(f"wrote {plot}")


def simulate(
    n: options.Arrivals,
    trials: Annotated[
        int, typer.Option(parser=options.count, metavar="T", help="The number of independent runs.")
    ] = 10_000,
    plot: options.Plot = None,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    seed: options.Seed = None,
    workers: options.Workers = None,
    scheduler: Scheduler = None,
    checkpoint: Checkpoint = None,
    memory: options.Memory = None,
    style: options.NumbersFormatOption = NumbersFormat.table,
) -> None:
    """Sample the laws of increments and heaps after N arrivals."""
    options.require_plottable(plot)
    run = partial(
        hammersley.simulate, n, trials, k, process, seed=seed, workers=workers, memory=memory
    )
    _long_run(run, partial(_show_simulation, style, plot), scheduler, checkpoint)


def _constant_lines(found: "hammersley.Constant") -> Iterator[str]:
    estimate = hammersley.Estimate(found.estimate, found.stderr)
    name = "λ" if found.geometric else f"λ_{found.k}"
    if found.partial:
        yield _PARTIAL
    if found.process == "interval" and found.k:
        yield f"heaps per interval = {estimate} (one standard error), k = {found.k}"
        yield f"conjectured limit, proved lower bound: 1/{found.k + 1} = {1 / (found.k + 1):.6g}"
        yield f"finite-size bias left in the estimate: {found.finite_size_bias}"
    else:
        yield f"{name} = {estimate} (one standard error)"
    if mean := found.geometric:
        yield f"expected for geometric lives of mean {mean:g}: {mean / (mean - 1):.6f}"
    if chain := found.window:
        yield f"{name} ≥ {chain.lower_bound:.10f} (proved, from a window of {chain.window})"
        if chain.extrapolation is not None:
            limit = hammersley.Estimate(chain.extrapolation, chain.extrapolation_error)
            yield f"window chain, extrapolated: {limit} (an estimate, not a bound)"
    if found.lower_bound is not None and found.estimate < found.lower_bound:
        yield "the estimate is below the proved bound, as it can be when they are within its error"
    yield f"sampled {found.letters:,} letters with seed {found.seed}"


def _show_constant(style: str, found: "hammersley.Constant") -> None:
    tables = {
        ("increments", "probability"): found.increments,
        ("letter", "frequency"): found.letter_frequencies,
        ("intervals", "heaps per interval"): found.heaps_per_interval,
    }
    if style == "json":
        print_json(record(found))
    elif style == "table":
        print_lines(_constant_lines(found))
        for names, estimates in tables.items():
            if estimates:
                largest = sorted(estimates, key=lambda x: -estimates[x].value)[:_MOST_LAW_ROWS]
                print_lines([""])
                print_grid(Grid(names, [(x, estimates[x]) for x in sorted(largest)]), style)
                if len(estimates) > len(largest):
                    print_lines(
                        [f"and {len(estimates) - len(largest)} rarer; --format csv lists all"]
                    )
    else:
        rows: list[tuple[Any, ...]] = [("estimate", None, found.estimate, found.stderr)]
        rows += [(x, None, getattr(found, x), None) for x in ("lower_bound", "letters", "seed")]
        rows.append(("partial", None, str(found.partial).lower(), None))
        for (name, _), estimates in tables.items():
            rows += [(name, x, mean.value, mean.stderr) for x, mean in estimates.items()]
        print_grid(Grid(("quantity", "at", "value", "stderr"), rows), style)
    bias = found.finite_size_bias
    if bias and bias.stderr and abs(bias.value) > 3 * bias.stderr:
        message("warning: the finite-size bias is visible at this precision; raise --size")


def constant(
    error: Annotated[
        float | None,
        typer.Option(
            metavar="E",
            help="The standard error to reach. Default: 2e-5; 2e-4 for intervals and --geometric.",
        ),
    ] = None,
    window: Annotated[
        int | None,
        typer.Option(
            parser=options.count,
            metavar="M",
            help="Letters in the lower bound. Default: 12 for k = 2.",
        ),
    ] = None,
    geometric: Annotated[
        float | None,
        typer.Option(metavar="MEAN", help="Random lives with this mean, in place of k."),
    ] = None,
    size: Annotated[
        int | None,
        typer.Option(
            parser=options.count,
            metavar="N",
            help="Intervals in the longest runs. Default: 1048576.",
        ),
    ] = None,
    k: options.Lives = 2,
    process: options.ProcessOption = ProcessName.tree,
    seed: options.Seed = None,
    workers: options.Workers = None,
    scheduler: Scheduler = None,
    checkpoint: Checkpoint = None,
    memory: options.Memory = None,
    style: options.NumbersFormatOption = NumbersFormat.table,
) -> None:
    """Measure λ_k, or the heaps per interval."""
    target = {"error": error, "window": window, "geometric": geometric, "size": size}
    run = partial(hammersley.constant, k, process, seed=seed, workers=workers, memory=memory)
    _long_run(partial(run, **target), partial(_show_constant, style), scheduler, checkpoint)


def report(
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write.")
    ] = Path("hammersley-report"),
    full: Annotated[
        bool, typer.Option("--full", help="Also redo the paper's 10,000 runs at n = 10^6.")
    ] = False,
    seed: options.Seed = None,
    workers: options.Workers = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Recompute the paper and judge its claims, as an HTML page."""
    with progress_bar("Recomputing the paper") as progress:
        written = hammersley.report(
            output, full=full, seed=seed, workers=workers, progress=progress
        )
    results = written.results
    if style == "json":
        print_json({"page": str(written.page), **results})
    elif style == "csv":
        claims = results["claims"]
        print_grid(Grid(list(claims[0]), [list(claim.values()) for claim in claims]), style)
        message(f"seed {results['seed']}; wrote {written.page}")
    else:
        chain = results["constants"]["2"]["window"]
        verdicts = Counter(claim["verdict"] for claim in results["claims"])
        print_lines(
            [
                f"{written.headline} φ = {results['paper']['lambda_2']:.6f}",
                f"Without randomness: about {chain['extrapolation']:.6f}, "
                f"and provably at least {chain['lower_bound']:.10f}",
                f"Claims checked: {', '.join(f'{x}: {n}' for x, n in sorted(verdicts.items()))}",
                f"Seed: {results['seed']}",
                f"Report: {written.page}",
            ]
        )
