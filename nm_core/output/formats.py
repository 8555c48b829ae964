"""Each format of a solved problem, by its name."""

from collections.abc import Callable

from nm_core.methods.solution import MethodSolution
from nm_core.narration.render import Digits
from nm_core.output.csv_report import as_csv
from nm_core.output.json_report import as_json, run_as_data
from nm_core.output.method_reports import method_csv, method_data, method_worked
from nm_core.output.worked import Worked, as_latex, as_markdown, as_plain_text, simplex_worked
from nm_core.solve import Solution

Solved = Solution | MethodSolution


def _worked(solved: Solved) -> Worked:
    return simplex_worked(solved) if isinstance(solved, Solution) else method_worked(solved)


def _json(solved: Solved, _digits: Digits) -> str:
    return as_json(run_as_data(solved) if isinstance(solved, Solution) else method_data(solved))


def _csv(solved: Solved, _digits: Digits) -> str:
    return as_csv(solved) if isinstance(solved, Solution) else method_csv(solved)


FORMATS: dict[str, Callable[[Solved, Digits], str]] = {
    "text": lambda solved, digits: as_plain_text(_worked(solved), digits),
    "json": _json,
    "csv": _csv,
    "markdown": lambda solved, digits: as_markdown(_worked(solved), digits),
    "latex": lambda solved, digits: as_latex(_worked(solved), digits),
}
