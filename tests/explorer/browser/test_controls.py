import pytest

import hammersley as h

EXAMPLE = ["", *h.trace([5, 1, 4, 2, 3])]


def test_the_buttons_the_slider_and_the_arrows_step(visit):
    tab = visit()
    for word in EXAMPLE[-2::-1]:
        tab.click("#back")
        assert tab.word == word
    assert tab.is_disabled("#back")
    for key, step in (("ArrowLeft", 0), ("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1)):
        tab.keyboard.press(key)
        assert tab.word == EXAMPLE[step]
    tab.click("#next")
    assert (tab.word, tab.inner_text("#progress")) == (EXAMPLE[2], "2 of 5")
    tab.press("#step", "ArrowRight")
    assert tab.word == EXAMPLE[3]
    box = tab.locator("#step").bounding_box()
    tab.mouse.move(box["x"] + 0.6 * box["width"], box["y"] + box["height"] / 2)
    tab.mouse.down()
    tab.mouse.move(box["x"] + 0.2 * box["width"], box["y"] + box["height"] / 2)
    assert tab.word == EXAMPLE[1]


def test_playing_starts_again_pauses_and_ends(visit):
    tab = visit()
    tab.stop_the_clock()
    tab.click("#play")
    assert (tab.word, tab.inner_text("#play")) == ("", "Pause")
    tab.clock.run_for(2000)
    tab.click("#play")
    tab.clock.run_for(9000)
    assert (tab.word, tab.inner_text("#play")) == (EXAMPLE[2], "Play")
    tab.click("#play")
    tab.clock.run_for(9000)
    assert (tab.word, tab.inner_text("#play")) == (EXAMPLE[5], "Play")


def test_typing_choosing_and_undoing(visit):
    tab = visit()
    assert (tab.input_value("#sequence"), tab.is_disabled("#undo")) == ("5 1 4 2 3", True)
    tab.enter("#sequence", " [2, 4.5, −1, 3] ")
    words = [EXAMPLE[5], h.trace([2, 4.5, -1, 3])[-1]]
    assert tab.word == words[-1]
    for k in (1, 9):
        tab.select_option("#k", str(k))
        words.append(h.trace([2, 4.5, -1, 3], k)[-1])
        assert tab.word == words[-1]
    tab.select_option("#process", "interval")
    words.append(tab.word)
    tab.enter("#sequence", "(3, 4) (1, 2)")
    assert (tab.word, tab.input_value("#sequence")) == ("9d8d", "3,4 1,2")
    tab.click("#clear")
    assert (tab.word, tab.heaps) == ("", 0)
    tab.keyboard.press("Control+z")
    assert tab.word == "9d8d"
    for word in reversed(words):
        tab.click("#undo")
        assert tab.word == word
    assert (tab.input_value("#k"), tab.input_value("#process")) == ("2", "tree")


@pytest.mark.parametrize("process", ["tree", "interval"])
def test_a_random_sequence_is_shown_with_its_word(visit, process):
    tab, width, seen = visit(f"process={process}"), 1 + (process == "interval"), set()
    for n in (30, 30, 500):
        tab.enter("#size", str(n))
        values = list(map(int, tab.input_value("#sequence").replace(",", " ").split()))
        assert sorted(values) == list(range(1, width * n + 1))
        arrivals = values if width == 1 else list(zip(values[::2], values[1::2], strict=True))
        assert tab.word == h.trace(arrivals, 2, process)[-1]
        seen.add(tuple(values))
    assert len(seen) == 3


def test_bad_input_is_named_and_left_in_its_field(visit):
    tab = visit()
    for field, text, message in [
        ("#sequence", "1 <b>2</b>", "“<b>2</b>” is not a number"),
        ("#sequence", "(1 2)(3 4)", "look like cycles"),
        ("#sequence", "1 " * 501, "hammersley diagram"),
        ("#size", "501", "hammersley diagram"),
        ("#size", "-3", "from 0 to 500, not “-3”"),
    ]:
        tab.enter(field, text)
        assert (message in tab.message, tab.each("#message *")) == (True, [])
        assert (tab.word, tab.input_value(field)) == (EXAMPLE[5], text)


def test_a_typed_word_is_played_or_its_failing_prefix_is_marked(visit):
    tab = visit("values=", reduced_motion="no-preference")
    tab.stop_the_clock()
    tab.enter("#target", "22200")
    for word in EXAMPLE:
        assert (tab.word, "passes" in tab.inner_text("#verdict")) == (word, True)
        tab.clock.run_for(900)
    tab.enter("#target", "21002")
    assert (tab.each(".letter.failing"), tab.word, tab.heaps) == (["2", "1", "0"], "", 0)
    assert tab.each("#difference text")[1:] == ["1", "1", "0", "-1", "0"]
    tab.click("#undo")
    assert (tab.word, tab.each(".failing")) == ("22200", [])


def test_with_reduced_motion_a_typed_word_is_shown_at_once(visit):
    tab = visit()
    tab.enter("#target", "2212")
    assert (tab.word, tab.inner_text("#play")) == ("2212", "Play")


@pytest.mark.parametrize("process", ["tree", "interval"])
def test_the_advice_suits_the_rules(visit, process):
    tab = visit(f"process={process}")
    assert ("◇" in tab.inner_text("header")) == (process == "interval")
    for k in (1, 2, 9):
        tab.select_option("#k", str(k))
        assert h.check(tab.get_attribute("#target", "placeholder").split()[-1], k, process)
