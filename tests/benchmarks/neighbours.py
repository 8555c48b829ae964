"""How long one student's heaviest legal request holds up another, who keeps changing a formula."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from itertools import count
from statistics import median

from nm_core import limits
from nm_core.problem.query import write_query
from tests.benchmarks.figures import Figure
from tests.browser.server import Server
from tests.browser.session import Session
from tests.students.cases import long_table

QUIET_CHANGES = 20
_LONG_FORMULA = "+".join(f"(x-{k % 9 + 1})^2/{k + 2}+|y-x/{k + 3}|" for k in range(165))
_ENDLESS = {"stop": "none", "max-iter": str(limits.PAGE_ITERATIONS)}
_VALLEY = {"f": "10^8 (y - x^2)^2 + (x - 30)^2"}


def _opening(parameters, page=""):
    return lambda session: session.open(write_query(parameters), page)


def _longest_table(session):
    case = long_table(limits.TABLE_ROWS - 10)
    # Under the wrong formula every row is a mistake, and each is searched for a cause.
    session.open(write_query(case.parameters | {"f": "x^2 + xy + 3y^2"}), "check")
    session.fill_view("check-ways", {"way": "paste"})
    session.fill_view("check-paste", case.text)


REQUESTS = {
    "1,000 iterations": _opening(_VALLEY | _ENDLESS),
    "the longest formula": _opening({"f": _LONG_FORMULA, "stop": "none", "max-iter": "700"}),
    "huge powers": _opening({"f": "x^1000000 + 9^9^9^9 y + (x + y)^999", "start": "(0.9, 0.1)"} | _ENDLESS),
    "the longest table": _longest_table,
}


def measure(_options):
    with ExitStack() as stack:
        server = Server()
        stack.callback(server.stop)
        pool = stack.enter_context(ThreadPoolExecutor(1))
        neighbour = stack.enter_context(closing(Session(server.url)))
        neighbour.open()
        numbers = count(2)

        def change():
            start = time.monotonic()
            neighbour.type("f", f"(x - 3)^2 + xy + {next(numbers)}y^2")
            return time.monotonic() - start

        quiet = median(change() for _ in range(QUIET_CHANGES))
        for name, request in REQUESTS.items():
            with closing(Session(server.url)) as session:
                start, heavy, waits = time.monotonic(), pool.submit(request, session), []
                while not (waits and heavy.done()):
                    waits.append(change())
                heavy.result()
            detail = f"{1000 * quiet:.0f} ms alone; the request took {time.monotonic() - start:.1f} s"
            yield Figure(f"Seconds of delay from {name}", max(waits) - quiet, detail, at_most=1)
