"""Base classes that let a result display itself, and convert to pandas, JSON or SciPy.

The views and those libraries are imported on first use, so that plain calls start quickly.
"""

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import fields
from fractions import Fraction
from importlib import import_module
from itertools import accumulate
from typing import Any


def _notebook() -> Any:
    return import_module("hammersley.views.notebook")


class Shows:
    """A result that Jupyter and Sage display through its view."""

    def __init_subclass__(cls) -> None:
        # IPython prefers a class's own __repr__ to an inherited _repr_pretty_. A dataclass's
        # __repr__ can be of any length, so each subclass gets the short form as its own method.
        cls._repr_pretty_ = Shows._repr_pretty_  # type: ignore[method-assign]
        # A dataclass would otherwise get a hash of all its fields, which fails on a list or a dict.
        cls.__hash__ = cls.__hash__  # type: ignore[method-assign]

    def __hash__(self) -> int:
        compared = (getattr(self, field.name) for field in fields(self) if field.compare)  # type: ignore[arg-type]
        return hash(tuple(value for value in compared if isinstance(value, int | float | str)))

    def _repr_html_(self) -> str:
        page: str = _notebook().as_html(self)
        return page

    def _html_(self) -> str:
        """What Sage's `show` displays. It would otherwise hand the LaTeX table to MathJax."""
        return self._repr_html_()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(_notebook().as_text(self))

    def to_pandas(self) -> Any:
        """The result's numbers as a pandas DataFrame, with the columns of the command's CSV.

        Counts that add up to more than 2^31 are kept as Python integers, so that sums and products
        of them stay exact. Raises `HammersleyError` if pandas is not installed.
        """
        return _notebook().as_frame(self)

    def to_dict(self) -> dict[str, Any]:
        """The result as a dict of plain values, with the keys of the command's JSON.

        It is ready for `json.dumps`. Exact counts that can pass 2^53 are decimal strings, since
        many JSON readers would round them.
        """
        content: dict[str, Any] = _notebook().as_dict(self)
        return content

    def to_latex(self) -> str:
        """The result as LaTeX, as the command prints it with ``--format latex``.

        It has a ``tabular`` for each table, and needs no package. Estimates are rounded to their
        errors, and proved bounds outward. The seed and the sizes stand in a comment. Sage's
        ``latex(result)`` gives the same.
        """
        table: str = _notebook().as_latex(self)
        return table

    def _latex_(self) -> str:
        return self.to_latex()


class Law(Shows):
    """A law on the integers."""

    def _shares(self) -> dict[int, float]:
        """The probability of each value."""
        raise NotImplementedError

    def _weights(self) -> Mapping[int, Any]:
        """Numbers in proportion to the probabilities, which are exact if those are."""
        return self._shares()

    def _between_tails(self, tail: Any) -> tuple[int, int]:
        """The quantiles at `tail` and at 1 − `tail`."""
        values, weights = zip(*sorted(self._weights().items()), strict=True)
        sums = list(accumulate(weights))
        low, high = (bisect_left(sums[:-1], level * sums[-1]) for level in (tail, 1 - tail))
        return values[low], values[high]

    @property
    def central_range(self) -> tuple[int, int]:
        """The least and the greatest value of the central 95%: at most 2.5% lies beyond each.

        These are the quantiles at 2.5% and 97.5%. For a sampled law they are those of the runs.

        Examples
        --------
        >>> import hammersley
        >>> hammersley.exact_heaps(9).central_range
        (1, 5)
        """
        return self._between_tails(Fraction(1, 40))

    def to_scipy(self) -> Any:
        """The law as a frozen `scipy.stats` distribution, for quantiles, draws and the like.

        Its probabilities are floats, so those below 1e-308 count as 0. For a sampled law they are
        the shares that were seen, so its `var()` divides by the number of trials, where
        `variance` divides by one fewer.

        Examples
        --------
        >>> import hammersley
        >>> float(hammersley.exact_heaps(4).to_scipy().median())
        2.0
        """
        return import_module("hammersley.views.distributions").distribution(self._shares())


class CountedLaw(Law):
    """A law that is given by a count for each value."""

    counts: dict[int, int]

    def _weights(self) -> Mapping[int, Any]:
        return self.counts

    def _power_sum(self, power: int) -> int:
        return sum(count * value**power for value, count in self.counts.items())

    def _shares(self) -> dict[int, float]:
        total = self._power_sum(0)
        return {value: count / total for value, count in self.counts.items()}
