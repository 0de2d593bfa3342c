"""LaTeX tables go into a paper as they are."""

import math
import re
import shutil
import subprocess
from dataclasses import replace
from datetime import date
from fractions import Fraction

import pytest
from released_results import MAKERS
from running import printed
from typer.testing import CliRunner

import hammersley as h
from hammersley.cli.main import app

needs_pdflatex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")), reason="TeX is not installed"
)
COMMANDS = [
    "coefficient 21120222120020202120",
    "series 2 --process interval",
    "series 0",
    "series 2 -k 10",
    "exact heaps 25 -k 1",
    "exact increments 2..10",
    "exact heapable 6",
    "exact heapable 5 --by descents",
    "words 4 --count",
    "words 2 --process interval",
    "permutations 4",
    "permutations 0",
    "trace 3,4 1,2 --process interval",
    "automaton",
    "simulate 100 --trials 200 -k 1 --seed 1",
    "simulate 10 --trials 1 --lives 1:1/2,3:1/2 --seed 1",
    "constant --error 0.01 --window 8 --seed 1",
    "constant --error 0.01 --lives geometric:2 --seed 1",
    "constant --error 0.01 --process interval --size 4096 --seed 1",
    "simulate 1000 --trials 2000 --process interval --seed 1",
    "approximate heaps 100 --window 5",
    "bound --window 3",
    "frequencies 1 -k 1",
]
LABELS = [r"\input{x}", "50% & $5_#", "a--b", "<x|y>", "[1]", "*", "=1+1", "~^\"`''", "Bonchiș é"]


def latex(command):
    return printed(*command.split(), "--format", "latex")


def rows(table):
    lines = (line.removesuffix(r" \\") for line in table.splitlines() if line.endswith(r"\\"))
    return [line.split(" & ") for line in lines]


def compiled(tables, folder):
    """The text of the PDF. It must build with no package, and no table may be too wide."""
    body = "".join(f"\\noindent\n{table}\n\\bigskip\n\n" for table in tables)
    source = f"\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    (folder / "tables.tex").write_text(source, "utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "tables.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, errors="replace")
    assert log.returncode == 0, log.stdout
    assert "Overfull \\hbox" not in log.stdout
    return subprocess.check_output(["pdftotext", "-layout", folder / "tables.pdf", "-"], text=True)


def test_a_law_has_whole_counts_and_its_mean():
    assert h.exact_heaps(3).to_latex() == latex("exact heaps 3") == (
        "% n = 3, k = 2, process = tree\n"
        "\\begin{tabular}{rrr}\n\\hline\n"
        "heaps & count & probability \\\\\n\\hline\n"
        "1 & 2 & 0.3333333333 \\\\\n2 & 3 & 0.5000000000 \\\\\n3 & 1 & 0.1666666667 \\\\\n\\hline\n"
        "total & 6 &  \\\\\n\\hline\n\\end{tabular}\n"
        "\\\\[\\medskipamount]\n"
        "\\begin{tabular}{lr}\n\\hline\n"
        "mean & 1.8333333333 (11/6) \\\\\nvariance & 0.4722222222 (17/36) \\\\\n"
        "central 95\\% & 1 to 3 \\\\\n\\hline\n\\end{tabular}\n"
    )  # fmt: skip
    large = rows(h.exact_heaps(25, 1).to_latex())
    assert ["25", "1", r"$6.446950284 \times 10^{-26}$"] in large
    assert ["total", str(math.factorial(25)), ""] in large


def test_the_constant_is_rounded_to_its_error_and_names_its_seed():
    found = h.constant(error=0.01, window=8, seed=7)
    table = found.to_latex()
    comment = table.splitlines()[0]
    assert comment == f"% k = 2, process = tree, letters = {found.letters}, seed = 7"
    values = {row[0]: row[-1] for row in rows(table)}
    estimate = str(h.Estimate(found.estimate, found.stderr))
    assert values[r"$\lambda_{2}$, sampled"] == estimate.replace("±", r"$\pm$")
    assert 0 <= found.lower_bound - float(values[r"$\lambda_{2}$, proved at least"]) < 0.01
    assert 0 <= float(values[r"$\lambda_{2}$, proved at most"]) - found.upper_bound < 0.01
    assert not re.search(r"\\_|false|\de-\d|PARTIAL", table)
    assert ["PARTIAL: interrupted before the end"] in rows(replace(found, partial=True).to_latex())


def test_proved_bounds_are_rounded_outward():
    bound = replace(h.bound(3, 3), lower_bound=1.1749863868, upper_bound=1.1749993001)
    assert rows(bound.to_latex())[1] == ["3", "3", "1.174986", "1.175000"]
    chain = h.window_chain(window=3)
    for (window, lower, upper), ends in zip(rows(chain.to_latex())[1:], chain.enclosures.items()):  # noqa: B905
        assert int(window) == ends[0]
        assert Fraction(lower) <= Fraction(repr(ends[1][0]))
        assert Fraction(upper) >= Fraction(repr(ends[1][1]))


def decimals(cells):
    return {len(number) for cell in cells for number in re.findall(r"\.(\d+)", cell)}


def test_each_table_has_a_tabular_and_a_wide_law_is_summarised():
    assert latex("simulate 10 --trials 50 --seed 1").count(r"\begin{tabular}") == 3
    wide = latex("simulate 1000 --trials 2000 --process interval --seed 1")
    assert [row[0] for row in rows(wide)] == [
        *("mean increments", "variance of increments", r"increments in the central 95\% of runs"),
        *("mean heaps", "variance of heaps", r"heaps in the central 95\% of runs"),
        "mean heaps / $n$",
    ]
    assert re.search(r"% heaps: \d+ different values", wide)


