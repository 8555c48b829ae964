"""The words for compass search."""

from fractions import Fraction
from typing import ClassVar

from nm_core.base.i18n import Message, msg
from nm_core.engine.events import Evaluated, Iteration
from nm_core.narration.estimate import EstimateNarrator
from nm_core.narration.lines import prose
from nm_core.narration.narrator import Quantity, found


class CompassNarrator(EstimateNarrator):
    title = msg("Compass search")
    summary = msg("Compass search: step along the axes, and halve the step when that no longer helps.")
    quantities: ClassVar = {
        "step": Quantity(msg("First step"), 1e-6, 1e6, msg("The step must be from 1e-6 to 1e6."), Fraction(1))
    }
    measure = "h"

    def legend(self) -> list[tuple[str, Message]]:
        return [("best", msg("estimate")), ("trial", msg("trial"))]

    def start(self, start: Iteration) -> None:
        self.marks = [self.mark(start.simplex[0], "best", self.estimate(0))]
        self.add("start", msg("The start point"), self.evaluation(self.estimate(0), start.simplex[0]))

    def iterate(self, before: Iteration, iteration: Iteration) -> None:
        best, name = iteration.simplex[0], self.estimate(self.count)
        probes = [self.mark(event.vertex, "trial") for event in found(iteration, Evaluated)]
        self.marks = [*probes, self.mark(best, "best", name)]
        outcome = msg("None is lower, so halve the step.") if best is before.simplex[0] else msg("Move.")
        self.add("probe", msg("Probe along the axes"), prose("outcome", outcome), self.evaluation(name, best))
