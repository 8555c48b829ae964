"""Our own reports read back as the run that they tell."""

import pytest

from nm_core.i18n import LANGUAGES, Reader, speaking_to
from nm_core.narration.render import Digits
from nm_core.problem import read_problem
from nm_core.reports.formats import FORMATS
from nm_core.solve import solve
from nm_core.tables import read_table


@pytest.mark.parametrize("form", ["csv", "text", "markdown"])
@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("convention", ["lagarias", "rocha", "celes", "reyes-figueroa", "paviani"])
def test_a_report_reads_back(convention, language, form):
    problem = read_problem({"example": "rosenbrock", "convention": convention, "max-iter": "5"})
    solution = solve(problem)
    with speaking_to(Reader(language, decimal_comma=language != "en")):
        text = FORMATS[form](solution, Digits(6))
    (work,) = read_table(text, convention=problem.convention).readings
    for row, iteration in zip(work.rows, solution.run.iterations, strict=True):
        written = [float(entry.value) for v in row.vertices for entry in (v.x, v.y, v.f)]
        assert written == pytest.approx([float(n) for v in iteration.simplex for n in (*v.x, v.f)], abs=1e-6)
        if iteration.operation != "start":
            assert row.operation.meanings == (iteration.operation,)
            assert float(row.measure.value) == pytest.approx(float(iteration.measure), abs=1e-6)
            assert bool(row.centroid) == bool(row.trials) == (form == "csv")
