import pytest
from hypothesis import HealthCheck, settings
from paths import PATHS, forced

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _compiled_by_default():
    """Most tests are small, and left to themselves would never reach the compiled kernels."""
    with forced("compiled"):
        yield


@pytest.fixture(params=PATHS)
def each_path(request, _compiled_by_default):
    with forced(request.param):
        yield
