"""The plot as files for slides."""

from xml.etree import ElementTree

from PIL import Image

from tests.browser.player_page import boxes, mount, update
from tests.browser.sample_drawings import runs_recording
from tests.browser.sample_recording import sample_recording

BEST = (0, 114, 178)


def download(page, kind):
    page.locator(".nm-menu summary").click()
    with page.expect_download() as saved:
        page.get_by_role("button", name=f"This picture ({kind})").click()
    return saved.value.path()


def words(svg):
    return ["".join(text.itertext()) for text in svg.findall(".//{*}text")]


def test_a_picture_has_the_contours_marks_labels_and_legend_that_are_on_screen(blank_page):
    page = blank_page
    mount(page, sample_recording(), at="2.reflect")
    svg = ElementTree.parse(download(page, "SVG")).getroot()
    assert {"x1", "x2", "x3", "xr", "x", "y", "worst", "Iteration 2 · Reflect"} <= set(words(svg))
    assert len(svg.findall(".//*[@class='nm-bands']/*")) > 8

    [frame], [best] = boxes(page, ".nm-surface"), boxes(page, ".nm-marks [data-role=best]")
    with Image.open(download(page, "PNG")) as picture:
        assert picture.width == 1920
        scale = picture.width / frame["width"]
        x, y = (best[side] + best["width"] / 2 - frame[side] for side in "xy")
        assert picture.convert("RGB").getpixel((x * scale, y * scale)) == BEST
        # The bowl is lowest near the middle, where the bands are darkest.
        shades = [picture.convert("L").getpixel((x, 400)) for x in range(100, 960, 20)]
        assert max(shades[:5]) > max(shades[-5:])

    update(page, runs_recording())
    page.keyboard.press("d")
    svg = ElementTree.parse(download(page, "SVG")).getroot()
    assert "<b>Run 0</b>" in words(svg)
    assert len(svg.findall(".//*[@class='nm-relief']/*")) > 1000
