"""Commands on a user's file."""

from pathlib import Path
from typing import Annotated, Any

import hammersley
from hammersley.cli import options
from hammersley.cli.file_options import (
    DataFile,
    flag,
    layout_flag,
    layout_setting,
    setting,
    with_data_file,
)
from hammersley.cli.options import Format, Order
from hammersley.cli.terminal import message, show
from hammersley.errors import InputError, Interrupted, one_of
from hammersley.views.progress import progress_bar

Strict = Annotated[bool, flag("--strict", "A parent may not equal its child.")]
Unordered = Annotated[
    bool, flag("--unordered", "With --intervals: a set, with no order of arrival.")
]
Draw = Annotated[Path | None, setting("FILE", "Draw the heaps: .svg, .png, .pdf or .dot.")]
Diagram = Annotated[
    Path | None, setting("FILE", "Draw the space-time picture: .svg, .png or .pdf.")
]


def _require_drawable(draw: Path | None, diagram: Path | None) -> None:
    """Refuse a picture's name before the work, not after."""
    options.require_plottable(diagram)
    if draw:
        from hammersley.drawing.graphs import require_drawable

        require_drawable(0, draw)


def _draw(view: Any, draw: Path | None, diagram: Path | None) -> None:
    if draw:
        from hammersley.drawing.graphs import heaps_graph, write_graph

        # Graphviz writes the file directly, with no Matplotlib figure.
        write_graph(heaps_graph(view.result, draw, view.caption), draw)
        message(f"wrote {draw}")
    if diagram:
        hammersley.draw_diagram(view.result, diagram, view.caption)
        message(f"wrote {diagram}")


def _refuse_with(subject: str, **flags: object) -> None:
    for name, given in flags.items():
        if given:
            raise InputError(f"--{name.replace('_', '-')} does not apply to {subject}")


def _directions(order: str, points: bool) -> Any:
    """Read --order: a single order, or with --points a list with one for each column."""
    directions = [one_of("--order", word.strip(), tuple(Order)) for word in order.split(",")]
    if len(directions) > 1 and not points:
        raise InputError("an --order for each column goes with --points")
    return directions if len(directions) > 1 else directions[0]


@with_data_file
def heaps(
    file: DataFile,
    k: options.Arity = 2,
    order: Annotated[
        str,
        setting(
            "max|min",
            "Whether parents are larger or smaller. --points takes one for each column: min,max.",
        ),
    ] = "max",
    strict: Strict = False,
    strict_in_all: Annotated[
        bool, flag("--strict-in-all", "With --points: a parent differs in every column.")
    ] = False,
    edges: Annotated[
        bool, layout_flag("--edges", "A partial order: rows upper,lower, or a graph file.")
    ] = False,
    adjacency: Annotated[
        bool,
        layout_flag(
            "--adjacency",
            "With --edges: each row is an element, then those below it. "
            "With two --column, the second lists them.",
        ),
    ] = False,
    points: Annotated[bool, layout_flag("--points", "A set of points: each row is one.")] = False,
    unordered: Unordered = False,
    capacity_column: Annotated[
        str | None, layout_setting("C", "The column that gives each element's own k.")
    ] = None,
    draw: Draw = None,
    diagram: Diagram = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Split a sequence or a partial order into the fewest heaps."""
    from hammersley.views.heaps import OrderView, PartitionView

    if unordered and not (file.intervals or points or edges):
        raise InputError("--unordered goes with --intervals; for a set of values, use --points")
    if edges or points or unordered:
        _refuse_with(
            "a set, which has no order of arrival", diagram=diagram, capacity_column=capacity_column
        )
    if strict_in_all and not points:
        raise InputError("--strict-in-all goes with --points; otherwise use --strict")
    directions = _directions(order, points)
    _require_drawable(draw, diagram)
    with progress_bar("Splitting") as progress:
        data = file.read(
            points=points,
            edges=edges,
            adjacency=adjacency,
            capacity_column=capacity_column,
            memory=memory,
        )
        view: OrderView | PartitionView
        if edges:
            of_graph = hammersley.partition_order(
                data.values, k, directions, memory=memory, progress=progress
            )
            view = OrderView(of_graph, data)
        elif points or unordered:
            of_set = hammersley.partition_points(
                data.values,
                k,
                directions,
                "all" if strict_in_all else strict,
                intervals=file.intervals,
                memory=memory,
                progress=progress,
            )
            view = OrderView(of_set, data)
        else:
            progress(0.7)
            of_sequence = hammersley.partition(
                data.values,
                k,
                directions,
                strict,
                intervals=file.intervals,
                capacities=data.capacities,
                memory=memory,
            )
            view = PartitionView(of_sequence, data)
    show(view, style)
    _draw(view, draw, diagram)


@with_data_file
def longest(
    file: DataFile,
    k: options.Arity = 2,
    order: options.OrderOption = Order.max,
    strict: Strict = False,
    unordered: Unordered = False,
    time_limit: Annotated[
        float, setting("S", "Seconds, after which it gives the best so far; or inf.")
    ] = 60,
    draw: Draw = None,
    diagram: Diagram = None,
    memory: options.Memory = None,
    style: options.FormatOption = Format.table,
) -> None:
    """Find the longest subsequence that forms one heap."""
    from hammersley.views.heaps import LongestView

    if unordered and not file.intervals:
        raise InputError("--unordered goes with --intervals")
    if unordered:
        _refuse_with("a set, which has no order of arrival", diagram=diagram)
    _require_drawable(draw, diagram)
    data = file.read(memory=memory)
    try:
        with progress_bar("Searching") as progress:
            found = hammersley.longest(
                data.values,
                k,
                order.value,
                strict,
                intervals=file.intervals,
                unordered=unordered,
                time_limit=time_limit,
                memory=memory,
                progress=progress,
            )
    except Interrupted as interruption:
        show(LongestView(interruption.partial, data), style)
        raise
    view = LongestView(found, data)
    show(view, style)
    _draw(view, draw, diagram)
