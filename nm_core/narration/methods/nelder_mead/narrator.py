"""A whole run as a story: the start, each iteration, and the result."""

import math

from nm_core.base.i18n import msg
from nm_core.base.symbols import symbol, value_of
from nm_core.engine.events import Iteration, LeftExact, Probed
from nm_core.narration.lines import Line, Value, maths, prose
from nm_core.narration.methods.nelder_mead import table, wording
from nm_core.narration.methods.nelder_mead.iteration import IterationNarrator
from nm_core.narration.methods.nelder_mead.naming import Naming, point_and_value
from nm_core.narration.methods.nelder_mead.restarts import RestartNarrator
from nm_core.narration.methods.nelder_mead.ties import tie_choices, tie_notes
from nm_core.narration.story import Chapter, Mark, Step, Story
from nm_core.narration.typeset import given, whole
from nm_core.solve import Solution

STOP_REASONS = {
    "tolerance": msg("The stop test is met."),
    "max-iter": msg("The limit on iterations is reached."),
    "diverged": msg("The function seems unbounded: the search runs away and finds no optimum."),
    "collapsed": msg("The simplex is too small for the computer's numbers to move it any further."),
    "max-restarts": msg("The limit on restarts is reached, so this may be no optimum."),
}


def tell(solution: Solution) -> Story:
    naming = Naming(solution.problem)
    start, *iterations = solution.run.iterations
    slots = sorted(start.simplex, key=lambda vertex: vertex.id)
    chapters = [Chapter(prose("title", msg("Start")), [_start(naming, start)], table.row(naming, 0, start))]
    restarts = RestartNarrator(naming, solution.run.iterations)
    for count, iteration in enumerate(iterations, 1):
        number = whole(naming.convention.iteration_number(count))
        if iteration.operation == "restart":
            steps = restarts.restart(count, [vertex.x for vertex in slots])
            slots = sorted(iteration.simplex, key=lambda vertex: vertex.id)
        else:
            steps = IterationNarrator(naming, count, iteration, slots).tell()
            if solution.problem.search.restart:
                steps += restarts.tests(count, steps[-1].shape)
        title = prose("title", msg("Iteration {number}", number=number))
        chapters.append(Chapter(title, steps, table.row(naming, count, iteration)))
    last = chapters.pop()
    end = _result(naming, solution, last.steps[-1])
    return Story(table.columns(naming), [*chapters, Chapter(last.title, [*last.steps, end], last.cells)])


def _start(naming: Naming, start: Iteration) -> Step:
    lines = [prose("title", msg("The start simplex"))]
    if naming.negated:
        lines.append(prose("note", msg("To maximise f we minimise −f, so every step shows values of −f.")))
    lines.append(prose("text", msg("Evaluate the function at the three vertices.")))
    vertices = sorted(start.simplex, key=lambda vertex: vertex.id)
    marks: list[Mark] = []
    for place, vertex in enumerate(vertices):
        name = naming.unranked(place, vertex)
        marks.append((vertex.x, "vertex", name))
        lines.append(point_and_value(name, naming.value_at(name), vertex))
    if any(vertex.f == math.inf for vertex in vertices):
        lines.append(prose("note", wording.UNDEFINED))
    lines += _settings(naming)
    lines += [prose("note", wording.LEFT_EXACT[e.cause]) for e in start.events if isinstance(e, LeftExact)]
    return Step("0.start", 0, lines, [vertex.x for vertex in vertices], marks)


def _settings(naming: Naming) -> list[Line]:
    convention, settings = naming.convention, naming.problem.settings
    values: list[Value] = []
    for name, value in settings.coefficients.items():
        values += convention.coefficients[name].symbol, given(value)
    if naming.problem.search.stop.formula:
        values += symbol("ε"), naming.eps
    formula = r" \sep \quad & ".join(f"#{i} = #{i + 1}" for i in range(0, len(values), 2))
    lines = [prose("text", msg("The settings:")), maths(formula, *values)] if values else []
    return lines + [prose("note", convention.switches[name].label) for name in sorted(settings.switches)]


def _result(naming: Naming, solution: Solution, previous: Step) -> Step:
    run, answer = solution.run, symbol("x^*")
    done, simplex = len(run.iterations) - 1, run.iterations[-1].simplex
    ended_well = run.stop.reason in ("tolerance", "max-iter")
    lines = [
        prose("title", msg("The result")),
        prose(
            "text" if ended_well else "warning", STOP_REASONS[run.stop.reason], msg("The best point found:")
        ),
        maths(r"#0 = #1 \sep \quad & #2 = #3", answer, run.best.x, value_of(answer), solution.best_value),
    ]
    if naming.negated:
        lines.append(prose("note", msg("This is f itself; the steps showed −f.")))
    counts = msg(
        "Iterations: {iterations}. Evaluations of the function: {evaluations}.",
        iterations=whole(done),
        evaluations=whole(run.evaluations),
    )
    lines.append(prose("text", counts))
    if solution.problem.search.restart:
        restarts = sum(iteration.operation == "restart" for iteration in run.iterations)
        lines.append(prose("text", msg("Restarts: {restarts}.", restarts=whole(restarts))))
    if solution.is_running_away:
        lines.append(prose("warning", STOP_REASONS["diverged"]))
    marks = naming.ranked_marks(simplex)
    for probe in run.iterations[-1].events:
        if isinstance(probe, Probed) and probe.order < 0:
            warning = msg(
                "The last probe, {point}, has a lower value than this vertex: {value}.",
                point=probe.vertex.x,
                value=probe.vertex.f,
            )
            lines.append(prose("warning", warning))
    if run.stop.lower_centre:
        centre, value = run.stop.lower_centre
        warning = msg(
            "This stop may be false: the vertices lie on about one contour, but at their centre, {point}, "
            "the value is lower: {value}.",
            point=centre,
            value=value,
        )
        lines.append(prose("warning", warning))
        marks.append((centre, "probe", symbol("x_m")))
    # Only a tie for the best vertex can change the answer.
    tied = tuple(rank for rank, vertex in enumerate(simplex) if vertex.f == run.best.f)
    ties = (tied,) if len(tied) > 1 else ()
    lines += tie_notes(naming, simplex, ties, done)
    choices = tie_choices(naming, simplex, ties, done)
    return Step(f"{done}.result", done, lines, previous.shape, marks, choices=choices)
