"""Accuracy and speed of the checker on generated tables.

Run `python -m tests.benchmarks.checker [--tables N] [--seed S] [--show K]`.
"""

import argparse
import shlex
import time
import traceback
from collections import defaultdict
from contextlib import ExitStack
from dataclasses import dataclass
from statistics import median

from nm_core.checking.judge import check
from nm_core.problem import read_problem
from nm_core.tables import read_table
from tests.benchmarks.figures import Figure
from tests.students import visibility
from tests.students.cases import Case, generate, long_table
from tests.students.mistakes import HABIT


@dataclass(frozen=True)
class Result:
    """A table that is refused, or that raises, has an `error` and counts against the checker."""

    case: Case
    findings: tuple = ()
    error: str = ""

    @property
    def is_false_alarm(self):
        return bool(self.findings or self.error)

    @property
    def is_located(self):
        return bool(self.findings) and self.findings[0].iteration in self.case.planted.iterations

    @property
    def is_named(self):
        return self.is_located and self.findings[0].cause.kind == self.case.planted.kind

    @property
    def is_named_or_preferred(self):
        return self.is_named or (self.is_located and self.findings[0].cause.kind in self.case.planted.also)

    @property
    def failure(self):
        planted = self.case.planted
        if planted is None:
            return "false alarm" if self.is_false_alarm else ""
        if not planted.visible:
            return "error" if self.error else "early alarm" if self.is_early else ""
        if not self.is_located:
            return "not located"
        if not self.is_named_or_preferred:
            return "wrong kind"
        return "extra findings" if planted.manner != HABIT and len(self.findings) > 1 else ""

    @property
    def is_early(self):
        """It accuses the correct work before the planted mistake."""
        return bool(self.findings) and self.findings[0].iteration < self.case.planted.iterations[0]


def check_case(case):
    problem = read_problem(case.parameters)
    return check(read_table(case.text, convention=problem.convention).readings, problem)


def judge(case):
    try:
        return Result(case, check_case(case).findings)
    except Exception:
        return Result(case, error=traceback.format_exc(limit=-2))


def run(tables=3000, seed=0):
    return [judge(case) for case in generate(tables, seed)]


def figures(results):
    """Each figure as (count, out of)."""
    correct = [r for r in results if not r.case.planted]
    planted = [r for r in results if r.case.planted]
    visible = [r for r in planted if r.case.planted.visible]
    excluded = [r for r in planted if not r.case.planted.visible]
    slips = [r for r in visible if r.case.planted.manner != HABIT]
    outcomes = {
        "false alarms": [r.is_false_alarm for r in correct],
        "iteration found": [r.is_located for r in visible],
        "kind, strictly": [r.is_named for r in visible],
        "kind, or preferred": [r.is_named_or_preferred for r in visible],
        "one finding": [len(r.findings) == 1 for r in slips],
        "not visible": [not r.case.planted.visible for r in planted],
        "found though not visible": [r.is_located for r in excluded],
        "alarms before the mistake": [r.is_early for r in planted],
        "refused or raised": [bool(r.error) for r in results],
    }
    return {name: (sum(flags), len(flags)) for name, flags in outcomes.items()}


def cpu_seconds(rows=50, repeats=5):
    """The least CPU time taken to read and check a correct table of this many rows."""
    case, times = long_table(rows), []
    for _ in range(repeats):
        began = time.process_time()
        verdict = check_case(case)
        times.append(time.process_time() - began)
        assert verdict.is_correct, verdict.findings[0]
        assert verdict.iterations_checked == rows - 1
    return min(times)


def against_the_page(rounds=7):
    """Median wall times, in turns: to check 50 rows, and for a warm server's /check to show its worksheet."""
    # The tests of accuracy import this module, and need no browser.
    from playwright.sync_api import sync_playwright

    from tests.browser.chromium import launch
    from tests.browser.server import Server

    def seconds(action):
        began = time.perf_counter()
        action()
        return time.perf_counter() - began

    def draw():
        page.goto(f"{server.url}/check")
        page.wait_for_selector(".nm-cell input")

    case = long_table(50)
    with ExitStack() as stack:
        server = Server()
        stack.callback(server.stop)
        browser = launch(stack.enter_context(sync_playwright()))
        stack.callback(browser.close)
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        times = []
        for _ in range(1 + rounds):
            drawn = seconds(draw)
            page.goto("about:blank")
            times.append((seconds(lambda: check_case(case)), drawn))
    return [median(column) for column in zip(*times[1:], strict=True)]


