"""A lecture hall on one process, against the stock stepper, while a real browser steps through a run."""

import time
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from statistics import mean, median

from playwright.sync_api import sync_playwright

from tests.benchmarks.classroom import (
    THINKING_SECONDS,
    Crowd,
    Meter,
    baseline_student,
    files_fetched,
    our_student,
)
from tests.benchmarks.figures import Figure
from tests.benchmarks.page import PROBLEM, our_step
from tests.browser.app_page import open_app
from tests.browser.chromium import launch
from tests.browser.server import Server
from tests.students.cases import generate

STUDENTS, ARRIVAL_SECONDS = 200, 60
# The baseline would need ten minutes for a whole class, and its cost is per student.
BASELINE_STUDENTS, BASELINE_ARRIVAL_SECONDS = 8, 5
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
    """CPU seconds per student: at our students' pace, and for one student at a time who never pauses.

    The same work can cost far more CPU time after a pause, or on a busy machine. So only the first is
    measured like ours, and the same browser is at work beside both.
    """
    server = Server(script, with_project_settings=False)
    with ExitStack() as stack:
        stack.callback(server.stop)
        with closing(browser.new_page()) as page:
            paths = files_fetched(page, server)
            page.goto(server.url)
            page.wait_for_selector(".scatterlayer .js-line", state="attached")
        meter = Meter(server)
        stack.callback(meter.stop)

        def cost(students, thinking_seconds):
            before = meter.cpu_seconds()
            student = partial(baseline_student, server, paths, thinking_seconds)
            crowd = Crowd([student] * students, BASELINE_ARRIVAL_SECONDS)
            _step_beside(crowd, stepping_page)
            assert not crowd.errors(), crowd.errors()
            crowd.leave()
            return (meter.cpu_seconds() - before) / students

        return cost(BASELINE_STUDENTS, THINKING_SECONDS), mean(cost(1, 0) for _ in range(BASELINE_STUDENTS))


def _our_files(browser, server):
    with closing(browser.new_page()) as page:
        paths = files_fetched(page, server)
        open_app(page, f"{server.url}/?example=rocha")
        page.get_by_role("link", name="Check my work").click()
        page.get_by_text("Paste", exact=True).click()
        page.get_by_label("Your work", exact=True).fill("-1,1,1,0,-1,-1\n1,0,-0.5,-0.25,-1,1")
        page.wait_for_selector(".nm-grid")
        return list(paths)


@dataclass(frozen=True)
class _Lecture:
    errors: list[str]
    seconds: float
    cpu_per_student: float
    crowded_steps: list[float]
    quiet_steps: list[float]
    megabytes_left: float


def _hold_lecture(students, meter, page):
    quiet = [_step(page) for _ in range(QUIET_STEPS)]
    cpu, start = meter.cpu_seconds(), time.monotonic()
    crowd = Crowd(students, ARRIVAL_SECONDS)
    crowded = _step_beside(crowd, page)
    cpu, seconds, errors = meter.cpu_seconds() - cpu, time.monotonic() - start, crowd.errors()
    crowd.leave()
    quiet += [_step(page) for _ in range(QUIET_STEPS)]
    time.sleep(LINGER_SECONDS + 10)
    return _Lecture(errors, seconds, cpu / len(students), crowded, quiet, meter.megabytes())


def measure(options):
    with ExitStack() as stack:
        browser = launch(stack.enter_context(sync_playwright()))
        stack.callback(browser.close)
        server = Server()
        stack.callback(server.stop)
        paths = _our_files(browser, server)
        cases = generate(2 * STUDENTS + WARM_UP_STUDENTS)
        students = [partial(our_student, server, paths, case) for case in cases]
        Crowd(students[2 * STUDENTS :], 0).leave()
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        open_app(page, f"{server.url}/?{PROBLEM}")
        meter = Meter(server)
        stack.callback(meter.stop)
        before = meter.megabytes()
        # The baseline goes between our two classes, since a shared machine's speed drifts.
        first = _hold_lecture(students[:STUDENTS], meter, page)
        paced, unpaced = _baseline_cpu(browser, options.baseline, page)
        second = _hold_lecture(students[STUDENTS : 2 * STUDENTS], meter, page)

    errors = first.errors + second.errors
    yield Figure(f"Errors in two classes of {STUDENTS}", len(errors), " ".join(errors[:2]), at_most=0)
    seconds = max(first.seconds, second.seconds)
    yield Figure("Seconds until the last has finished", seconds, f"{len(paths)} files each")
    ours = mean([first.cpu_per_student, second.cpu_per_student])
    detail = f"{1000 * ours:.0f} ms against {1000 * paced:.0f} ms"
    yield Figure("CPU per student, as a share of the baseline's", ours / paced, detail, at_most=0.1)
    yield Figure("The same, if the baseline's never pause", ours / unpaced, f"{1000 * unpaced:.0f} ms")
    yield Figure("Peak memory, in GB", meter.peak / 1000, at_most=1)
    left, left_again = first.megabytes_left, second.megabytes_left
    detail = f"{left:.0f} MB against {before:.0f}"
    yield Figure("Memory after a class, against before", left / before, detail)
    # Python's allocator keeps freed memory for reuse, so it takes a second class to show a leak.
    detail = f"{left_again:.0f} MB"
    yield Figure("Memory after a second, against the first", left_again / left, detail, at_most=1.05)
    crowded = median(first.crowded_steps + second.crowded_steps)
    quiet = median(first.quiet_steps + second.quiet_steps)
    detail = f"{crowded:.1f} ms against {quiet:.1f} ms"
    yield Figure("Key to frame, crowded against quiet", crowded / quiet, detail, at_most=1.25)
