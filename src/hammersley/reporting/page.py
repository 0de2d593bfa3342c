"""Writing the report: one HTML page, its numbers as JSON, its figures and its proof."""

import base64
import json
import platform
import re
from collections import Counter
from dataclasses import asdict, dataclass, replace
from html import escape
from importlib.metadata import version
from pathlib import Path
from typing import Any

from hammersley._version import __version__
from hammersley.alphabet import Letters, format_word
from hammersley.bounds.certificate_files import small_checker
from hammersley.errors import Interrupted, true_or_false, whole_number
from hammersley.explorer.page import explore
from hammersley.reporting import limit_claims
from hammersley.reporting.evidence import Evidence, Sizes, gather
from hammersley.reporting.figures import SHOWN_INCREMENTS, distributions, figure_files
from hammersley.reporting.folder import prepare_folder
from hammersley.reporting.frequency_claims import (
    frequency_claims,
    pairs_beside_mixing,
    ranges,
    unmixed_pairs,
)
from hammersley.reporting.language_claims import interval_language_claims, tree_language_claims
from hammersley.reporting.paper import ARXIV, AUTHORS, TITLE, Paper
from hammersley.reporting.series_claims import exact_law_claims, series_claims
from hammersley.reporting.verdicts import CONTRADICTED, REFUTED, SIGMAS, Claim
from hammersley.runtime.files import PathLike, write_atomically
from hammersley.runtime.seeds import Seed, chosen_seed
from hammersley.runtime.threads import Progress, no_progress, worker_count
from hammersley.sampling.statistics import Estimate
from hammersley.showing import Shows
from hammersley.views.bounds import lower_text, upper_text, width_text
from hammersley.views.counts import CountsView
from hammersley.views.markup import markup
from hammersley.views.notebook import view_of
from hammersley.views.records import record

_CHECK_COMMAND = "python3 check_certificate.py certificate.json"


@dataclass(frozen=True)
class Report(Shows):
    """What `report` wrote: where the page is, what it found, and all its numbers.

    Attributes
    ----------
    page : pathlib.Path
        The report's index.html, to open in a browser. The other files are in the same folder.
    headline : str
        The finding on λ₂, in one sentence. It starts with "Proved" only if the run's certificate
        was checked and excludes the golden ratio.
    results : dict
        What results.json holds: every number at full precision, with the `seed` that repeats them.
        Its `claims` lists a dict for each claim of the paper, with the keys `name`, `paper_says`,
        `we_computed`, `how_far`, `basis` and `verdict`. `to_pandas` gives those as a table.

    See Also
    --------
    report : Writes one, and explains the verdicts.
    """

    page: Path
    headline: str
    results: dict[str, Any]


def all_claims(evidence: Evidence, paper: Paper) -> list[Claim]:
    groups = (
        limit_claims.limit_claims,
        frequency_claims,
        exact_law_claims,
        tree_language_claims,
        interval_language_claims,
        series_claims,
    )
    return [claim for group in groups for claim in group(evidence, paper)]


def headline(evidence: Evidence, paper: Paper) -> str:
    verdict = limit_claims.golden_ratio_claim(evidence, paper).verdict
    if verdict == REFUTED:
        return f"Proved: {limit_claims.enclosure_text(evidence.proof)}, below the golden ratio"
    estimate = limit_claims.estimate_of(evidence.constants[2])
    if verdict != CONTRADICTED:
        return f"λ₂ = {estimate}, consistent with the golden ratio"
    side = "below" if estimate.value < paper.lambda_2 else "above"
    return f"λ₂ = {estimate}, {side} the golden ratio"


def _coefficient_texts(levels: list[Counter[Letters]]) -> dict[str, str]:
    return {
        format_word(word): str(level[word])
        for level in levels
        for word in sorted(level, key=format_word)
    }


def _results(evidence: Evidence, paper: Paper) -> dict[str, Any]:
    libraries = {name: version(name) for name in ("numpy", "numba", "scipy", "matplotlib")}
    tables = {
        "F1": evidence.tree_words[1][1:5],
        "F2": evidence.tree_words[2][1:5],
        "F2_interval": evidence.interval_words[2][1:4],
    }
    return {
        "headline": headline(evidence, paper),
        "proof": record(evidence.proof) | {"command": _CHECK_COMMAND},
        "bounds": record(evidence.bounds),
        "frequencies": record(evidence.frequencies),
        "seed": evidence.seed,
        "sizes": asdict(evidence.sizes),
        "versions": {"hammersley": __version__, "python": platform.python_version(), **libraries},
        "constants": record(evidence.constants),
        "calibration": record(evidence.calibration),
        "interval_constants": record(evidence.interval_constants),
        "simulations": record(evidence.simulations),
        "exact_increments": record(evidence.increments),
        "approximate_increments": {
            str(n): law.to_dict() for n, law in evidence.unsampled_increments.items()
        },
        "exact_heaps": record(evidence.heaps),
        "heapable": {str(n): str(count) for n, count in evidence.heapable.items()},
        "coefficients": {name: _coefficient_texts(levels) for name, levels in tables.items()},
        "paper": asdict(paper),
        "claims": [asdict(claim) for claim in all_claims(evidence, paper)],
    }