def test_a_column_keeps_one_number_of_decimals_unless_an_error_would_be_lost():
    def column(counts):
        table = rows(h.SampledLaw(1.0, 0.1, counts).to_latex())
        return [row[2] for row in table[1 : 1 + len(counts)]]

    assert decimals(column({1: 5000, 2: 4999, 3: 1})) == {4}
    assert column({1: 5000, 2: 4998, 3: 2})[2] == r"0.0002 $\pm$ 0.0002"  # The error is 0.00014.
    assert decimals(column({1: 5 * 10**8, 2: 5 * 10**8, 3: 1})) == {6, 10}
    letters = rows(h.frequencies(window=6).to_latex())[1:]
    assert len(decimals(cell for row in letters for cell in row)) == 1


def test_the_constant_for_intervals_names_no_window():
    table = latex("constant --error 0.01 --process interval --size 4096 --seed 1")
    assert not re.search("None|window", table)


@pytest.mark.parametrize(
    ("command", "note"),
    [
        ("exact heapable 20", ""),
        ("words 4", ""),
        ("words 6", "too many for a page"),
        ("sample 200", "too wide"),
        ("exact heaps 40 -k 1", "too wide"),
    ],
)
def test_a_table_that_will_not_fit_a_page_gets_a_note(command, note):
    notes = CliRunner().invoke(app, [*command.split(), "--format", "latex"]).stderr
    assert note in notes
    assert bool(notes) == bool(note)


def test_diamonds_are_diamonds():
    assert rows(latex("series 1 --process interval"))[1] == [r"2$\diamond$", "1"]
    assert rows(latex("words 1 --process interval"))[1] == [r"2$\diamond$"]
    assert rows(latex("trace 1,2 --process interval"))[1][-1] == r"2$\diamond$"
    assert rows(h.sample(1, process="interval", seed=1).to_latex()) == [[r"2$\diamond$"]]
    assert r"2$\diamond$$\diamond$" in h.check("2dd2", process="interval").to_latex()


def test_a_number_has_a_minus_sign_and_text_keeps_its_hyphen():
    def values(elements, **options):
        return [row[1] for row in rows(h.partition(elements, **options).to_latex())[1:]]

    assert values([Fraction(-1, 2), -3, -1e-7]) == ["$-$1/2", "$-$3", r"$-$$1 \times 10^{-7}$"]
    assert values([(-2, -1)], intervals=True) == ["($-$2, $-$1)"]
    assert values(["-3", "1e5", "k"]) == ["-3", "1e5", "k"]
    assert values([date(2020, 1, 31)]) == ["2020-01-31"]


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("simulation", "simulate 10 --trials 50 --seed 1"),
        ("constant", "constant --error 0.01 --window 3 --seed 1"),
        ("permutations", "permutations 6 --sample 4 --seed 1"),
        ("bound", "bound -k 3 --window 3"),
        ("frequencies", "frequencies 2 --window 3"),
        ("membership", "check 22200"),
        ("sample", "sample 30 --seed 1"),
    ],
)
def test_the_library_gives_what_the_command_prints(name, command):
    assert MAKERS[name]().to_latex() == latex(command)


@needs_pdflatex
def test_a_table_of_every_kind_compiles(tmp_path):
    results = [make() for make in MAKERS.values()]
    results += [
        h.check("202"),
        h.partition([]),
        h.Estimate(-0.5, 1e-3),
        h.simulate(5, 9, seed=1).heaps,
    ]
    tables = [*map(latex, COMMANDS), *(result.to_latex() for result in results)]
    text = compiled(tables, tmp_path)
    assert "111188505600" in text
    assert "−0.5000 ± 0.0010" in text


@needs_pdflatex
def test_users_text_stays_text(tmp_path):
    every_letter = list(map(chr, range(0x370)))
    tables = [h.partition(x, k=1).to_latex() for x in (LABELS, ["日本", "a\nb"], every_letter)]
    text = compiled(tables, tmp_path)
    for label in (r"\input{x}", "50% & $5", "a--b", "[1]", "=1+1", "[U+65E5][U+672C]", r"a\nb"):
        assert label in text
    assert "’=" not in text


@needs_pdflatex
def test_every_sign_compiles_and_the_usual_ones_print_as_such(tmp_path):
    usual = ["€5", "£5", "20 °C", "“a” ‘b’", "m²", "3×4", "½ ‰ © § ¿"]
    assert "U+" not in h.partition(usual).to_latex()
    signs = [
        chr(x) for x in (*range(0x1E00, 0x2200), *range(0x2400, 0x2800), *range(0xFB00, 0xFB07))
    ]
    tables = [h.partition(x).to_latex() for x in (usual, ["no!‘‘a’’ b–-c"], [*signs, "฿"])]
    text = compiled(tables, tmp_path)
    assert "“a” ‘b’" in text
    assert "no!‘‘a’’ b–-c" in text


@needs_pdflatex
def test_greek_letters_print_as_such(tmp_path):
    alphabet = [chr(code) for code in range(0x391, 0x3CA) if chr(code).isalpha()]
    alphabet = [x for x in alphabet if x not in "ΪΫΰ"]
    text = compiled([h.partition([x]).to_latex() for x in ("α-helix", "πΓω", *alphabet)], tmp_path)
    assert "U+" not in text
    assert "α-helix" in text
    assert "πΓω" in text


def test_a_table_from_the_printed_algorithm_says_so():
    command = ("coefficient", "2220", "--format", "latex")
    assert "% the algorithm as printed undercounts" in printed(*command, "--method", "printed")
    assert "undercounts" not in printed(*command)
