"""The files of assets/ in a browser with no server: Playwright answers each request from disk."""

from urllib.parse import urlsplit

from pages.host import files
from tests.browser.server import HOST

ORIGIN = f"http://{HOST}"
BLANK = """<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><body></body></html>"""


def open_blank(page):
    """Open an empty page that can load /assets/…, /plotly.js and /math.ttf."""
    page.route(f"{ORIGIN}/**", _answer)
    page.goto(f"{ORIGIN}/")


def _answer(route):
    path = urlsplit(route.request.url).path
    libraries = {"/plotly.js": files.plotly_file(), "/math.ttf": files.math_font_file()}
    if path == "/":
        route.fulfill(body=BLANK, content_type="text/html")
    elif (file := libraries.get(path, files.ASSETS / path.removeprefix("/assets/"))).is_file():
        route.fulfill(path=file, content_type="text/javascript" if file.suffix == ".js" else None)
    else:
        route.fulfill(status=404)
