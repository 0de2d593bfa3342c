"""Both checkers, against the definitions and against each other."""

import ast
import io
import json
import subprocess
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from naive_bounds import Theorem
from running import PATIENCE

import hammersley as h
from hammersley.bounds import certificate_files, certificates, check_certificate


@pytest.fixture
def both(tmp_path):
    """Our checker's result, and the small one's bounds or refusal."""

    def check(content):
        (path := tmp_path / "certificate.json").write_text(json.dumps(content))
        try:
            small = check_certificate.bounds(path.read_bytes())[1:]
        except SystemExit as refusal:
            small = str(refusal)
        return h.verify(path), small

    return check


def rescaled(content, factor, convert=int):
    functions = {name: [convert(x * factor) for x in content[name]] for name in "ghq"}
    return content | functions | {"scale": convert(content["scale"] * factor)}


@pytest.mark.parametrize(("k", "window"), [(3, 2), (3, 4), (4, 1), (12, 2)])
def test_both_find_the_bounds_of_the_definition(k, window, certificate_of, both, monkeypatch):
    monkeypatch.setattr(certificates, "_CHUNK_STATES", 28)
    content = certificate_of(k, window)
    theorem = Theorem(content)
    assert not theorem.broken_conditions()
    low, high = theorem.bounds()
    # Near 2^63, sums in int64 would wrap. A stated bound must count for nothing.
    forms = [rescaled(content, 2**14), rescaled(content, 2**16), rescaled(content, 7**500, str)]
    for form in [content | {"upper_bound": 1.0, "lower_bound": 2, "mu": "9"}, *forms]:
        ours, small = both(form)
        assert small == (low, high)
        assert 0 <= low - Fraction(ours.lower_bound) < 1.01e-10
        assert 0 <= Fraction(ours.upper_bound) - high < 1.01e-10


def test_a_condition_that_holds_with_equality_is_met(both):
    """With no window, δ = 1 and Bq = q/y^k, so the least q is 1/(μ − β/y^k)."""
    content = {"format": 1, "k": 8, "window": 0, "y": "3/2", "beta": "2", "g": [0], "h": [0]}
    mu = Theorem(content | {"scale": 1, "q": [1]}).mu
    least = 1 / (mu - 2 / Fraction(3, 2) ** 8)
    content["scale"] = least.denominator * 10**30
    ours, small = both(content | {"q": [least.numerator * 10**30]})
    assert (ours.valid, small[0]) == (True, 1)
    ours, small = both(content | {"q": [least.numerator * 10**30 - 1]})
    assert ("condition 2" in ours.reason, "(2) holds" in small) == (True, True)


@pytest.mark.parametrize("condition", [1, 2])
def test_breaking_one_condition_alone_is_refused(condition, certificate_of, both):
    content, found = certificate_of(3, 2), 0
    for place, percent in product(range(16), (10, 90, 130, 300)):
        q = [3 * x for x in content["q"]]
        q[place] = q[place] * percent // 100
        broken = Theorem(content | {"q": q}).broken_conditions()
        ours, small = both(content | {"q": q})
        assert ours.valid == (not broken) == isinstance(small, tuple)
        if broken == {condition}:
            found += 1
            assert f"condition {condition}," in ours.reason
            assert f"({condition}) holds" in small
            assert (ours.lower_bound, ours.upper_bound) == (None, None)
    assert found


@pytest.mark.parametrize(
    ("change", "ours_says", "small_says"),
    [
        ({"k": 1, "window": 4}, "k must be at least 2", "k >= 2"),
        ({"scale": 0}, "scale must be positive", "scale > 0"),
        ({"scale": -1}, "scale must be positive", "scale > 0"),
        ({"y": "1"}, "y must be above 1", "y > 1"),
        ({"y": "-3"}, "y must be above 1", "y > 1"),
        ({"beta": "1"}, "beta must lie", "1 < beta"),
        ({"beta": "99/100"}, "beta must lie", "1 < beta"),
        ({"y": "2", "beta": "4"}, "beta must lie", "beta < y"),
        ({"y": "9"}, "μ is not positive", "mu > 0"),
        ({"window": -1}, "must not be negative", "lengths"),
        ({"window": 10**30}, "g has 16 entries", "lengths"),
        ({"g": [0] * 15}, "g has 15 entries", "lengths"),
        ({"h": [0] * 17}, "h has 17 entries", "lengths"),
        ({"q": []}, "q has 0 entries", "lengths"),
        ({"q": [-1] * 16}, "q is negative", "q >= 0"),
    ],
)
def test_each_range_is_enforced(change, ours_says, small_says, certificate_of, both):
    ours, small = both(certificate_of(3, 2) | change)
    assert (ours.valid, ours_says in ours.reason, small_says in small) == (False, True, True)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 2}, "format 2"),
        ({"q": [0.5] * 16}, r"q\[0\] must be a whole number"),
        ({"h": [True] * 16}, r"h\[0\]"),
        ({"g": "0" * 16}, "must be a list"),
        ({"y": "1/0"}, "y must be a fraction"),
        ({"beta": None}, "beta must be a fraction"),
        ({"scale": "many"}, "scale must be a whole number"),
    ],
)
def test_malformed_files_are_bad_input(change, cause, certificate_of, tmp_path):
    (path := tmp_path / "bad.json").write_text(json.dumps(certificate_of(3, 2) | change))
    with pytest.raises(h.InputError, match=cause):
        h.verify(path)
    result = subprocess.run([sys.executable, check_certificate.__file__, path], capture_output=True)
    assert (result.returncode, result.stderr[:9]) == (1, b"NOT VALID")


