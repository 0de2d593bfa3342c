"""What the paper prints. These are the only stored results, and serve only for comparison."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

TITLE = "The language (and series) of Hammersley-type processes"
AUTHORS = "Cosmin Bonchiș, Gabriel Istrate and Vlad Rochian"
ARXIV = "1802.03436"
PHI = (1 + math.sqrt(5)) / 2


def _coefficients() -> dict[int, dict[str, int]]:
    tables = {
        1: "1:1 10:1 11:1 100:1 101:2 110:2 111:1 1000:1 1001:3 1010:5 1011:3 1100:5 1101:3 "
        "1110:3 1111:1",
        2: "2:1 21:1 22:1 211:1 212:2 220:1 221:1 222:1 2111:1 2112:3 2120:2 2121:3 2122:3 "
        "2201:1 2202:3 2210:1 2211:1 2212:2 2220:2 2221:1 2222:1",
    }
    pairs = {k: [entry.split(":") for entry in table.split()] for k, table in tables.items()}
    return {k: {word: int(count) for word, count in table} for k, table in pairs.items()}


@dataclass(frozen=True)
class Paper:
    lambda_2: float = PHI
    geometric_p: float = PHI - 1
    letter_frequencies: tuple[float, ...] = (PHI - 1, PHI + 1, PHI - 1)
    coefficients: Mapping[int, Mapping[str, int]] = field(default_factory=_coefficients)
    exact_means: tuple[str, ...] = (  # These are the mean increments for n = 2 to 10.
        *("1.0", "1.166", "1.208", "1.250", "1.281", "1.307", "1.329", "1.347", "1.363"),
    )
    sampled_means: tuple[tuple[int, float], ...] = ((100, 1.520), (10**5, 1.575), (10**6, 1.580))
    trials: int = 10_000
    heapable_example: tuple[int, ...] = (5, 1, 4, 2, 3)
    example_word: str = "22200"
    unheapable_example: tuple[int, ...] = (2, 4, 1, 3)
    unreachable_example: str = "200"
    trajectory_leaves: tuple[str, ...] = ("211", "220", "212", "212", "221", "222")

    def predicted_share(self, increments: int) -> float:
        return self.geometric_p * (1 - self.geometric_p) ** (increments - 1)
