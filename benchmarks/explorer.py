"""One step of the explorer at its limit. It needs the `browser` extra, and chromium on PATH."""

import shutil

import numpy as np
from measure import SCRATCH, show

import hammersley

# A step starts with a frame, and ends once the browser has styled, laid out and painted that frame.
_STEPS = """async () => {
    const times = [];
    for (let i = 0; i < 60; i++) {
        await new Promise(done => setTimeout(() => requestAnimationFrame(done), 100));
        const start = performance.now();
        document.querySelector(i % 20 < 10 ? "#back" : "#next").click();
        await new Promise(done => setTimeout(done));
        times.push(performance.now() - start);
    }
    return times;
}"""


def run():
    from playwright.sync_api import sync_playwright

    rng = np.random.default_rng(1)
    runs = {
        "random values": (rng.permutation(500), "tree"),
        "rising values, in 500 heaps": (range(500), "tree"),
        "random intervals": (np.sort(rng.permutation(1000).reshape(500, 2)), "interval"),
    }
    with sync_playwright() as playwright:
        program = shutil.which("chromium") or shutil.which("chromium-browser")
        browser = playwright.chromium.launch(executable_path=program)
        page = browser.new_page(offline=True, viewport={"width": 1280, "height": 900})
        for name, (values, process) in runs.items():
            file = hammersley.explore(values, process=process, path=SCRATCH / "explorer.html").path
            page.goto(file.as_uri())
            times = page.evaluate(_STEPS)
            show(f"a step at 500 {name}: median", np.median(times), "ms", at_most=50)
            show("  slowest of 60", max(times), "ms")
