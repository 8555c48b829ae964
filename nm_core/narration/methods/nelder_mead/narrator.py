"""A run of Nelder–Mead as a story: the start, each iteration, and the result."""

import math
from functools import cached_property

from nm_core.base import Message, Number, _, msg
from nm_core.base.symbols import symbol, value_of
from nm_core.conventions.options import CourseProblem
from nm_core.engine.events import Iteration, Probed, Run, Stopped, Vertex
from nm_core.methods.nelder_mead.stops import is_running_away
from nm_core.narration.causes import STOP_REASONS
from nm_core.narration.lines import Line, equations, maths, prose
from nm_core.narration.methods.nelder_mead import table, wording
from nm_core.narration.methods.nelder_mead.iteration import IterationNarrator
from nm_core.narration.methods.nelder_mead.naming import Naming, point_and_value
from nm_core.narration.methods.nelder_mead.restarts import RestartNarrator
from nm_core.narration.methods.nelder_mead.rule import RuleChart
from nm_core.narration.methods.nelder_mead.ties import tie_choices, tie_notes
from nm_core.narration.narrator import Narrator, counts_of
from nm_core.narration.story import DrawnRule, Mark, Step
from nm_core.narration.typeset import whole


class NelderMeadNarrator(Narrator):
    title = msg("Nelder–Mead")
    json_omits = ("method", "gradient_evaluations", "hessian_evaluations", "warnings")
    # The working is in the steps, so the closing table keeps the number, operation, simplex and measure.
    closing_columns = (0, *range(5, 13))

    def __init__(self, problem: CourseProblem) -> None:
        super().__init__(problem)
        self.naming, self.convention = Naming(problem), problem.options.convention
        self.decimals = self.convention.decimals

    @cached_property
    def chart(self) -> RuleChart:
        return RuleChart(self.naming)

    def start(self, start: Iteration) -> None:
        self.slots = _by_age(start)
        self.restarts = RestartNarrator(self.naming, self.iterations)
        self.steps = [_start(self.naming, start)]

    def iterate(self, before: Iteration, iteration: Iteration) -> None:
        if iteration.operation == "restart":
            self.steps = self.restarts.restart(self.count, [vertex.x for vertex in self.slots])
            self.slots = _by_age(iteration)
        else:
            self.steps = IterationNarrator(self.chart, self.count, iteration, self.slots).tell()
            self.steps += self.restarts.tests(self.count, self.steps[-1].shape)

    def result(self, run: Run) -> None:
        self.steps.append(_result(self.naming, run, self.steps[-1]))

    def iteration_number(self) -> int:
        return self.convention.iteration_number(self.count)

    def headings(self) -> list[Line]:
        return table.columns(self.naming)

    def row(self, iteration: Iteration) -> list[Line | None]:
        return table.row(self.naming, self.count, iteration)

    def legend(self) -> list[tuple[str, Message]]:
        return list(wording.LEGEND.items())

    def rule(self) -> DrawnRule:
        return self.chart.drawn()

    def csv_fields(self, iteration: Iteration) -> dict[str, Number | Message | None]:
        return table.fields(iteration, "neg_f" if self.is_maximum else "f")

    def json_fields(self, iteration: Iteration) -> dict[str, object]:
        return {"simplex": [{"x": vertex.x, "f": vertex.f} for vertex in iteration.simplex]}

    @staticmethod
    def why_stopped(stop: Stopped, function: object) -> list[Message]:
        return [STOP_REASONS[stop.reason]]

    def stop_fields(self, run: Run) -> dict[str, str]:
        if run.stop.lower_centre:
            return {"warning": "false-stop"}
        return {"warning": "seems-unbounded"} if is_running_away(run) else {}

    def caption(self) -> str:
        return str(self.convention.summary)

    def opening(self) -> tuple[str, str]:
        named = _("Convention: {name}.", name=self.convention.name)
        return _("The Nelder–Mead method, step by step"), f"{named} {self.caption()}".strip()


def _by_age(iteration: Iteration) -> list[Vertex]:
    return sorted(iteration.simplex, key=lambda vertex: vertex.id)


def _start(naming: Naming, start: Iteration) -> Step:
    lines = [prose("title", msg("The start simplex"))]
    if naming.negated:
        lines.append(prose("note", msg("To maximise f we minimise −f, so every step shows values of −f.")))
    lines.append(prose("text", msg("Evaluate the function at the three vertices.")))
    vertices = _by_age(start)
    marks: list[Mark] = []
    for place, vertex in enumerate(vertices):
        name = naming.unranked(place, vertex)
        marks.append((vertex.x, "vertex", name))
        lines.append(point_and_value(name, naming.value_at(name), vertex))
    if any(vertex.f == math.inf for vertex in vertices):
        lines.append(prose("note", wording.UNDEFINED))
    lines += _settings(naming)
    lines += wording.left_exact_notes(start)
    return Step("0.start", 0, lines, [vertex.x for vertex in vertices], marks)


def _settings(naming: Naming) -> list[Line]:
    convention, settings = naming.convention, naming.problem.options.settings
    pairs = naming.coefficients()
    if naming.problem.options.stop.formula:
        pairs.append((symbol("ε"), naming.eps))
    lines = [prose("text", msg("The settings:")), equations(pairs)] if pairs else []
    return lines + [prose("note", convention.switches[name].label) for name in sorted(settings.switches)]


def _result(naming: Naming, run: Run, previous: Step) -> Step:
    answer, best = symbol("x^*"), naming.problem.typed(run.best.f)
    done, simplex = len(run.iterations) - 1, run.iterations[-1].simplex
    ended_well = run.stop.reason in ("tolerance", "max-iter")
    lines = [
        prose("title", msg("The result")),
        prose(
            "text" if ended_well else "warning", STOP_REASONS[run.stop.reason], msg("The best point found:")
        ),
        maths(r"#0 = #1 \sep \quad & #2 = #3", answer, run.best.x, value_of(answer), best),
    ]
    if naming.negated:
        lines.append(prose("note", msg("This is f itself; the steps showed −f.")))
    lines.append(prose("text", counts_of(run)))
    if naming.problem.options.restart:
        restarts = sum(iteration.operation == "restart" for iteration in run.iterations)
        lines.append(prose("text", msg("Restarts: {restarts}.", restarts=whole(restarts))))
    if is_running_away(run):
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
