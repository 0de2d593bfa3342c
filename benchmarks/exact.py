"""Exact work: coefficients, tables, laws and the window chain."""

import math
import sys
from contextlib import suppress
from functools import cache, partial
from statistics import median

from measure import COMMAND, last_json, process, released_source, seconds, show, show_command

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
    "2^200 0^6": (2, "2" * 200 + "0" * 6),
    "2^60 0^4": (2, "2" * 60 + "0" * 4),
    "2^20 0^10": (2, "2" * 20 + "0" * 10),
    "2^200 1^200": (2, "2" * 200 + "1" * 200),
    "2 1^2000": (2, "2" + "1" * 2000),
    "(21)^14": (2, "21" * 14),
    "(21)^16": (2, "21" * 16),
    "(220)^10": (2, "220" * 10),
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


def _speed_over_the_release(call, warm_up):
    """The time of a library call in release 1.5.0 over today's. Start-up is left out of both."""
    program = (
        "import hammersley as h, json, time\n"
        f"h.{warm_up}\n"
        f"start, found = time.perf_counter(), h.{call}\n"
        "print(json.dumps([time.perf_counter() - start, repr(found)]))"
    )
    runs = []
    for environment in {"PYTHONPATH": released_source()}, {}:
        process([sys.executable, "-c", program], **environment)
        runs.append(last_json())
    assert runs[0][1] == runs[1][1]
    return runs[0][0] / runs[1][0]


def _sampled_words(letters, count):
    return [hammersley.sample(letters, 1, seed=seed).word for seed in range(count)]


def _median_command(words):
    costs = [process([*COMMAND, "coefficient", word, "-k", "1"]) for word in words]
    return map(median, zip(*costs, strict=True))


def run_closed_form():
    hammersley.coefficient(_sampled_words(70, 1)[0], 1)  # large enough to compile
    taken, peak = _median_command(_sampled_words(100, 15))
    show("coefficient -k 1, 100 letters: median of 15 commands", taken, "s", at_most=5)
    show("  peak memory, median", peak / 1e9, "GB", at_most=1)
    shapes = {"1^200 0^6": "1" * 200 + "0" * 6, "1^3 0^200": "111" + "0" * 200}
    shapes |= {"(10)^40": "10" * 40, "100 (10)^40": "100" + "10" * 40, "1010": "1010"}
    for name, word in shapes.items():
        show(f"coefficient -k 1 of {name}", next(_median_command([word])), "s")
    calls = (f"coefficient({word!r}, 1)" for word in _sampled_words(36, 15))
    ratios = [_speed_over_the_release(call, "coefficient('10', 1)") for call in calls]
    show("36 letters: median speed over release 1.5.0", median(ratios), "×", at_least=200)


def run_longest_word():
    """A word's cost goes by its ones, so the word with the median number stands for 15."""
    for letters in 130, 140, 150:
        word = sorted(_sampled_words(letters, 15), key=lambda word: word.count("1"))[7]
        taken, peak = _median_command([word])
        show(f"coefficient -k 1, {letters} letters, {word.count('1')} ones", taken, "s")
        show("  peak memory", peak / 1e9, "GB")


def run_laws():
    for quantity in "heaps", "increments":
        getattr(hammersley, f"exact_{quantity}")(10, process="interval")
        call = f"exact_{quantity}(10, process='interval')"
        speed = _speed_over_the_release(call, f"exact_{quantity}(9, process='interval')")
        show(f"{quantity} of 10 intervals: speed over release 1.5.0", speed, "×", at_least=100)
        show_command(f"exact {quantity} 17 --process interval", 60, 3)
        for lives in "1:1/2,3:1/2", "geometric:2":
            show_command(f"exact {quantity} 22 --lives {lives}", 60)
