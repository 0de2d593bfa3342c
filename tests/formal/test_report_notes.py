"""How the report credits Coq."""

from hammersley.reporting.verdicts import claim_from_search, noting_coq


def test_coq_is_named_only_beside_a_claim_that_the_run_agrees_with():
    holds, fails = (
        claim_from_search("name", "says", "n ≤ 4", found, "fine") for found in ([], ["20"])
    )
    noted = noting_coq(holds, least_k=2)
    assert noted.how_far == "n ≤ 4. Coq has checked it for every k ≥ 2, though not in this run"
    assert (noted.verdict, noted.basis) == (holds.verdict, holds.basis)
    assert noting_coq(fails, least_k=2) == fails
