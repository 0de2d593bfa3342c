"""Nothing that was typed is lost, and the fields, messages, address and views agree."""

import random
import re
from importlib.resources import files

import pytest
import typed_values

import hammersley as h
from hammersley.cli import typed_arrivals


def fields(tab):
    return tab.each("#sequence, #target", "x.value")


def test_a_word_with_diamonds_is_judged_once_the_process_is_chosen(visit):
    tab = visit()
    tab.enter("#target", "22d1dd")
    assert "diamonds belong to the interval process" in tab.message
    tab.select_option("#process", "interval")
    assert (tab.message, fields(tab)[1]) == ("", "22d1dd")
    assert tab.address == "k=2&process=interval&word=22d1dd"
    assert "22d1dd" in tab.inner_text("#verdict")


def test_intervals_are_run_once_the_process_is_chosen(visit):
    tab = visit()
    tab.enter("#sequence", "(3,4) (1,2)")
    assert "choose the interval process" in tab.message
    tab.select_option("#process", "interval")
    assert (tab.word, tab.message, fields(tab)) == ("2d1d", "", ["3,4 1,2", ""])


def test_a_sequence_that_does_not_suit_the_new_process_stays_in_its_box(visit):
    tab = visit()
    tab.enter("#sequence", "9 8 7")
    tab.select_option("#k", "3")
    tab.select_option("#process", "interval")
    assert tab.message.startswith("Sequence was not run. The interval from “9” to “8”")
    assert fields(tab)[0] == "9 8 7"
    tab.select_option("#process", "tree")
    assert (tab.address, tab.message) == ("k=3&values=9,8,7", "")


def test_a_word_is_judged_again_for_a_new_k(visit):
    tab = visit()
    tab.enter("#target", "22200")
    tab.select_option("#k", "3")
    assert (tab.address, fields(tab)) == ("k=3&word=22200", ["", "22200"])
    assert tab.inner_text("#verdict").startswith("No sequence gives 22200")
    assert tab.each("#word .letter") == list("22200")
    tab.select_option("#k", "1")
    assert tab.message.startswith("Word was not run. “2” at position 1")
    assert (tab.word, fields(tab)[1]) == ("11100", "22200")
    tab.select_option("#k", "2")
    assert (tab.word, tab.message) == ("22200", "")


@pytest.mark.parametrize("source", ["link", "Random", "gap", "erased word", "erased sequence"])
def test_values_that_nobody_typed_give_way_to_the_example_of_a_new_process(visit, source):
    tab = visit("k=2&values=9,8,7")
    if source == "Random":
        tab.enter("#size", "21")
    elif source == "gap":
        tab.enter("#sequence", "9 8")
        tab.click(".gap")
    elif source != "link":
        box = "#target" if source == "erased word" else "#sequence"
        tab.enter(box, "2221002")
        tab.fill(box, "")
    before = tab.address
    tab.select_option("#process", "interval")
    assert tab.address == "k=2&process=interval&values=8,10,4,6,5,9,1,3,2,7"
    assert "Undo brings it back" in tab.message
    tab.click("#undo")
    assert tab.address == before


def test_a_new_k_keeps_the_run_of_a_word_that_was_erased(visit):
    tab = visit()
    tab.enter("#target", "2221002")
    sequence = fields(tab)[0]
    tab.fill("#target", "")
    tab.select_option("#k", "3")
    assert (fields(tab), tab.message) == ([sequence, ""], "")
    assert tab.word == h.trace(list(map(int, sequence.split())), 3)[-1]


def test_a_cleared_run_stays_empty_under_the_other_process(visit):
    tab = visit()
    tab.click("#clear")
    tab.select_option("#process", "interval")
    assert tab.address == "k=2&process=interval&values="


def test_the_example_is_run_again_if_it_was_typed(visit):
    tab = visit("process=interval")
    tab.enter("#sequence", "8 10 4 6 5 9 1 3 2 7")
    tab.select_option("#process", "tree")
    assert tab.address == "k=2&values=8,10,4,6,5,9,1,3,2,7"


def test_following_a_link_can_be_undone(visit):
    tab = visit()
    tab.enter("#sequence", "9 8 7")
    tab.follow("k=2&values=1,2")
    tab.click("#undo")
    assert (tab.address, fields(tab)[0]) == ("k=2&values=9,8,7", "9 8 7")


def test_a_run_that_is_typed_after_a_burst_of_steps_survives_a_reload(visit):
    tab = visit("values=" + "1," * 99 + "&step=0")
    tab.evaluate("for (let i = 0; i < 99; i++) document.querySelector('#next').click()")
    tab.stop_the_clock()
    tab.enter("#sequence", "9 8 7")
    tab.reload()
    assert fields(tab)[0] == "9 8 7"


@pytest.mark.parametrize("box", ["#sequence", "#target", "#size"])
def test_enter_in_an_empty_box_changes_nothing(visit, box):
    tab = visit("k=2&values=9,8,7")
    tab.enter(box, " ")
    assert (tab.address, fields(tab)) == ("k=2&values=9,8,7", ["9 8 7", ""])
    assert "nothing has changed" in tab.message


