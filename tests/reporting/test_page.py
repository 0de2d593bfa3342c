import json
import re
from collections import Counter
from copy import deepcopy
from dataclasses import replace

import pytest

import hammersley as h
from hammersley.reporting.evidence import Sizes, gather
from hammersley.reporting.page import all_claims, headline, write_report
from hammersley.reporting.paper import Paper
from hammersley.runtime.threads import no_progress

SMALL = Sizes(1e-4, 1, 2**14, 13, 8, 5, 3, ((100, 100_000), (1000, 10_000)))


@pytest.fixture(scope="module")
def evidence():
    return gather(SMALL, 1, None, no_progress)


def verdicts(evidence, paper):
    return {claim.name: claim.verdict for claim in all_claims(evidence, paper)}


def test_the_verdicts(evidence):
    found = verdicts(evidence, Paper())
    assert {name for name, verdict in found.items() if verdict == "contradicted"} == {
        "λ₂ is the golden ratio",
        "Geometric increments",
        "Letter frequencies",
        "Uniformly mixed digits",
    }
    assert {name for name, verdict in found.items() if verdict == "agrees after correction"} == {
        "Padding to a critical word",
        "The one-counter automaton",
        "ComputeMultiplicity",
        "The recurrence for k = 1",
        "The law of interval words",
    }


def test_other_inputs_flip_every_verdict(evidence):
    paper, wrong = Paper(), deepcopy(evidence)
    wrong.tree_words[1][2][0, 1] = wrong.tree_words[2][3][2, 0, 0] = 1
    del wrong.tree_words[2][3][2, 2, 0], wrong.tree_words[2][3][2, 2, 1]
    wrong.interval_words[2][2] = Counter({(2, 1, -1, -1): 1, (0, 2, -1, -1): 1})
    wrong.heaps[5] = wrong.heaps[6]
    wrong.increments[4] = wrong.increments[5]
    wrong.interval_constants[2] = wrong.interval_constants[3]
    wrong.constants[2] = replace(
        wrong.constants[2],
        estimate=paper.lambda_2,
        increments={x: h.Estimate(paper.predicted_share(x), 1e-4) for x in range(1, 40)},
        letter_frequencies={x: h.Estimate(p, 1e-4) for x, p in enumerate([0.38197, 0.236, 0.382])},
    )
    before = verdicts(evidence, paper)
    after = verdicts(wrong, replace(paper, letter_frequencies=(0.38197, 0.236, 0.382)))
    assert [name for name in before if before[name] == after[name]] == []
    assert "below" in headline(evidence, paper)
    assert "consistent" in headline(wrong, paper)


def test_the_files(evidence, tmp_path):
    written = write_report(tmp_path, evidence, Paper(), full=False)
    page = written.page.read_text(encoding="utf-8")
    results = json.loads((tmp_path / "results.json").read_text())
    assert results["constants"]["2"]["estimate"] == evidence.constants[2].estimate
    assert f"<h1>{written.headline}</h1>" in page
    assert "--seed 1<" in page
    assert all(x.startswith(("data:", "#")) for x in re.findall(r'(?:src|href)="([^"]*)', page))
    figures = {file.stem for file in tmp_path.glob("*.svg")}
    assert figures == {file.stem for file in tmp_path.glob("*.pdf")}
    assert len(figures) == page.count("<img") == 8
