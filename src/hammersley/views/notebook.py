"""Results in a notebook: which view each has, and that view as a dict or a DataFrame."""

import json
from collections.abc import Callable, Sequence
from typing import Any

from hammersley.errors import HammersleyError
from hammersley.views import (
    approximations,
    bounds,
    counts,
    estimates,
    heaps,
    permutations,
    reports,
    words,
)
from hammersley.views.markup import markup, shortened
from hammersley.views.model import View, Written
from hammersley.views.text import rendered

# The keys are the names of classes, so that showing one result does not load the code of all the
# others.
_VIEWS: dict[str, Callable[[Any], View]] = {
    "ApproximateLaw": approximations.ApproximateLawView,
    "Bound": bounds.BoundView,
    "CertificateCheck": bounds.CertificateView,
    "Constant": estimates.ConstantView,
    "Dataset": heaps.DatasetView,
    "Estimate": estimates.EstimateView,
    "ExactLaw": counts.LawView,
    "Frequencies": bounds.FrequenciesView,
    "LongestHeap": heaps.LongestView,
    "Membership": words.MembershipView,
    "OrderPartition": heaps.OrderView,
    "Partition": heaps.PartitionView,
    "PermutationSample": permutations.PermutationSampleView,
    "Report": reports.ReportView,
    "Sample": words.SampleView,
    "SampledLaw": estimates.SampledLawView,
    "Simulation": estimates.SimulationView,
    "Verification": heaps.VerificationView,
    "WindowChain": bounds.WindowChainView,
}


def view_of(result: Any) -> View:
    """The view for a result's class."""
    name = next(kind.__name__ for kind in type(result).__mro__ if kind.__name__ in _VIEWS)
    return _VIEWS[name](result)


def as_html(result: Any) -> str:
    return markup(view_of(result))


def as_text(result: Any) -> str:
    view = view_of(result)
    return "\n".join(map(shortened, [*view.headline(), *view.notes("table")]))


def as_dict(result: Any) -> Any:
    return json.loads("".join(rendered(view_of(result), "json", None)))


def as_latex(result: Any) -> str:
    return "".join(rendered(view_of(result), "latex", None))


def _column(pandas: Any, name: str, cells: Sequence[Any]) -> Any:
    """A column that keeps integers exact.

    Left to itself, pandas makes floats of integers that stand beside a missing value or a float.
    """
    values = [cell.value if isinstance(cell, Written) else cell for cell in cells]
    integers = [value for value in values if type(value) is int]
    if not integers:
        return pandas.Series(values)
    fits = all(-(2**63) <= value < 2**63 for value in integers)
    if name == "count":  # Users square and add these, and int64 would wrap without a warning.
        fits = sum(integers) <= 2**31
    if not fits or len(integers) + values.count(None) < len(values):
        return pandas.Series(values, dtype=object)
    return pandas.Series(values, dtype="int64" if len(integers) == len(values) else "Int64")


def as_frame(result: Any) -> Any:
    try:
        import pandas
    except ImportError as error:
        raise HammersleyError("to_pandas needs pandas: run pip install pandas") from error
    table = view_of(result).data()
    columns = list(zip(*table.rows, strict=True)) or [()] * len(table.names)
    return pandas.DataFrame(
        {str(name): _column(pandas, name, x) for name, x in zip(table.names, columns, strict=True)}
    )
