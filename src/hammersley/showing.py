"""What lets a result show itself. The views load only when one is asked for."""

from importlib import import_module
from typing import Any


def _notebook() -> Any:
    return import_module("hammersley.views.notebook")


class Shows:
    """A result that Jupyter and Sage display through its view."""

    def __init_subclass__(cls) -> None:
        # IPython prefers a dataclass's own __repr__, which is unbounded, to an inherited method.
        cls._repr_pretty_ = Shows._repr_pretty_  # type: ignore[method-assign]

    def _repr_html_(self) -> str:
        page: str = _notebook().as_html(self)
        return page

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(_notebook().as_text(self))

    def to_pandas(self) -> Any:
        """The result's numbers as a pandas DataFrame, with the columns of its CSV form.

        Exact counts stay exact: those that pass 64 bits are kept as Python integers.
        """
        return _notebook().as_frame(self)
