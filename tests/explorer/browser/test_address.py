import re
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("address", "word"),
    [
        ("k=2&values=5,1,4,2,3&step=3", "220"),
        ("values=5%2C1%2C4&k=3", "331"),
        ("values=1e+1,−2", "21"),
        ("process=interval&values=3,4,1,2", "2d1d"),
        ("k=2&word=22200", "22200"),
        ("word=22200&step=2", "21"),
        ("process=interval&word=2,⋄ 1 *", "2d1d"),
        ("k=1", "11100"),
        ("values=", ""),
        ("step=0", ""),
    ],
)
def test_an_address_gives_its_state(visit, address, word):
    tab = visit(address)
    assert (tab.word, tab.message) == (word, "")


BAD_ADDRESSES = {
    "k=0": "k must be a whole number from 1 to 9, not “0”",
    "k=10": "not “10”",
    "k=2.5": "not “2.5”",
    "k=2&k=3": "“k” is given twice",
    "process=effective": "tree or interval, not “effective”",
    "valeus=1,2": "“valeus” is not one of",
    "values=1,nan": "“nan” is not a number",
    "values=0x10": "“0x10” is not a number",
    "values=1/0": "“1/0” is not a number",
    "values=.": "“.” is not a number",
    "values=%E0%A4%A": "is not a number",
    "values=1e1000": "“1e1000” is too long",
    "values=" + "1" * 1001: "is too long",
    "values=1,2&step=3": "from 0 to 2, not “3”",
    "process=interval&values=1,2,3": "starts at “3” has no right end",
    "process=interval&values=2,1": "from “2” to “1” has its ends reversed",
    "values=" + "1," * 501: "at most 500 arrivals, not 501. For up to 100,000, use “hammersley dia",
    "values=1&word=2": "values or a word, not both",
    "word=23": "“3” at position 2 is outside the alphabet 0..2",
    "word=2d": "diamonds belong to the interval process",
    "word=<b>": "“<” at position 1",
    "word=" + "2" * 501: "hammersley diagram",
    "values=<b>x</b>": "“<b>x</b>” is not a number",
    "<i>=1": "“<i>” is not one of",
}


def test_a_bad_address_is_named_as_text_and_changes_nothing(visit):
    tab = visit("k=x")
    assert (tab.word, "not “x”" in tab.message) == ("22200", True)
    for address, message in BAD_ADDRESSES.items():
        tab.follow(address)
        assert message in tab.message
        assert (tab.word, tab.each("#message *")) == ("22200", [])
    tab.follow("values=1")
    assert (tab.word, tab.message) == ("2", "")


def test_a_bad_address_stays_to_be_corrected(visit):
    assert visit("values=1,x").address == "values=1,x"


def test_the_address_repeats_what_is_on_the_screen(visit):
    tab = visit()
    history = tab.evaluate("history.length")

    def repeats(address):
        assert tab.address == address
        assert visit(address).inner_text("#views") == tab.inner_text("#views")

    tab.click("#back")
    repeats("k=2&values=5,1,4,2,3&step=4")
    tab.enter("#sequence", "1e+2 −1/3 inf")
    repeats("k=2&values=1e+2,-1/3,inf")
    tab.enter("#target", "2 0 0")
    repeats("k=2&word=200")
    tab.select_option("#process", "interval")
    tab.select_option("#k", "3")
    repeats("k=3&process=interval&word=200")
    tab.enter("#target", "3◇2◇")
    repeats("k=3&process=interval&word=3d2d")
    tab.click("#clear")
    repeats("k=3&process=interval&values=")
    assert tab.evaluate("history.length") == history


def test_the_address_catches_up_after_a_burst_of_steps(visit):
    values = ",".join(["1"] * 60)
    tab = visit(f"values={values}&step=0")
    tab.stop_the_clock()
    tab.evaluate("for (let i = 0; i < 59; i++) document.querySelector('#next').click()")
    assert tab.address == f"k=2&values={values}&step=40"
    tab.clock.run_for(1000)
    assert tab.address == f"k=2&values={values}&step=59"


def test_the_addresses_in_the_manual_are_as_the_page_writes_them(visit):
    manual = (Path(__file__).parents[3] / "docs" / "explorer.md").read_text("utf-8")
    tab, addresses = visit(), re.findall("`#(k=[^`]*)`", manual)
    assert addresses
    for address in addresses:
        tab.follow(address)
        assert (tab.message, tab.address) == ("", address)
