"""Check a student's work."""

from collections.abc import Sequence
from dataclasses import replace

from nm_core.checking.follower import Follower
from nm_core.checking.misconceptions import default_rule
from nm_core.checking.precision import Precision, in_significant_digits, read_precision, written_points
from nm_core.checking.spots import Surveyor
from nm_core.checking.verdict import Verdict
from nm_core.checking.work import Work
from nm_core.conventions import built_in, built_in_names
from nm_core.errors import InputError
from nm_core.i18n import msg
from nm_core.limits import DIVERGED, RUN_WORK
from nm_core.nelder_mead.stops import STOP_TESTS
from nm_core.problem import Problem

# About how many evaluations it takes to judge a row, in units of a run's iteration.
_WORK_PER_ROW = 10


def check(
    readings: Sequence[Work], problem: Problem, *, decimals: int | None = None, all_fits: bool = True
) -> Verdict:
    """Judge the reading of the table that is kindest to the student. `decimals` is what they rounded to.

    Without `all_fits`, other conventions are tried only on a table that has a mistake.
    """
    verdicts, errors = [], []
    for index, work in enumerate(readings):
        try:
            verdict = _check(work, problem, decimals, all_fits)
            if verdict:
                verdicts.append(replace(verdict, reading=index))
        except InputError as error:
            errors.append(error)
        if verdicts and verdicts[-1].is_correct:
            break
    if not verdicts:
        raise errors[0] if errors else _nothing_to_check()
    return min(verdicts, key=lambda verdict: len(verdict.findings))


def _nothing_to_check() -> InputError:
    return InputError(
        msg("There is nothing to check yet: the table holds no iteration after its first simplex.")
    )


def _check(work: Work, problem: Problem, decimals: int | None, all_fits: bool) -> Verdict | None:
    _check_size(work, problem)
    precision = read_precision(work, decimals)
    verdict = _judge(work, problem, _surveyor(work, problem, precision), all_fits)
    if not verdict or verdict.is_correct or decimals is not None:
        return verdict
    significant = in_significant_digits(work, precision)
    if significant != precision:
        surveyor = _surveyor(work, problem, significant)
        ledger = Follower(work, problem, surveyor).follow(diagnose=False)
        # Looser numbers may lose the thread, and what was not followed is not cleared.
        is_followed = not ledger.is_cut_short or len(ledger.passages) > verdict.findings[-1].iteration
        if ledger.is_clean and is_followed:
            return _judge(work, problem, surveyor, all_fits)
    return verdict


def _surveyor(work: Work, problem: Problem, precision: Precision) -> Surveyor:
    surveyor = Surveyor(replace(problem.search, exact=False) if work.shape else problem.search, precision)
    if problem.search.maximize:
        surveyor.learn_value_sign(written_points(work), work.points[-1:] or work.rows[-1].vertices[:1])
    return surveyor


def _judge(work: Work, problem: Problem, surveyor: Surveyor, all_fits: bool) -> Verdict | None:
    ledger = Follower(work, problem, surveyor).follow(diagnose=False)
    if work.only_if_right and not ledger.is_clean:
        return None
    fits = [
        name
        for name in (built_in_names() if all_fits or not ledger.is_clean else ())
        if name != problem.convention.key
        and Follower(work, _under(name, problem), surveyor).follow(diagnose=False).is_clean
    ]
    if not ledger.is_clean:
        ledger = Follower(work, problem, surveyor, fits).follow()
    findings, marks = tuple(ledger.findings()), ledger.marks()
    if not (marks and (len(ledger.passages) > 1 or work.unfinished)):
        raise _nothing_to_check()
    if not findings and problem.convention.key in built_in_names():
        fits = [name for name in built_in_names() if name in (*fits, problem.convention.key)]
    start = tuple(spot.x for spot in ledger.opening.match.simplex)
    checked = len(ledger.passages) - 1
    notes = list(ledger.notes)
    if sum(finding.iteration == 0 and finding.subject == "value" for finding in findings) > 1:
        notes.append(
            msg(
                "Several values of the first simplex disagree with the function. "
                "Check the formula, and whether to minimise or maximise."
            )
        )
    decimals = surveyor.precision.coordinates.decimals
    return Verdict(checked, findings, tuple(fits), marks, tuple(notes), start, decimals)


def _check_size(work: Work, problem: Problem) -> None:
    rows = len(work.rows) or len(work.points) // 2
    if not work.rows and len(work.points) < 4:
        raise _nothing_to_check()
    if rows * _WORK_PER_ROW * problem.formula.size > RUN_WORK:
        most = RUN_WORK // _WORK_PER_ROW // problem.formula.size
        raise InputError(
            msg("That is too much to check. A formula this long allows {most} iterations.", most=most)
        )
    for point in written_points(work):
        for entry in filter(None, point.coordinates):
            if not -DIVERGED <= entry.value <= DIVERGED:
                raise InputError(
                    msg("A coordinate in row {row} is beyond 1e100 in size.", row=entry.place.row + 1)
                )


def _under(name: str, problem: Problem) -> Problem:
    """The same problem in another course: the same vertices, and any stop test that was asked for."""
    convention = built_in(name)
    stop = problem.search.stop if "stop" in problem.parameters else STOP_TESTS[convention.stop]
    search = replace(problem.search, rule=default_rule(name), stop=stop)
    return replace(problem, convention=convention, search=search)
