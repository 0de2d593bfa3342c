"""The Tracy–Widom (GUE) law, the limit of the heaps for k = 1."""

import functools
from typing import Any

import numpy as np

from hammersley.errors import InputError, shown

_NODES = 70
_LEAST, _MOST = -9.0, 12.0  # Outside this range the density is below 1e-24.


@functools.cache
def _quadrature() -> tuple[Any, Any]:
    return np.polynomial.legendre.leggauss(_NODES)


def _density(s: float, nodes: Any, weights: Any) -> float:
    from scipy.special import airy

    if not _LEAST < s < _MOST:
        return 0.0
    half = (max(s, 0) + _MOST - s) / 2
    x, roots = s + half * (nodes + 1), np.sqrt(half * weights)
    ai, slope, _, _ = airy(x)
    kernel = (np.outer(ai, slope) - np.outer(slope, ai)) / (
        np.subtract.outer(x, x) + np.eye(len(x))
    )
    np.fill_diagonal(kernel, slope**2 - x * ai**2)
    matrix, vector = np.eye(len(x)) - np.outer(roots, roots) * kernel, roots * ai
    # F = det(I − K), and moving s changes K by the rank-one −Ai ⊗ Ai.
    return max(0.0, float(np.linalg.det(matrix) * vector @ np.linalg.solve(matrix, vector)))


def tracy_widom_density(s: Any) -> Any:
    """The density of the Tracy–Widom (GUE) law.

    For k = 1 the number of heaps of a random permutation of n is the length of its longest
    increasing subsequence. Baik, Deift and Johansson proved that (heaps − 2√n) / n^(1/6) tends to
    this law.

    Parameters
    ----------
    s : float or array_like
        The points at which to evaluate the density.

    Returns
    -------
    float or numpy.ndarray
        The density at each point, in the shape of `s`. It is given as 0 outside −9 < s < 12.

    Raises
    ------
    InputError
        If a point is NaN or is not a number.

    See Also
    --------
    plot_tracy_widom : Draws a law of heaps against this density.
    exact_heaps : The exact law for a finite n.

    Notes
    -----
    The density comes from the Fredholm determinant of the Airy kernel, by Gauss–Legendre quadrature
    on 70 nodes. Each point therefore costs a 70 × 70 determinant and a linear solve. The absolute
    error is estimated at 1e-12; that is not a proved bound.

    Examples
    --------
    >>> round(tracy_widom_density(-2), 4)
    0.4414
    >>> tracy_widom_density([-2, 0]).round(3).tolist()
    [0.441, 0.067]
    """
    try:
        points = np.asarray(s, float)
    except (TypeError, ValueError):
        points = np.array(np.nan)
    if np.isnan(points).any():
        raise InputError(f"s must be real numbers, not {shown(s)}")
    rule = _quadrature()
    densities = np.reshape([_density(point, *rule) for point in points.ravel()], points.shape)
    return densities if points.ndim else float(densities)


def centre_and_unit(n: int) -> tuple[float, float]:
    """The centre 2√n and the unit n^(1/6), by which the heaps for k = 1 are scaled."""
    return 2 * n**0.5, n ** (1 / 6)


def mean_and_variance() -> tuple[float, float]:
    """The law's mean and variance, by the trapezoid rule.

    That rule is exact to rounding on a smooth density that vanishes at both ends.
    """
    points = np.arange(_LEAST, _MOST, 0.25)
    weights = 0.25 * tracy_widom_density(points)
    mean = float(points @ weights)
    return mean, float((points - mean) ** 2 @ weights)
