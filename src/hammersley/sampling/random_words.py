"""One random word."""

from dataclasses import dataclass

from hammersley.alphabet import format_adoptions, lives
from hammersley.errors import whole_number
from hammersley.processes.rules import process_named
from hammersley.runtime.memory import Budget
from hammersley.runtime.threads import interruptibly
from hammersley.sampling.generator import chosen_seed
from hammersley.sampling.samplers import sampler_for


@dataclass(frozen=True)
class Sample:
    """A random word, and the seed that gives it again."""

    word: str
    seed: int


def sample(
    n: int,
    k: int = 2,
    process: str = "tree",
    *,
    seed: int | None = None,
    memory: int | None = None,
) -> Sample:
    """The word after n random arrivals.

    >>> len(sample(12, seed=1).word)
    12
    """
    rules, k, seed = process_named(process), lives(k), chosen_seed(seed)
    sampler = sampler_for(rules, k)
    n = whole_number("n", n)
    # The text is held up to three times over while it is joined and printed.
    text_bytes = 3 * rules.width * (1 if k < 10 else len(str(k)) + 1)
    Budget(memory).require("n", n, lambda size: text_bytes * size + sampler.bytes_needed(size))
    whole_number("n", n, 0, sampler.most_arrivals)
    pieces = interruptibly(lambda: [format_adoptions(x, k) for x in sampler.adoptions(seed, n)])
    return Sample(("," if k >= 10 else "").join(pieces), seed)
