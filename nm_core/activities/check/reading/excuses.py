"""Where the first finding is nobody's mistake, the work is checked up to there, and no further."""

from dataclasses import replace

from nm_core.activities.check.reading.extract import Extract
from nm_core.activities.check.reading.fit import Fit
from nm_core.activities.check.reading.judged import DECISIONS, MOST_UNREAD, Judged
from nm_core.base import Message, msg
from nm_core.conventions import built_in
from nm_core.judging.diagnosis import MISCOPIED
from nm_core.judging.verdict import Finding, Verdict

_VAGUE = ("unexplained", "wrong_value", "wrong_measure")
# Values as near as this differ only by the order in which a program does its arithmetic.
_NOISE = 1e-12
_LOST = msg("From here on, the text could not be matched with the steps of the method.")
_STALLED = msg(
    "From here on the values differ only in a computer's last digits, so either move may be right."
)


def without_blame(judged: Judged, text: Extract) -> Judged:
    verdict = judged.verdict
    if not verdict.findings:
        return judged
    first = verdict.findings[0]
    reason = _own_rule(verdict, text) or (
        _LOST if _is_lost(judged) else _STALLED if _is_noise(first, text.fit) else None
    )
    return judged if reason is None else lost(judged, reason)


def lost(judged: Judged, reason: Message = _LOST) -> Judged:
    """Checked up to the first finding, which is dropped with all after it."""
    verdict, first = judged.verdict, judged.verdict.findings[0]
    wrong = first.places or [place for place, mark in verdict.marks.items() if mark == "wrong"]
    row = min(wrong).row if wrong else max((place.row for place in verdict.marks), default=0)
    marks = {place: mark for place, mark in verdict.marks.items() if place.row < row and mark != "wrong"}
    checked = max(first.iteration - 1, 0)
    return replace(
        judged,
        verdict=replace(verdict, iterations_checked=checked, findings=(), marks=marks, cut_short=reason),
    )


def has_lost_the_run(traced: Judged) -> bool:
    """A trace picks points for being near the run. It cannot blame their rounding, nor what follows a gap."""
    first = next(iter(traced.verdict.findings), None)
    if first is None or first.cause.kind != "unexplained":
        return False
    gaps = [item.place for item in traced.unread if item.kind == "point"]
    return first.subject in ("centroid", "trial") or any(
        gap < place for gap in gaps for place in first.places
    )


def _own_rule(verdict: Verdict, text: Extract) -> Message | None:
    """A known program makes no mistakes, unless one number of a right log was changed."""
    program, convention, cause = text.program, text.fit.problem.options.convention, verdict.findings[0].cause
    is_misprint = cause == MISCOPIED or cause.kind in ("wrong_value", "sign_slip")
    if program is None or (is_misprint and len(verdict.findings) == 1 and not verdict.cut_short):
        return None
    if program.convention and (
        program.convention == convention.key or program.convention not in verdict.fits
    ):
        return None
    leaves = msg(
        "{program} follows a rule of its own, and leaves “{convention}” here. That is nobody's mistake.",
        program=program.name,
        convention=convention.name,
    )
    if not verdict.fits:
        return leaves
    return msg(
        "{reason} The whole log is right under “{other}”.",
        reason=leaves,
        other=built_in(verdict.fits[0]).name,
    )


def _is_lost(judged: Judged) -> bool:
    """Where much of a loose text makes no sense, the fault is likelier to be the reader's."""
    verdict, work, first = judged.verdict, judged.reading.work, judged.verdict.findings[0]
    if work.is_narrative and not first.places and first.cause.kind not in DECISIONS:
        return True
    if judged.reading.is_plain or work.is_log or first.cause.kind not in _VAGUE:
        return False
    is_gappy = len(judged.unread) > MOST_UNREAD * len(judged.work) and not verdict.cut_short
    is_muddled = sum(finding.cause.kind in _VAGUE for finding in verdict.findings) > 2 and bool(judged.unread)
    return is_gappy or is_muddled or judged.unexplained > max(1, verdict.right_moves)


def _is_noise(finding: Finding, fit: Fit) -> bool:
    if not finding.before or finding.subject in ("value", "measure", "stop"):
        return False
    found = (
        [number for number in finding.found if not isinstance(number, tuple)]
        if isinstance(finding.found, tuple)
        else []
    )
    costs = [fit.cost(x) for x in (*finding.before, *finding.written, found) if x]
    return 0 < max(costs) - min(costs) <= _NOISE * abs(costs[0])
