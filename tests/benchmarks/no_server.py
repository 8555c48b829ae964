"""The exported lab in Chromium: its first picture, its sizes, its speed and memory, and its numbers."""

import gzip
import json
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import sync_playwright

from tests.benchmarks.figures import Figure
from tests.benchmarks.page import PROBLEM, SCREEN, VISITS, WARM_UP, first_visit
from tests.browser import static_site
from tests.browser.app_page import FORMULA, enter, open_app
from tests.browser.chromium import launch
from tests.browser.menu import go_to
from tests.browser.server import ROOT, Server
from tests.export.both_pythons import both_results, largest_difference

MB = 1e6
FORMULAS = 12
IDLE = "[data-test-script-state=notRunning]"
# The lesson of release b73893e, for the opening example.
FORMER_LESSON_MB = 7.0

# In the worker, from the edit's arrival to the run's end. The page draws afterwards, with either Python.
_TIME_RUNS = """() => {
  let start;
  const post = postMessage;
  addEventListener("message", (event) => { start = event.timeStamp; }, { capture: true });
  globalThis.postMessage = (message) => {
    if ("result" in message) globalThis.lastRun = performance.now() - start;
    post(message);
  };
}"""

# The same page and the same edit, with orjson.
_IN_CPYTHON = f"""
import sys
from pages.browser.rehearsal import Tab
tab = Tab()
tab.open("step_through", {PROBLEM!r})
for formula in sys.stdin:
    tab.send("f", formula.strip())
    print(1000 * tab.seconds, flush=True)
"""


def arriving(browser, url, baseline):
    rounds = [(first_visit(browser, url), first_visit(browser, baseline)) for _ in range(WARM_UP + VISITS)]
    ours, stock = (median(visit[0] for visit in visits) for visits in zip(*rounds[WARM_UP:], strict=True))
    detail = f"{ours:.0f} ms against {stock:.0f} ms"
    yield Figure("First picture, of the baseline's time", ours / stock, detail, at_most=0.25)


def sizes(browser, url, site):
    def fetched():
        files = {site / (urlsplit(address).path[1:] or "index.html") for address in asked if url in address}
        return [path.read_bytes() for path in files]

    asked, held = [], []
    with browser.new_context(viewport=SCREEN, service_workers="block") as context:
        context.on("request", lambda request: asked.append(request.url))
        context.route("**/worker.*", lambda route: held.append(route))
        page = context.new_page()
        open_app(page, url)
        page.keyboard.press("ArrowRight")
        page.wait_for_selector("[data-step='1']")
        first = fetched()
        yield Figure("Steppable before Python, in MB", sum(map(len, first)) / MB, "as stored", at_most=1.5)
        while not held:
            page.wait_for_timeout(50)
        held[0].continue_()
        enter(page, FORMULA, "x^2 + 37y^2")
        page.wait_for_selector(".nm-objective :text('37')")
        page.wait_for_function("window.Plotly")
        packed = sum(len(gzip.compress(data)) for data in fetched())
        yield Figure("Fully interactive, in MB gzipped", packed / MB, "with Plotly", at_most=9)


def typing(browser, url):
    with ExitStack() as stack:
        context = stack.enter_context(browser.new_context(viewport=SCREEN, service_workers="block"))
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
        cpython = stack.enter_context(
            subprocess.Popen([sys.executable, "-c", _IN_CPYTHON], cwd=ROOT, **pipes)
        )
        page = context.new_page()
        open_app(page, f"{url}/?{PROBLEM}")
        [worker] = page.workers
        worker.evaluate(_TIME_RUNS)
        rounds = []
        for number in range(WARM_UP + FORMULAS):
            formula = f"{101 + number}(y - x^2)^2 + (1 - x)^2"
            page.wait_for_selector(IDLE)
            enter(page, FORMULA, formula)
            page.wait_for_selector(".nm-table table[aria-rowcount='102']", state="attached")
            page.wait_for_timeout(1000)
            cpython.stdin.write(f"{formula}\n")
            rounds.append((worker.evaluate("lastRun"), float(cpython.stdout.readline())))
    ours, theirs = map(median, zip(*rounds[WARM_UP:], strict=True))
    detail = f"{ours:.0f} ms against {theirs:.0f} ms"
    yield Figure("A new formula, of CPython's time", ours / theirs, detail, at_most=1.5)


def memory(playwright, url):
    """In a browser of its own. The page and its worker share one process."""
    with launch(playwright) as browser:
        page = browser.new_page(viewport=SCREEN, service_workers="block")
        open_app(page, url)
        enter(page, FORMULA, "x^2 + 37y^2")
        for name in ("check", "practice", "step_through"):
            go_to(page, name)
            page.wait_for_timeout(3000)
            listed = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
            used = [
                psutil.Process(each["id"]).memory_full_info() for each in listed if each["type"] == "renderer"
            ]
            most = max(used, key=lambda each: each.uss)
            detail = f"its own; {most.rss / MB:.0f} with what it shares"
            yield Figure(f"Memory on {name}, in MB", most.uss / MB, detail, at_most=250)


def lesson(browser, url):
    with browser.new_context(viewport=SCREEN) as context:
        page = context.new_page()
        open_app(page, url)
        page.get_by_text("Share", exact=True).click()
        with page.expect_download() as download:
            page.get_by_role("button", name="Download lesson").click()
        size = download.value.path().stat().st_size / MB
    yield Figure(
        "The app's lesson, of its former size", size / FORMER_LESSON_MB, f"{size:.2f} MB", at_most=1 / 3
    )


def numbers():
    ours, theirs = both_results(every_convention=True)
    pairs = [(run, theirs["runs"][name]) for name, run in ours["runs"].items()]
    apart = sum(one["steps"] != other["steps"] for one, other in pairs)
    yield Figure("Runs whose steps differ from CPython's", apart, f"of {len(pairs)}", at_most=0)
    largest = max(largest_difference(*pair) for pair in pairs)
    yield Figure("Largest difference, of 1e-12", largest / 1e-12, f"{largest:.1e}", at_most=1)
    sets = zip(ours["exercises"], theirs["exercises"], strict=True)
    count = json.dumps(ours["exercises"]).count('"code"')
    yield Figure("Sets of exercises that differ", sum(a != b for a, b in sets), f"{count} codes", at_most=0)


def measure(options):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        static_site.export("--site", folder / "site", "--file", folder / "lab.html")
        yield Figure("The one file, in MB", (folder / "lab.html").stat().st_size / MB, at_most=14)
        url = stack.enter_context(static_site.serving(folder / "site"))
        app, stock = Server(), Server(options.baseline, with_project_settings=False)
        stack.callback(app.stop)
        stack.callback(stock.stop)
        playwright = stack.enter_context(sync_playwright())
        with launch(playwright) as browser:
            yield from arriving(browser, url, stock.url)
            yield from sizes(browser, url, folder / "site")
            yield from typing(browser, url)
            yield from lesson(browser, app.url)
        yield from memory(playwright, url)
    yield from numbers()
