"""A run's progress, as a chart for the player. assets/player/panels/chart.js describes the fields."""

import math
from itertools import accumulate
from typing import Any

from nm_core.base import Number, _
from nm_core.engine.events import Run


def _plotted(value: Number | None) -> float | None:
    try:
        return float(value) if value is not None and math.isfinite(value) else None
    except OverflowError:
        return None


def convergence_chart(run: Run, *, negated: bool, eps: Number) -> dict[str, Any]:
    """The best value so far and the stop measure, after each iteration."""
    iterations = run.iterations
    counts = [list(range(len(iterations))), list(accumulate(each.evaluations for each in iterations))]
    best = accumulate((each.simplex[0].f for each in iterations), min)
    name = _("best value of F") if negated else _("best value")
    series = [{"name": name, "x": counts, "y": list(map(_plotted, best)), "gap": True}]
    levels = []
    if any(each.measure is not None for each in iterations):
        measures = [_plotted(each.measure) for each in iterations]
        series.append({"name": _("stop measure"), "x": counts, "y": measures})
        levels.append({"name": "ε", "y": _plotted(eps)})
    across = [_("Iterations"), _("Evaluations")]
    return {"title": _("Convergence"), "untitled": True, "across": across, "series": series, "levels": levels}
