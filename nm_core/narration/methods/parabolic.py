"""The words for successive parabolic interpolation."""

from collections.abc import Sequence
from typing import ClassVar

from nm_core.base import Message, Number, is_finite, msg
from nm_core.base.symbols import symbol
from nm_core.engine.events import Changed, Evaluated, Fitted, Iteration, Vertex
from nm_core.methods.parabolic import quotient
from nm_core.narration.drawing import Drawing, Polynomial
from nm_core.narration.estimate import Column, EstimateNarrator
from nm_core.narration.lines import Line, maths, prose
from nm_core.narration.narrator import Setting, found
from nm_core.narration.story import Mark

_NAMES = [symbol(letter) for letter in "rst"]


class ParabolicNarrator(EstimateNarrator):
    title = msg("Parabolic interpolation")
    summary = msg("Parabolic interpolation: go to the vertex of the parabola through three points.")
    settings: ClassVar = {
        "replace": Setting(
            msg("The new point replaces"),
            {"oldest": msg("The oldest point"), "worst": msg("The worst point")},
        )
    }
    measure = "|#0 - #1|"

    def columns(self) -> list[Column]:
        return [Column(letter, letter) for letter in "rst"]

    def figures(self, iteration: Iteration) -> Sequence[Number | None]:
        return [point.x[0] for point in iteration.simplex[1:]] or [None] * len(_NAMES)

    def legend(self) -> list[tuple[str, Message]]:
        return [("model", msg("parabola")), ("trial", msg("new point")), ("rejected", msg("dropped"))]

    def three_marks(self, points: Sequence[Vertex]) -> list[Mark]:
        return [self.mark(point, "point", name) for point, name in zip(points, _NAMES, strict=True)]

    def three_lines(self, points: Sequence[Vertex]) -> list[Line]:
        return [self.evaluation(name, point) for point, name in zip(points, _NAMES, strict=True)]

    def start(self, start: Iteration) -> None:
        points = start.simplex[1:]
        self.marks, self.drawing = self.three_marks(points), Drawing()
        text = msg(
            "Evaluate the function at three points. The last is the first estimate, {x}.", x=self.estimate(0)
        )
        lines = [*self.negation(), prose("text", text), *self.three_lines(points), self.tolerance()]
        self.add("start", msg("The three start points"), *lines)

    def iterate(self, before: Iteration, iteration: Iteration) -> None:
        points, (parabola,) = before.simplex[1:], found(iteration, Fitted)
        curve = Polynomial(parabola.origin, parabola.coefficients)
        self.marks = self.three_marks(points)
        self.drawing = Drawing(curves=[curve] if all(map(is_finite, curve.coefficients)) else [])
        self.add(
            "parabola",
            msg("Fit a parabola"),
            prose("text", msg("Exactly one parabola, or line, passes through the three points.")),
            self.polynomial("p", curve),
            *self.warnings(iteration, "opens-down"),
        )
        self.vertex(points, iteration)
        for change in found(iteration, Changed):
            self.replacement(points, change)

    def vertex(self, points: Sequence[Vertex], iteration: Iteration) -> None:
        f, name, (top, bottom) = self.f, self.estimate(self.count), quotient(points)
        lines = [
            maths(f"N = ({f}(s) - {f}(r))(t - r)(t - s) & = #0", top),
            maths(f"D = 2[(s - r)({f}(t) - {f}(s)) & {{}} - ({f}(s) - {f}(r))(t - s)] & = #0", bottom),
        ]
        formula = r"#0 = \frac{r + s}{2} - \frac{N}{D}"
        if evaluated := found(iteration, Evaluated):
            new = evaluated[0].vertex
            numbers = r" & = \frac{#1 + #p2}{2} - \frac{#3}{#4} & = #5"
            lines.append(
                maths(formula + numbers, name, points[0].x[0], points[1].x[0], top, bottom, new.x[0])
            )
            lines.append(maths(f"{f}(#0) = #1", name, new.f))
            self.marks = [*self.marks, self.mark(new, "trial", name)]
        else:
            lines.append(maths(formula + r" \; ?", name))
        self.add("vertex", msg("Go to its vertex"), *lines)

    def replacement(self, points: Sequence[Vertex], change: Changed) -> None:
        ((old, new),) = change.moves
        name = _NAMES[[point.id for point in points].index(old.id)]
        self.marks = self.three_marks(change.simplex)
        if old is new:
            text = msg("The vertex is {point} itself, so the three points stay.", point=name)
        else:
            self.marks.append(self.mark(old, "rejected"))
            text = (
                msg("Drop the worst point, {point}, and rename the three by age.", point=name)
                if self.problem.options.choices.get("replace") == "worst"
                else msg("Drop the oldest point, {point}, and rename the three by age.", point=name)
            )
        self.add("replace", msg("Replace a point"), prose("text", text), *self.three_lines(change.simplex))

    def working(self, iteration: Iteration) -> list[Line]:
        new, old = iteration.simplex[0].x[0], self.iterations[self.count - 1].simplex[0].x[0]
        names = self.estimate(self.count), self.estimate(self.count - 1)
        return [
            prose("text", msg("Measure the last move.")),
            maths("|#0 - #1| = |#2 - #p3| & = #4", *names, new, old, iteration.measure or 0.0),
        ]
