"""Results that must be the same in CPython and in the browser's Python. It runs in both."""

import json

from nm_core.activities.exercises import generate, read_request
from nm_core.conventions import built_in, built_in_names
from nm_core.links import write_query
from nm_core.output import Digits, record, write_report
from nm_core.problem import EXAMPLES, read_problem, solve
from nm_core.problem.method_examples import BY_NAME
from nm_core.problem.parameters import spell_out

REQUESTS = (
    {"count": "30"},
    {"count": "5", "needs": "shrink", "iterations": "4", "seed": "4000000000"},
    {"count": "5", "dimension": "3", "eps": "auto", "seed": "7"},
)


def results(every_convention):
    problems = [{"example": name} for name in (*EXAMPLES, *BY_NAME)]
    conventions = built_in_names() if every_convention else ("rocha",)
    problems += [{"example": name, "convention": key} for name in EXAMPLES for key in conventions]
    return {
        "runs": {write_query(parameters): _run(parameters) for parameters in problems},
        "exercises": [_exercises(asked, built_in(key)) for asked in REQUESTS for key in conventions],
    }


def _run(parameters):
    try:
        solution = solve(read_problem(parameters))
    except ValueError as refusal:
        return {"steps": [str(refusal)], "data": None}
    steps = [step["at"] for step in record(solution)["steps"]]
    return {"steps": steps, "data": json.loads(write_report(solution, "json", Digits()))}


def _exercises(asked, convention):
    """Each code, with the problem that it opens."""
    try:
        found = generate(read_request(asked, convention))
    except ValueError as refusal:
        return str(refusal)
    return [[opening, spell_out(opening)] for opening in map(found.opening, found.exercises)]
