"""Simulated students, and a watch on the server that they use."""

import os
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from itertools import count
from urllib.parse import urlsplit

from nm_core.links.query import write_query
from tests.browser.session import PATIENCE_SECONDS, Session

LECTURE = "example=rosenbrock"
BASELINE_STEPS = 30
THINKING_SECONDS = 1
_variants = count(1)


def files_fetched(page, server):
    """A list that fills with the paths that a real browser asks of the server."""
    paths = []
    page.on("request", lambda r: r.url.startswith(server.url) and paths.append(urlsplit(r.url).path))
    return paths


def fetch(server, paths):
    """Every file, as a browser with an empty cache would."""
    with closing(HTTPConnection(urlsplit(server.url).netloc, timeout=PATIENCE_SECONDS)) as connection:
        for path in paths:
            connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
            response = connection.getresponse()
            assert response.read(), path
            assert response.status == 200, path


def our_student(server, paths, case):
    """Open the lecturer's link, try two formulas that nobody else types, and check one's own homework."""
    fetch(server, paths)
    session = Session(server.url)
    session.open(LECTURE)
    runs = {session.component("player")["recording"]["id"]}
    for _ in range(2):
        time.sleep(THINKING_SECONDS)
        session.type("f", f"(x - 3)^2 + xy + 2y^2 + {next(_variants)}x/100")
        runs.add(session.component("player")["recording"]["id"])
    assert len(runs) == 3, "A formula was not taken"
    session.open(write_query(case.parameters), "check")
    session.fill_view("check-ways", {"way": "paste"})
    time.sleep(THINKING_SECONDS)
    session.fill_view("check-paste", case.text)
    sheets = session.component("check-columns")["content"]["sheets"]
    assert any(sheet["mark"] for sheet in sheets), "The table was not checked"
    return session


def baseline_student(server, paths, thinking_seconds):
    fetch(server, paths)
    session = Session(server.url)
    session.open()
    for _ in range(BASELINE_STEPS):
        time.sleep(thinking_seconds)
        session.press("Next")
    return session


class Crowd:
    """Students who arrive evenly over `seconds`, and stay connected until `leave`."""

    def __init__(self, students, seconds):
        self._pool = ThreadPoolExecutor(len(students), initializer=_give_way)
        start = time.monotonic()

        def arrive(place, student):
            time.sleep(max(0, start + seconds * place / len(students) - time.monotonic()))
            return student()

        self._visits = [self._pool.submit(arrive, *pair) for pair in enumerate(students)]

    @property
    def is_busy(self):
        return not all(visit.done() for visit in self._visits)

    def errors(self):
        return [repr(visit.exception()) for visit in self._visits if visit.exception()]

    def leave(self):
        for visit in self._visits:
            if not visit.exception():
                visit.result().close()
        self._pool.shutdown()


def _give_way():
    # Real students bring their own processors, so these threads get only what is left over.
    if sys.platform == "linux":
        os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), 10)


class Meter:
    """The CPU time and the memory of a server's processes."""

    def __init__(self, server):
        self._processes = server.processes()
        self.peak = self.megabytes()
        threading.Thread(target=self._watch, daemon=True).start()

    def cpu_seconds(self):
        return sum(sum(process.cpu_times()[:2]) for process in self._processes)

    def megabytes(self):
        return sum(process.memory_info().rss for process in self._processes) / 1e6

    def stop(self):
        self._processes = []

    def _watch(self):
        while self._processes:
            self.peak = max(self.peak, self.megabytes())
            time.sleep(0.2)