BREAKDOWNS = {
    "kind": lambda case: case.planted and case.planted.kind,
    "manner": lambda case: case.planted and case.planted.manner,
    "layout": lambda case: case.layout.shape + (", working ahead" if case.layout.ahead else ""),
    "decimals": lambda case: case.pen.rounds != "double" and case.pen.decimals,
    "convention": lambda case: case.parameters["convention"],
    "rounding": lambda case: (
        case.pen.rounds + (", cut" if case.pen.cuts and case.pen.rounds != "double" else "")
    ),
}


def breakdown(results, title):
    groups = defaultdict(list)
    for result in results:
        if key := BREAKDOWNS[title](result.case):
            groups[key].append(result)
    names = list(figures([]))[:7]
    lines = [[title, *names], ["---"] * (len(names) + 1)]
    for key, group in sorted(groups.items()):
        shares = figures(group)
        lines.append(
            [str(key), *("{}/{}".format(*shares[name]) if shares[name][1] else "" for name in names)]
        )
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def describe(result):
    """A failure, as a command that can be pasted into a shell."""
    case = result.case
    flags = (
        "--maximize" if name == "maximize" else f"--{name} {shlex.quote(value)}"
        for name, value in case.parameters.items()
    )
    reported = [(f.iteration, f.cause.kind, f.cause.name, f.subject) for f in result.findings]
    return (
        f"# {case.name}: {result.failure}; {case.layout.shape}, {case.pen.decimals} decimals, "
        f"rounded {case.pen.rounds}{', cut' if case.pen.cuts else ''}\n"
        f"# planted: {case.planted}\n# reported: {result.error.replace(chr(10), ' ') or reported}\n"
        f"cat > table.txt <<'END'\n{case.text}END\nnm-lab check table.txt {' '.join(flags)}\n"
    )


def measure(_options):
    """The targets, for `python -m tests.benchmarks`."""
    shares = figures(run())
    count, total = shares["false alarms"]
    yield Figure("False alarms", count, f"in {total} correct tables", at_most=0)
    for title, name, target in (
        ("First wrong iteration found, %", "iteration found", 100),
        ("Kind right, %", "kind, or preferred", 95),
        ("Kind exactly as planted, %", "kind, strictly", None),
        ("One finding for one slip, %", "one finding", None),
        ("Planted mistakes not visible, %", "not visible", None),
    ):
        count, total = shares[name]
        yield Figure(title, 100 * count / total, f"{count} of {total}", at_least=target)
    short, long = cpu_seconds(50), cpu_seconds(500, repeats=2)
    yield Figure(
        "500 rows, in times 50 rows",
        long / short,
        f"{long * 1000:.0f} ms against {short * 1000:.0f} ms",
        at_most=13,
    )
    checked, drawn = against_the_page()
    detail = f"{checked * 1000:.0f} ms against {drawn * 1000:.0f} ms"
    yield Figure("50 rows, in times the page's drawing", checked / drawn, detail, at_most=1)


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", type=int, default=3000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--show", type=int, default=0, metavar="K", help="print the first K failures")
    parser.add_argument("--only", default="", metavar="TEXT", help="show only failures that mention this")
    options = parser.parse_args(arguments)
    results = run(options.tables, options.seed)
    print(f"{len(results)} generated tables, seed {options.seed}.")
    print(visibility.__doc__.split("\n\n")[1])
    for name, (count, total) in figures(results).items():
        print(f"{name:26}{count:5} of {total:<5}{count / (total or 1):7.1%}")
    for title in BREAKDOWNS:
        print(f"\n{breakdown(results, title)}")
    failures = [text for text in (describe(r) for r in results if r.failure) if options.only in text]
    for text in failures[: options.show]:
        print(f"\n{text}")
    short, long = cpu_seconds(50), cpu_seconds(500, repeats=2)
    print(
        f"\nCPU time: 50 rows {short * 1000:.0f} ms, 500 rows {long * 1000:.0f} ms, ratio {long / short:.1f}"
    )


if __name__ == "__main__":
    main()