def _with_scripts(text: str) -> str:
    """HTML for a claim's text, in which _ starts a subscript and ^ a superscript.

    >>> _with_scripts("F_k,INT < 0^n k^(n(k−1))")
    'F<sub>k,INT</sub> &lt; 0<sup>n</sup> k<sup>n(k−1)</sup>'
    """
    lowered = re.sub("_(k(?:,INT)?)", r"<sub>\1</sub>", escape(text))
    return re.sub(r"\^(?:(\w+)|\(((?:[^()]|\([^()]*\))*)\))", r"<sup>\1\2</sup>", lowered)


def _html(
    evidence: Evidence, paper: Paper, results: dict[str, Any], files: dict[str, bytes], full: bool
) -> str:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("hammersley.reporting", ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["with_scripts"] = _with_scripts
    environment.filters["grouped"] = "{:,}".format
    environment.filters["embedded"] = lambda name: base64.b64encode(files[f"{name}.svg"]).decode()
    environment.filters["shown"] = lambda result: markup(view_of(result), with_figure=False)
    return environment.get_template("page.html.j2").render(
        evidence=evidence,
        paper=paper,
        results=results,
        full=full,
        files=files,
        heapable_table=markup(CountsView(evidence.heapable, {})),
        title=TITLE,
        authors=AUTHORS,
        arxiv=ARXIV,
        sigmas=SIGMAS,
        shown_increments=SHOWN_INCREMENTS,
        distributions=distributions(evidence, paper),
        letters=ranges(evidence, 1),
        pairs=pairs_beside_mixing(evidence),
        unmixed_pairs=unmixed_pairs,
        paper_stderr=limit_claims.paper_stderr(evidence, paper),
        Estimate=Estimate,
        lower_text=lower_text,
        upper_text=upper_text,
        width_text=width_text,
        estimate_of=limit_claims.estimate_of,
        distance=limit_claims.distance,
        window_distance=limit_claims.window_distance,
    )


def write_report(folder: Path, evidence: Evidence, paper: Paper, full: bool) -> Report:
    results, files = _results(evidence, paper), figure_files(evidence, paper)
    files["index.html"] = _html(evidence, paper, results, files, full).encode()
    files["certificate.json"], files["check_certificate.py"] = evidence.certificate, small_checker()
    files["explorer.html"] = explore().html.encode()
    files["results.json"] = json.dumps(results, indent=1).encode() + b"\n"
    write_atomically({folder / name: content for name, content in files.items()})
    return Report(folder / "index.html", results["headline"], results)


def report(
    output: PathLike = "hammersley-report",
    *,
    full: bool = False,
    seed: Seed = None,
    workers: int | None = None,
    progress: Progress = no_progress,
) -> Report:
    """Recompute the paper, judge its claims, and write the findings as a web page.

    The paper describes the words that Hammersley-type processes reach and how often, and
    conjectures that the λ₂ in "a random permutation of n elements needs about λ₂ ln n binary heaps"
    is the golden ratio. Each of its claims is compared with a new computation: exhaustive on small
    sizes, sampled on large ones, and for λ₂ a certificate that is found and checked in this run.

    Parameters
    ----------
    output : path, default "hammersley-report"
        The folder to write, which is made if need be. It gets index.html, results.json, the figures
        as SVG and PDF, explorer.html, and certificate.json with its checker, check_certificate.py.
        An earlier report there is replaced only once the new one is whole. No other file is.
    full : bool, default False
        Whether to sample the paper's 10,000 runs at n = 10^6, instead of 2,000.
    seed : int, numpy Generator, SeedSequence or RandomState, optional
        Fixes the sampled numbers. By default a new one is chosen. The result holds an integer that
        repeats them.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    Report
        Its `page` is the path of index.html, its `headline` is the finding on λ₂, and its `results`
        holds every number and verdict.

    Raises
    ------
    FileError
        If the folder cannot be written, or a file there that is not from an earlier report would be
        replaced. Both are tested before the work starts.
    InputError
        For a negative seed, or fewer than one worker.
    TooLargeError
        For a seed above 2^120.

    See Also
    --------
    bound : The proved bounds on λ_k alone.
    constant : The sampled estimate of λ_k alone.
    explore : The explorer alone.

    Notes
    -----
    The verdict "refuted" rests on bounds that this run proves in exact integers, and "proved" on a
    Coq proof with which this run's estimates agree. "Agrees", "agrees after correction" and
    "contradicted" are weaker: an exact check covers only the sizes that it states, and an estimate
    contradicts a claim when the two are more than four standard errors apart.

    The sizes are fixed. The manual's performance page gives the time and memory that they take.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Conjectures 19 and 20, and Section 10.

    Examples
    --------
    >>> written = report(seed=1)  # doctest: +SKIP
    >>> written.headline  # doctest: +SKIP
    'Proved: 1.55421 ≤ λ₂ ≤ 1.55476, below the golden ratio'
    >>> written.results["claims"][0]["verdict"]  # doctest: +SKIP
    'refuted'
    """
    folder, paper, sizes = Path(output), Paper(), Sizes()
    full = true_or_false("full", full)
    seed, workers = whole_number("seed", chosen_seed(seed), 0, 2**120), worker_count(workers)
    prepare_folder(folder)
    if full:
        trials = dict(sizes.trials) | {paper.sampled_means[-1][0]: paper.trials}
        sizes = replace(sizes, trials=tuple(trials.items()))
    try:
        evidence = gather(sizes, seed, workers, progress)
    except Interrupted:
        raise KeyboardInterrupt from None  # Part of one step's result is of no use as a report.
    return write_report(folder, evidence, paper, full)
