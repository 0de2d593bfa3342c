import hammersley as h


def test_every_public_name_loads_and_is_documented():
    for name in set(h.__all__) - {"DIAMOND", "__version__"}:
        assert getattr(h, name).__doc__
