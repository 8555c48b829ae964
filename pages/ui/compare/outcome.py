"""What the three pages share: bad input leaves the last good result in place, under its message."""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

import streamlit as st

from nm_core.errors import InputError
from nm_core.i18n import _
from nm_core.narration.render import Digits
from nm_core.problem.display import read_digits, read_reader
from nm_core.reports.recording import Json
from pages.ui.link import Link
from pages.ui.messages import show_error, show_notes
from pages.ui.player import Extension, show_player

_Result = TypeVar("_Result")
Request = tuple[tuple[str, str], ...]


def last_good(
    link: Link,
    parameters: Mapping[str, str],
    work: Callable[[Request], _Result],
    *,
    example: Mapping[str, str],
    notes: Callable[[_Result], Iterable[object]],
) -> tuple[_Result, bool]:
    """The result of `work`, and whether it is for `parameters` and not for an earlier request."""
    memory = f"last-good-{link.page}"
    earlier = st.session_state.get(memory)
    request = tuple(sorted(parameters.items()))
    # One container holds whatever is said, so that the player keeps its place and is never mounted anew.
    with st.container(key="messages"):
        try:
            read_reader(link.parameters)
            read_digits(link.parameters, 0)
            result = work(request)
        except InputError as error:
            aside = _("The plot shows the last run that worked.") if earlier else _("The plot shows an example.")
            show_error(link, error, aside)
            return work(earlier or tuple(sorted(example.items()))), False
        st.session_state[memory] = request
        show_notes([*link.notices, *notes(result)])
    return result, True


def play_runs(link: Link, recording: Json, *, focus: bool) -> Digits:
    try:
        digits = read_digits(link.parameters, recording["decimals"])
    except InputError:
        digits = Digits(recording["decimals"])
    show_player(
        recording,
        at=link.parameters.get("at"),
        decimals=digits.decimals,
        fractions=digits.fractions,
        focus=focus,
        on_params=link.update,
        extensions=[Extension("compare/runs.js", styles=["compare/runs.css"])],
    )
    return digits
