"""A comparison as text, JSON, CSV, Markdown or LaTeX."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import Any

from nm_core.activities.compare.comparison import Comparison
from nm_core.activities.compare.document import Block, Table, Words, as_latex, as_markdown, as_plain_text
from nm_core.activities.compare.entrants import Entrant
from nm_core.activities.compare.explain import NEVER_PART, explain
from nm_core.activities.compare.notation import ABOUT_T, notation_rows, warning_about_letters
from nm_core.base.errors import excerpt
from nm_core.base.i18n import _, msg
from nm_core.narration.lines import Line, cell, prose
from nm_core.narration.methods.nelder_mead.wording import OPERATION_NAMES
from nm_core.narration.render import Digits
from nm_core.narration.typeset import given, whole
from nm_core.output.csv_report import number_cell, write_csv
from nm_core.output.escaping import escape_cell
from nm_core.output.goal import goal_line
from nm_core.output.json_report import FORMAT, as_json, run_as_data
from nm_core.solve import Solution


def comparison_as_data(comparison: Comparison) -> dict[str, Any]:
    keys = [entrant.key for entrant in comparison.entrants]
    return {
        "format": FORMAT,
        "first_difference": comparison.first_difference,
        "partings": [
            {
                "iteration": split.count,
                "groups": [[keys[place] for place in group] for group in split.groups],
                "cause": split.cause.kind,
            }
            for split in comparison.splits
        ],
        "runs": {entrant.key: run_as_data(entrant.solution) for entrant in comparison.entrants},
    }


def as_csv(comparison: Comparison) -> str:
    """One row for each run and iteration: the evaluations so far, and the best vertex."""
    value = "neg_f" if comparison.entrants[0].solution.problem.search.maximize else "f"
    rows: list[list[object]] = [[_("Run"), _("Iteration"), _("Operation"), _("Evaluations"), "x", "y", value]]
    for entrant in comparison.entrants:
        key, iterations = escape_cell(entrant.key), entrant.solution.run.iterations
        spent = accumulate(iteration.evaluations for iteration in iterations)
        for count, (iteration, evaluations) in enumerate(zip(iterations, spent, strict=True)):
            best = iteration.simplex[0]
            numbers = map(number_cell, (*best.x, best.f))
            rows.append([key, count, OPERATION_NAMES[iteration.operation], evaluations, *numbers])
    return write_csv(rows)


def _blocks(comparison: Comparison) -> Iterator[Block]:
    entrants = comparison.entrants
    solutions = [entrant.solution for entrant in entrants]
    problems = [solution.problem for solution in solutions]
    keys = [excerpt(entrant.key, 30) for entrant in entrants]
    yield from _introduction(solutions[0])
    yield from (Words(f"{key}: {entrant.name}") for key, entrant in zip(keys, entrants, strict=True))
    yield from (Words(str(note)) for note in (*comparison.problem.notes, *comparison.advice_to_rivals))
    yield from _splits(comparison)
    yield Words(_("Results"), level=1)
    headers = [_("Run"), _("Iterations"), _("Evaluations"), _("Best point"), "f", _("Why it stopped")]
    yield Table([headers, *([key, *_result(e)] for key, e in zip(keys, entrants, strict=True))], whole=True)
    yield Words(_("Evaluations against best value"), level=1)
    if problems[0].search.maximize:
        yield Words(_("To maximise f we minimise −f, so every step shows values of −f."))
    yield from _progress(keys, solutions)
    yield Words(_("Notation"), level=1)
    if warning := warning_about_letters(problems):
        yield Words(warning)
    yield Table([["", *keys], *notation_rows(problems)])
    yield Words(str(ABOUT_T))


def _introduction(first: Solution) -> Iterator[Block]:
    problem, search = first.problem, first.problem.search
    yield Words(goal_line(search.maximize, " ".join(problem.formula.text.split())))
    yield prose(
        "text", msg("Every run starts from {a}, {b} and {c}.", **dict(zip("abc", search.start, strict=True)))
    )
    stop = _("Stop test: {test}.", test=search.stop.label)
    tolerance = _("Tolerance: {eps}.", eps=given(search.eps).text) if search.stop.formula else ""
    limit = _("Limit on iterations: {limit}.", limit=search.max_iterations)
    yield Words(" ".join(filter(None, (stop, tolerance, limit))))


def _splits(comparison: Comparison) -> Iterator[Block]:
    if not comparison.splits and len(comparison.entrants) > 1:
        yield Words(_("They never part"), level=1)
        yield Words(str(NEVER_PART))
    for split in comparison.splits:
        account = explain(comparison, split)
        yield from (account.title, account.cause)
        for side in account.sides:
            yield Words(f"{comparison.entrants[side.runs[0]].name} → {side.operation}", level=2)
            yield from side.lines


def _result(entrant: Entrant) -> list[Line | str]:
    solution, run = entrant.solution, entrant.solution.run
    numbers = whole(len(run.iterations) - 1), whole(run.evaluations), run.best.x, solution.best_value
    return [*map(cell, numbers), str(entrant.why_it_stopped)]


def _progress(keys: Sequence[str], solutions: Sequence[Solution]) -> Iterator[Block]:
    yield Words(_("Each cell gives the operation, the evaluations so far and the best value."))
    length = max(len(solution.run.iterations) for solution in solutions)
    columns: list[list[Line | None]] = [[cell(whole(count)) for count in range(length)]]
    for solution in solutions:
        iterations = solution.run.iterations
        spent = accumulate(iteration.evaluations for iteration in iterations)
        column: list[Line | None] = [
            prose(
                "cell",
                OPERATION_NAMES[iteration.operation],
                msg("({evaluations}): {value}", evaluations=whole(evaluations), value=iteration.simplex[0].f),
            )
            for iteration, evaluations in zip(iterations, spent, strict=True)
        ]
        columns.append(column + [None] * (length - len(column)))
    yield Table([[_("Iteration"), *keys], *zip(*columns, strict=True)])


FORMATS: dict[str, Callable[[Comparison, Digits], str]] = {
    "text": lambda comparison, digits: as_plain_text(_blocks(comparison), digits),
    "json": lambda comparison, _digits: as_json(comparison_as_data(comparison)),
    "csv": lambda comparison, _digits: as_csv(comparison),
    "markdown": lambda comparison, digits: as_markdown(_blocks(comparison), digits),
    "latex": lambda comparison, digits: as_latex(_blocks(comparison), digits),
}
