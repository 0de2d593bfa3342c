"""Results as JSON values, for the command and the report."""

import dataclasses
from typing import Any

from hammersley.runtime.integers import fraction_text, integer_text
from hammersley.showing import Law


def record(result: Any) -> Any:
    """A result as plain values. Exact counts become decimal strings, as they can pass 2^53."""
    if hasattr(result, "mean_exact"):
        return {
            "counts": {str(value): integer_text(count) for value, count in result.counts.items()},
            "total": integer_text(result.total),
            "mean": result.mean,
            "mean_exact": fraction_text(result.mean_exact),
            "variance": result.variance,
            "variance_exact": fraction_text(result.variance_exact),
            "central_range": list(result.central_range),
        }
    if dataclasses.is_dataclass(result):
        names = [field.name for field in dataclasses.fields(result)]
        if hasattr(result, "variance_stderr"):
            names += ["variance", "variance_stderr", "trials"]
        fields = {name: getattr(result, name) for name in names if not name.startswith("_")}
        if isinstance(result, Law):
            fields["central_range"] = list(result.central_range)
        result = fields
    if isinstance(result, dict):
        return {str(key): record(value) for key, value in result.items()}
    return result
