"""Fixtures for tests in a real browser. A missing browser fails them; it never skips them."""

from contextlib import ExitStack, contextmanager
from functools import cache
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium, firefox, static_site
from tests.browser.offline import open_blank
from tests.browser.server import HOST, Server

LAPTOP = {"width": 1366, "height": 768}
PATIENCE_MS = 30_000
ENGINES = {"chromium": chromium.launch, "firefox": firefox.launch}

expect.set_options(timeout=PATIENCE_MS)


def pytest_generate_tests(metafunc):
    is_in_both = "engine" in metafunc.fixturenames and firefox.runs(metafunc.definition)
    engines = list(ENGINES) if is_in_both else []
    hosts = static_site.hosts(metafunc.definition) if "host" in metafunc.fixturenames else []
    if engines and hosts:
        pairs = [(each, "streamlit") for each in engines if "streamlit" in hosts] + [("chromium", "site")]
        metafunc.parametrize(("engine", "host"), pairs, ids=[e if h == "streamlit" else h for e, h in pairs])
    elif engines or hosts:
        metafunc.parametrize("engine" if engines else "host", engines or hosts)


@pytest.fixture
def engine():
    """The browser of `page`, `new_page` and `blank_page`. The tests listed in firefox.py run in each."""
    return "chromium"


@pytest.fixture(scope="session")
def _browser_of():
    """`_browser_of(engine)` starts each browser once, when a test first needs it."""
    launchers = ENGINES | {"shell": chromium.launch_shell}
    with sync_playwright() as playwright, ExitStack() as stack:
        yield cache(lambda engine: stack.enter_context(launchers[engine](playwright)))


@pytest.fixture(scope="session")
def browser(_browser_of):
    return _browser_of("chromium")


@pytest.fixture
def host():
    """What `app_url` is served by. The tests listed in static_site.py run on each."""
    return "streamlit"


@pytest.fixture
def app_url(request, host):
    """The address of the app that all tests share, with no final slash."""
    return request.getfixturevalue(f"{host}_url")


@pytest.fixture(scope="session")
def streamlit_url():
    server = Server()
    yield server.url
    server.stop()


@pytest.fixture(scope="session")
def site_url(tmp_path_factory):
    """The exported site, under a sub-path of a plain file server."""
    folder = tmp_path_factory.mktemp("host")
    static_site.export("--site", folder / "my lab")
    with static_site.serving(folder) as url:
        yield f"{url}/my%20lab"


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
def new_page(_browser_of, engine):
    """`new_page(**context_options)` gives a page like `page`, for a phone or a dark theme."""
    name = "shell" if engine == "chromium" else engine
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(_watched_page(_browser_of(name), **options))[0]


@pytest.fixture
def page(new_page):
    """A laptop's page. The test fails on any uncaught error, and on any request to another host."""
    return new_page()


@pytest.fixture(scope="session")
def _blank_of(_browser_of):
    """In each browser, one page with no server for all tests, because loading Plotly is slow."""
    with ExitStack() as stack:

        @cache
        def blank_of(engine):
            blank, faults = stack.enter_context(_watched_page(_browser_of(engine)))
            open_blank(blank)
            return blank, faults

        yield blank_of


@pytest.fixture
def blank_page(_blank_of, engine):
    """An empty page like `page`, on which to mount a player with no server."""
    blank, faults = _blank_of(engine)
    yield blank
    blank.evaluate("window.players?.splice(0).forEach((player) => player.destroy())")
    blank.set_viewport_size(LAPTOP)
    blank.emulate_media(reduced_motion="no-preference", color_scheme="light")
    _report(faults)


@pytest.fixture(scope="session")
def run_module(_blank_of):
    """`run_module("shared/numbers.js", "(module, arg) => …", arg)` gives the function's result."""
    blank, _faults = _blank_of("chromium")

    def run(path, function, arg=None):
        call = f"async ([url, arg]) => ({function})(await import(url), arg)"
        return blank.evaluate(call, [f"/assets/{path}", arg])

    return run


@contextmanager
def _watched_page(browser, **options):
    # Or each test on the site would fetch all of it, for use offline.
    offline = {"service_workers": "block"} if browser.browser_type.name == "chromium" else {}
    context = browser.new_context(**{"viewport": LAPTOP, "locale": "en-GB", **offline, **options})
    context.set_default_timeout(PATIENCE_MS)
    if browser.browser_type.name == "firefox":
        context.add_init_script(firefox.TYPING)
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
