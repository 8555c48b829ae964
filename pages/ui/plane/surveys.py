"""Maps in the making. They are shared between sessions, and take turns so as to leave the server free."""

import threading
import time
from functools import lru_cache

import streamlit as st

from nm_core.i18n import _
from nm_core.plane.basins import Survey, read_survey
from nm_core.problem import Parameters, expand_example

# Whatever decides a map. The chosen start does not.
_NAMES = ("f", "maximize", "method", "size", "eps", "max-iter", "derivatives", "region", "grid")
_WORK_SECONDS, _REST_SECONDS, _REPORT_SECONDS = 0.04, 0.01, 0.2
_GIVING_WAY, _LONGEST_REST_SECONDS = 10, 0.2
_turn = threading.Lock()


def survey_of(parameters: Parameters) -> Survey:
    given = expand_example(parameters)
    return _survey(frozenset((name, given[name]) for name in _NAMES if name in given))


@lru_cache(maxsize=16)
def _survey(request: frozenset[tuple[str, str]]) -> Survey:
    return read_survey(dict(request))


def complete(survey: Survey) -> None:
    """An edit interrupts it at the next report of progress; what was done is kept for a return."""
    bar, reported = st.empty(), 0.0
    while survey.progress < 1:
        if time.monotonic() - reported > _REPORT_SECONDS:
            done = _("Starts tried: {done} of {all}", done=len(survey.outcomes), all=len(survey.starts))
            bar.progress(survey.progress, done)
            reported = time.monotonic()
        # However many maps are wanted, one advances at a time, and all of them rest between turns.
        if _turn.acquire(timeout=_REPORT_SECONDS):
            try:
                _work(survey)
            finally:
                _turn.release()
            # A lock is not fair: without this, the same map would take the next turn too.
            time.sleep(0.001)
    bar.empty()


def _work(survey: Survey) -> None:
    until, others = time.monotonic() + _WORK_SECONDS, _time_of_other_threads()
    while survey.progress < 1 and time.monotonic() < until:
        survey.advance()
    # The more the server had else to do during this turn, the longer the maps stand aside.
    demand = max(_time_of_other_threads() - others, 0)
    time.sleep(min(_REST_SECONDS + _GIVING_WAY * demand, _LONGEST_REST_SECONDS))


def _time_of_other_threads() -> float:
    return time.process_time() - time.thread_time()
