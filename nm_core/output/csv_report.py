"""The iteration table as CSV: one row for each simplex, with every digit."""

import csv
import io
from collections.abc import Iterable, Sequence

from nm_core.base.i18n import _, current_locale
from nm_core.base.numbers import Number, format_in_full, is_finite, with_decimal_mark
from nm_core.engine.events import Constructed, Evaluated, Iteration, Vertex
from nm_core.methods.nelder_mead.flowchart import OPERATIONS
from nm_core.narration.methods.nelder_mead.wording import OPERATION_NAMES
from nm_core.solve import Solution


def write_csv(rows: Iterable[Sequence[object]]) -> str:
    """With decimal commas, spreadsheets expect semicolons between cells."""
    text = io.StringIO()
    csv.writer(text, delimiter=";" if current_locale().decimal_comma else ",", lineterminator="\n").writerows(
        rows
    )
    return text.getvalue()


def number_cell(value: Number | None) -> str:
    if value is None:
        return ""
    # A spreadsheet would read 1/3 as a date, and -inf as a formula.
    return with_decimal_mark(format_in_full(value, fractions=False)) if is_finite(value) or value > 0 else ""


def _triple(vertex: Vertex | None) -> list[Number | None]:
    return [*vertex.x, vertex.f] if vertex else [None] * 3


def _row(count: int, iteration: Iteration) -> list[object]:
    centroid = next((e.x for e in iteration.events if isinstance(e, Constructed)), (None, None))
    trials = {e.name: e.vertex for e in iteration.events if isinstance(e, Evaluated)}
    numbers = [number for vertex in iteration.simplex for number in _triple(vertex)]
    numbers += [*centroid, *(number for name in OPERATIONS for number in _triple(trials.get(name)))]
    cells = map(number_cell, [*numbers, iteration.measure])
    return [count, OPERATION_NAMES[iteration.operation], *cells, iteration.evaluations]


def as_csv(solution: Solution) -> str:
    value = "neg_f" if solution.problem.search.maximize else "f"
    header = [_("Iteration"), _("Operation")]
    header += [f"{part}{rank}" for rank in "123" for part in ("x", "y", value)]
    header += ["x_c", "y_c", *(f"{part}_{name}" for name in OPERATIONS for part in ("x", "y", value))]
    header += [_("Stop measure"), _("Evaluations")]
    return write_csv([header, *(_row(*pair) for pair in enumerate(solution.run.iterations))])