def test_a_message_lasts_as_long_as_its_cause(visit):
    tab = visit()
    tab.enter("#sequence", "1 x")
    tab.click("#back")
    assert ("“x” is not a number" in tab.message, fields(tab)[0]) == (True, "1 x")
    tab.fill("#sequence", "1 2")
    assert tab.message == ""
    tab.click("#word .gap >> nth=0")
    assert "later arrivals were dropped" in tab.message
    tab.click("#undo")
    assert tab.message == ""


def test_undo_takes_back_half_an_interval_first(visit):
    tab = visit()
    tab.follow("process=interval&values=3,4")
    tab.click("#word .gap >> nth=0")
    tab.click("#undo")
    assert (tab.word, tab.each("[data-chosen]")) == ("2d", [])
    tab.click("#undo")
    assert tab.word == "22200"


@pytest.mark.parametrize(
    ("box", "text", "process", "message"),
    [
        ("#target", "2,10", "tree", "“10” at position 2 is outside the alphabet"),
        ("#target", "22,1", "tree", "“22” at position 1 is outside the alphabet"),
        ("#sequence", "51423", "tree", "51423 was read as one value"),
    ],
)
def test_text_is_read_as_the_command_reads_it(visit, box, text, process, message):
    tab = visit(f"process={process}")
    tab.enter(box, text)
    assert message in tab.message


@pytest.mark.parametrize(("process", "word"), [("tree", "220"), ("interval", "2d1d")])
def test_values_with_two_readings_are_refused_in_the_box_and_in_the_address(visit, process, word):
    tab = visit(f"process={process}")
    for text in typed_values.READ[process]:
        tab.enter("#sequence", text)
        assert (tab.word, tab.message) == (word, "")
    for _, text, cause in (row for row in typed_values.REFUSED if row[0] == process):
        tab.enter("#sequence", text)
        assert (tab.word, bool(re.search(cause, tab.message))) == (word, True)
        tab.follow(f"process={process}&values={text}")
        assert tab.word == word
        assert re.match(f"The address was not used.*{cause}", tab.message)


def test_the_page_and_the_command_accept_the_same_texts(visit):
    draw, signs = (
        random.Random(1),
        ["1", "1", "1", "1", " ", " ", ",", ", ", ";", "[", "]", "(1 1)"],
    )
    texts = ["".join(draw.choices(signs, k=draw.randint(1, 9))) for _ in range(5000)]
    source = (files("hammersley.explorer") / "scripts" / "values.js").read_text("utf-8")
    script = re.sub(r"(?m)^import .*|^export ", "", source)
    for intervals in (False, True):
        theirs = visit().evaluate(
            f"([texts, intervals]) => {{ {script}; return texts.map(x => fits(x, intervals)) }}",
            [texts, intervals],
        )
        assert theirs == [typed_arrivals._fits(text, intervals) for text in texts]
        assert 500 < sum(theirs) < 4500


def test_a_question_mark_serves_in_place_of_the_hash(visit, example):
    tab = visit()
    tab.goto(f"{example.as_uri()}?k=3")
    assert tab.word == "33311"
    tab.select_option("#k", "4")
    assert tab.url == f"{example.as_uri()}#k=4&values=5,1,4,2,3"
    tab.goto(f"{example.as_uri()}?from=mail")
    assert (tab.word, tab.message) == ("22200", "")
    tab.goto(f"{example.as_uri()}?k=3&values=1,2&utm_source=mail")
    assert (tab.word, tab.message) == ("33", "")
    tab.goto(f"{example.as_uri()}?k=3&valeus=1,2")
    assert "“valeus” is not one of" in tab.message


def test_the_menus_agree_with_the_run_after_back(visit, example):
    tab = visit()
    tab.select_option("#k", "5")
    tab.select_option("#process", "interval")
    tab.follow("k=x")
    tab.goto("about:blank")
    tab.go_back()
    tab.wait_for_timeout(200)  # A browser restores a form after the page has loaded.
    assert (tab.word, tab.each("select", "x.value")) == ("22200", ["2", "tree"])


def test_the_message_on_a_bad_address_outlasts_the_steps_of_play(visit):
    tab = visit()
    tab.stop_the_clock()
    tab.click("#play")
    tab.follow("k=x")
    tab.clock.run_for(2000)
    assert (tab.inner_text("#progress"), "not “x”" in tab.message) == ("2 of 5", True)


def test_undo_works_with_caps_lock(visit):
    tab = visit()
    tab.click("#clear")
    tab.dispatch_event("body", "keydown", {"key": "Z", "ctrlKey": True})
    assert tab.word == "22200"


def test_the_keyboard_keeps_its_place(visit):
    tab = visit()
    focused = "document.activeElement.closest('#word, #save, body').id"
    tab.focus("#word .gap >> nth=0")
    for key in ("End", "Enter", "End", "Control+z"):
        tab.keyboard.press(key)
    assert (tab.word, tab.evaluate(focused)) == ("22200", "word")
    for key in ("End", "Shift+Tab"):
        tab.keyboard.press(key)
    assert tab.evaluate(focused) == "save"
