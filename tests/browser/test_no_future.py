"""While the class is asked, two runs that agree so far look the same."""

import pytest

from tests.browser.player_page import boxes, expect_step, mount, player, press
from tests.browser.sample_recording import real_recording

# What is not compared.
LEFT_OUT = [
    ".nm-pane:not(.nm-current), .nm-objective, [aria-live]",
    ".nm-surface, .nm-overview",  # test_plot_reading.py compares these, in any order of their elements.
]
_SCREENS = """async ([last, leftOut]) => {
  const { afterPaint } = await import("/assets/shared/dom.js");
  const { root, transport } = player;
  const screens = [];
  for (;;) {
    await new Promise((resolve) => afterPaint(() => setTimeout(resolve)));
    const copy = root.cloneNode(true);
    for (const part of copy.querySelectorAll(leftOut)) part.remove();
    screens.push(copy.innerHTML);
    const { recording, step, asking } = transport.state;
    if (recording.steps[step + asking].at === last) return screens;
    transport.forward();
  }
}"""
BOWL = "x^2 + y^2 - 7"
# This rule tries both contractions here, and only the value at (0.25, 0.5), the later one, differs.
TWO_TRIES = {"convention": "mathews-fink", "simplex": "(0, 1) (1, 1) (1, 2)", "max-iter": "1"}
RIDGE = "x^2 + 9(y - 1.2)^2"


def screens(page, recording, last, *, presents, views=("rule", "chart", "ask")):
    page.emulate_media(reduced_motion="reduce")
    mount(page, recording, views=list(views))
    if presents:
        page.evaluate("player.root.toggleAttribute('data-presenting'); player.resize()")
    seen = page.evaluate(_SCREENS, [last, ",".join(LEFT_OUT)])
    page.evaluate("players.pop().destroy()")
    return seen


@pytest.mark.parametrize("presents", [False, True])
def test_nothing_tells_how_long_the_run_is_or_where_it_ends(blank_page, presents):
    runs = [real_recording(f=BOWL, **{"max-iter": limit}) for limit in ("2", "30")]
    short, long = (screens(blank_page, run, "2.test", presents=presents) for run in runs)
    assert len(short) > 20
    assert short == long


def test_the_same_runs_do_differ_when_the_class_is_not_asked(blank_page):
    runs = [real_recording(f=BOWL, **{"max-iter": limit}) for limit in ("2", "30")]
    short, long = (screens(blank_page, run, "1.order", presents=True, views=["chart"]) for run in runs)
    assert short != long


def test_the_number_line_does_not_know_which_of_two_tries_will_win(blank_page):
    runs = [
        real_recording(f=f"{value} if |y - 0.5| < 0.1 else {RIDGE}", **TWO_TRIES) for value in ("0.5", "5")
    ]
    one, other = (screens(blank_page, run, "1.contract_inside", presents=False) for run in runs)
    assert one == other
    assert [step["cue"]["kept"] for run in runs for step in run["steps"] if step["at"] == "1.keep"] == [
        "oc",
        "ic",
    ]


def test_a_click_on_the_chart_reaches_only_the_past(blank_page):
    recording = real_recording(**{"max-iter": "30"})
    mount(blank_page, recording, views=["chart", "ask"], at="2.test")
    step = player(blank_page).get_attribute("data-step")
    press(blank_page, "ArrowRight")
    [area] = boxes(blank_page, ".nm-chart-area")
    blank_page.mouse.click(area["right"] - 5, area["top"] + 20)
    expect_step(blank_page, step)
