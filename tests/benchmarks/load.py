"""A lecture hall on one process, against the stock stepper, while a real browser steps through a run."""

import time
from contextlib import ExitStack, closing
from functools import partial
from statistics import median

from playwright.sync_api import sync_playwright

from tests.benchmarks.classroom import Crowd, Meter, baseline_student, files_fetched, our_student
from tests.benchmarks.figures import Figure
from tests.benchmarks.page import PROBLEM, our_step
from tests.browser.app_page import open_app
from tests.browser.chromium import launch
from tests.browser.server import Server
from tests.students.cases import generate

STUDENTS, ARRIVAL_SECONDS = 200, 60
# The baseline would need ten minutes for a whole class, and its cost is per student.
BASELINE_STUDENTS = 8
WARM_UP_STUDENTS = 4
QUIET_STEPS = 30
# Streamlit keeps a session this long after its browser has gone; .streamlit/config.toml sets it.
LINGER_SECONDS = 30


def _step(page):
    if page.locator("[data-nm=player]").get_attribute("data-step") == "400":
        page.keyboard.press("Home")
    return our_step(page)


def _step_beside(crowd, page):
    delays = []
    while crowd.is_busy:
        delays.append(_step(page))
    return delays


def _baseline_cpu(browser, script, stepping_page):
    """With the same browser at work beside it, since a busy machine lengthens CPU times."""
    server = Server(script, with_project_settings=False)
    with ExitStack() as stack:
        stack.callback(server.stop)
        with closing(browser.new_page()) as page:
            paths = files_fetched(page, server)
            page.goto(server.url)
            page.wait_for_selector(".scatterlayer .js-line", state="attached")
        meter = Meter(server)
        stack.callback(meter.stop)
        before = meter.cpu_seconds()
        # One at a time, which is the baseline's cheapest way.
        for _ in range(BASELINE_STUDENTS):
            crowd = Crowd([partial(baseline_student, server, paths)], 0)
            _step_beside(crowd, stepping_page)
            assert not crowd.errors(), crowd.errors()
            crowd.leave()
        return (meter.cpu_seconds() - before) / BASELINE_STUDENTS


def _our_files(browser, server):
    with closing(browser.new_page()) as page:
        paths = files_fetched(page, server)
        open_app(page, f"{server.url}/?example=rocha")
        page.get_by_role("link", name="Check my work").click()
        page.get_by_text("Paste", exact=True).click()
        page.get_by_label("Your table", exact=True).fill("-1,1,1,0,-1,-1\n1,0,-0.5,-0.25,-1,1")
        page.wait_for_selector(".nm-grid")
        return list(paths)


def measure(options):
    with ExitStack() as stack:
        browser = launch(stack.enter_context(sync_playwright()))
        stack.callback(browser.close)
        server = Server()
        stack.callback(server.stop)
        paths = _our_files(browser, server)
        students = [
            partial(our_student, server, paths, case) for case in generate(WARM_UP_STUDENTS + STUDENTS)
        ]
        Crowd(students[:WARM_UP_STUDENTS], 0).leave()
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        open_app(page, f"{server.url}/?{PROBLEM}")
        baseline = _baseline_cpu(browser, options.baseline, page)
        quiet = [_step(page) for _ in range(QUIET_STEPS)]

        meter = Meter(server)
        stack.callback(meter.stop)
        cpu, memory, start = meter.cpu_seconds(), meter.megabytes(), time.monotonic()
        crowd = Crowd(students[WARM_UP_STUDENTS:], ARRIVAL_SECONDS)
        crowded = _step_beside(crowd, page)
        ours, elapsed = (meter.cpu_seconds() - cpu) / STUDENTS, time.monotonic() - start
        errors = crowd.errors()
        crowd.leave()
        quiet += [_step(page) for _ in range(QUIET_STEPS)]
        time.sleep(LINGER_SECONDS + 10)
        left = meter.megabytes()

    yield Figure(f"Errors among {STUDENTS} students", len(errors), " ".join(errors[:2]), at_most=0)
    yield Figure("Seconds until the last has finished", elapsed, f"{len(paths)} files each", at_most=70)
    detail = f"{1000 * ours:.0f} ms against {1000 * baseline:.0f} ms"
    yield Figure("CPU per student, as a share of the baseline's", ours / baseline, detail, at_most=0.1)
    yield Figure("Peak memory, in GB", meter.peak / 1000, at_most=1)
    detail = f"{memory:.0f} MB before, {meter.peak:.0f} at the peak, {left:.0f} after"
    yield Figure("Memory afterwards, as a multiple of before", left / memory, detail, at_most=1.2)
    detail = f"{median(crowded):.1f} ms against {median(quiet):.1f} ms"
    yield Figure("Key to frame, crowded against quiet", median(crowded) / median(quiet), detail, at_most=1.25)
