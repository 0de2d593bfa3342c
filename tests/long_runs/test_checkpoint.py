import errno
import json
import resource
import shutil
import signal
from functools import partial
from pathlib import Path

import pytest
from running import PATIENCE, as_json, finished, saved_units, started, wait_until

import hammersley as h
from hammersley.long_runs import checkpoint

FIXTURES = Path(__file__).parents[1] / "fixtures"
ENDLESS = ("constant", "--error", "1e-7", "--window", 0, "--seed", 3, "--format", "json")
RUNS = {
    "tree": (partial(h.constant, window=0), {"error": 9e-5}, {"error": 6e-5}),
    "interval": (partial(h.constant, 2, "interval", size=4096), {"error": 2e-3}, {"error": 1e-3}),
    "simulate": (partial(h.simulate, 2000), {"trials": 9001}, {"trials": 30_001}),
    "simulate-interval": (
        partial(h.simulate, 2000, process="interval"),
        {"trials": 1100},
        {"trials": 3000},
    ),
}


@pytest.mark.parametrize("name", RUNS)
def test_interrupting_resuming_and_extending_change_nothing(name, tmp_path):
    run, short, long = RUNS[name]
    path = tmp_path / "run.json"

    def interrupt(fraction):
        if fraction > 0.3:
            raise KeyboardInterrupt

    with pytest.raises(h.Interrupted) as stop:
        run(**short, seed=1, checkpoint=path, progress=interrupt, workers=3)
    assert stop.value.partial.partial
    assert saved_units(path) > 0
    assert run(**short, checkpoint=path) == run(**short, seed=1)
    assert run(**short, checkpoint=path) == run(**short, seed=1, workers=1)
    assert run(**long, checkpoint=path) == run(**long, seed=1)


@pytest.mark.parametrize("name", RUNS)
def test_version_1_files_resume_to_the_same_result(name, tmp_path):
    """This fails when a change to a sampler needs a new scheme name, or a CPU changes a number."""
    run, _, long = RUNS[name]
    path = shutil.copy(FIXTURES / f"checkpoint-v1-{name}.json", tmp_path)
    assert run(**long, checkpoint=path) == run(**long, seed=1)


def test_a_version_1_file_with_geometric_lives_resumes(tmp_path):
    run = partial(h.constant, lives="geometric:2", error=3e-4)
    path = shutil.copy(FIXTURES / "checkpoint-v1-geometric.json", tmp_path)
    assert run(checkpoint=path) == run(seed=1)
    assert saved_units(Path(path)) > 4


def edited(content, **changes):
    fields = json.loads(content) | changes
    return json.dumps(fields | {"sha256": checkpoint._checksum(fields)})


@pytest.mark.parametrize(
    ("change", "arguments", "cause"),
    [
        (str, {"k": 3}, "its k is 2"),
        (str, {"seed": 2}, "its seed is 1"),
        (str, {"trials": 1}, "more trials"),
        (lambda x: x[:200], {}, "damaged"),
        (lambda x: "", {}, "damaged"),
        (lambda x: x.replace('"units": ', '"units": 1'), {}, "checksum"),
        (lambda x: "[1, 2]", {}, "not a hammersley checkpoint"),
        (partial(edited, version=2), {}, "newer"),
        (partial(edited, scheme="other/1"), {}, "its scheme is 'other/1'"),
        (partial(edited, tally=3), {}, "malformed"),
    ],
)
def test_unfit_files_are_refused_and_untouched(change, arguments, cause, tmp_path):
    content = change((FIXTURES / "checkpoint-v1-simulate.json").read_text())
    (path := tmp_path / "run.json").write_text(content)
    with pytest.raises(h.CheckpointError, match=cause):
        h.simulate(2000, **{"trials": 10**5} | arguments, checkpoint=path)
    assert path.read_text() == content


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_signals(ending, tmp_path):
    path = tmp_path / "run.json"
    with started(*ENDLESS, "--checkpoint", path, "--workers", 1) as process:
        try:
            wait_until(lambda: saved_units(path) > 4)
            with pytest.raises(h.CheckpointError, match="in use"):
                h.constant(checkpoint=path)
            process.send_signal(ending)
            output, errors = process.communicate(timeout=PATIENCE)
        finally:
            process.kill()
    if ending != signal.SIGKILL:
        so_far = json.loads(output)
        assert (process.returncode, so_far["partial"], "Traceback" in errors) == (130, True, False)
        assert abs(so_far["estimate"] - 1.55428) < 5 * so_far["stderr"]
    error = 0.9 * h.constant(error=1, window=0, checkpoint=path).stderr
    resumed = h.constant(error=error, window=0, checkpoint=path)
    assert resumed == h.constant(error=error, window=0, seed=3)


def test_a_full_disk_leaves_the_checkpoint_whole(tmp_path):
    path = Path(shutil.copy(FIXTURES / "checkpoint-v1-simulate.json", tmp_path))
    before = path.read_bytes()
    arguments = ("simulate", 2000, "--trials", 30_001, "--checkpoint", path)
    result = finished(
        *arguments, preexec_fn=partial(resource.setrlimit, resource.RLIMIT_FSIZE, (300, 300))
    )
    assert (result.returncode, "cannot write" in result.stderr) == (2, True)
    assert path.read_bytes() == before
    assert as_json(*arguments)["trials"] == 30_001


@pytest.mark.parametrize("code", [errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP])
def test_a_file_system_without_locks(code, tmp_path, monkeypatch):
    def refuse(*_):
        raise OSError(code, "no locks here")

    monkeypatch.setattr("fcntl.flock", refuse)
    (tmp_path / "run.json.lock").touch()  # as a killed run leaves it
    with pytest.warns(RuntimeWarning, match="no locks"):
        run = h.simulate(2000, 9000, seed=1, checkpoint=tmp_path / "run.json")
    assert (run.trials, saved_units(tmp_path / "run.json") > 0) == (9000, True)


def test_another_programs_lock_file_is_left_whole(tmp_path):
    (theirs := tmp_path / "poetry.lock").write_text("versions")
    with pytest.raises(h.CheckpointError, match=r"poetry\.lock for its lock"):
        h.simulate(5, 5, checkpoint=tmp_path / "poetry")
    assert theirs.read_text() == "versions"
