"""What the plot tells: values on contours and vertices, f under the pointer, and the whole path."""

import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

from nm_core.links import solution_of
from nm_core.output import record
from tests.browser.player_page import boxes, mount, press, settle, squeezed, update

PENCIL = {"f": "x^2 + 2y^2", "simplex": "(5, 2) (6, 5) (3, 5)"}
# Each contour's label, and the point of the plane on which it stands.
LEVELS = """() => [...document.querySelectorAll(".nm-levels text")].map((text, index) => {
  const { x, y, width, height } = document.querySelectorAll(".nm-gaps path")[index].getBBox();
  return [text.textContent, ...player.plot.fromPixels([x + width / 2, y + height / 2])];
})"""

DRAWN = """() => [...document.querySelectorAll(".nm-frame svg:not(.main-svg) path")]
  .filter((path) => path.checkVisibility()).map((path) => path.getAttribute("d")).sort()"""


@pytest.fixture
def page(blank_page):
    return blank_page


def run(**parameters):
    return record(solution_of(PENCIL | parameters))


def on_screen(page, point):
    [frame] = boxes(page, ".nm-surface")
    left, top = page.evaluate("(point) => player.plot.toPixels(point)", point)
    return frame["left"] + left, frame["top"] + top


def test_each_label_stands_on_the_contour_of_its_value(page):
    mount(page, run())
    labels = page.evaluate(LEVELS)
    assert len(labels) >= 8
    for text, x, y in labels:
        assert x**2 + 2 * y**2 == pytest.approx(float(text), rel=0.02)


def test_no_text_on_the_plot_touches_another(page):
    page.emulate_media(reduced_motion="reduce")
    mount(page, run(), at="2.order")
    for _ in range(16):
        found = boxes(page, ":is(.nm-levels, .nm-values, .nm-ticks) text")
        for a, b in combinations(found, 2):
            across = max(a["left"] - b["right"], b["left"] - a["right"])
            assert max(across, a["top"] - b["bottom"], b["top"] - a["bottom"]) > -3
        press(page, "ArrowRight")
        settle(page)


def test_vertices_show_their_values_as_the_working_writes_them(page):
    values = page.locator(".nm-values text")
    mount(page, run())
    assert sorted(squeezed(values)) == ["f=33", "f=59", "f=86"]
    # In doubles 0.15² is below 0.0225, and would round down.
    update(page, run(simplex="(0.15, 0) (1, 0) (0, 0.5)"), decimals=3)
    assert sorted(squeezed(values)) == ["f=0.023", "f=0.5", "f=1"]
    page.get_by_label("Fractions").check()
    settle(page)
    assert sorted(squeezed(values)) == ["f=1", "f=1/2", "f=9/400"]
    for _ in range(7):
        page.get_by_role("button", name="Zoom out").click()
    expect(values).to_have_count(0)


def test_the_pointer_reads_f(page):
    mount(page, run())
    page.mouse.move(*on_screen(page, [2, 1]))
    x, y, value = map(float, re.findall(r"[\d.]+", page.locator(".nm-probe").inner_text()))
    assert (x, y) == pytest.approx((2, 1), abs=0.03)
    assert value == pytest.approx(x**2 + 2 * y**2, abs=0.001)
    page.mouse.move(0, 0)
    expect(page.locator(".nm-probe")).to_be_hidden()


def test_a_run_opens_with_its_minimum_in_view_and_the_overview_comes_when_the_start_has_gone(page):
    mount(page, run())
    [frame], overview = boxes(page, ".nm-surface"), page.get_by_role("button", name="Whole path")

    def is_in_view(point):
        left, top = on_screen(page, point)
        return frame["left"] < left < frame["right"] and frame["top"] < top < frame["bottom"]

    assert is_in_view([0, 0])
    expect(overview).to_be_hidden()
    press(page, "End")
    expect(overview).to_be_visible()
    assert not is_in_view([6, 5])
    overview.click()
    expect(overview).to_be_hidden()
    assert all(map(is_in_view, [[6, 5], [0, 0]]))


def test_while_the_class_is_asked_the_plot_knows_nothing_of_the_future(page):
    page.emulate_media(reduced_motion="reduce")
    mount(page, run())
    press(page, "a")

    def pictures():
        seen = []
        for _ in range(8):
            settle(page)
            seen.append(page.evaluate(DRAWN))
            press(page, "Shift+ArrowRight")
        return seen

    long = pictures()
    update(page, run(**{"max-iter": "8"}))
    assert pictures() == long
