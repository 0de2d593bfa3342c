"""Real Chromium, on the page as a file. A console error or a request fails the test."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

import hammersley as h

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]

# Setting the address is how a link arrives. The page's own listener runs before this one.
FOLLOW = """address => new Promise(done => {
    history.replaceState(null, "", "#leaving");
    addEventListener("hashchange", () => done(), {once: true});
    location.hash = address;
})"""


class Tab:
    """A Playwright page, with short ways to use the explorer on it."""

    def __init__(self, page):
        self.page = page

    def __getattr__(self, name):
        return getattr(self.page, name)

    def follow(self, address):
        self.page.evaluate(FOLLOW, address)

    def enter(self, field, text):
        self.page.fill(field, text)
        self.page.press(field, "Enter")

    def stop_the_clock(self):
        self.page.clock.install(time=0)
        self.page.clock.pause_at(3600)

    def each(self, selector, expression="x.textContent"):
        return self.page.eval_on_selector_all(selector, f"all => all.map(x => {expression})")

    @property
    def word(self):
        return self.each("main", "x.dataset.word")[0]

    @property
    def heaps(self):
        return int(self.each("main", "x.dataset.heaps")[0])

    @property
    def address(self):
        return self.page.evaluate("location.hash.slice(1)")

    @property
    def message(self):
        return self.each("#message")[0]


@pytest.fixture(scope="session")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "these tests need chromium on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    return h.explore(path=tmp_path_factory.mktemp("explorer") / "explorer.html").path


@pytest.fixture
def visit(browser, example):
    """Opens an address in a new tab. Motion is reduced unless a test asks for it."""
    pages, faults = [], []

    def opened(address="", file=example, **options):
        usual = {"reduced_motion": "reduce", "viewport": {"width": 1280, "height": 900}}
        page = browser.new_page(offline=True, **usual | options)
        pages.append(page)
        page.on("console", lambda entry: faults.append(entry.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda x: x.url.startswith(file.as_uri()) or faults.append(x.url))
        page.goto(file.as_uri() + (address and f"#{address}"))
        return Tab(page)

    yield opened
    for page in pages:
        page.close()
    assert not faults
