"""Mounting the player with no server, and reading what it shows."""

import json

from playwright.sync_api import expect

from tests.browser.offline import open_blank

_MOUNT = """async ([recording, options]) => {
  const { loadPlotly } = await import("/assets/shared/resources.js");
  const { loadPlayerStyles } = await import("/assets/player/base/styles.js");
  await Promise.all([loadPlotly("/plotly.js"), loadPlayerStyles({ font: "/math.ttf" })]);
  const { mountPlayer } = await import("/assets/player/player.js");
  document.body.style = "margin: 150px 16px 0";
  window.player = mountPlayer(document.body, JSON.parse(recording), options);
  (window.players ??= []).push(window.player);
}"""
_BOXES = """(elements) => elements.map((element) => element.getBoundingClientRect().toJSON())"""


def mount(page, recording, **options):
    """Mount a player 150 pixels down an empty page; it is `window.player` there."""
    if page.url == "about:blank":
        open_blank(page)
    page.evaluate(_MOUNT, [json.dumps(recording), options])
    settle(page)


def update(page, recording, **options):
    page.evaluate(
        "([text, options]) => player.update(JSON.parse(text), options)", [json.dumps(recording), options]
    )
    settle(page)


def settle(page):
    """Wait until the glide has ended and the contours are redrawn."""
    page.wait_for_function("!document.querySelector('.nm-surface[data-moving]')")


def player(page):
    return page.locator("[data-nm=player]")


def expect_step(page, step):
    expect(player(page)).to_have_attribute("data-step", str(step))


def boxes(page, selector):
    return page.eval_on_selector_all(selector, _BOXES)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def squeezed(locator):
    """The text of each match with no spaces, since typeset mathematics has none to rely on."""
    return ["".join(text.split()) for text in locator.all_text_contents()]
