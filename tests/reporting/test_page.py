import io
import json
import re
import subprocess
import sys
from collections import Counter
from copy import deepcopy
from dataclasses import replace

import matplotlib
import pytest

import hammersley as h
from hammersley.reporting.evidence import Sizes, gather
from hammersley.reporting.folder import FILES, prepare_folder
from hammersley.reporting.page import _results, all_claims, headline, write_report
from hammersley.reporting.paper import Paper
from hammersley.runtime.threads import no_progress

SMALL = Sizes(1e-4, 1, 2**14, 13, 8, 5, 3, ((100, 100_000), (1000, 10_000)), 9)


@pytest.fixture(scope="module")
def evidence():
    return gather(SMALL, 1, None, no_progress)


def verdicts(evidence, paper):
    return {claim.name: claim.verdict for claim in all_claims(evidence, paper)}


def with_failed_proof(evidence):
    content = json.loads(evidence.certificate)
    content["q"][0] = 0
    return replace(evidence, proof=h.verify(io.BytesIO(json.dumps(content).encode())))


def test_only_a_certificate_that_excludes_phi_refutes(evidence, tmp_path):
    h.bound(2, 8, certificate=tmp_path / "wide.json")
    for weaker in (
        with_failed_proof(evidence),
        replace(evidence, proof=h.verify(tmp_path / "wide.json")),
    ):
        found = verdicts(weaker, Paper())
        assert found["λ₂ is the golden ratio"] == found["Geometric increments"] == "contradicted"
        assert "Proved" not in headline(weaker, Paper())
    assert headline(evidence, Paper()).startswith("Proved: 1.553 ≤ λ₂ ≤ 1.573,")


def test_the_verdicts(evidence):
    found = verdicts(evidence, Paper())
    assert "contradicted" not in found.values()
    assert found["A closed form for F₁"] == "solved"
    assert {
        name: verdict for name, verdict in found.items() if verdict in ("proved", "refuted")
    } == {
        "λ₂ is the golden ratio": "refuted",
        "Geometric increments": "refuted",
        "The constants λ_k exist": "proved",
        "Heaps per interval": "proved",
        "The frequencies c₀, c₁, c₂ exist": "proved",
        "Letter frequencies": "refuted",
        "Uniformly mixed digits": "refuted",
    }
    assert {name for name, verdict in found.items() if verdict == "agrees after correction"} == {
        "Padding to a critical word",
        "The one-counter automaton",
        "ComputeMultiplicity",
        "The recurrence for k = 1",
        "The law of interval words",
    }


def test_other_inputs_flip_every_verdict(evidence):
    paper, wrong = Paper(), with_failed_proof(deepcopy(evidence))
    wrong.tree_words[1][2][0, 1] = wrong.tree_words[2][3][2, 0, 0] = 1
    del wrong.tree_words[2][3][2, 2, 0], wrong.tree_words[2][3][2, 2, 1]
    wrong.interval_words[2][2] = Counter({(2, 1, -1, -1): 1, (0, 2, -1, -1): 1})
    wrong.heaps[5] = wrong.heaps[6]
    wrong.unsampled_increments[100] = replace(wrong.unsampled_increments[100], mean=1.6)
    wrong.increments[4] = wrong.increments[5]
    wrong.interval_constants[2] = wrong.interval_constants[3]
    wrong.constants[2] = replace(
        wrong.constants[2],
        estimate=paper.lambda_2,
        increments={x: h.Estimate(paper.predicted_share(x), 1e-4) for x in range(1, 40)},
    )
    pairs = wrong.frequencies[2]
    wrong.frequencies[2] = replace(
        pairs,
        lower_bound=dict.fromkeys(pairs.lower_bound, 0.0),
        upper_bound=dict.fromkeys(pairs.upper_bound, 1.0),
    )
    wrong.constants[2].letter_frequencies[0] = h.Estimate(0.39, 1e-4)
    before = verdicts(evidence, paper)
    after = verdicts(wrong, replace(paper, letter_frequencies=(0.3785, 0.243, 0.3785)))
    assert [name for name in before if before[name] == after[name]] == []
    assert "below" in headline(evidence, paper)
    assert "consistent" in headline(wrong, paper)


