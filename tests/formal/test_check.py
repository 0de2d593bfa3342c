"""The guards of formal/check. `.ci/run` runs the whole check, which takes minutes."""

import runpy
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path
from types import SimpleNamespace

import pytest

import hammersley

FORMAL = Path(__file__).parents[2] / "formal"
needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")


@pytest.fixture
def check(monkeypatch):
    monkeypatch.syspath_prepend(FORMAL)
    return SimpleNamespace(**runpy.run_path(str(FORMAL / "check")))


def refusal(folder, **options):
    done = subprocess.run([sys.executable, folder / "check"], capture_output=True, **options)
    assert (done.returncode, done.stdout) == (1, b"")
    return done.stderr.decode()


def test_the_sources_pass_the_scan(check):
    sources = list(FORMAL.glob("*.v"))
    assert len(sources) > 10
    check.refuse_unproved(sources)


def test_without_coq_it_says_what_to_install(tmp_path):
    assert "apt install coq" in refusal(FORMAL, env={"PATH": str(tmp_path)})


@needs_coq
@pytest.mark.parametrize(
    "addition", ["Lemma unused : False. Admitted.", "Axiom a : False.", "Unset Guard Checking."]
)
def test_nothing_may_go_unproved(addition, tmp_path):
    copy = shutil.copytree(FORMAL, tmp_path / "formal", ignore=shutil.ignore_patterns("build"))
    with open(copy / "Words.v", "a") as source:
        source.write(addition)
    assert "NOT CHECKED: Words.v" in refusal(copy)


@needs_coq
def test_a_hypothesis_outside_a_section_does_not_build(check, tmp_path):
    (tmp_path / "Loose.v").write_text("Hypothesis anything : False.")
    with pytest.raises(check.Failure, match="local-declaration"):
        check.coqc("Loose.v", tmp_path)


@needs_coq
def test_an_axiom_from_the_library_is_allowed_only_for_the_reals(check, tmp_path):
    (tmp_path / "Borrowed.v").write_text(
        "Require Classical_Prop. Definition t := Classical_Prop.classic. Print Assumptions t."
    )
    answer = check.coqc("Borrowed.v", tmp_path)
    assert "classic" in check.assumptions("limit_is_not_golden", answer)
    for theorem in ("lambda_2_at_most", "heaps_per_interval", "interval_words", "effective_words"):
        with pytest.raises(check.Failure, match="classic"):
            check.assumptions(theorem, answer)
    with pytest.raises(check.Failure, match="invented"):
        check.assumptions("limit_is_not_golden", f"{answer}\ninvented : False")


def test_totals_weigh_each_count_by_its_heaps(check):
    laws = [{"counts": {"0": "1"}}, {"counts": {"1": "2", "2": "3", "3": "1"}}]
    assert "(0 :: 11 :: nil)" in check.totals_source(laws)


def test_factors_are_counted_where_they_overlap_too(check):
    means = check.factor_means({"222": "1", "220": "3"})
    assert means == {"2": "9/4", "0": "3/4", "22": "5/4", "20": "3/4", "222": "1/4", "220": "3/4"}


def test_the_file_of_all_draws_needs_the_heaps_of_each_draw_added_up(check):
    rows = [tuple(map(int, line.split(","))) for line in check.every_draw(2, 3).splitlines()]
    assert len(rows) == 2 * 3**4
    # Two intervals share a heap if the first is wholly right of the second.
    joined = sum(min(ends[:2]) > max(ends[2:]) for ends in product(range(3), repeat=4))
    assert joined == 7
    assert hammersley.partition_intervals(rows, strict=True).count == len(rows) - joined


@needs_coq
def test_coq_reads_the_listed_cases_as_the_product_gave_them(check, tmp_path):
    case = {
        "grid_mean": "6/4",
        "exact_mean": "2",
        "interval_words": ["2d", "2d1d"],
        "effective_words": ["21"],
        "factor_means": {"20": "2/6"},
        "increments": ["0/6", "5/6"],
    }
    (tmp_path / "Listed.v").write_text(
        check.listed_source({2: case}) + "Import ListNotations.\n"
        "Goal (listed_grid_mean 2, listed_exact_mean 2) = (3 # 2, 2 # 1). reflexivity. Qed.\n"
        "Goal listed_interval_words 2 = [[Digit 2; Diamond]; [Digit 2; Diamond; Digit 1; Diamond]]."
        " reflexivity. Qed.\n"
        "Goal listed_factor_means 2 = [([2; 0], 1 # 3)]. reflexivity. Qed.\n"
        "Goal listed_increments 2 = [0 # 1; 5 # 6]. reflexivity. Qed.\n"
        "Goal listed_effective_words 2 = [[2; 1]]. reflexivity. Qed.\n"
    )
    for name in ("Statement.v", "IntervalStatement.v"):
        check.coqc(shutil.copy(FORMAL / name, tmp_path), tmp_path)
    check.coqc("Listed.v", tmp_path)
