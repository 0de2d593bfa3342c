"""`bootstrap.py` on an environment of its own, with a pip that installs nothing."""

import importlib.util
import shutil
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.fixture
def bootstrap(tmp_path):
    for name in ("bootstrap.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("bootstrap", tmp_path / "bootstrap.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    create = module.create
    module.create = lambda *options: create("--without-pip", *options)  # pip takes seconds
    module.pip_command = lambda: [sys.executable, "-c", "open('installs', 'a').write('x')"]
    module.install("")
    return module


def installs(bootstrap):
    return len((bootstrap.ROOT / "installs").read_text())


def test_a_working_environment_is_left_alone(bootstrap):
    (own := bootstrap.ENVIRONMENT / "own").touch()
    bootstrap.install("")
    assert (installs(bootstrap), own.exists()) == (1, True)


def remove_python(environment):
    for link in environment.glob("bin/python*"):
        link.unlink()
        link.symlink_to(environment / "gone")


def upgrade_python(environment):
    (packages,) = environment.glob("lib/python3*")
    packages.rename(packages.with_name("python3.1"))


@pytest.mark.parametrize("change", [remove_python, upgrade_python])
def test_the_environment_is_made_again_when_python_changes(bootstrap, change, capsys):
    change(bootstrap.ENVIRONMENT)
    bootstrap.install("")
    assert (installs(bootstrap), bootstrap.is_outdated()) == (2, False)
    assert "Python has changed" in capsys.readouterr().err
