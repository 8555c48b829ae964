"""The checker's four rules, each held on seeded work by simulated students."""

import csv
import io
import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from tests.benchmarks.checker import describe, judge
from tests.students.cases import draw, right_work
from tests.students.homework import Request
from tests.students.layouts import LOGS, NARRATED, NUMPY, SHAPES, draw_layout
from tests.students.mistakes import MISPRINT, ONCE
from tests.students.pen import Pen, shorten, spell
from tests.students.problems import SYMMETRIC_BOWL, VALLEY
from tests.students.words import WORDS
from tests.students.writing import numbers, rewrite

PLACES = ("first", "middle", "last")
# One line of headings, and then one line for each iteration.
GRIDS = ("point cells", "columns", "own headings")
WHOLE_SIMPLICES = tuple(shape for shape in SHAPES if shape not in LOGS)
SEVERAL_LINES = ("row per vertex", "running list", "blocks", *NARRATED)
UNRELATED = ("7*cos(x*y) + 3.7*x - y^3/11 + 123.456", "exp(x/9)*(y + 11.3) - 17*sin(3*y) - 61.7")


def report(case):
    """On any input, a correct verdict leaves nothing unchecked, and only a refusal is raised."""
    result = judge(case)
    assert result.verdict != "raised", describe(result)
    assert result.verdict != "correct" or not (result.unchecked or result.findings), describe(result)
    return result


def changed(case, changes):
    return replace(case, text=rewrite(case, changes))


def accused_lines(result):
    return {cell["line"] for finding in result.findings for cell in finding["cells"]}


def draw_grid(name, *needs, suits=lambda _case: True, **request):
    def is_plain(case):
        return case.layout.separator != "|" and not case.layout.notes and suits(case)

    return draw(name, Request(shapes=GRIDS, needs=("header", "values", *needs), **request), is_plain)


def cells(case):
    return list(csv.reader(io.StringIO(case.text), delimiter=case.layout.separator))


def with_cells(case, rows):
    text = io.StringIO()
    csv.writer(text, delimiter=case.layout.separator, lineterminator="\n").writerows(rows)
    return replace(case, text=text.getvalue())


def is_visible(case):
    return case.planted.visible


# 1. Nothing passes unread.