LONG = "1." + "0" * 95
EDITS = {
    # What a valid file's text becomes, and whether that is still valid.
    "an exponent": ('"12/5"', '"1e999999999"', False),
    "a bare exponent": ('"12/5"', "24e-1", False),
    "a decimal": ('"12/5"', "2.4", True),
    "a sign and zeros": ('"12/5"', '"+012/005"', True),
    "thousands of zeros": ('"12/5"', f'"12/{"0" * 5000}5"', False),
    "spaces": ('"12/5"', '" 12/5"', False),
    "a newline": ('"12/5"', '"12/5\\n"', False),
    "an underscore": ('"k": 3', '"k": "0_3"', False),
    "another script": ('"k": 3', '"k": "٣"', False),
    "a whole float": ('"k": 3', '"k": 3.0', False),
    "a string": ('"k": 3', '"k": "+3"', True),
    "not a number": ('"k": 3', '"k": NaN', False),
    "a huge k": ('"k": 3', f'"k": {10**18}', False),
    "too many digits": ('"k": 3', f'"k": 3, "note": {"1" * 4301}', False),
    "a repeated key": ('"k": 3', '"k": 3, "k": 3', False),
    "a repeated inner key": ('"k": 3', '"k": 3, "note": {"a": 1, "a": 2}', False),
    "deep brackets": ('"k": 3', f'"k": 3, "note": {"[" * 496}{"]" * 496}', True),
    "deeper brackets": ('"k": 3', f'"k": 3, "note": {"[" * 497}{"]" * 497}', False),
    "endless brackets": ('"k": 3', f'"k": {"[" * 10**5}', False),
    "a huge bound": ('"g": [', f'"g": [{"9" * 4000}', False),
}


def verdicts(path):
    """Whether each checker accepts the file. Neither may stall, or fail in any other way."""
    small = subprocess.run(
        [sys.executable, "-S", check_certificate.__file__, path],
        capture_output=True,
        timeout=PATIENCE,
    )
    assert (small.stdout + small.stderr).startswith(b"NOT VALID" if small.returncode else b"valid")
    try:
        return h.verify(path).valid, small.returncode == 0
    except (h.InputError, h.TooLargeError):
        return False, small.returncode == 0


@pytest.mark.parametrize("edit", EDITS)
def test_both_accept_the_same_spellings(edit, certificate_of, tmp_path):
    old, new, valid = EDITS[edit]
    text = json.dumps(certificate_of(3, 2))
    assert old in text
    (path := tmp_path / "edited.json").write_text(text.replace(old, new), encoding="utf-8")
    assert verdicts(path) == (valid, valid)


@pytest.mark.parametrize(
    ("y", "beta", "valid"),
    [("1.01", "2", True), (LONG + "1", LONG[:-3] + "0998", False), ("1." + "1" * 99, "2", False)],
)
def test_both_refuse_parameters_that_would_take_hours(y, beta, valid, tmp_path):
    content = {"format": 1, "k": 1000, "window": 0, "y": y, "beta": beta, "scale": 1}
    (path := tmp_path / "c.json").write_text(json.dumps(content | {"g": [0], "h": [0], "q": [9]}))
    assert verdicts(path) == (valid, valid)


@pytest.mark.parametrize("k", [3, 1000])
def test_the_least_margin_is_the_least(k):
    for y, beta in product(map(Fraction, ("1.1", "2", "3.5")), map(Fraction, ("1.05", "1.2"))):
        content = {"k": k, "window": 0, "y": y, "beta": beta, "scale": 1}
        expected = Theorem(content | {"g": [0], "h": [0], "q": [0]}).mu
        assert certificates.least_margin(k, 0, y, beta) == expected


def test_a_certificate_of_release_1_1_still_verifies():
    path = Path(__file__).parents[1] / "fixtures" / "certificate-v1.json"
    assert verdicts(path) == (True, True)
    assert h.verify(path).upper_bound == 1.295506486


def test_limits(certificate_of, monkeypatch):
    def verify(text, **options):
        return h.verify(io.BytesIO(text.encode()), **options)

    content = certificate_of(3, 2)
    for text in ("", "[1]", "[" * 10**5, '{"format": 1}', json.dumps(content)[:-9]):
        with pytest.raises(h.InputError, match="certificate"):
            verify(text)
    for change in ({"k": 10**18}, {"y": "1.00001", "beta": "1.0000199999"}):
        with pytest.raises(h.TooLargeError):
            verify(json.dumps(content | change))
    with pytest.raises(h.TooLargeError, match="budget"):
        verify(json.dumps(content), memory=1000)
    monkeypatch.setattr(certificate_files, "MOST_BYTES", 100)
    with pytest.raises(h.TooLargeError, match="limit of 100 bytes"):
        verify(json.dumps(content))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_an_editor(encoding, certificate_of):
    text = json.dumps(certificate_of(3, 2) | {"y": 2.4}, indent=2).replace("\n", "\r\n")
    assert h.verify(io.BytesIO(text.encode(encoding))).upper_bound == h.bound(3, 2).upper_bound


def test_the_small_checker_stands_alone(tmp_path):
    source = certificate_files.small_checker()
    (tmp_path / "check.py").write_bytes(source)
    found = h.bound(4, 3, certificate=tmp_path / "c.json")
    command = [sys.executable, "-I", "-S", "-O", "check.py", "c.json"]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == (
        f"valid: {found.lower_bound:.10f} <= lambda_4 <= {found.upper_bound:.10f}\n"
    )
    assert not any(isinstance(node, ast.Assert) for node in ast.walk(ast.parse(source)))
