"""The manual's displayed formulas fit a phone."""

import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).parents[3] / "docs"


def test_no_formula_is_cut_off(browser, tmp_path):
    subprocess.run([sys.executable, "-m", "sphinx", "--quiet", DOCS, tmp_path], check=True)
    page, pieces = browser.new_page(offline=True, viewport={"width": 320, "height": 664}), 0
    for file in tmp_path.glob("*.html"):
        page.goto(file.as_uri())
        page.evaluate("document.fonts.ready")
        for piece in page.query_selector_all(".formula math"):
            box, pieces = piece.bounding_box(), pieces + 1
            assert 0 <= box["x"] <= 320 - box["width"], (file.name, piece.text_content())
    page.close()
    assert pieces > 50
