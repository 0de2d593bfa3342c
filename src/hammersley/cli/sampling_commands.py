"""Commands that sample: sample, simulate, constant and report."""

import contextlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

import hammersley
from hammersley.cli import options, terminal
from hammersley.cli.options import Format, ProcessName
from hammersley.cli.terminal import message, show
from hammersley.errors import ClusterError, Interrupted
from hammersley.processes.lives import chosen_lives, lives_fields
from hammersley.views.estimates import ConstantView, SimulationView
from hammersley.views.model import View
from hammersley.views.progress import progress_bar
from hammersley.views.reports import ReportView
from hammersley.views.words import DiagramView, SampleView

Checkpoint = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Save progress here, and resume from it.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")
]


def _long_run(
    run: Callable[..., Any],
    view: Callable[[Any], View],
    style: str,
    scheduler: str | None,
    saved: Path | None,
) -> View:
    """Show the result, or the partial one after Ctrl-C."""
    from hammersley.long_runs.cluster import connected

    with connected(scheduler) if scheduler else contextlib.nullcontext() as client:
        try:
            with progress_bar("Sampling") as progress:
                result = run(executor=client, checkpoint=saved, progress=progress)
        except Interrupted as interruption:
            if interruption.partial:
                show(view(interruption.partial), style)
            if saved:
                message(f"progress is saved in {saved}; the same command resumes")
            raise
        except ClusterError as error:
            if saved and saved.exists():
                raise ClusterError(f"{error}. Progress is saved in {saved}") from None
            raise
        show(view(result), style)
    return view(result)


def sample(
    n: options.Arrivals,
    k: options.Lives = 2,
    lives: options.RandomLives = None,
    process: options.ProcessOption = ProcessName.tree,
    seed: options.Seed = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Print one random word."""
    with progress_bar("Sampling") as progress:
        result = hammersley.sample(
            n, k, process, lives=lives, seed=seed, memory=memory, progress=progress
        )
    show(SampleView(result), style)


def diagram(
    n: options.Arrivals,
    output: Annotated[
        Path,
        typer.Option("-o", "--output", metavar="FILE", help="The picture: .svg, .png or .pdf."),
    ],
    k: options.Lives = 2,
    lives: options.RandomLives = None,
    process: options.ProcessOption = ProcessName.tree,
    seed: options.Seed = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Draw the space-time picture of a random run."""
    from hammersley.runtime.seeds import chosen_seed

    seed = chosen_seed(seed)
    hammersley.diagram(n, k, process, lives=lives, seed=seed, path=output)
    about = {"n": n, **lives_fields(chosen_lives(k, lives)), "process": process}
    show(DiagramView(output, seed, about), style)


def simulate(
    n: options.Arrivals,
    trials: Annotated[
        int, typer.Option(parser=options.count, metavar="T", help="The number of independent runs.")
    ] = 10_000,
    plot: options.Plot = None,
    k: options.Lives = 2,
    lives: options.RandomLives = None,
    process: options.ProcessOption = ProcessName.tree,
    seed: options.Seed = None,
    workers: options.Workers = None,
    scheduler: Scheduler = None,
    checkpoint: Checkpoint = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Sample the laws of increments and heaps after N arrivals."""
    options.require_plottable(plot)
    run = partial(
        hammersley.simulate,
        n,
        trials,
        k,
        process,
        lives=lives,
        seed=seed,
        workers=workers,
        memory=memory,
    )
    terminal.plot(_long_run(run, SimulationView, style, scheduler, checkpoint), plot)


def constant(
    error: Annotated[
        float | None,
        typer.Option(
            metavar="E",
            help="The standard error to reach. Default: 2e-5; 2e-4 for intervals and random lives.",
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
    size: Annotated[
        int | None,
        typer.Option(
            parser=options.count,
            metavar="N",
            help="Intervals in the longest runs. Default: 1048576.",
        ),
    ] = None,
    k: options.Lives = 2,
    lives: options.RandomLives = None,
    process: options.ProcessOption = ProcessName.tree,
    seed: options.Seed = None,
    workers: options.Workers = None,
    scheduler: Scheduler = None,
    checkpoint: Checkpoint = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Measure λ_k, or the heaps per interval."""
    target = {"error": error, "window": window, "lives": lives, "size": size}
    run = partial(hammersley.constant, k, process, seed=seed, workers=workers, memory=memory)
    _long_run(partial(run, **target), ConstantView, style, scheduler, checkpoint)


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
    """Recompute the paper arXiv:1802.03436, and judge its claims."""
    with progress_bar("Recomputing the paper") as progress:
        written = hammersley.report(
            output, full=full, seed=seed, workers=workers, progress=progress
        )
    show(ReportView(written), style)
