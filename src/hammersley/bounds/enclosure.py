"""Proved lower and upper bounds on λ_k: find a certificate, then check it exactly."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from hammersley.alphabet import lives
from hammersley.bounds import certificate_files, certificates, potentials
from hammersley.bounds.certificates import MOST_LIVES, Certificate
from hammersley.bounds.potentials import SCALE, scaled
from hammersley.bounds.windows import checked_window, pool_for, windows_of
from hammersley.errors import TooLargeError
from hammersley.runtime.files import PathLike, require_writable_file, write_atomically
from hammersley.runtime.memory import Memory, bytes_text
from hammersley.runtime.threads import Progress, no_progress, stretch_of
from hammersley.showing import Shows


@dataclass(frozen=True)
class Bound(Shows):
    """The result of `bound`: lower_bound ≤ λ_k ≤ upper_bound, proved.

    Attributes
    ----------
    k, window : int
        The lives, and the letters that the proof looks at.
    lower_bound : float
        Rounded down to ten decimals.
    upper_bound : float or None
        Rounded up to ten decimals. None if the window is too small to give one.
    y, beta : str or None
        The upper bound's parameters, as exact fractions.
    notes : tuple of str
        What the user should be told, such as a window that would give an upper bound.
    """

    k: int
    window: int
    lower_bound: float
    upper_bound: float | None
    y: str | None = None
    beta: str | None = None
    notes: tuple[str, ...] = ()


def proved(
    k: int, window: int, workers: int | None, progress: Progress = no_progress
) -> tuple[Bound, Certificate | None]:
    """The bounds from one window, for k ≤ MOST_LIVES, and their certificate if there are both."""
    if window == 0:
        return Bound(k, 0, 1.0, None), None  # the last gap is always an increment
    windows = windows_of(k, window)
    searching, found = stretch_of(progress, 0.4, 0.75), None
    with pool_for(k, window, workers) as pool:
        g = np.zeros((k + 1) ** window)
        g, least = potentials.lower_potential(pool, windows, g, stretch_of(progress, 0, 0.4))
        for y, beta in potentials.parameter_choices(k, window):
            mu = certificates.least_margin(k, window, y, beta)
            rates = potentials.Rates(float(y) ** -np.arange(k + 1.0), float(beta), float(mu))
            if mu > 0 and (
                found := potentials.upper_potentials(pool, windows, g, least, rates, searching)
            ):
                break
    if least < 1 + 1e-10:
        g[:] = 0  # this proves exactly 1, which rounding could otherwise just miss
    whole_g = scaled(g)
    del g
    if found:
        certificate = Certificate(k, window, y, beta, SCALE, whole_g, *map(scaled, found))
        check = certificates.checked(certificate, stretch_of(progress, 0.75, 1))
        if check.lower_bound is not None:
            result = Bound(k, window, check.lower_bound, check.upper_bound, str(y), str(beta))
            return result, certificate
    lower, _ = certificates.exact_mean_range(k, window, SCALE, whole_g)
    return Bound(k, window, certificates.rounded_down(lower), None), None


def _require_small_file(k: int, window: int) -> None:
    def fits(size: int) -> bool:
        return bool(
            certificate_files.BYTES_PER_STATE * (k + 1) ** size <= certificate_files.MOST_BYTES
        )

    if not fits(window):
        largest = max(filter(fits, range(window)))
        raise TooLargeError(
            f"a certificate file is limited to {bytes_text(certificate_files.MOST_BYTES)}, which "
            f"holds a window of {largest} for k = {k}; a longer one is checked but cannot be saved"
        )


def bound(
    k: int = 2,
    window: int | None = None,
    *,
    certificate: PathLike | None = None,
    workers: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> Bound:
    """Prove lower and upper bounds on λ_k = lim E[heaps] / ln n.

    A search in floating point proposes a certificate. The bounds come from checking it in exact
    integers, as `verify` does.

    Parameters
    ----------
    k : int, default 2
        Lives of a particle, at least 2.
    window : int, optional
        The letters M that the proof looks at; it takes 40·(k + 1)^M bytes. By default, the longest
        window with at most 600,000 states.
    certificate : path, optional
        Where to write the certificate. Nothing is written if there is no upper bound.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done.

    Returns
    -------
    Bound

    Raises
    ------
    InputError
        For k = 1, which has no such constant.
    TooLargeError
        If the window does not fit the budget, or its certificate a file of 1 GB.

    Examples
    --------
    >>> found = bound(2, 9)
    >>> 1.553 < found.lower_bound < found.upper_bound < 1.574
    True
    """
    asked_k, notes = lives(k), []
    k = min(asked_k, MOST_LIVES)
    need = (
        potentials.BYTES_PER_STATE if certificate is None else 3 * certificate_files.BYTES_PER_STATE
    )
    window = checked_window(k, window, memory, need)
    if certificate is not None:
        _require_small_file(k, window)
        require_writable_file(certificate)
    result, proof = proved(k, window, workers, progress)
    if asked_k > k:
        result = replace(result, k=asked_k, lower_bound=1.0)
        notes.append(f"λ_k is at least 1 and never rises with k, so the proof is that for k = {k}")
    if proof is None:
        enough = 8 if k == 2 else 1
        notes.append(f"a window of {window} gives no upper bound; a window of {enough} would do")
    elif certificate is not None:
        write_atomically({Path(certificate): certificate_files.encoded(proof)})
    return replace(result, notes=tuple(notes))
