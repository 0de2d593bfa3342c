import json

import pytest

import hammersley as h


@pytest.fixture
def certificate_of(tmp_path):
    def content(k, window):
        h.bound(k, window, certificate=tmp_path / "found.json")
        return json.loads((tmp_path / "found.json").read_text())

    return content
