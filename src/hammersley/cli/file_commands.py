"""Commands on a user's file."""

from pathlib import Path
from typing import Annotated

import hammersley
from hammersley.cli import options
from hammersley.cli.file_options import DataFile, flag, setting, with_data_file
from hammersley.cli.options import Format, Order
from hammersley.cli.terminal import message, show
from hammersley.views.progress import progress_bar

Strict = Annotated[bool, flag("--strict", "A parent may not equal its child.")]
Draw = Annotated[Path | None, setting("FILE", "Draw the heaps: .svg, .png, .pdf or .dot.")]


@with_data_file
def heaps(
    file: DataFile,
    k: options.Lives = 2,
    order: options.OrderOption = Order.max,
    strict: Strict = False,
    draw: Draw = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Split a sequence, or intervals, into the fewest heaps."""
    from hammersley.views.heaps import PartitionView

    with progress_bar("Splitting") as progress:
        data = file.read()
        progress(0.7)
        split = hammersley.partition_intervals if file.intervals else hammersley.partition
        result = split(data.values, k, order.value, strict)
    show(PartitionView(result, data), style)
    if draw:
        hammersley.draw_forest(result, draw, data.label)
        message(f"wrote {draw}")
