"""The report's folder, in which a new report may replace only an earlier one."""

from pathlib import Path

from hammersley.errors import FileError
from hammersley.reporting.figures import FIGURE_FILES
from hammersley.runtime.files import explained, require_writable

FILES = (
    "index.html",
    "results.json",
    "explorer.html",
    "certificate.json",
    "check_certificate.py",
    *FIGURE_FILES,
)
# Every release has written these words in these two files.
_SIGNATURES = {
    "index.html": b"Repeat this run with <code>hammersley report --seed ",
    "results.json": b'"versions": {\n  "hammersley": ',
}


def _content(path: Path) -> bytes:
    with explained("read", path):
        return path.read_bytes() if path.is_file() else b""


def _is_from_a_report(path: Path) -> bool:
    if path.name in _SIGNATURES:
        return _SIGNATURES[path.name] in _content(path)
    # Releases differ in their other files, but a report's page names all of its own.
    page = path.with_name("index.html")
    return _is_from_a_report(page) and path.name.encode() in _content(page)


def prepare_folder(folder: Path) -> None:
    """Make the folder if need be, and stop unless every file of a report may be written there."""
    if folder.is_file():
        raise FileError(f"cannot write the report in {folder}: it is a file, not a folder")
    with explained("create the folder", folder):
        folder.mkdir(parents=True, exist_ok=True)
    for path in (folder / name for name in FILES):
        if path.exists() and not _is_from_a_report(path):
            raise FileError(
                f"the report would replace {path}, which is not from an earlier report; move that "
                "file, or choose another folder"
            )
        require_writable(path)
