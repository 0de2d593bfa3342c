import pytest

import hammersley
from hammersley.new_reading.reader import read_values


@pytest.fixture(autouse=True)
def _the_new_reader(monkeypatch):
    monkeypatch.setattr(hammersley, "read_values", read_values)
