"""The comparison in the player, and as files."""

from functools import lru_cache

import streamlit as st

from nm_core.activities.compare.comparison import Comparison, compare
from nm_core.activities.compare.entrants import enter
from nm_core.activities.compare.report import FORMATS
from nm_core.activities.compare.together import record_comparison
from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.base.i18n import msg
from nm_core.conventions import DEFAULT, resolve_convention
from nm_core.problem import expand_example
from nm_core.problem.query import VERSUS, VERSUS_SEPARATOR
from pages.ui.compare.overlay import play_runs
from pages.ui.compare.rivals import rivals_of
from pages.ui.downloads import download_buttons
from pages.ui.link import OPENING_EXAMPLE, Link
from pages.ui.messages import show_notes
from pages.ui.runs import solve_or_fall_back


@lru_cache(maxsize=8)
def _compare(request: frozenset[tuple[str, str]]) -> Comparison:
    parameters = dict(request)
    rivals = list(filter(None, parameters.pop(VERSUS).split(VERSUS_SEPARATOR)))
    if not rivals:
        raise InputError(msg("Choose a convention to compare with."))
    entrants = enter(
        parameters,
        [expand_example(parameters).get("convention", DEFAULT), *rivals],
        resolve_convention,
        most_runs=limits.PAGE_COMPARED_RUNS,
        most_iterations=limits.PAGE_ITERATIONS,
        rivals_field=VERSUS,
    )
    return compare(entrants)


def show_comparison(link: Link) -> None:
    with st.container(key="messages"):
        comparison, is_accepted = solve_or_fall_back(
            link,
            lambda: link.problem | {VERSUS: VERSUS_SEPARATOR.join(rivals_of(link))},
            lambda parameters: _compare(frozenset(parameters.items())),
            {"example": OPENING_EXAMPLE, VERSUS: "rocha"},
            "last_good_comparison",
        )
        show_notes(comparison.advice_to_rivals if is_accepted else ())
    digits = play_runs(link, record_comparison(comparison), focus=is_accepted)
    download_buttons(link, lambda name: FORMATS[name](comparison, digits), "comparison")
