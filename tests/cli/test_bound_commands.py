import json

from running import as_json, finished, printed


def test_bound_then_verify(tmp_path):
    path = tmp_path / "c.json"
    found = as_json("bound", "-k", 3, "--window", 3, "--certificate", path)
    check = as_json("verify", "-", input=path.read_text())
    assert (check["valid"], check["reason"], found["window"]) == (True, None, 3)
    assert (check["lower_bound"], check["upper_bound"]) == (
        found["lower_bound"],
        found["upper_bound"],
    )
    low, *_, high = printed("verify", path).splitlines()[0].split()
    assert 0 <= found["lower_bound"] - float(low) < 1e-3 > float(high) - found["upper_bound"] >= 0
    path.write_text(json.dumps(json.loads(path.read_text()) | {"beta": "1"}))
    result = finished("verify", path, "--format", "json")
    assert (result.returncode, json.loads(result.stdout)["valid"]) == (1, False)
    path.write_text("[]")
    assert finished("verify", path).returncode == 2


def test_a_window_with_no_upper_bound(tmp_path):
    assert as_json("bound", "--window", 4)["upper_bound"] is None
    result = finished("bound", "--window", 4, "--certificate", tmp_path / "c.json")
    assert (result.returncode, "λ_2 ≥ 1.5056\n" in result.stdout) == (2, True)
    assert "8 would do" in result.stderr
