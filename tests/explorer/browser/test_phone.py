"""On a phone, looking never edits, and what is shown is whole and in sight."""

import random

import pytest

from .test_pointing import S, lit

UPRIGHT, SIDEWAYS = {"width": 390, "height": 664}, {"width": 664, "height": 390}


@pytest.fixture
def phone(visit):
    return lambda address="", **options: visit(
        address, has_touch=True, is_mobile=True, viewport=UPRIGHT, **options
    )


def boxes(tab, selector):
    return tab.each(selector, "x.getBoundingClientRect().toJSON()")


def middle(box):
    return (box["left"] + box["right"]) / 2, (box["top"] + box["bottom"]) / 2


def is_in_sight(tab, selector):
    hit = "x.contains(document.elementFromPoint(r.x + r.width / 2, r.y + r.height / 2))"
    return tab.each(selector, f"(r => r.height > 0 && {hit})(x.getBoundingClientRect())") == [True]


def shuffled(n):
    return ",".join(map(str, random.Random(n).sample(range(1, n + 1), n)))


def scroll_to(tab, selector):
    tab.each(selector, "x.scrollIntoView({block: 'end'})")


def test_a_tap_beside_a_line_lights_it_and_adds_nothing(phone):
    tab = phone(f"k=2&values={S}&step=20")
    scroll_to(tab, "#picture")
    x, y = middle(boxes(tab, "#picture .dot[data-particle='4']")[0])
    tab.touchscreen.tap(x + 3, y - 6)
    assert (tab.address, lit(tab)) == (f"k=2&values={S}&step=20", [{4}] * 4)
    assert tab.inner_text("#pointed").startswith("28: arrival 4")
    assert is_in_sight(tab, "#pointed")
    for button in ("#next", "#back", "#back"):
        tab.tap(button)
        assert lit(tab) == [{4}] * 4


def test_the_word_takes_arrivals_and_its_notices_are_in_sight(phone):
    tab = phone("process=interval&step=3")
    scroll_to(tab, "#difference")
    tab.tap("#word .gap >> nth=1")
    assert "other end" in tab.inner_text("#hint")
    assert is_in_sight(tab, "#hint")
    tab.tap("#word .gap >> nth=2")
    assert (len(tab.word), "dropped" in tab.message) == (8, True)
    assert is_in_sight(tab, "#message")


@pytest.mark.parametrize("size", [UPRIGHT, {"width": 1280, "height": 900}])
def test_a_notice_moves_no_control(visit, size):
    tab = visit(f"values={S}&step=20", viewport=size)
    before = boxes(tab, "#player *, #setup *")
    tab.each("#word .gap:first-child", "x.click()")
    assert tab.message
    assert boxes(tab, "#player *, #setup *") == before


def test_play_does_not_throw_the_page_upward(phone):
    tab = phone(f"values={S}")
    tab.stop_the_clock()
    scroll_to(tab, "footer")
    before = tab.evaluate("scrollY"), boxes(tab, "#play")
    tab.touchscreen.tap(*middle(before[1][0]))
    assert tab.inner_text("#progress") == "0 of 30"
    assert (tab.evaluate("scrollY"), boxes(tab, "#play")) == before


@pytest.mark.parametrize("values", [S, shuffled(80)])
def test_a_word_of_up_to_80_letters_is_shown_whole(phone, values):
    tab = phone(f"values={values}")
    [box], letters = boxes(tab, "#word"), boxes(tab, ".letter")
    assert len(letters) == len(values.split(","))
    assert all(x["bottom"] <= box["bottom"] and x["right"] <= box["right"] for x in letters)
    assert (tab.inner_text("#more"), tab.evaluate("document.body.scrollWidth")) == ("", 390)


def test_a_longer_word_says_that_there_is_more(phone):
    assert phone(f"values={shuffled(81)}").inner_text("#more").endswith("all 81 letters.")


def test_the_glow_follows_its_particle_through_a_rotation(phone):
    tab = phone(f"values={S}")
    tab.tap(".digit[data-particle='7']")
    dot = "#picture .dot[data-particle='7']"
    [before] = tab.each(dot, "x.getAttribute('d')")
    tab.set_viewport_size(SIDEWAYS)
    tab.wait_for_selector(f"{dot}:not([d='{before}'])", state="attached")
    for view in ("#picture", "#difference", "#forest"):
        own = tab.each(f"{view} .parts [data-particle='7']", "x.getAttribute('d')")
        assert tab.each(f"{view} .glow *", "x.getAttribute('d')") == own


