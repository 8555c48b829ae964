"""Each format of a solved problem, by its name."""

from collections.abc import Callable

from nm_core.narration.render import Digits
from nm_core.reports.csv_report import as_csv
from nm_core.reports.json_report import as_json, run_as_data
from nm_core.reports.worked import as_latex, as_markdown, as_plain_text, simplex_worked
from nm_core.solve import Solution

FORMATS: dict[str, Callable[[Solution, Digits], str]] = {
    "text": lambda solution, digits: as_plain_text(simplex_worked(solution), digits),
    "json": lambda solution, _digits: as_json(run_as_data(solution)),
    "csv": lambda solution, _digits: as_csv(solution),
    "markdown": lambda solution, digits: as_markdown(simplex_worked(solution), digits),
    "latex": lambda solution, digits: as_latex(simplex_worked(solution), digits),
}
