"""Accuracy and speed of the checker on generated work.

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

from nm_core.activities.check.reading import review
from nm_core.activities.check.report import check_as_data
from nm_core.base.errors import InputError
from nm_core.problem import read_course_problem
from tests.benchmarks.figures import Figure
from tests.students import visibility
from tests.students.cases import Case, generate, long_log, long_table
from tests.students.mistakes import HABIT
from tests.students.pen import MixedPen


@dataclass(frozen=True)
class Result:
    """`verdict` is the checker's, or else "refused" or "raised", with the reason in `error`."""

    case: Case
    verdict: str
    findings: tuple = ()
    unchecked: tuple = ()
    error: str = ""

    @property
    def is_false_alarm(self):
        return bool(self.findings)

    @property
    def is_not_fully_read(self):
        return not self.findings and (self.verdict != "correct" or bool(self.unchecked))

    @property
    def is_located(self):
        return bool(self.findings) and self.findings[0]["iteration"] in self.case.planted.iterations

    @property
    def is_named(self):
        return self.is_located and self.findings[0]["kind"] == self.case.planted.kind

    @property
    def is_named_or_preferred(self):
        return self.is_named or (self.is_located and self.findings[0]["kind"] in self.case.planted.also)

    @property
    def is_early(self):
        """It accuses the correct work before the planted mistake."""
        return bool(self.findings) and self.findings[0]["iteration"] < self.case.planted.iterations[0]

    @property
    def failure(self):
        planted = self.case.planted
        if self.verdict == "raised":
            return "error"
        if planted is None:
            return (
                "false alarm" if self.is_false_alarm else "not fully read" if self.is_not_fully_read else ""
            )
        if not planted.visible:
            return "error" if self.error else "early alarm" if self.is_early else ""
        if not self.is_located:
            return "silent pass" if self.verdict == "correct" else "not located"
        if not self.is_named_or_preferred:
            return "wrong kind"
        return "extra findings" if planted.manner != HABIT and len(self.findings) > 1 else ""


def check_case(case):
    """What `nm-lab check --format json` gives. A refusal raises InputError."""
    return check_as_data(review(case.text, read_course_problem(case.parameters)))


def judge(case):
    try:
        data = check_case(case)
    except InputError as refusal:
        return Result(case, "refused", error=str(refusal))
    except Exception:
        return Result(case, "raised", error=traceback.format_exc(limit=-2))
    return Result(case, data["verdict"], tuple(data["findings"]), tuple(data["unchecked"]))


def run(tables=3000, seed=0):
    return [judge(case) for case in generate(tables, seed)]


def figures(results):
    """Each figure as (count, out of).

    "Named exactly" leaves out the mistakes whose very row a preferred kind also gives; "strictly" keeps them.
    """
    correct = [r for r in results if not r.case.planted]
    planted = [r for r in results if r.case.planted]
    visible = [r for r in planted if r.case.planted.visible]
    excluded = [r for r in planted if not r.case.planted.visible]
    slips = [r for r in visible if r.case.planted.manner != HABIT]
    outcomes = {
        "false alarms": [r.is_false_alarm for r in correct],
        "not fully read": [r.is_not_fully_read for r in correct],
        "silent passes": [r.verdict == "correct" for r in visible],
        "located": [r.is_located for r in visible],
        "named exactly": [r.is_named for r in visible if not r.case.planted.also],
        "kind, strictly": [r.is_named for r in visible],
        "one finding": [len(r.findings) == 1 for r in slips],
        "kind, or preferred": [r.is_named_or_preferred for r in visible],
        "not visible": [not r.case.planted.visible for r in planted],
        "found though not visible": [r.is_located for r in excluded],
        "alarms before the mistake": [r.is_early for r in planted],
        "refused or raised": [bool(r.error) for r in results],
    }
    return {name: (sum(flags), len(flags)) for name, flags in outcomes.items()}


def cpu_seconds(case, repeats):
    """The least CPU time taken to read and check correct work."""
    times = []
    for _ in range(repeats):
        began = time.process_time()
        data = check_case(case)
        times.append(time.process_time() - began)
        assert data["verdict"] == "correct", (data["findings"][:1], data["unchecked"][:1])
        assert data["iterations_checked"] == len(case.steps) - 1
    return min(times)


def growth():
    """For a table and for a log: its name, and the CPU times for 50 rows and for 500."""
    for name, make in (("a table", long_table), ("a log of best values", long_log)):
        yield name, cpu_seconds(make(50), repeats=5), cpu_seconds(make(500), repeats=2)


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


def _decimals(pen):
    if pen.rounds == "double":
        return "six digits"
    return "mixed decimals" if isinstance(pen, MixedPen) else f"{pen.decimals} decimals"


def _layout(layout):
    variants = {
        "working ahead": layout.ahead,
        "sparse": layout.every > 1,
        "unnumbered": layout.shape.startswith("best") and not layout.numbered,
        layout.markup: layout.shape == "sentences",
    }
    return ", ".join([layout.shape, *(name for name, applies in variants.items() if applies)])


BREAKDOWNS = {
    "kind": lambda case: case.planted and case.planted.kind,
    "manner": lambda case: case.planted and case.planted.manner,
    "layout": lambda case: _layout(case.layout),
    "language of sentences": lambda case: case.layout.shape == "sentences" and case.layout.language,
    "decimals": lambda case: _decimals(case.pen),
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
    reported = [(f["iteration"], f["kind"], f["subject"]) for f in result.findings]
    unchecked = "".join(f"# unchecked: {entry}\n" for entry in result.unchecked[:3])
    return (
        f"# {case.name}: {result.failure}; {_layout(case.layout)}, {_decimals(case.pen)}, "
        f"rounded {case.pen.rounds}{', cut' if case.pen.cuts else ''}\n"
        f"# planted: {case.planted}\n"
        f"# {result.verdict}: {result.error.replace(chr(10), ' ') or reported}\n{unchecked}"
        f"cat > table.txt <<'END'\n{case.text}END\nnm-lab check table.txt {' '.join(flags)}\n"
    )


def measure(_options):
    """The targets, for `python -m tests.benchmarks`."""
    shares = figures(run())
    for title, name, among in (
        ("False alarms", "false alarms", "correct tables"),
        ("Not fully read", "not fully read", "correct tables"),
        ("Silent passes", "silent passes", "visible mistakes"),
    ):
        count, total = shares[name]
        yield Figure(title, count, f"in {total} {among}", at_most=0)
    for title, name, target in (
        ("First wrong iteration found, %", "located", 100),
        ("Named exactly, %", "named exactly", 95),
        ("Kind exactly as planted, %", "kind, strictly", None),
        ("One finding for one slip, %", "one finding", None),
        ("Planted mistakes not visible, %", "not visible", None),
    ):
        count, total = shares[name]
        yield Figure(title, 100 * count / total, f"{count} of {total}", at_least=target)
    for name, short, long in growth():
        detail = f"{long * 1000:.0f} ms against {short * 1000:.0f} ms"
        yield Figure(f"500 rows of {name}, in times 50 rows", long / short, detail, at_most=13)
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
    print()
    for name, short, long in growth():
        times = f"50 rows {short * 1000:.0f} ms, 500 rows {long * 1000:.0f} ms"
        print(f"CPU time for {name}: {times}, ratio {long / short:.1f}")


if __name__ == "__main__":
    main()
