"""The paper's claims about languages, held against the processes run in every possible way."""

from collections.abc import Callable, Iterator
from itertools import product

from hammersley.alphabet import DIAMOND, Letters, format_word, parse_word, structural_difference
from hammersley.languages import operations
from hammersley.languages.automata import automaton
from hammersley.languages.enumeration import words
from hammersley.processes.arrivals import trace
from hammersley.reporting.evidence import Evidence, Reached
from hammersley.reporting.paper import Paper
from hammersley.reporting.verdicts import (
    Claim,
    claim_from_search,
    claim_with_correction,
    noting_coq,
)


def word_phrase(word: Letters, k: int) -> str:
    """A word and its k, as a counterexample is quoted."""
    return f"the word {format_word(word, k)} with k = {k}"


def members(reached: Reached) -> Iterator[tuple[Letters, int]]:
    """Every non-empty word that was reached, with its k."""
    return ((word, k) for k, levels in reached.items() for level in levels[1:] for word in level)


def tree_reach(evidence: Evidence, lives: tuple[int, ...] = (1, 2, 3)) -> str:
    """How far the search through tree words went, in words."""
    return f"k = {', '.join(map(str, lives))}; every word of up to {evidence.sizes.tree_n} letters"


def interval_reach(evidence: Evidence) -> str:
    return f"k = 1, 2, 3; up to {evidence.sizes.interval_n} intervals"


def _misjudged(
    evidence: Evidence, accepts: Callable[[Letters, int], bool], lives: tuple[int, ...] = (1, 2, 3)
) -> Iterator[str]:
    """The words, shortest first, on which a description and the tree process disagree."""
    for k in lives:
        for n, level in enumerate(evidence.tree_words[k]):
            for word in product(range(k + 1), repeat=n) if n else ():
                if accepts(word, k) != (word in level):
                    yield word_phrase(word, k)


def _printed_automaton_accepts(word: Letters, k: int) -> bool:
    """Run the paper's automaton as printed: it ignores 0, and its stack may empty on the way."""
    stars = 0
    for letter in word:
        stars += letter - (k - 1) if letter else 0
        if stars < 0:
            return False
    return word[0] == k and stars > 0


def _meets_interval_conditions(word: Letters, k: int) -> bool:
    diamonds = digit_sum = 0
    for length, letter in enumerate(word, 1):
        diamonds += letter == DIAMOND
        digit_sum += max(letter, 0)
        if 2 * diamonds > length or digit_sum + (k + 1) * diamonds < k * length:
            return False
    return 2 * diamonds == len(word)


def _example_failures(evidence: Evidence, paper: Paper) -> Iterator[str]:
    word = trace(paper.heapable_example)[-1]
    if word != paper.example_word or structural_difference(word) != 1:
        yield f"{list(paper.heapable_example)}, which gives {word}"
    if structural_difference(trace(paper.unheapable_example)[-1]) == 1:
        yield f"{list(paper.unheapable_example)}, which is heapable"
    unreachable = parse_word(paper.unreachable_example)
    if unreachable in evidence.tree_words[2][len(unreachable)]:
        yield f"{paper.unreachable_example}, which is reached"
    leaves = sorted(map(format_word, evidence.tree_words[2][3].elements()))
    if leaves != sorted(paper.trajectory_leaves):
        yield f"the tree of trajectories, whose leaves are {', '.join(leaves)}"


def _padding_failures(evidence: Evidence, least_k: int) -> Iterator[str]:
    for word, k in members(evidence.tree_words):
        padded = word + (k - 2,) * (structural_difference(word, k) - 1)
        if k >= least_k and not (min(padded) >= 0 and operations.is_critical(padded, k)):
            yield word_phrase(word, k)


