"""Everything that the report computes."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

from hammersley.alphabet import Letters
from hammersley.approximation.laws import ApproximateLaw, approximate_increments
from hammersley.bounds.certificate_files import certificate_bytes, parse_certificate
from hammersley.bounds.certificates import CertificateCheck, check_conditions
from hammersley.bounds.enclosure import Bound, prove_bounds
from hammersley.bounds.factors import Frequencies, from_one_run
from hammersley.drawing.diagrams import run_figure
from hammersley.drawing.figures import default_settings, saved
from hammersley.errors import InputError
from hammersley.heapable.counting import exact_heapable
from hammersley.power_series.laws import ExactLaw, exact_heaps, exact_increments
from hammersley.processes.rules import INTERVAL, TREE, Process
from hammersley.runtime.child import child_process
from hammersley.runtime.threads import Progress, result_of, thread_pool, worker_count
from hammersley.sampling.constants import Constant, constant
from hammersley.sampling.simulation import Simulation, simulate

# Entry [k][n] counts the ways to reach each word in n arrivals.
Reached = dict[int, list[Counter[Letters]]]


@dataclass(frozen=True)
class Sizes:
    """How far each computation goes."""

    error: float = 1e-5
    slow_error: float = 3e-4  # Intervals and geometric lives are slower to sample.
    interval_size: int = 1 << 20
    exact_n: int = 22
    heapable_n: int = 30
    tree_n: int = 7
    interval_n: int = 4
    trials: tuple[tuple[int, int], ...] = (
        (100, 4_000_000),
        (1000, 1_000_000),
        (10**4, 200_000),
        (10**5, 10_000),
        (10**6, 2000),
    )
    window: int = 12  # The certificate's window has this many letters.
    unsampled_n: tuple[int, ...] = (100, 10**5, 10**6)  # The paper samples at these sizes.
    unsampled_window: int = 10


@dataclass(frozen=True)
class Evidence:
    sizes: Sizes
    seed: int
    constants: dict[int, Constant]
    calibration: Constant
    interval_constants: dict[int, Constant]
    simulations: dict[int, Simulation]
    increments: dict[int, ExactLaw]
    unsampled_increments: dict[int, ApproximateLaw]
    heaps: dict[int, ExactLaw]
    heapable: dict[int, int]
    tree_words: Reached
    interval_words: Reached
    bounds: dict[int, Bound]  # Each window length gives its own bounds on λ₂.
    certificate: bytes
    proof: CertificateCheck  # It checks the certificate as written, not the object behind it.
    frequencies: dict[int, Frequencies]  # The keys are the lengths of the factors.
    diagram: dict[str, bytes]  # The keys are the file formats.


def _run_every_way(rules: Process, n: int) -> Reached:
    """The process run from its definition, with no theorem and no shortcut."""
    reached = {}
    for k in (1, 2, 3):
        levels: list[Counter[Letters]] = [Counter({(): 1})]
        for _ in range(n):
            level: Counter[Letters] = Counter()
            for word, ways in levels[-1].items():
                for left, right in rules.gaps(len(word)):
                    level[rules.arrive(word, left, right, k)] += ways
            levels.append(level)
        reached[k] = levels
    return reached


def _exact_part(sizes: Sizes, seed: int, workers: int | None) -> dict[str, Any]:
    """The fields of `Evidence` that need no long sampling run."""
    bounds, certificate = {}, None
    for window in range(1, sizes.window + 1):
        bounds[window], certificate = prove_bounds(2, window, workers)
    if certificate is None:
        raise InputError(f"a window of {sizes.window} gives no certificate")
    certificate_file, lengths = certificate_bytes(certificate), range(1, sizes.exact_n + 1)
    with default_settings():
        run = run_figure(30, TREE, 2, seed)
        diagram = {ending: saved(run, ending) for ending in ("svg", "pdf")}
    return {
        "increments": {n: exact_increments(n, workers=workers) for n in lengths},
        "unsampled_increments": {
            n: approximate_increments(n, 2, sizes.unsampled_window, workers=workers)
            for n in sizes.unsampled_n
        },
        "heaps": {n: exact_heaps(n, workers=workers) for n in lengths},
        "heapable": exact_heapable(sizes.heapable_n, workers=workers),
        "tree_words": _run_every_way(TREE, sizes.tree_n),
        "interval_words": _run_every_way(INTERVAL, sizes.interval_n),
        "bounds": bounds,
        "certificate": certificate_file,
        "proof": check_conditions(parse_certificate(certificate_file)),
        "frequencies": from_one_run((1, 2), 2, sizes.window, workers),
        "diagram": diagram,
    }


def gather(sizes: Sizes, seed: int, workers: int | None, progress: Progress) -> Evidence:
    """Run every computation on which the report rests."""
    # Each run gets a seed of its own, so that their errors are independent.
    seeds = count(100 * seed)
    steps = 9 + len(sizes.trials)
    step_numbers = count()

    def sampled(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        step = next(step_numbers)

        def overall(fraction: float) -> None:
            progress(0.9 * (step + fraction) / steps)

        return function(*arguments, **options, seed=next(seeds), workers=workers, progress=overall)

    slow = partial(sampled, constant, error=sizes.slow_error)
    # The exact part is mostly compilation and plain Python, which use one core. So it runs in a
    # child process while this one samples.
    with child_process() as child, thread_pool(1) as pool:
        task = partial(_exact_part, sizes, seed, workers)
        exact = pool.submit(child.start().call, task) if worker_count(workers) > 1 else None
        return Evidence(
            sizes=sizes,
            seed=seed,
            constants={k: sampled(constant, k, error=sizes.error) for k in range(2, 7)},
            calibration=slow(lives="geometric:2"),
            interval_constants={
                k: slow(k, "interval", size=sizes.interval_size) for k in (1, 2, 3)
            },
            simulations={n: sampled(simulate, n, trials) for n, trials in sizes.trials},
            **(result_of(exact) if exact else task()),
        )
