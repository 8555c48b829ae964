"""Fuzzed input under a cap on time and memory, and the cost of input ten times the usual size."""

import json
import time
import tracemalloc

from nm_core.output.recording import record
from nm_core.problem import read_course_problem, solve
from pages.server.housekeeping import tune_interpreter
from tests.benchmarks.checker import check_case
from tests.benchmarks.figures import Figure, cpu_medians
from tests.browser.server import Server
from tests.fuzzing.links import PAGES, is_accepted, links
from tests.fuzzing.readers import READERS, attempt, for_each_input
from tests.students.cases import long_table

INPUTS, LINKS = 1_000, 60
# Tracing memory is slow, so it is done for the slowest inputs and for a sample of the rest.
SLOWEST, SAMPLE = 10, 20


def peak_megabytes(function):
    tracemalloc.start()
    try:
        function()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def fuzz(name):
    strategy, read = READERS[name]
    tried = []

    def visit(value):
        start = time.process_time()
        accepted = attempt(read, value)
        tried.append((time.process_time() - start, accepted, value))

    for_each_input(strategy, INPUTS, visit)
    tried.sort(key=lambda result: -result[0])
    traced = [value for *_, value in (*tried[:SLOWEST], *tried[SLOWEST::SAMPLE])]
    memory = max(peak_megabytes(lambda value=value: attempt(read, value)) for value in traced)
    detail = f"{len(tried)} inputs, {sum(result[1] for result in tried)} accepted"
    yield Figure(f"Fuzzed {name}: most CPU seconds", tried[0][0], detail, at_most=2)
    yield Figure(f"Fuzzed {name}: most MB", memory, at_most=50)


def fuzz_pages():
    """Each page's slowest link, against the slowest link to any other page of the same server."""
    server = Server()
    try:
        tried = {page: _fuzz_page(server, page) for page in PAGES}
    finally:
        server.stop()
    slowest = {page: max(results)[0] for page, results in tried.items()}
    for page, results in tried.items():
        # When it fails is the heaviest page, so it is never the measure of another.
        others = max(seconds for other, seconds in slowest.items() if other not in (page, "failures"))
        accepted = sum(is_taken for _seconds, is_taken in results)
        detail = f"{slowest[page]:.2f} s against {others:.2f} s; {len(results)} links, {accepted} accepted"
        yield Figure(f"Fuzzed /{page}: slowest, against others", slowest[page] / others, detail, at_most=3)


def _fuzz_page(server, page):
    process, tried = server.processes()[-1], []

    def visit(query):
        start = process.cpu_times().user
        accepted = is_accepted(server.url, page, query)
        tried.append((process.cpu_times().user - start, accepted))

    if page == "failures":
        # The heaviest lesson, which the fuzzer does not always draw.
        visit("lesson=dimension")
    for_each_input(links(page), LINKS, visit)
    return tried


def _page_run(formula, iterations):
    parameters = {"f": formula, "stop": "none", "max-iter": str(iterations), "arithmetic": "double"}

    def run():
        solution = solve(read_course_problem(parameters))
        assert len(solution.run.iterations) == iterations + 1
        json.dumps(record(solution))

    return run


def _iterations(scale):
    # A valley so narrow that the run is still moving after 1,000 iterations.
    return _page_run("10^8 (y - x^2)^2 + (x - 30)^2", 100 * scale)


def _formula(scale):
    terms = (f"(x - {k % 9 + 1})^2 + {k % 7 + 2}(y + x)^2" for k in range(14 * scale))
    return _page_run(" + ".join(terms), 50)


def _rows(scale):
    case = long_table(50 * scale)
    return lambda: check_case(case)


def measure(_options):
    # As in the server. Python's default collections would add half again to the longest run's time.
    tune_interpreter()
    for name, work in (("iterations", _iterations), ("rows", _rows), ("formula length", _formula)):
        usual, tenfold = work(1), work(10)
        short, long = cpu_medians([usual, tenfold], rounds=5)
        yield Figure(
            f"Ten times the {name}: time", long / short, f"{long:.0f} ms against {short:.0f} ms", at_most=13
        )
        small, large = peak_megabytes(usual), peak_megabytes(tenfold)
        detail = f"{large:.1f} MB against {small:.1f} MB"
        yield Figure(f"Ten times the {name}: memory", large / small, detail, at_most=13)
    for name in READERS:
        yield from fuzz(name)
    yield from fuzz_pages()
