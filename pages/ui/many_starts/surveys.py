"""Maps in the making. They are shared between sessions, and take turns so as to leave the server free."""

import threading
import time
from typing import Any

from nm_core.activities.basins import Survey, map_data

_WORK_SECONDS, _REST_SECONDS, _REPORT_SECONDS = 0.04, 0.01, 0.6
_GIVING_WAY, _LONGEST_REST_SECONDS = 10, 0.2
_turn = threading.Lock()


def advance(survey: Survey) -> dict[str, Any]:
    """Work on the map for a moment, and give it as it then stands."""
    until = time.monotonic() + _REPORT_SECONDS
    while survey.progress < 1 and time.monotonic() < until:
        # However many maps are wanted, one advances at a time, and all of them rest between turns.
        if _turn.acquire(timeout=_REPORT_SECONDS):
            try:
                _work(survey)
            finally:
                _turn.release()
            # A lock is not fair: without this, the same map would take the next turn too.
            time.sleep(0.001)
    with survey.lock:
        return map_data(survey)


def _work(survey: Survey) -> None:
    until, others = time.monotonic() + _WORK_SECONDS, _time_of_other_threads()
    while survey.progress < 1 and time.monotonic() < until:
        with survey.lock:
            survey.advance()
    # The more the server had else to do during this turn, the longer the maps stand aside.
    demand = max(_time_of_other_threads() - others, 0)
    time.sleep(min(_REST_SECONDS + _GIVING_WAY * demand, _LONGEST_REST_SECONDS))


def _time_of_other_threads() -> float:
    return time.process_time() - time.thread_time()
