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
