"""One random word."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from hammersley.alphabet import format_letters, separator
from hammersley.errors import whole_number
from hammersley.processes.lives import LivesLike, chosen_lives, described, most_lives
from hammersley.processes.rules import process_named
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.seeds import Seed, chosen_seed
from hammersley.runtime.threads import Progress, no_progress
from hammersley.runtime.workloads import Workload
from hammersley.sampling.samplers import sampler_for
from hammersley.showing import Shows

_SAMPLING = Workload()
_SECONDS_PER_LETTER = 8e-6


@dataclass(frozen=True)
class Sample(Shows):
    """A random word.

    Attributes
    ----------
    word : str
    seed : int
        It gives the same word again.
    """

    word: str
    seed: int
    _about: dict[str, Any] | None = field(default=None, repr=False, compare=False)


def sample(
    n: int,
    k: int = 2,
    process: str = "tree",
    *,
    lives: LivesLike | None = None,
    seed: Seed = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> Sample:
    """The word after n random arrivals.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    lives : mapping or str, optional
        A law for each particle's lives, in place of k: {1: 0.5, 3: 0.5}, "1:1/2,3:1/2" or
        "geometric:2". The weights must sum to 1.
    seed : int, optional
        Repeats a run. By default a new one, which the result holds.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    Sample

    Raises
    ------
    TooLargeError
        If it does not fit the budget.

    Examples
    --------
    >>> len(sample(12, seed=1).word)
    12
    """
    rules, law, seed = process_named(process), chosen_lives(k, lives), chosen_seed(seed)
    sampler, k = sampler_for(rules, law), most_lives(law)
    n = whole_number("n", n)
    # The text is held up to three times over while it is joined and printed.
    text_bytes = 3 * rules.width * (1 if k < 10 else len(str(k)) + 1)
    Budget(memory).require("n", n, lambda size: text_bytes * size + sampler.bytes_needed(size))
    whole_number("n", n, 0, sampler.most_arrivals)

    def pieces() -> Iterator[str]:
        done = 0
        for letters in sampler.letters(seed, n):
            yield format_letters(letters, k)
            done += len(letters)
            progress(done / (rules.width * n))

    seconds = _SECONDS_PER_LETTER * n * rules.width
    word = _SAMPLING.run(lambda: separator(k).join(pieces()), seconds)
    return Sample(word, seed, {"n": n, **described(law), "process": rules.name})
