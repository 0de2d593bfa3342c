"""A law as a SciPy distribution whose moments and far tails are right."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np
from scipy.stats import rv_discrete

# Given values, rv_discrete returns an instance of this subclass, which has no public name.
_Listed: Any = type(rv_discrete(values=([0], [1])))


def _complement(chances: Any, toward: int) -> Any:
    """1 − each small chance, rounded toward 0 or toward 1."""
    nearest = 1 - chances
    overshoots = 1 - nearest > chances if toward else 1 - nearest < chances
    return np.where(overshoots, np.nextafter(nearest, toward), nearest)


class Distribution(_Listed):  # type: ignore[misc]
    """SciPy's own methods take powers in int64, which wraps, and subtract numbers that are nearly
    equal. These replace them.
    """

    def __new__(cls, *arguments: Any, **keywords: Any) -> Self:
        return object.__new__(cls)

    def moment(self, order: Any, loc: Any = 0) -> Any:
        """The mean of a power of the value. SciPy's own goes by the skewness, which may be NaN."""
        values = self.xk + np.asarray(loc, float)[..., None]
        return np.sum(values ** np.asarray(order)[..., None] * self.pk, axis=-1)

    generic_moment = moment

    def _stats(self) -> tuple[float, float, float, float]:
        mode = self.xk[np.argmax(self.pk)]
        offset = (self.xk - mode) @ self.pk
        second, third, fourth = ((self.xk - mode - offset) ** n @ self.pk for n in (2, 3, 4))
        if not second:
            return mode + offset, 0.0, np.nan, np.nan
        return mode + offset, second, third / second**1.5, fourth / second**2 - 3

    def expect(
        self,
        func: Any = None,
        args: Any = (),
        loc: Any = 0,
        lb: Any = None,
        ub: Any = None,
        conditional: bool = False,
        *_: Any,
        **__: Any,
    ) -> Any:
        """As SciPy's, but `func` is called on each value as a Python integer, which cannot wrap.

        The sum is finite, so SciPy's further arguments, which say where to stop it, are ignored.
        """
        values = self.xk + loc
        inside = (values >= (-np.inf if lb is None else lb)) & (
            values <= (np.inf if ub is None else ub)
        )
        values, chances = values[inside].tolist(), self.pk[inside]
        if conditional and not chances.any():
            return np.float64(np.nan)
        if conditional:
            chances = chances / chances.sum()
        terms = values if func is None else map(func, values)
        return sum(
            (term * chance for term, chance in zip(terms, chances, strict=True)), np.float64(0)
        )

    def _sides(self) -> tuple[Any, Any]:
        """For each value, the chance of at most that value, and the chance of more.

        The smaller of the two is summed from its rare end. The larger is what that leaves, rounded
        so that comparing it with a level gives the right quantile even next to 1.
        """
        at_most = np.cumsum(self.pk)
        more = np.append(np.cumsum(self.pk[:0:-1])[::-1], 0.0)
        is_low = at_most < more
        return (
            np.where(is_low, at_most, _complement(more, toward=0)),
            np.where(is_low, _complement(at_most, toward=1), more),
        )

    def _cdf(self, x: Any) -> Any:
        return self._sides()[0][np.searchsorted(self.xk, x, side="right") - 1]

    def _sf(self, x: Any) -> Any:
        return self._sides()[1][np.searchsorted(self.xk, x, side="right") - 1]

    def _ppf(self, q: Any) -> Any:
        return self.xk[np.searchsorted(self._sides()[0], q)]

    def _isf(self, q: Any) -> Any:
        return self.xk[np.searchsorted(-self._sides()[1], -q)]


def distribution(shares: Mapping[int, float]) -> Any:
    """The frozen distribution. SciPy would otherwise take the 1000 in `rvs(1000)` for a shift."""
    return Distribution(values=(list(shares), list(shares.values()))).freeze()
