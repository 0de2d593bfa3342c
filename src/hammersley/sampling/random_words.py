"""One random word."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from hammersley.alphabet import format_letters, separator
from hammersley.errors import whole_number
from hammersley.processes.lives import LivesLike, chosen_lives, lives_fields, most_lives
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
    """A random word: the result of `sample`.

    Attributes
    ----------
    word : str
        The lives that each particle has left, in order of value.
    seed : int
        The seed that gives the same word again.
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
    """Draw the word that n random arrivals leave.

    Each particle arrives at a uniformly random value with k lives, and takes a life from the
    smallest live particle above it. An interval has two independent uniform ends. The word lists
    the lives left, in order of value.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    lives : mapping or str, optional
        A law for each particle's lives, in place of k: {1: 0.5, 3: 0.5}, "1:1/2,3:1/2" or
        "geometric:2". The weights must sum to 1.
    seed : int, numpy Generator, SeedSequence or RandomState, optional
        Fixes the run. By default a new one is chosen. The result holds an integer that repeats it.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    Sample
        The `word`, which has n digits and for intervals n diamonds, and the `seed`.

    Raises
    ------
    InputError
        If `lives` is not a law, or comes with a k other than the default.
    TooLargeError
        If the word does not fit the memory budget.

    See Also
    --------
    probability : The exact chance of a word.
    diagram : A picture of the run that the same seed gives.
    simulate : Statistics of many runs, without their words.

    Notes
    -----
    The word is written from left to right, in time close to linear in n and O(n) memory.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definitions 1 and 10.

    Basdevant, Gerin, Gouéré and Singh, arXiv:1605.02981, for random lives.

    Examples
    --------
    >>> sample(12, seed=1).word
    '221201212101'
    >>> sample(4, process="interval", seed=1).word
    '22d2d2dd'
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
    return Sample(word, seed, {"n": n, **lives_fields(law), "process": rules.name})
