"""Review a text, and sum up what came of it."""

from nm_core.activities.check.reading import review
from nm_core.activities.check.report import check_as_data
from nm_core.problem import read_course_problem


def reviewed(source, parameters, **options):
    return review(source, read_course_problem(parameters), **options)


def mistakes(result):
    """Each finding's iteration and kind. An empty list means that all was checked, and is right."""
    assert result.findings or not unchecked(result), unchecked(result)
    return [(finding.iteration, finding.cause.kind) for finding in result.findings]


def unchecked(result):
    """Lines, column and reason, counted from 1 as in the report."""
    return [(each["lines"], each["column"], each["reason"]) for each in check_as_data(result)["unchecked"]]
