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
from hammersley.runtime.files import PathLike, require_writable, write_atomically
from hammersley.runtime.memory import Memory, bytes_text
from hammersley.runtime.threads import Progress, no_progress, stretch_of
from hammersley.showing import Shows


@dataclass(frozen=True)
class Bound(Shows):
    """Proved bounds, lower_bound ≤ λ_k ≤ upper_bound: the result of `bound`.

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


def prove_bounds(
    k: int, window: int, workers: int | None, progress: Progress = no_progress
) -> tuple[Bound, Certificate | None]:
    """The bounds from one window, for k ≤ MOST_LIVES, and their certificate if there are both."""
    if window == 0:
        return Bound(k, 0, 1.0, None), None  # The last gap is always an increment, so λ_k ≥ 1.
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
        g[:] = 0  # The zero function proves exactly 1, which rounding could otherwise just miss.
    whole_g = scaled(g)
    del g
    if found:
        certificate = Certificate(k, window, y, beta, SCALE, whole_g, *map(scaled, found))
        check = certificates.check_conditions(certificate, stretch_of(progress, 0.75, 1))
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
    """Prove lower and upper bounds on the constant λ_k.

    A random permutation of n needs about λ_k·ln n heaps, if each node has at most k children: λ_k
    is the limit of E[heaps] / ln n. The paper conjectures that λ_2 is the golden ratio, 1.618…,
    which the example below refutes.

    Parameters
    ----------
    k : int, default 2
        The lives that each particle starts with, at least 2.
    window : int, optional
        The number M of letters, at the end of a word, that the proof looks at. A longer window
        gives narrower bounds. By default, the longest that has at most 600,000 states and fits the
        budget.
    certificate : path, optional
        Where to write the certificate. Nothing is written if there is no upper bound.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    Bound
        The `lower_bound` and `upper_bound`, rounded outward to ten decimals. The upper bound is
        None if the window is too short to give one, as for k = 2 below 8 letters; `notes` then says
        so.

    Raises
    ------
    InputError
        For k = 1, whose heaps grow like 2√n and have no such constant.
    TooLargeError
        If the window does not fit the memory budget, or its certificate would pass 1 GB.
    FileError
        If the certificate cannot be written.

    See Also
    --------
    verify : Checks a saved certificate.
    window_chain : The lower bound alone, with an extrapolation.
    constant : An estimate by sampling.

    Notes
    -----
    A search in floating point proposes a certificate, and is not trusted. The bounds come from
    checking it in exact integers, as `verify` does. The theorem behind the check is in the manual,
    under "Proofs". Coq has checked it, but it has not been peer-reviewed.

    There are (k + 1)^M states. Each takes 40 bytes, or about 150 if the certificate is saved, and
    O(M) time in each round of the search. As measured for k = 2, each further letter cuts the gap
    between the bounds to about 0.31 of what it was.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Conjecture 19, which these bounds refute.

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
        require_writable(certificate)
    result, proof = prove_bounds(k, window, workers, progress)
    if asked_k > k:
        result = replace(result, k=asked_k, lower_bound=1.0)
        notes.append(f"λ_k is at least 1 and never rises with k, so the proof is that for k = {k}")
    if proof is None:
        enough = 8 if k == 2 else 1
        notes.append(f"a window of {window} gives no upper bound; a window of {enough} would do")
    elif certificate is not None:
        write_atomically({Path(certificate): certificate_files.certificate_bytes(proof)})
    return replace(result, notes=tuple(notes))
