import hammersley as h


def test_two_explorers_work_side_by_side_in_a_notebook(visit, tmp_path):
    notebook = tmp_path / "notebook.html"
    cells = [h.explore(values)._repr_html_() for values in ([2, 4, 1, 3], [1, 2])]
    notebook.write_text('<!DOCTYPE html><meta charset="utf-8">' + "".join(cells), "utf-8")
    tab = visit("a-heading", file=notebook)
    first, second = (tab.frame_locator(f"iframe >> nth={i}") for i in (0, 1))
    assert first.locator("main[data-word]").get_attribute("data-word") == h.trace([2, 4, 1, 3])[-1]
    first.locator("#target").fill("2212")
    first.locator("#target").press("Enter")
    words = [x.locator("main[data-word]").get_attribute("data-word") for x in (first, second)]
    assert (words, tab.address) == (["2212", "22"], "a-heading")
    with tab.expect_download() as download:
        first.locator("#save").click()
    assert download.value.path().read_text("utf-8").startswith("<svg")
