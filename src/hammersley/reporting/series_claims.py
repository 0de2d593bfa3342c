"""The paper's claims about coefficients and exact laws."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import chain, permutations, product

from hammersley.alphabet import Letters, format_word, parse_word
from hammersley.power_series.coefficients import coefficient
from hammersley.power_series.determinant import by_determinants
from hammersley.power_series.shapes import zeros_after_each_one
from hammersley.processes.arrivals import trace
from hammersley.processes.rules import INTERVAL, TREE
from hammersley.reporting.evidence import Evidence
from hammersley.reporting.language_claims import members, tree_reach, word_phrase
from hammersley.reporting.paper import Paper
from hammersley.reporting.verdicts import (
    AGREES,
    SOLVED,
    Claim,
    claim_from_search,
    claim_with_correction,
)
from hammersley.runtime.threads import no_progress

_LAW_INTERVALS = 3


def _miscounted(evidence: Evidence, method: str, lives: tuple[int, ...]) -> Iterator[str]:
    for word, k in members({k: evidence.tree_words[k] for k in lives}):
        found, true = coefficient(word, k, method=method), evidence.tree_words[k][len(word)][word]
        if found != true:
            yield f"{word_phrase(word, k)}, giving {found} instead of {true}"


def _real_interval_law(n: int, k: int) -> Counter[Letters]:
    """Count the words that n intervals give, over every order of their 2n ends."""
    orders = (list(zip(x[::2], x[1::2], strict=True)) for x in permutations(range(2 * n)))
    proper = (pairs for pairs in orders if all(low < high for low, high in pairs))
    return Counter(parse_word(trace(pairs, k, "interval")[-1], k) for pairs in proper)


def _independent_gaps_law(n: int, k: int) -> Counter[Letters]:
    law: Counter[Letters] = Counter({(): 1})
    for _ in range(n):
        before, law = law, Counter()
        for word, ways in before.items():
            for gaps in product(range(len(word) + 1), repeat=2):
                law[INTERVAL.arrive(word, min(gaps), max(gaps), k)] += ways
    return law


def _law_failures(evidence: Evidence, as_printed: bool) -> Iterator[str]:
    for k, n in product((2, 1, 3), range(1, _LAW_INTERVALS + 1)):
        law = _independent_gaps_law(n, k) if as_printed else evidence.interval_words[k][n]
        real = _real_interval_law(n, k)
        for word, ways in real.most_common():
            found, true = Fraction(law[word], law.total()), Fraction(ways, real.total())
            if found != true:
                yield f"{word_phrase(word, k)}, giving the probability {found} instead of {true}"


def _closed_form_claim(evidence: Evidence, paper: Paper) -> Claim:
    printed = {parse_word(word, 1): count for word, count in paper.coefficients[1].items()}
    counted = (entry for level in evidence.tree_words[1][1:] for entry in level.items())
    claim = claim_from_search(
        "A closed form for F₁",
        "The recurrence for F₁ is left unsolved.",
        f"all {len(printed)} entries of the paper's table; {tree_reach(evidence, (1,))}",
        (
            word_phrase(word, 1)
            for word, count in chain(printed.items(), counted)
            if word[0] != 1 or by_determinants(zeros_after_each_one(word), 1, no_progress) != count
        ),
        "The manual solves it: F₁ is a sum of determinants. That formula gives the same numbers.",
    )
    return replace(claim, verdict=SOLVED) if claim.verdict == AGREES else claim


def series_claims(evidence: Evidence, paper: Paper) -> Iterator[Claim]:
    """The verdicts on the paper's coefficients, and on its ways to compute them."""
    reach, reached = tree_reach(evidence), evidence.tree_words
    printed = [
        (parse_word(w, k), k, x) for k, t in paper.coefficients.items() for w, x in t.items()
    ]
    yield claim_from_search(
        "The coefficient tables",
        "The leading coefficients of F₁ and F₂ are as tabulated.",
        f"all {len(printed)} entries",
        (
            f"{format_word(word, k)}, whose coefficient is {reached[k][len(word)][word]}"
            for word, k, count in printed
            if reached[k][len(word)][word] != count
        ),
        "The same numbers.",
    )
    fix = "With the arrival that takes no life because only zeros follow it"
    for name, says, lives in (
        ("ComputeMultiplicity", "The algorithm computes F_k.", (2, 3)),
        ("The recurrence for k = 1", "The algorithm's run-length form computes F₁.", (1,)),
    ):
        how_far = tree_reach(evidence, lives)
        as_printed, corrected = (_miscounted(evidence, x, lives) for x in ("printed", "peel"))
        yield claim_with_correction(name, says, how_far, as_printed, fix, corrected)
    yield _closed_form_claim(evidence, paper)
    yield claim_with_correction(
        "The law of interval words",
        "Choosing two gaps independently gives the same law as random real intervals.",
        f"k = 1, 2, 3; every order of the ends of up to {_LAW_INTERVALS} intervals",
        _law_failures(evidence, as_printed=True),
        "With the unordered pair of gaps chosen uniformly",
        _law_failures(evidence, as_printed=False),
    )
    yield claim_from_search(
        "Neither rational nor algebraic",
        "F_k and F_k,INT are not ℕ-rational for k ≥ 2, and F_k,INT is not ℕ-algebraic. The "
        "other cases are left as two open problems, conjectured to go the same way.",
        f"the sums: {reach}; up to {evidence.sizes.interval_n} intervals",
        (
            f"n = {n} with k = {k}, whose coefficients sum to {level.total()}"
            for rules, table in ((TREE, reached), (INTERVAL, evidence.interval_words))
            for k, levels in table.items()
            for n, level in enumerate(levels)
            if level.total() != rules.trajectories(n)
        ),
        "The coefficients sum to n!, and to (2n)!/2ⁿ for intervals. An algebraic series grows at "
        "most exponentially, so that argument answers both open problems as conjectured.",
    )


def exact_law_claims(evidence: Evidence, paper: Paper) -> Iterator[Claim]:
    """The verdicts that rest on exact laws."""
    means = {n: law.mean_exact for n, law in evidence.increments.items()}
    yield claim_from_search(
        "Exact mean increments",
        f"For n = 2..10 the means are {', '.join(paper.exact_means)}.",
        f"all {len(paper.exact_means)} entries",
        (
            f"n = {n}, whose mean is {float(means[n]):.5f}"
            for n, text in enumerate(paper.exact_means, 2)
            if math.floor(1000 * means[n]) != 1000 * Fraction(text)
        ),
        "The same, when cut (not rounded) to three decimals.",
    )
    yield claim_from_search(
        "Increments and heaps",
        "An arrival adds a heap with probability E[increments] / (n + 1).",
        f"k = 2; n up to {max(means)}",
        (
            f"n = {n}"
            for n in range(1, max(means))
            if evidence.heaps[n + 1].mean_exact - evidence.heaps[n].mean_exact != means[n] / (n + 1)
        ),
        "The exact laws of heaps and of increments satisfy this, as fractions.",
    )
