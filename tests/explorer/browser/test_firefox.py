"""The flows in which browsers differ, in real Firefox: address, reload, history and saving."""

import shutil
import socket
from xml.etree import ElementTree

import pytest
from marionette_driver import Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

PATIENCE = 300


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module")
def firefox(downloads, tmp_path_factory):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    assert program, "these tests need firefox-esr on PATH"
    workspace = tmp_path_factory.mktemp("firefox")
    driver = Marionette(
        bin=program,
        app="fxdesktop",
        headless=True,
        port=free_port(),
        workspace=str(workspace),
        gecko_log=str(workspace / "gecko.log"),
        startup_timeout=PATIENCE,
        prefs={
            "browser.download.folderList": 2,
            "browser.download.dir": str(downloads),
            "ui.prefersReducedMotion": 1,
        },
    )
    driver.start_session()
    yield driver
    driver.cleanup()


@pytest.fixture
def page(firefox, example):
    firefox.navigate("about:blank")
    firefox.navigate(f"{example.as_uri()}#k=2&values=5,1,4,2,3")
    return firefox


def element(page, selector):
    return page.find_element("css selector", selector)


def enter(page, selector, text):
    element(page, selector).clear()
    element(page, selector).send_keys(text + Keys.ENTER)


def shows(page, word):
    """What the page holds, once it has come to this word."""
    Wait(page, PATIENCE).until(lambda _: element(page, "main").get_attribute("data-word") == word)
    boxes = [element(page, box).get_property("value") for box in ("#k", "#sequence", "#target")]
    return page.get_url().partition("#")[2], *boxes


def test_the_address_and_the_page_follow_each_other(page, example):
    element(page, "#back").click()
    assert shows(page, "2210") == ("k=2&values=5,1,4,2,3&step=4", "2", "5 1 4 2 3", "")
    page.navigate(f"{example.as_uri()}?k=3")
    assert shows(page, "33311") == ("", "3", "5 1 4 2 3", "")


def test_a_reload_keeps_the_run_and_no_stale_text(page):
    page.execute_script("for (let i = 0; i < 250; i++) document.querySelector('#back').click()")
    enter(page, "#sequence", "9 8 7")
    element(page, "#target").send_keys("21")
    page.refresh()
    assert shows(page, "211") == ("k=2&values=9,8,7", "2", "9 8 7", "")


def test_back_and_forward_show_their_own_runs(page, example):
    enter(page, "#sequence", "9 8 7")
    page.navigate(f"{example.as_uri()}#k=3&values=1,2")
    assert shows(page, "33") == ("k=3&values=1,2", "3", "1 2", "")
    page.go_back()
    assert shows(page, "211") == ("k=2&values=9,8,7", "2", "9 8 7", "")
    page.go_forward()
    assert shows(page, "33")[0] == "k=3&values=1,2"
    element(page, "#undo").click()
    assert shows(page, "211")[0] == "k=2&values=9,8,7"


def test_the_menus_agree_with_the_run_after_back(page, example):
    element(page, "#k option:nth-child(5)").click()
    element(page, "#process option:nth-child(2)").click()
    page.navigate(f"{example.as_uri()}#k=x")
    page.navigate("about:blank")
    page.go_back()
    # Firefox may have kept the whole page, or may load it afresh.
    menus = [element(page, menu).get_property("value") for menu in ("#k", "#process")]
    word = element(page, "main").get_attribute("data-word")
    assert menus == (["5", "interval"] if "d" in word else ["2", "tree"])
    assert word[0] == menus[0]


def test_the_picture_is_saved(page, downloads):
    element(page, "#save").click()
    file = downloads / "hammersley-picture.svg"
    Wait(page, PATIENCE).until(lambda _: file.exists() and file.read_bytes().endswith(b"</svg>"))
    root = ElementTree.parse(file).getroot()
    assert float(root.get("width")) > 0
    assert sum("dot" in shape.get("class", "").split() for shape in root) == 5