def test_in_a_crowd_a_line_lights_its_own_particle(visit):
    # The first arrival is the least, so it lives for ever, far above its dot.
    tab = visit(f"values=0,{shuffled(99)}")
    [frame] = boxes(tab, ".frame")
    tab.mouse.move(frame["left"] + frame["width"] / 101, frame["top"] + 20)
    assert lit(tab) == [{1}] * 4


def test_the_forest_scrolls_to_a_lit_root(visit):
    tab = visit(f"k=1&values={','.join(map(str, range(80, 0, -1)))}")
    tab.each(".scroll", "x.scrollTop = x.scrollHeight")
    assert tab.each(".scroll", "x.scrollTop") > [0]
    tab.hover(".digit[data-particle='1']")
    box, root = boxes(tab, ".scroll, .node[data-particle='1']")
    assert box["top"] <= root["top"] < root["bottom"] <= box["bottom"]


def test_a_new_arrival_has_faded_in_before_the_next_comes(visit):
    tab = visit(f"values={shuffled(70)}&step=30", reduced_motion="no-preference")
    tab.stop_the_clock()
    tab.click("#play")
    [fade] = tab.each(".dot[data-particle='31']", "getComputedStyle(x).animationDuration")
    tab.clock.run_for(round(2000 * float(fade.removesuffix("s"))))
    assert tab.inner_text("#progress") == "31 of 70"


def test_the_last_bar_and_the_largest_heap_are_labelled(phone):
    # The largest heap starts just after two small ones, whose names would leave it no room.
    tab = phone(f"values=1,2,999,{','.join(str(x + 2) for x in range(75, 0, -1))},1000")
    assert "C" in tab.each("#picture .labels text")
    assert tab.each("#difference .labels text")[-1] == str(tab.heaps)


@pytest.mark.parametrize(
    "before", ["word=2210021", f"values={shuffled(90)}"], ids=["failed", "long"]
)
def test_a_run_is_drawn_alike_whatever_came_before(phone, before):
    fresh, used = phone("process=interval"), phone(before)
    used.page.evaluate("location.hash = '#process=interval'")
    used.page.wait_for_function("document.querySelector('main').dataset.word.includes('d')")
    for view in ("#picture", "#difference", "#forest"):
        extents = [
            tab.each(view, "[x.getBBox().width, x.getBBox().height]") for tab in (fresh, used)
        ]
        assert extents[0][0] == pytest.approx(extents[1][0], abs=1)


@pytest.mark.parametrize("size", [UPRIGHT, {"width": 1280, "height": 900}])
def test_a_long_run_plays_with_nothing_moving(visit, size):
    tab = visit(f"values={shuffled(500)}", viewport=size)
    tab.stop_the_clock()
    before = boxes(tab, "#word, #difference")
    tab.each("#play", "x.click()")
    for _ in range(4):
        assert boxes(tab, "#word, #difference") == before
        tab.clock.run_for(1200)


@pytest.mark.parametrize("button", ["#clear", "#undo"])
def test_a_view_is_in_sight_after_a_long_run_is_removed(phone, button):
    tab = phone()
    tab.enter("#sequence", shuffled(70))
    scroll_to(tab, "footer")
    tab.touchscreen.tap(*middle(boxes(tab, button)[0]))
    assert len(tab.word) <= 5
    assert is_in_sight(tab, "#forest")


def test_the_word_goes_back_to_the_chosen_particle(visit):
    tab = visit(f"values=0,{shuffled(499)}")
    [frame] = boxes(tab, ".frame")
    tab.mouse.click(frame["left"] + frame["width"] / 501, frame["top"] + 20)
    tab.mouse.move(frame["right"] - 9, frame["top"] + 20)
    assert not is_in_sight(tab, ".letter[data-particle='1']")
    tab.hover("h1")
    assert is_in_sight(tab, ".letter[data-particle='1']")
    tab.click("#back")
    assert is_in_sight(tab, ".letter[data-particle='1']")