def assert_nonsense_is_found(case, place):
    rng, work = random.Random(f"{case.name} {case.layout.shape} {place}"), numbers(case)
    lines = sorted({number.line for number in work})
    line = {"first": lines[0], "middle": lines[len(lines) // 2], "last": lines[-1]}[place]
    row = [number for number in work if number.line == line]
    first = rng.randrange(len(row))
    spoiled = row[first : first + rng.choice([1, 1, 3])]
    nonsense = {n: f"{3 * abs(float(n.text)) + rng.uniform(500, 999):.4f}" for n in spoiled}
    result = report(changed(case, nonsense))
    unchecked = {line for entry in result.unchecked for line in entry["lines"]}
    assert line in accused_lines(result) | unchecked, f"line {line}\n{describe(result)}"


def standard_run(exercise, rows, shape):
    rng = random.Random(f"{exercise.formula} {shape}")
    layout = replace(draw_layout(rng, shape), every=1)
    pen = Pen(6, "double") if shape == "MATLAB log" else Pen(8, keeps_zeros=shape not in NUMPY)
    return right_work(exercise, rows, layout, pen)


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("shape", SHAPES)
def test_nonsense_in_any_row_is_found_in_that_row(shape, place):
    assert_nonsense_is_found(draw(f"{shape} {place}", Request(shapes=(shape,), gives_start=True)), place)


@pytest.mark.parametrize(("turn", "shape"), list(enumerate(SHAPES)))
def test_nonsense_is_found_in_a_long_run(turn, shape):
    rows = 40 if shape in SEVERAL_LINES else 95 if shape == "column per iteration" else 150
    assert_nonsense_is_found(standard_run(VALLEY, rows, shape), PLACES[1 + turn % 2])


@pytest.mark.parametrize(("turn", "shape"), list(enumerate(SHAPES)))
def test_ties_are_no_reason_to_stop_reading(turn, shape):
    case = standard_run(SYMMETRIC_BOWL, 20 if shape in SEVERAL_LINES else 40, shape)
    result = report(case)
    assert result.verdict == "correct", describe(result)
    assert_nonsense_is_found(case, PLACES[2 - turn % 2])


@pytest.mark.parametrize("seed", range(6))
def test_a_column_of_junk_is_listed_as_unchecked(seed):
    case, rng = draw_grid(f"junk {seed}"), random.Random(seed)
    header, *rows = cells(case)
    mark = "," if case.layout.separator == ";" else "."
    rows = [[*row, f"{rng.randint(100, 999)}{mark}{rng.randint(11, 99)}"] for row in rows]
    result = report(with_cells(case, [[*header, "blorp"], *rows]))
    assert result.verdict == "partly-checked", describe(result)
    assert [entry["column"] for entry in result.unchecked] == [len(header) + 1], describe(result)


# 2. Accuse only on evidence.


@pytest.mark.parametrize(("turn", "shape"), list(enumerate(SHAPES)))
def test_right_work_on_an_unrelated_function_is_neither_accused_nor_passed(turn, shape):
    # Points alone can be lawful moves on any function, so the work shows its values wherever it can.
    needs = () if shape in NUMPY else ("values",)
    case = draw(f"unrelated {shape}", Request(shapes=(shape,), needs=needs), lambda c: len(c.steps) > 4)
    result = report(replace(case, parameters=case.parameters | {"f": UNRELATED[turn % 2]}))
    assert result.verdict in ("partly-checked", "refused"), describe(result)


@pytest.mark.parametrize("shape", SHAPES)
def test_random_numbers_are_neither_accused_nor_passed(shape):
    case, rng = draw(f"random {shape}", Request(shapes=(shape,))), random.Random(shape)
    result = report(changed(case, {number: f"{rng.uniform(-9, 9):.4f}" for number in numbers(case)}))
    assert result.verdict in ("partly-checked", "refused"), describe(result)


@pytest.mark.parametrize("seed", range(10))
def test_meaningless_headings_accuse_nobody(seed):
    case, rng = draw_grid(f"headings {seed}"), random.Random(seed)
    header, *rows = cells(case)
    words = ["".join(rng.sample("bdgjlmqtwz", 5)) for _ in header]
    result = report(with_cells(case, [words, *rows]))
    assert not result.findings, describe(result)


# 3. Each number is judged at its own precision.


@pytest.mark.parametrize("share", [0.2, 0.7])
@pytest.mark.parametrize("shape", SHAPES)
def test_right_numbers_stay_right_with_fewer_decimals(shape, share):
    request = Request(shapes=(shape,), decimals=5, gives_start=True, full_precision=share > 0.5)
    case, rng = draw(f"decimals {shape} {share}", request), random.Random(f"{shape} {share}")
    changes = {}
    for number in numbers(case):
        written = len(number.text.partition(".")[2])
        if written > 1 and "e" not in number.text and rng.random() < share:
            decimals = rng.randint(1, written - 1)
            changes[number] = spell(shorten(Fraction(number.text), decimals, rng.random() < 0.5), decimals)
    result = report(changed(case, changes))
    assert result.verdict == "correct", describe(result)


@pytest.mark.parametrize("shape", WHOLE_SIMPLICES)
def test_a_whole_number_that_is_off_is_wrong(shape):
    def far_from_whole(case):
        work = numbers(case)
        later = work[len(work) // 2 :]
        return [n for n in later if n.kind != "measure" and 0.2 < float(n.text) % 1 < 0.8]

    request = Request(shapes=(shape,), needs=("values",), decimals=5, gives_start=True)
    case = draw(f"whole {shape}", request, far_from_whole)
    number = random.Random(shape).choice(far_from_whole(case))
    result = report(changed(case, {number: str(round(float(number.text)))}))
    assert number.line in accused_lines(result), f"{number}\n{describe(result)}"


# 4. Name a mistake only when the numbers single it out.


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("shape", [*GRIDS, "MATLAB log", "CSV export", "blocks", "verbose log", "sentences"])
def test_a_wrong_label_alone_is_given_no_geometric_cause(shape, seed):
    case = draw(f"label {shape} {seed}", Request("wrong_label", MISPRINT, shapes=(shape,)), is_visible)
    result = report(case)
    found = [(finding["iteration"], finding["kind"]) for finding in result.findings]
    assert found == [(*case.planted.iterations, "wrong_label")], describe(result)


@pytest.mark.parametrize("shape", WHOLE_SIMPLICES)
def test_a_miscopied_point_that_is_not_carried_on_is_one_finding(shape):
    case = draw(f"miscopied {shape}", Request("unexplained", MISPRINT, shapes=(shape,)), is_visible)
    result = report(case)
    assert [finding["iteration"] for finding in result.findings] == [*case.planted.iterations], describe(
        result
    )


def quotes(message, value):
    """To three digits or two decimals, and with either sign, since a maximisation has both f and −f."""
    quoted = map(float, re.findall(r"\d+(?:\.\d+)?(?:e[-+]?\d+)?", message))
    return any(number == pytest.approx(abs(value), rel=5e-3, abs=5e-3) for number in quoted)


@pytest.mark.parametrize("seed", range(12))
def test_a_wrong_branch_is_named_with_both_numbers_and_marks_the_operation(seed):
    request = {"kind": "wrong_branch", "manner": ONCE, "decimals": 6, "full_precision": True}

    def suits(case):
        # To take the other contraction is a mistake with a name of its own.
        return is_visible(case) and not case.steps[case.planted.iterations[0]].operation.startswith(
            "contract"
        )

    case = draw_grid(f"branch {seed}", "operation", suits=suits, **request)
    result = report(case)
    (k,), findings, shown = case.planted.iterations, result.findings, describe(result)
    assert [(finding["iteration"], finding["kind"]) for finding in findings] == [(k, "wrong_branch")], shown
    message = findings[0]["message"]
    assert any(quotes(message, a) and quotes(message, b) for a, b in case.planted.compared), message + shown
    line = k + (1 if case.layout.ahead else 2)
    column = cells(case)[line - 1].index(WORDS[case.layout.language][case.steps[k].operation]) + 1
    assert (line, column) in [(cell["line"], cell["column"]) for cell in findings[0]["cells"]], shown
