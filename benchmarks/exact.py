"""Exact work: coefficients, tables, laws and the window chain."""

import math
from contextlib import suppress
from functools import cache, partial
from statistics import median

from measure import COMMAND, process, seconds, show, show_command

import hammersley
from hammersley.power_series.peeling import peeled_coefficient
from hammersley.power_series.word_sweep import plan_sweep
from hammersley.processes.rules import TREE
from hammersley.runtime.memory import Budget
from hammersley.runtime.threads import no_progress


def memoised_recursion(word):
    """The corrected ComputeMultiplicity for k = 2, in plain Python."""

    @cache
    def count(word):
        height = 0
        for letter in word:
            height += (letter == "2") - (letter == "0")
            if height < 1:
                return 0
        total = not word
        for new, letter in enumerate(word):
            if letter != "2":
                continue
            for victim in range(new + 1, len(word)):
                if word[victim] != "2":
                    raised = "1" if word[victim] == "0" else "2"
                    total += count(
                        word[:new] + word[new + 1 : victim] + raised + word[victim + 1 :]
                    )
                if word[victim] != "0":
                    break
            else:
                total += count(word[:new] + word[new + 1 :])
        return total

    return count(word)


_FAMILIES = {
    "1^100 0^8": (1, "1" * 100 + "0" * 8),
    "1^40 0^7": (1, "1" * 40 + "0" * 7),
    "1^20 0^10": (1, "1" * 20 + "0" * 10),
    "1^12 0^12": (1, "1" * 12 + "0" * 12),
    "2^200 0^6": (2, "2" * 200 + "0" * 6),
    "2^60 0^4": (2, "2" * 60 + "0" * 4),
    "2^20 0^10": (2, "2" * 20 + "0" * 10),
    "2^200 1^200": (2, "2" * 200 + "1" * 200),
    "2 1^2000": (2, "2" + "1" * 2000),
    "(21)^14": (2, "21" * 14),
    "(21)^16": (2, "21" * 16),
    "(220)^10": (2, "220" * 10),
    "(10)^14": (1, "10" * 14),
    "random, 30 letters": (1, hammersley.sample(30, 1, seed=1).word),
    "random, 44 letters": (2, hammersley.sample(44, seed=2).word),
}


def _show_routes():
    """`auto` against the better of its two routes. Peeling is stopped once it has clearly lost."""
    budget = Budget(None)
    for name, (k, word) in _FAMILIES.items():
        letters, times = hammersley.parse_word(word, k), []
        auto = seconds(partial(hammersley.coefficient, word, k))
        with suppress(hammersley.TooLargeError):
            times.append(seconds(partial(plan_sweep(letters, k, None, budget).run, no_progress)))
        peel = partial(peeled_coefficient, letters, k, TREE, budget, no_progress)
        with suppress(TimeoutError, hammersley.TooLargeError):
            times.append(seconds(partial(peel, seconds=10 * min(times, default=math.inf))))
        label = f"coefficient of {name}, k = {k}, {auto:.2g} s: over the better route"
        show(label, auto / min(times), "×", at_most=max(3, 0.5 / min(times)))


def run():
    # Large enough to compile, so that the commands below do not.
    hammersley.exact_heaps(20)
    list(hammersley.series(12))
    ratios = []
    for seed in range(9):
        word, found = hammersley.sample(30, seed=seed).word, []
        found.append(hammersley.coefficient(word))
        plain = seconds(lambda word=word, found=found: found.append(memoised_recursion(word)))
        assert found[0] == found[1]
        ratios.append(plain / seconds(partial(hammersley.coefficient, word)))
    show(
        "coefficient, 30 letters: median speed over the recursion", median(ratios), "×", at_least=10
    )
    _show_routes()
    words = [hammersley.sample(40, seed=seed).word for seed in range(15)]
    times, peaks = zip(*(process([*COMMAND, "coefficient", word]) for word in words), strict=True)
    show("coefficient, 40 letters: median of 15 commands", median(times), "s", at_most=60)
    show("  peak memory, median", median(peaks) / 1e9, "GB", at_most=4)
    show("  slowest", max(times), "s")
    show_command("series 18 --format csv", 120, 4)
    show_command("series 7 --process interval", 30)
    show_command("exact heaps 28", 60, 8)
    show_command("exact increments 26", 60, 8)
    show_command("exact heapable 36", 60, 4)


def run_at_the_limit():
    show_command("exact heaps 30", 300, 12)
    show_command("exact heapable 40", 300, 12)
    show_command("constant --window 16", 300, 12)
