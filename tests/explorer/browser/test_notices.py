"""The page shows one notice at a time, and a notice covers nothing."""

import pytest

from .test_phone import boxes

WIDTHS = [320, 700, 1280]


def shown(tab):
    is_shown = "x.checkVisibility({visibilityProperty: true})"
    return [name for name in tab.each("#aside p:not(:empty)", f"{is_shown} && x.id") if name]


def is_sentence_clear(tab):
    *notices, sentence = boxes(tab, "#aside p, #sentence")
    return all(notice["bottom"] <= sentence["top"] for notice in notices)


@pytest.mark.parametrize("width", WIDTHS)
def test_a_note_outlasts_the_mouse_and_moves_nothing(visit, width):
    tab = visit("values=1,1,2&step=2", viewport={"width": width, "height": 1400})
    tab.click(".gap[data-gap='1']")
    assert ("dropped" in tab.message, "renumbered" in tab.message) == (True, True)
    before = boxes(tab, "#views")
    tab.hover(".digit[data-particle='1']")
    assert (shown(tab), is_sentence_clear(tab)) == (["message"], True)
    assert boxes(tab, "#views") == before


def test_an_error_is_shown_until_a_particle_is_chosen(visit):
    tab = visit()
    tab.click(".digit[data-particle='1']")
    tab.enter("#sequence", "1 x")
    assert shown(tab) == ["message"]
    tab.click(".digit[data-particle='2']")
    assert shown(tab) == ["pointed"]


@pytest.mark.parametrize("width", WIDTHS)
def test_the_word_stays_still_between_the_two_ends_of_an_interval(visit, width):
    tab = visit("process=interval", viewport={"width": width, "height": 1400})
    before = boxes(tab, "#word")
    tab.click(".gap")
    tab.hover(".digit")
    assert (shown(tab), boxes(tab, "#word")) == (["hint"], before)


def test_the_request_for_a_second_gap_replaces_an_old_error(visit):
    tab = visit("process=interval")
    tab.enter("#sequence", "1 x")
    tab.click(".gap")
    assert shown(tab) == ["hint"]
