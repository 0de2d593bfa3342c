"""What lets a result show itself and go into other tools. Those load only when asked for."""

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

        Counts that add up to more than 2^53 are kept as Python integers, so that sums and
        products of them stay exact.
        """
        return _notebook().as_frame(self)

    def to_dict(self) -> dict[str, Any]:
        """What the command's JSON holds for this result, ready for `json.dumps`.

        Exact counts that can pass 2^53 are decimal strings.
        """
        content: dict[str, Any] = _notebook().as_dict(self)
        return content


class CountedLaw(Shows):
    """A law on the integers, given by a count for each value."""

    counts: dict[int, int]

    def _power_sum(self, power: int) -> int:
        return sum(count * value**power for value, count in self.counts.items())

    def to_scipy(self) -> Any:
        """The law as a `scipy.stats` distribution, for quantiles, skewness and the rest.

        Its probabilities are floats. For a sampled law they are the shares that were seen, so its
        `var()` divides by the number of trials, where `variance` divides by one fewer.
        """
        from scipy.stats import rv_discrete

        total = self._power_sum(0)
        shares = [count / total for count in self.counts.values()]
        return rv_discrete(values=(list(self.counts), shares))
