"""Curves, paths, several runs, charts and the 3-D surface, read back from what is on screen."""

import math

import pytest
from playwright.sync_api import expect

from tests.browser.player_page import boxes, expect_step, mount, settle, update
from tests.browser.sample_drawings import curve_recording, path_recording, runs_recording
from tests.browser.sample_recording import sample_recording

_POINTS = """(paths) => paths.map((path) => (path.getAttribute("d") ?? "").split("M").slice(1)
  .map((stroke) => stroke.split("L").map((point) => point.split(" ").map(Number.parseFloat))))"""
_PLACES = """(marks) => marks.map((mark) => mark.transform.baseVal[0].matrix).map(({ e, f }) => [e, f])"""


@pytest.fixture
def page(blank_page):
    blank_page.emulate_media(reduced_motion="reduce")
    return blank_page


def strokes(page, layer):
    """For each path of the layer, its strokes in pixels."""
    return page.eval_on_selector_all(f".nm-{layer} path", _POINTS)


def places(page, layer="marks"):
    return page.eval_on_selector_all(f".nm-{layer} path", _PLACES)


def go(page, step):
    page.evaluate("(step) => player.transport.go(step)", step)
    settle(page)


def test_a_curve_follows_its_shrinking_bracket_on_both_axes(page):
    mount(page, curve_recording())
    expect(page.get_by_role("button", name="3-D")).to_be_hidden()
    for step in (0, 19):
        go(page, step)
        (left, at_left), (right, at_right) = places(page)
        _shade, sides, _drops, [curve], [chord] = strokes(page, "behind")
        assert [side[0][0] for side in sides] == pytest.approx([left, right], abs=0.2)
        assert right - left > 300
        # On [1 − h, 1 + 2h], the minimum is a third of the way along, and the ends' heights are as 1 to 4.
        lowest = max(y for _, y in curve)
        bottom = [x for x, y in curve if y == lowest]
        assert sum(bottom) / len(bottom) == pytest.approx(left + (right - left) / 3, abs=3)
        assert lowest - at_right == pytest.approx(4 * (lowest - at_left), abs=1)
        assert lowest - at_right > 200
        (x0, y0), (x1, y1) = chord[0], chord[-1]
        assert y0 + (y1 - y0) * (left - x0) / (x1 - x0) == pytest.approx(at_left, abs=0.5)

    update(page, curve_recording("1/(x - 1.0001)", lambda x: 1 / (x - 1.0001), rows=1))
    assert len(strokes(page, "behind")[3]) == 2, "No line joins the two sides of a pole"


def test_a_point_leaves_a_path_and_a_step_may_have_a_curve_of_its_own(page):
    mount(page, path_recording())
    go(page, 29)
    page.get_by_role("button", name="Zoom out").click(click_count=8)
    settle(page)
    [path], _dots = strokes(page, "trail")
    assert len(path) == 30
    assert path[0] == pytest.approx(page.evaluate("player.plot.toPixels([1, 0])"), abs=0.2)
    [(start, tip)], *_ = strokes(page, "segments")
    assert 50 < math.dist(start, tip) < 100
    assert math.atan2(start[1] - tip[1], tip[0] - start[0]) % math.tau == pytest.approx(
        29 % math.tau, abs=0.01
    )

    go(page, 30)
    expect(page.locator(".nm-surface .nm-contours")).to_be_hidden()
    expect(page.locator(".nm-names")).to_contain_text("φ(α)")
    # φ(α) = (1 − 2α)² is lowest at the mark.
    [curve], [mark] = strokes(page, "behind")[3], places(page)
    assert max(y for _, y in curve) == pytest.approx(mark[1], abs=0.2)
    go(page, 0)
    expect(page.locator(".nm-surface .nm-contours")).to_be_visible()


def test_runs_differ_by_more_than_colour_and_their_chart_follows_the_step(page):
    mount(page, runs_recording())
    legend = page.locator(".nm-plot .nm-legend li")
    expect(legend).to_have_text([f"<b>Run {run}</b>" for run in range(3)] + ["low → high"])
    dashes = legend.locator("[stroke-dasharray]").evaluate_all(
        "(all) => all.map((p) => p.getAttribute('stroke-dasharray'))"
    )
    assert len(set(dashes)) == 3
    expect(page.locator(".nm-chart-title")).to_have_text("Best value, above the lowest (−3)")
    [(origin, top), *_] = places(page, "heads")

    go(page, 2)
    heads = places(page, "heads")
    falls = [y - top for _, y in heads]
    assert falls == pytest.approx([falls[0], 2 * falls[0], 3 * falls[0]], abs=0.4), "10⁻², 10⁻⁴ and 10⁻⁶"
    assert falls[0] > 3
    [area] = boxes(page, ".nm-chart-area")
    page.mouse.click(area["x"] + origin + 5 * (heads[0][0] - origin), area["y"] + top)
    expect_step(page, 10)
    # The second run has ended on the lowest value, which a log scale has no place for.
    floor = max(stroke[0][1] for stroke in strokes(page, "grid")[0])
    assert places(page, "heads")[1][1] == pytest.approx(floor)
    page.get_by_role("button", name="Evaluations").click()
    across = [x - origin for x, _ in places(page, "heads")]
    assert [x / across[0] for x in across] == pytest.approx([1, 67 / 103, 28 / 103], abs=0.01)

    assert strokes(page, "rest") != strokes(page, "reached")
    page.evaluate("player.transport.setView('ask', true)")
    assert strokes(page, "rest") == strokes(page, "reached")


def test_the_triangle_lies_on_the_surface_which_turns_and_always_draws(page):
    mount(page, sample_recording("7"), views=["3d"])
    level = places(page)
    update(page, sample_recording("x"))
    raised = places(page)
    assert [x for x, _ in raised] == [x for x, _ in level]
    worst, second, best = (flat[1] - high[1] for flat, high in zip(level, raised, strict=True))
    assert best > second + 20
    assert (best - second) / (best - worst) == pytest.approx(
        (1 - math.cos(2.1)) / (1 - math.cos(4.2)), abs=0.01
    )
    is_painted = """([x, y]) => document.querySelector(".nm-relief").getContext("2d")
      .getImageData(x, y, 1, 1).data[3] > 128"""
    assert all(page.evaluate(is_painted, place) for place in raised)

    page.mouse.move(300, 400)
    page.mouse.down()
    page.mouse.move(400, 400)
    page.mouse.up()
    settle(page)
    assert math.dist(places(page)[-1], raised[-1]) > 20
    for arguments in (
        {"formula": "sqrt(-1 - x^2)"},
        {"formula": "exp(900 x)"},
        {"size": 1e-15},
        {"size": 1e100},
    ):
        update(page, sample_recording(**arguments))
        assert len(places(page)) == 3, arguments
        assert "NaN" not in page.locator(".nm-surface > svg").inner_html(), arguments
