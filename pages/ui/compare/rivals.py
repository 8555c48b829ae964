"""The row that says what the link's own convention is compared with."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import streamlit as st

from nm_core.activities.compare.entrants import name_of_key, split_key
from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.base.i18n import _, msg
from nm_core.conventions import DEFAULT, MAIN, built_in_names, is_packed, resolve_convention
from nm_core.problem.query import VERSUS, VERSUS_SEPARATOR
from pages.host.files import style_sheet
from pages.host.popover import lead_focus
from pages.ui.conventions.entries import shown_name
from pages.ui.fields import several_field
from pages.ui.link import Link
from pages.ui.settings import coefficient_fields

# A link with no `versus` gets the usual rival, so an emptied field needs a value of its own.
NOBODY = "none"
_PRESETS = "compare-presets"
_CLASSICS = (
    (msg("Rocha against Celes, on Rocha's exercise"), {"example": "rocha"}, ["celes"]),
    (
        msg("Paviani's coefficients against Nelder and Mead's"),
        {"example": "paviani", "eps": "0.001"},
        ["nelder-mead"],
    ),
    (msg("The six main conventions on Rosenbrock's function"), {"example": "rosenbrock"}, MAIN[1:]),
)


def own_key(link: Link) -> str:
    return link.spelled_out.get("convention", DEFAULT)


def rivals_of(link: Link) -> list[str]:
    given = link.parameters.get(VERSUS, "").strip()
    if not given:
        return ["rocha" if own_key(link).strip().lower() == DEFAULT else DEFAULT]
    keys = (key.strip() for key in given.split(VERSUS_SEPARATOR))
    return list(dict.fromkeys(key for key in keys if key and key != NOBODY))


def _set_rivals(link: Link, keys: list[str]) -> None:
    link.update({VERSUS: VERSUS_SEPARATOR.join(keys) or NOBODY, "at": ""})


def _labels(keys: list[str]) -> dict[str, str]:
    """The field tells its choices apart by their labels, and an edited convention may keep its name."""
    labels: dict[str, str] = {}
    for key in dict.fromkeys(keys):
        label = name_of_key(key)
        while label in labels.values():
            label += " *"
        labels[key] = label
    return labels


def rivals_bar(link: Link) -> None:
    rivals = rivals_of(link)
    own = [own_key(link)] if is_packed(own_key(link)) else []
    st.html(style_sheet("several_runs.css"))
    with st.container(key="rivals-bar", horizontal=True, vertical_alignment="center"):
        several_field(
            "rivals",
            _("Compare with"),
            _labels([*built_in_names(), *own, *rivals[: limits.COMPARED_RUNS]]),
            rivals,
            partial(_set_rivals, link),
            placeholder=_("Choose a convention"),
            select_all=False,
        )
        _coefficients(link, rivals[: limits.PAGE_COMPARED_RUNS])
        _presets(link)


def _coefficients(link: Link, rivals: list[str]) -> None:
    def edit_own(assignments: str) -> None:
        link.edit_problem({"set": assignments})

    def edit_rival(place: int, assignments: str) -> None:
        key = ":".join(filter(None, (split_key(rivals[place])[0], assignments)))
        _set_rivals(link, [*rivals[:place], key, *rivals[place + 1 :]])

    # Filled only while open: a field sent to a closed popover forgets its value before it is shown.
    popover = st.popover(_("Coefficients"), key="rival-coefficients", on_change="rerun")
    if not popover.open:
        return
    runs: list[tuple[str, str, Callable[[str], None]]] = [
        (own_key(link), link.spelled_out.get("set", ""), edit_own),
        *((*split_key(key), partial(edit_rival, place)) for place, key in enumerate(rivals)),
    ]
    with popover:
        st.caption(_("To see two sets of coefficients side by side, compare a convention with itself."))
        for place, (name, assignments, on_edit) in enumerate(runs):
            with suppress(InputError):
                convention = resolve_convention(name)
                st.markdown(f"**{shown_name(convention)}**")
                coefficient_fields(convention, assignments, on_edit, key=f"run{place}")
        lead_focus("coefficients")


def _presets(link: Link) -> None:
    def choose(problem: dict[str, str], rivals: list[str]) -> None:
        link.set_problem(problem)
        _set_rivals(link, rivals)
        st.session_state[_PRESETS] = False

    popover = st.popover(_("Classic comparisons"), key=_PRESETS, on_change="rerun")
    if popover.open:
        for place, (title, problem, rivals) in enumerate(_CLASSICS):
            arguments = problem, list(rivals)
            popover.button(
                str(title), key=f"example-pair{place}", on_click=choose, args=arguments, type="tertiary"
            )
        with popover:
            lead_focus("classics")
