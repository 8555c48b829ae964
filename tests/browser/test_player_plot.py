"""The ground and the triangle, read back from what is on screen."""

import math
from itertools import combinations

import pytest

from tests.browser.player_page import boxes, expect_step, mount, press, settle, update
from tests.browser.sample_recording import sample_recording

LABELS = ".nm-labels text"
# The middle of the lowest contour on screen, through the ground's CSS transform.
LOWEST = """() => {
  const { x, y, width, height } = document.querySelector(".nm-bands > :last-child").getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}"""
# In motion, plain SVG stands in for Plotly's triangle. It is found and measured at once, before it can go.
OUTLINE = """() => [...document.querySelectorAll(".nm-shape .js-line, .nm-moving path")]
  .at(-1).getBoundingClientRect().toJSON()"""


def vertices(page):
    """Worst, second and best on screen, at a step with no other marks."""
    return [
        (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) for box in boxes(page, ".nm-marks path")
    ]


def assert_best_vertex_is_on_the_minimum(page):
    assert math.dist(vertices(page)[-1], page.evaluate(LOWEST)) < 1
    outline = page.evaluate(OUTLINE)
    xs, ys = zip(*vertices(page), strict=True)
    corners = [outline[side] for side in ("left", "top", "right", "bottom")]
    assert corners == pytest.approx([min(xs), min(ys), max(xs), max(ys)], abs=2)


@pytest.fixture
def page(blank_page):
    return blank_page


def test_arrow_keys_pan_only_at_the_plots_own_tab_stop(page):
    mount(page, sample_recording("(x - 1)^2 + y^2"))
    left, top = vertices(page)[-1]
    page.get_by_role("button", name="Zoom in").focus()
    press(page, "Tab", "ArrowRight", "ArrowUp", "ArrowUp")
    page.get_by_role("button", name="Follow the run").wait_for()
    settle(page)
    assert vertices(page)[-1] == pytest.approx((left - 40, top + 80), abs=1)
    expect_step(page, 0)
    press(page, "PageDown", "Tab", "ArrowRight")
    expect_step(page, 2)


def test_the_figures_stay_in_step_through_zoom_pan_and_resize(page):
    mount(page, sample_recording("(x - 1)^2 + y^2"))
    assert_best_vertex_is_on_the_minimum(page)
    _, second, best = vertices(page)
    page.mouse.move(*best)
    page.mouse.wheel(0, 200)
    page.get_by_role("button", name="Follow the run").wait_for()
    settle(page)
    assert vertices(page)[-1] == pytest.approx(best, abs=1)
    assert math.dist(*vertices(page)[-2:]) == pytest.approx(
        math.exp(-0.4) * math.dist(second, best), rel=0.01
    )
    assert_best_vertex_is_on_the_minimum(page)

    page.mouse.down()
    page.mouse.move(best[0] - 60, best[1] + 40, steps=3)
    page.mouse.up()
    assert_best_vertex_is_on_the_minimum(page)
    settle(page)
    assert vertices(page)[-1] == pytest.approx((best[0] - 60, best[1] + 40), abs=1)

    page.get_by_role("button", name="Follow the run").click()
    settle(page)
    assert vertices(page)[-1] == pytest.approx(best, abs=1)
    page.set_viewport_size({"width": 1000, "height": 900})
    page.wait_for_function("document.querySelector('.nm-shape').layout.height > 550")
    assert_best_vertex_is_on_the_minimum(page)
    # The second vertex is at angle 2.1 on the unit circle, and the best at angle 0.
    _, second, best = vertices(page)
    slope = (best[1] - second[1]) / (best[0] - second[0])
    assert slope == pytest.approx(math.sin(2.1) / (1 - math.cos(2.1)), rel=0.01)


def test_a_pinch_zooms_by_the_spread_of_the_fingers(page):
    page.set_viewport_size({"width": 390, "height": 844})
    mount(page, sample_recording())
    before = page.evaluate("player.plot.view.scale")
    touch = page.context.new_cdp_session(page)
    for kind, spread in [("touchStart", 40), ("touchMove", 60), ("touchMove", 80), ("touchEnd", 0)]:
        points = [{"id": side + 1, "x": 195 + side * spread, "y": 320} for side in (-1, 1) if spread]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    settle(page)
    assert page.evaluate("player.plot.view.scale") == pytest.approx(before / 2)


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_the_triangle_glides_unless_motion_is_reduced(page, motion, glides):
    page.emulate_media(reduced_motion=motion)
    mount(page, sample_recording(), at="1.reflect")
    # The test moves the clock itself, so that a slow machine sees the same frames.
    outlines = page.evaluate("""async () => {
      let now = 0;
      performance.now = () => now;
      let drawn;
      const read = () => document.querySelector(".nm-moving path")?.getAttribute("d");
      player.plot.addEventListener("draw", () => (drawn = read() ?? drawn));
      player.transport.forward();
      const outlines = [];
      for (now of [100, 200, 1000]) {
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
        outlines.push(drawn);
      }
      delete performance.now;
      return outlines;
    }""")
    assert len(set(outlines)) == (3 if glides else 1)


def test_awkward_functions_and_extreme_views_still_draw(page):
    mount(page, sample_recording())
    cases = [
        ({"formula": "7"}, False),
        ({"formula": "x"}, True),
        ({"formula": "sqrt(x) + ln(y + 1)"}, True),
        ({"formula": "sqrt(-1 - x^2)"}, False),
        ({"formula": "10^200 (x^2 + y^2)"}, True),
        ({"formula": "exp(900 x)"}, True),
        ({"size": 1e-15}, True),
        ({"formula": "(x - 1)^2 + (y - 1)^2", "size": 1e-15, "centre": 1 + 1j}, True),
        ({"size": 1e100}, True),
    ]
    for arguments, has_contours in cases:
        update(page, sample_recording(**arguments))
        assert (page.locator(".nm-surface .nm-bands path").count() > 3) is has_contours, arguments
        assert math.dist(*vertices(page)[1:]) > 80, arguments
        assert page.locator(".nm-ticks text").count() >= 4, arguments


def test_labels_keep_apart_and_inside_however_crowded_the_marks(page):
    page.set_viewport_size({"width": 390, "height": 844})
    mount(page, sample_recording(), at="1.keep")
    [frame] = boxes(page, ".nm-surface")
    page.mouse.move(frame["left"] + 4, frame["bottom"] - 4)
    for _ in range(8):
        labels = boxes(page, LABELS)
        assert len(labels) == 4
        for box in labels:
            assert frame["left"] <= box["left"] < box["right"] <= frame["right"]
            assert frame["top"] <= box["top"] < box["bottom"] <= frame["bottom"]
        for a, b in combinations(labels, 2):
            gaps = [
                a["left"] - b["right"],
                b["left"] - a["right"],
                a["top"] - b["bottom"],
                b["top"] - a["bottom"],
            ]
            assert max(gaps) >= 0
        page.mouse.wheel(0, 250)
        settle(page)
