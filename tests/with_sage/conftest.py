"""These tests need passagemath. They run only when this folder is named, and are never skipped."""


def pytest_ignore_collect(collection_path, config):
    return None if any("with_sage" in argument for argument in config.args) else True
