"""Set hammersley up in .venv, then run it. This needs only Python 3.11 or later.

python3 bootstrap.py report    install, then run `hammersley report` (or any other command)
python3 bootstrap.py test      install with the development tools, then run the tests
"""

import hashlib
import importlib.util
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def succeeds(*command: object) -> bool:
    try:
        return subprocess.run(list(map(str, command)), capture_output=True).returncode == 0
    except OSError:
        return False


def is_outdated() -> bool:
    """Whether the environment's Python has gone, or is now a version that sees no packages."""
    finds_packages = "import os, sysconfig; os.listdir(sysconfig.get_path('purelib'))"
    was_made = (ENVIRONMENT / "pyvenv.cfg").exists()
    return was_made and not succeeds(PYTHON, "-I", "-c", finds_packages)


def create(*options: str) -> None:
    venv = (sys.executable, "-m", "venv", *options, ENVIRONMENT)
    if not (succeeds(*venv) or succeeds(*venv, "--without-pip")):
        sys.exit(f"Cannot create {ENVIRONMENT}. Is the folder writable?")


def pip_command() -> "list[str]":
    """A pip that installs into the environment."""
    if succeeds(PYTHON, "-m", "pip", "--version") or succeeds(PYTHON, "-m", "ensurepip"):
        return [str(PYTHON), "-m", "pip"]
    # Debian and Ubuntu ship Python without ensurepip. Their own pip can still fill an environment.
    if importlib.util.find_spec("pip"):
        return [sys.executable, "-m", "pip", "--python", str(PYTHON)]
    sys.exit("This Python has no pip. On Debian or Ubuntu: sudo apt install python3-venv")


def install(extras: str) -> None:
    if is_outdated():
        print(f"Python has changed, so {ENVIRONMENT} is made again.", file=sys.stderr, flush=True)
        create("--clear")
    elif not PYTHON.exists():
        create()
    recipe = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed{extras}-{recipe[:12]}"
    if not stamp.exists():
        print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr, flush=True)
        options = ["install", "--quiet", "--prefer-binary", "--editable", f".{extras}"]
        if subprocess.run([*pip_command(), *options], cwd=ROOT).returncode:
            sys.exit("The installation failed; pip's message is above.")
        stamp.touch()


def main(arguments: "list[str]") -> None:
    if not arguments or sys.version_info < (3, 11):
        sys.exit(__doc__)
    if arguments[0] == "test":
        install("[dev]")
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "pytest", "--numprocesses=2", *arguments[1:]]
    else:
        install("")
        command = [str(PYTHON), "-m", "hammersley", *arguments]
    if os.name == "nt":
        sys.exit(subprocess.run(command).returncode)
    os.execv(PYTHON, command)


if __name__ == "__main__":
    main(sys.argv[1:])
