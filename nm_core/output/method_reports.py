"""A run of one of the other methods as a document, as CSV, as JSON data and as the player's recording."""

import hashlib
from fractions import Fraction
from typing import Any

from nm_core.base.i18n import _, current_locale
from nm_core.base.numbers import coordinate_separator
from nm_core.base.symbols import symbol
from nm_core.engine.events import Warned
from nm_core.formula.tree import along, to_json
from nm_core.methods.derivatives import symbolic_count
from nm_core.methods.solution import DECIMALS, MethodSolution
from nm_core.narration.causes import lesson, why_stopped
from nm_core.narration.lines import maths
from nm_core.narration.narrator import found
from nm_core.narration.render import Digits, as_text, latex_chunks
from nm_core.output.convergence import convergence_chart
from nm_core.output.csv_report import number_cell, write_csv
from nm_core.output.goal import goal_html
from nm_core.output.json_report import FORMAT, event_as_data, plain
from nm_core.output.recording import Json, Packer
from nm_core.output.worked import Worked


def _objective(solution: MethodSolution) -> tuple[str, str]:
    """What is minimised or maximised, as LaTeX and as text."""
    formula = solution.problem.formula
    if solution.line is None:
        variables = f"{coordinate_separator()} ".join(formula.variables)
        return f"f({variables}) = {formula.latex()}", " ".join(formula.text.split())
    name = "F" if solution.problem.task.maximize else "f"
    line = maths(
        rf"\varphi(\alpha) = {name}(#0 + \alpha #1)", solution.line.ray.x, solution.line.ray.direction
    )
    return latex_chunks(line, Digits(DECIMALS))[0], as_text(line, Digits(DECIMALS))


def _caption(solution: MethodSolution) -> str:
    narrator = solution.method.narrator
    if solution.line is None:
        return str(narrator.summary)
    return _(
        "The line search of iteration {number}. {method}",
        number=solution.line.iteration,
        method=narrator.summary,
    )


def method_worked(solution: MethodSolution) -> Worked:
    story = solution.story()
    title = _("{method}, step by step", method=solution.method.narrator.title)
    introduction = [_caption(solution), *map(str, solution.problem.notes)]
    return Worked(
        title, solution.is_maximum, *_objective(solution), introduction, story, range(len(story.columns))
    )


def method_csv(solution: MethodSolution) -> str:
    """One row for each estimate, with every digit. A vector takes a column for each axis."""
    narrator, axes = solution.narrator(), "xy"[: len(solution.run.best.x)]
    header = [_("Iteration"), *axes, "neg_f" if solution.is_maximum else "f"]
    widths = [len(axes) if column.is_vector else 1 for column in narrator.columns()]
    for column, width in zip(narrator.columns(), widths, strict=True):
        header += [f"{column.key}_{axis}" for axis in axes] if width > 1 else [column.key]
    rows: list[list[Any]] = [[*header, _("Stop measure"), _("Evaluations")]]
    for count, iteration in enumerate(solution.run.iterations):
        numbers: list[Any] = [*iteration.simplex[0].x, iteration.simplex[0].f]
        for figure, width in zip(narrator.figures(iteration), widths, strict=True):
            numbers += figure if isinstance(figure, tuple) else [figure] * width
        rows.append([count, *map(number_cell, [*numbers, iteration.measure]), solution.evaluations(count)])
    return write_csv(rows)


def method_data(solution: MethodSolution) -> dict[str, Any]:
    run, narrator = solution.run, solution.narrator()
    function = "φ" if solution.line else "−f" if solution.is_maximum else "f"
    stop: dict[str, Any] = {
        "reason": run.stop.reason,
        "message": " ".join(map(str, why_stopped(run.stop, function))),
    }
    if run.stop.cause:
        stop["warning" if run.stop.reason in ("tolerance", "max-iter") else "cause"] = run.stop.cause
    if run.unfinished:
        stop["events"] = list(map(event_as_data, run.unfinished.events))
    keys = [column.key for column in narrator.columns()]
    return {
        "format": FORMAT,
        "method": solution.name,
        "iterations": [
            {
                "operation": iteration.operation,
                "x": plain(iteration.simplex[0].x),
                "f": plain(iteration.simplex[0].f),
                **dict(zip(keys, map(plain, narrator.figures(iteration)), strict=True)),
                "evaluations": solution.evaluations(count),
                "measure": plain(iteration.measure),
                "events": list(map(event_as_data, iteration.events)),
            }
            for count, iteration in enumerate(run.iterations)
        ],
        "stop": stop,
        "best": {"x": plain(run.best.x), "f": plain(0 - run.best.f if solution.is_maximum else run.best.f)},
        "evaluations": run.evaluations,
        "gradient_evaluations": sum(symbolic_count(iteration, 1) for iteration in run.begun),
        "hessian_evaluations": sum(symbolic_count(iteration, 2) for iteration in run.begun),
        "warnings": [
            {"iteration": count, "cause": warning.cause, "message": str(lesson(warning.cause, function))}
            for count, iteration in enumerate(run.begun)
            for warning in found(iteration, Warned)
        ],
        "notes": [str(note) for note in solution.problem.notes],
    }


def record_method(solution: MethodSolution) -> Json:
    problem, narrator, packer = solution.problem, solution.narrator(), Packer()
    formula, line = problem.formula, solution.line
    plot: Json = {
        "tree": to_json(along(formula.tree, line.ray.x, line.ray.direction) if line else formula.tree),
        "negate": problem.task.maximize,
        "axes": [symbol(name).label for name in formula.variables],
    }
    if narrator.is_curve:
        x, f = symbol(narrator.x).label, narrator.function.label
        plot |= {"kind": "curve", "axes": [x, "F = −f" if solution.is_maximum else f"{f}({x})"]}
    described = repr((sorted(problem.parameters.items()), formula.dimension, line and line.iteration))
    return {
        "id": hashlib.sha256(described.encode(errors="replace")).hexdigest()[:16],
        "lang": current_locale().language,
        "comma": current_locale().decimal_comma,
        "decimals": DECIMALS,
        "exact": isinstance(solution.run.iterations[0].simplex[0].x[0], Fraction),
        "heading": goal_html(solution.is_maximum, _objective(solution)[0]),
        "caption": _caption(solution),
        "plot": plot,
        "legend": [[role, str(name)] for role, name in narrator.legend()],
        **packer.story(solution.story()),
        "charts": [convergence_chart(solution.run, negated=solution.is_maximum, eps=narrator.task.eps)],
        **packer.tables(),
    }
