"""The worksheet's cells, judged as any other work is."""

from nm_core.activities.check.reading import Review, Unchecked
from nm_core.activities.check.reading.outcome import Page, Part
from nm_core.judging.judge import check, nothing_to_check
from nm_core.judging.task import Task
from nm_core.judging.work import Work
from pages.ui.check.given import Given


def review_worksheet(given: Given, work: Work) -> Review:
    """Raises InputError if no cell can be judged yet."""
    task = Task.of(given.problem)
    verdict = check(work, task, decimals=given.decimals)
    if not (verdict and verdict.marks):
        raise nothing_to_check()
    unchecked = (Unchecked(verdict.cut_short),) if verdict.cut_short else ()
    return Review(task, (Page("", ()),), (Part("", "iterations", work, verdict),), unchecked, verdict.notes)