def tree_language_claims(evidence: Evidence, paper: Paper) -> Iterator[Claim]:
    """The verdicts on the paper's descriptions of the tree language."""
    reach, reached = tree_reach(evidence), evidence.tree_words
    machines = {k: automaton(k) for k in reached}

    def machine_accepts(word: Letters, k: int) -> bool:
        return machines[k].accepts_input(format_word(word, k))

    yield claim_from_search(
        "Worked examples",
        f"{list(paper.heapable_example)} is heapable and gives {paper.example_word}, "
        f"{list(paper.unheapable_example)} is not heapable, {paper.unreachable_example} is never "
        "reached, and three arrivals give the tree of trajectories shown.",
        "each example",
        _example_failures(evidence, paper),
        "The same.",
    )
    dominance = claim_from_search(
        "The tree language",
        "The process reaches exactly the k-dominant words.",
        reach,
        _misjudged(evidence, operations.is_dominant),
        f"The {sum(1 for _ in members(reached)):,} words reached are exactly the dominant ones.",
    )
    yield noting_coq(dominance, least_k=1)
    yield claim_from_search(
        "First letters and prefixes",
        "Every word starts with k, and the language is closed under prefixes.",
        reach,
        (
            word_phrase(w, k)
            for w, k in members(reached)
            if w[0] != k or w[:-1] not in reached[k][len(w) - 1]
        ),
        "No counterexample.",
    )
    yield claim_with_correction(
        "Padding to a critical word",
        "Adding letters k − 2 turns every dominant word into a critical one.",
        reach,
        _padding_failures(evidence, least_k=1),
        "Restricted to k ≥ 2",
        _padding_failures(evidence, least_k=2),
    )
    yield claim_from_search(
        "Regular for k = 1",
        "For k = 1 the non-empty words are those that start with 1.",
        tree_reach(evidence, (1,)),
        _misjudged(evidence, machine_accepts, (1,)),
        "A two-state DFA accepts exactly the words reached.",
    )
    yield claim_with_correction(
        "The one-counter automaton",
        "For k ≥ 2, the automaton described accepts the language.",
        tree_reach(evidence, (2, 3)),
        _misjudged(evidence, _printed_automaton_accepts, (2, 3)),
        "If it also pops on 0, and rejects as soon as the counter reaches zero",
        _misjudged(evidence, machine_accepts, (2, 3)),
    )
    pumped = [((k,) * (n * (k - 1) + 1) + (0,) * n, k) for k in (2, 3) for n in range(1, 8)]
    yield claim_from_search(
        "Not regular for k ≥ 2",
        "k^(n(k−1)+1) 0^n is in the language, and leaves it when a k is removed.",
        tree_reach(evidence, (2, 3)) + " of that form",
        (
            word_phrase(word, k)
            for word, k in pumped
            if len(word) < len(reached[k])
            and (word not in reached[k][len(word)] or word[1:] in reached[k][len(word) - 1])
        ),
        "No counterexample to this step. The rest is the paper's pumping argument.",
    )
    yield claim_from_search(
        "Left translates",
        "Moving a k to the left keeps a word in the language.",
        reach,
        (
            word_phrase(word, k)
            for word, k in members(reached)
            for moved in operations.left_translates(word, k)
            if parse_word(moved, k) not in reached[k][len(word)]
        ),
        "No counterexample.",
    )


def _effective_failures(evidence: Evidence) -> Iterator[str]:
    for k, levels in evidence.interval_words.items():
        for n, level in enumerate(levels):
            effective = {operations.delete_diamonds(word, k) for word in level}
            for word in sorted(effective ^ set(words(n, k))):
                yield word_phrase(parse_word(word, k), k)


def _interval_failures(evidence: Evidence) -> Iterator[str]:
    for k, levels in evidence.interval_words.items():
        for n, level in enumerate(levels):
            candidates = product(range(DIAMOND, k + 1), repeat=2 * n)
            described = {word for word in candidates if _meets_interval_conditions(word, k)}
            yield from (word_phrase(word, k) for word in sorted(described ^ set(level)))


def _s_k_failures(evidence: Evidence) -> Iterator[str]:
    for k, levels in evidence.interval_words.items():
        for n, level in enumerate(levels):
            for full, early in product(range(n + 1), repeat=2):
                word = (k,) * full + (DIAMOND,) * early + (k - 1,) * (n - full)
                word += (DIAMOND,) * (n - early)
                if operations.in_s_k(word, k) != (word in level):
                    yield word_phrase(word, k)


def interval_language_claims(evidence: Evidence, paper: Paper) -> Iterator[Claim]:
    """The verdicts on the interval and effective languages."""
    reach = interval_reach(evidence)
    effective = claim_from_search(
        "The effective interval language",
        "Deleting the diamonds from the interval words gives the tree language.",
        reach,
        _effective_failures(evidence),
        "The two sets are equal.",
    )
    yield noting_coq(effective, least_k=1)
    described = claim_from_search(
        "The interval language",
        "Three conditions on the diamonds and digit sums of prefixes describe the interval words.",
        reach,
        _interval_failures(evidence),
        f"The {sum(1 for _ in members(evidence.interval_words)):,} words reached are exactly "
        "those described.",
    )
    yield noting_coq(described, least_k=1)
    yield claim_from_search(
        "Not context-free",
        "The interval words of the shape k* ⋄* (k−1)* ⋄* are k^(c+d+e) ⋄^(c+e) (k−1)^c ⋄^(c+d).",
        reach,
        _s_k_failures(evidence),
        "No counterexample to this step. The rest is the paper's use of Ogden's lemma.",
    )
