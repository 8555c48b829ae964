"""Fixtures for tests in a real browser. A missing browser fails them; it never skips them."""

from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import launch
from tests.browser.offline import open_blank
from tests.browser.server import HOST, Server

LAPTOP = {"width": 1366, "height": 768}
PATIENCE_MS = 30_000

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        chromium = launch(playwright)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def app_url():
    """The address of the app that all tests share, with no final slash."""
    server = Server()
    yield server.url
    server.stop()


@pytest.fixture
def start_server():
    """`start_server(script=None, base_path="")` gives a private Server, which the test may stop."""
    with ExitStack() as stack:

        def start(script=None, base_path=""):
            server = Server(script, base_path)
            stack.callback(server.stop)
            return server

        yield start


@pytest.fixture
def new_page(browser):
    """`new_page(**context_options)` gives a page like `page`, for a phone or a dark theme."""
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(_watched_page(browser, **options))[0]


@pytest.fixture
def page(new_page):
    """A laptop's page. The test fails on any uncaught error, and on any request to another host."""
    return new_page()


@pytest.fixture(scope="session")
def _blank(browser):
    """One page with no server for all tests, because loading Plotly is slow."""
    with _watched_page(browser) as (blank, faults):
        open_blank(blank)
        yield blank, faults


@pytest.fixture
def blank_page(_blank):
    """An empty page like `page`, on which to mount a player with no server."""
    blank, faults = _blank
    yield blank
    blank.evaluate("window.players?.splice(0).forEach((player) => player.destroy())")
    blank.set_viewport_size(LAPTOP)
    blank.emulate_media(reduced_motion="no-preference", color_scheme="light")
    _report(faults)


@pytest.fixture(scope="session")
def run_module(_blank):
    """`run_module("shared/numbers.js", "(module, arg) => …", arg)` gives the function's result."""
    blank, _faults = _blank

    def run(path, function, arg=None):
        call = f"async ([url, arg]) => ({function})(await import(url), arg)"
        return blank.evaluate(call, [f"/assets/{path}", arg])

    return run


@contextmanager
def _watched_page(browser, **options):
    context = browser.new_context(**{"viewport": LAPTOP, "locale": "en-GB", **options})
    context.set_default_timeout(PATIENCE_MS)
    faults = []

    def check_host(request):
        address = urlsplit(request.url)
        if address.scheme not in ("blob", "data", "file") and address.hostname != HOST:
            faults.append(f"Request to another host: {request.url}")

    context.on("request", check_host)
    context.on("weberror", lambda event: faults.append(f"Page error: {event.error.stack or event.error}"))
    watched = context.new_page()
    watched.on("websocket", check_host)
    yield watched, faults
    context.close()
    _report(faults)


def _report(faults):
    found = "\n".join(faults)
    faults.clear()
    assert not found, found
