"""Commands that prove: bound, frequencies and verify."""

from pathlib import Path
from typing import Annotated

import typer

import hammersley
from hammersley.cli import options, terminal
from hammersley.cli.options import Format
from hammersley.errors import InputError
from hammersley.views.bounds import BoundView, CertificateView, FrequenciesView
from hammersley.views.progress import progress_bar

Window = Annotated[
    int | None,
    typer.Option(
        parser=options.count,
        metavar="M",
        help="Letters that the proof looks at. Default: 12 for k = 2.",
    ),
]


def bound(
    window: Window = None,
    certificate: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the proof's certificate here.")
    ] = None,
    k: options.Lives = 2,
    workers: options.Workers = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Prove lower and upper bounds on λ_k."""
    with progress_bar("Proving") as progress:
        found = hammersley.bound(
            k, window, certificate=certificate, workers=workers, memory=memory, progress=progress
        )
    terminal.show(BoundView(found), style)
    if certificate and found.upper_bound is None:
        raise InputError(f"{certificate} was not written, since a certificate needs both bounds")
    if certificate:
        terminal.message(f"wrote {certificate}")


def frequencies(
    length: Annotated[
        int, typer.Argument(parser=options.count, metavar="[LENGTH]", help="Letters in a factor.")
    ] = 1,
    window: Window = None,
    k: options.Lives = 2,
    workers: options.Workers = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Prove bounds on the frequencies of letters or factors in a long word."""
    with progress_bar("Proving") as progress:
        found = hammersley.frequencies(
            length, k, window, workers=workers, memory=memory, progress=progress
        )
    terminal.show(FrequenciesView(found), style)


def verify(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="A certificate; - is standard input.")
    ],
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Check a certificate of bounds on λ_k. Exits with 1 if it fails."""
    with progress_bar("Checking") as progress, options.opened(file) as source:
        check = hammersley.verify(source, memory=memory, progress=progress)
    terminal.show_verdict(CertificateView(check), style, check.valid)
