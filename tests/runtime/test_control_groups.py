import pytest

from hammersley.runtime import control_groups, threads
from hammersley.runtime.memory import Budget
from hammersley.runtime.threads import worker_count


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({"job/cpu.max": "250000 100000", "job/step/cpu.max": "max 100000"}, 3),
        ({"cpu/cpu.cfs_quota_us": "50000", "cpu/cpu.cfs_period_us": "100000"}, 1),
        ({"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 64),
    ],
)
def test_a_containers_caps_are_respected(files, cores, tmp_path, monkeypatch):
    for name, text in (files | {"self": "0::/job/step", "job/memory.max": "600000000"}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(control_groups, "_MEMBERSHIP", tmp_path / "self")
    monkeypatch.setattr(control_groups, "_ROOT", tmp_path)
    monkeypatch.setattr(threads, "_quotas", threads._quotas.__wrapped__)
    monkeypatch.setattr("os.sched_getaffinity", lambda _: range(64), raising=False)
    assert (worker_count(None), Budget(None).bytes) == (cores, 300_000_000)