@matplotlib.rc_context({"text.usetex": True, "text.latex.preamble": r"\broken"})
def test_the_files(evidence, tmp_path):
    written = write_report(tmp_path, evidence, Paper(), full=False)
    page = written.page.read_text(encoding="utf-8")
    results = json.loads((tmp_path / "results.json").read_text())
    assert results["constants"]["2"]["estimate"] == evidence.constants[2].estimate
    assert f"<h1>{written.headline}</h1>" in page
    assert "--seed 1<" in page
    assert results["frequencies"]["2"] == h.frequencies(2, window=9).to_dict()
    assert re.search(
        r"00</td><td>0.1251 to 0.1264</td><td>0.14301 to 0.14341</td>\s*<td>rarer", page
    )
    law = h.approximate_increments(100, window=10)
    assert results["approximate_increments"]["100"] == law.to_dict()
    assert re.search(rf"1.520</td>\s*<td>{h.Estimate(law.mean, law.mean_error)}<", page)
    assert "<td>n = 1,000,000</td>" in page
    assert not re.search('src="(?!data:)', page)
    others = {file.name for file in tmp_path.iterdir()} - {"index.html"}
    links = set(re.findall(r'href="(?!#)([^"]*)', page))
    assert links == others | {"https://arxiv.org/abs/1802.03436"}
    assert "1.553 ≤ λ₂ ≤ 1.573" in page
    assert "width 0.020." in page
    assert (tmp_path / "explorer.html").read_text("utf-8") == h.explore().html
    figures = {file.stem for file in tmp_path.glob("*.svg")}
    assert figures == {file.stem for file in tmp_path.glob("*.pdf")}
    assert len(figures) == page.count("<img") == 9
    _, *arguments = re.search("<pre>(.*)</pre>", page)[1].split()
    output = subprocess.check_output([sys.executable, "-I", *arguments], cwd=tmp_path, text=True)
    assert f"lambda_2 <= {results['proof']['upper_bound']:.10f}" in output


def test_the_opening_has_the_contents_and_the_answer_on_the_letters(evidence, tmp_path):
    page = write_report(tmp_path, evidence, Paper(), full=False).page.read_text(encoding="utf-8")
    opening, _, rest = page.partition("</header>")
    contents = re.findall(r'<li><a href="#(\w+)">(.*?)</a>', opening)
    assert contents == re.findall(r'<section id="(\w+)">\s*<h2>(.*?)</h2>', rest)
    assert len(contents) == rest.count("<h2>")
    assert "0.37817 to 0.37869 for 0" in opening
    assert "not uniformly mixed" in opening
    assert "not uniformly mixed" in re.search('(?s)id="letters".*?</section>', rest)[0]
    assert "for the letters, inside the proved bounds" in rest


def test_a_report_from_before_there_were_proofs_still_shows(evidence, tmp_path):
    results = json.loads(json.dumps(_results(evidence, Paper())))
    del results["proof"]
    assert "Seed: 1" in h.Report(tmp_path, "λ₂ = 1.55", results)._repr_html_()


def test_the_report_does_without_graphviz(evidence, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    page = write_report(tmp_path, evidence, Paper(), full=False).page.read_text(encoding="utf-8")
    assert (page.count("needs pygraphviz"), page.count("<img")) == (2, 7)


def test_a_report_may_replace_an_earlier_one_and_nothing_else(evidence, tmp_path):
    page = write_report(tmp_path, evidence, Paper(), full=False).page
    assert {file.name for file in tmp_path.iterdir()} == set(FILES)
    (tmp_path / "notes.txt").write_text("mine")
    prepare_folder(tmp_path)
    # The first releases wrote no explorer, so one that stands beside their page is the user's.
    page.write_bytes(page.read_bytes().replace(b"explorer.html", b""))
    with pytest.raises(h.FileError, match=r"would replace .*explorer\.html"):
        prepare_folder(tmp_path)
    (tmp_path / "results.json").write_text("{}")
    with pytest.raises(h.FileError, match=r"would replace .*results\.json"):
        prepare_folder(tmp_path)


@pytest.mark.parametrize("name", ["index.html", "results.json", "certificate.json", "tail.pdf"])
def test_a_users_file_stops_the_report_before_any_work(tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(h.FileError, match=f"would replace .*{name}"):
        h.report(tmp_path, progress=pytest.fail)
    assert [(x.name, x.read_text()) for x in tmp_path.iterdir()] == [(name, "mine")]
