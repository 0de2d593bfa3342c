import shutil
import subprocess
import sys
from pathlib import Path

import hammersley as h

DOCS = Path(__file__).parents[2] / "docs"


def test_the_built_manual_holds_the_explorer_and_links_to_it(tmp_path):
    for name in ("explorer.md", "explorer.png", "explorer_page.py"):
        shutil.copy(DOCS / name, tmp_path)
    settings = ["-C", "-Dextensions=myst_parser,explorer_page", "-Droot_doc=explorer"]
    command = [sys.executable, "-m", "sphinx", *settings, ".", "site"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "site/hammersley-explorer.html").read_text("utf-8") == h.explore().html
    guide = (tmp_path / "site/explorer.html").read_text("utf-8")
    assert '<a href="hammersley-explorer.html">' in guide
    assert '<a href="hammersley-explorer.html#k=2&amp;word=22200">' in guide
