"""A claim of the paper, and how it is judged."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

AGREES, CORRECTED, CONTRADICTED = "agrees", "agrees after correction", "contradicted"
PROVED, REFUTED, SOLVED = "proved", "refuted", "solved"
CHECKED, ESTIMATED, BY_PROOF = "checked exactly", "estimated", "proof"

SIGMAS = 4
"""A sampled value contradicts a claim when they are more standard errors apart than this."""


@dataclass(frozen=True)
class Claim:
    name: str
    paper_says: str
    we_computed: str
    how_far: str
    basis: str
    verdict: str


def verdict_for(holds: bool, holds_corrected: bool = False) -> str:
    """The verdict on a claim that holds as printed, only once corrected, or not at all."""
    return AGREES if holds else CORRECTED if holds_corrected else CONTRADICTED


def claim_from_search(
    name: str, says: str, how_far: str, failures: Iterable[str], success: str
) -> Claim:
    """A claim that stands unless the search finds a counterexample."""
    failure = next(iter(failures), None)
    computed = success if failure is None else f"It fails for {failure}."
    return Claim(name, says, computed, how_far, CHECKED, verdict_for(failure is None))


def claim_with_correction(
    name: str, says: str, how_far: str, printed: Iterable[str], fix: str, corrected: Iterable[str]
) -> Claim:
    """A claim searched for counterexamples twice: as it is printed, and with a correction."""
    failure, remaining = next(iter(printed), None), next(iter(corrected), None)
    computed = "No counterexample."
    if failure is not None:
        after = (
            "there is no counterexample" if remaining is None else f"it still fails for {remaining}"
        )
        computed = f"As printed, it fails for {failure}. {fix}, {after}."
    return Claim(
        name, says, computed, how_far, CHECKED, verdict_for(failure is None, remaining is None)
    )


def noting_coq(claim: Claim, least_k: int) -> Claim:
    """Say that formal/Theorems.v proves the claim, unless this run has found against it."""
    if claim.verdict not in (AGREES, PROVED):
        return claim
    note = f"Coq has checked it for every k ≥ {least_k}, though not in this run"
    return replace(claim, how_far=f"{claim.how_far}. {note}")
