"""What the instructor asks for. Every field is a parameter of the link."""

import random
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from html import escape
from ipaddress import ip_address
from urllib.parse import urlsplit

import streamlit as st

from nm_core.activities.exercises.outcomes import MOVES
from nm_core.activities.exercises.request import FUNCTIONS, GOALS, REQUEST_DEFAULTS, read_needs
from nm_core.activities.exercises.sheet import Printing, is_address
from nm_core.base.errors import InputError
from nm_core.base.i18n import _, msg
from nm_core.conventions import Convention
from nm_core.engine.events import Operation
from nm_core.narration.methods.nelder_mead.wording import OPERATION_NAMES
from nm_core.problem.codes.exercise import MOST_ITERATIONS
from nm_core.problem.switching import switch_convention
from pages.host.popover import lead_focus
from pages.ui.conventions.picker import convention_picker
from pages.ui.fields import choice_field, switch_field, text_field
from pages.ui.link import Link
from pages.ui.problem_bar import convention_of
from pages.ui.settings import coefficient_fields

LABELS = {
    "iterations": msg("Iterations"),
    "count": msg("Variants"),
    "needs": msg("Operations that must occur"),
    "functions": msg("Functions"),
    "goal": msg("Goal"),
    "seed": msg("Seed"),
    "title": msg("Heading"),
    "address": msg("The app's address, for a link and a QR code"),
}
_DEFAULTS = REQUEST_DEFAULTS | {"count": "30", "title": ""}
# A blank parameter is dropped from the link, so a cleared address needs a word of its own.
_NO_ADDRESS = "none"


def asked(link: Link) -> dict[str, str]:
    text = _DEFAULTS | {"address": _own_address()}
    text |= {name: value for name, value in link.parameters.items() if name in text and value.strip()}
    address = "" if text["address"] == _NO_ADDRESS else text["address"]
    return text | {"set": link.spelled_out.get("set", ""), "address": address}


def show_form(link: Link) -> None:
    given, convention = asked(link), convention_of(link)

    def edit(name: str, value: str) -> None:
        link.update({name: value})

    def choice(name: str, choices: Mapping[str, object]) -> None:
        choice_field(name, str(LABELS[name]), choices, given[name], partial(edit, name))

    def text(name: str, placeholder: str = "", blank: str = "") -> None:
        label = str(LABELS[name])
        text_field(
            name, label, given[name], lambda typed: edit(name, typed or blank), placeholder=placeholder
        )

    convention_picker(convention, partial(_pick_convention, link))
    with st.container(key="exercises-pairs"):
        choice("iterations", {str(count): count for count in range(1, MOST_ITERATIONS + 1)})
        text("count")
    _needs(link, given["needs"])
    with st.container(key="exercises-more", horizontal=True):
        st.button(_("Other problems"), icon=":material/casino:", on_click=_reseed, args=(link,))
        # Filled only while open: a field sent to a closed popover forgets its value before it is shown.
        popover = st.popover(_("More options"), key="exercises-options", on_change="rerun")
    if popover.open:
        with popover:
            problems, paper, coefficients = st.columns(3, gap="medium")
            with problems:
                choice("functions", FUNCTIONS)
                choice("goal", GOALS)
                text("seed")
            with paper:
                text("title", Printing().heading)
                text("address", "https://example.org", _NO_ADDRESS)
            with coefficients:
                coefficient_fields(convention, given["set"], partial(_edit_coefficients, link))
            lead_focus("exercise-options")


def _needs(link: Link, text: str) -> None:
    needs: tuple[Operation, ...] = ()
    with suppress(InputError):
        needs = read_needs(text)

    def edit(operation: Operation, is_on: bool) -> None:
        others = [need for need in needs if need != operation]
        link.update({"needs": ",".join([*others, operation] if is_on else others)})

    st.html(f'<p class="nm-exercises-label">{escape(str(LABELS["needs"]))}</p>')
    with st.container(key="exercises-needs"):
        for operation in MOVES:
            times = needs.count(operation)
            label = f"{OPERATION_NAMES[operation]}{f' × {times}' if times > 1 else ''}"
            switch_field(f"needs-{operation}", label, times > 0, partial(edit, operation))


def _has_problem(link: Link) -> bool:
    """Whether the reader brought a problem from another page, which should still work there."""
    return any(name in link.parameters for name in ("f", "example", "code"))


def _pick_convention(link: Link, new: Convention) -> None:
    if _has_problem(link):
        link.set_problem(switch_convention(link.spelled_out, convention_of(link), new)[0])
    else:
        link.update({"convention": new.key, "set": ""})


def _edit_coefficients(link: Link, text: str) -> None:
    (link.edit_problem if _has_problem(link) else link.update)({"set": text})


def _reseed(link: Link) -> None:
    link.update({"seed": str(random.randrange(1, 100_000))})


def _own_address() -> str:
    """Where this page is served, unless only this computer can reach it."""
    address = (st.context.url or "").rpartition("/")[0]
    host = urlsplit(address).hostname or "localhost"
    with suppress(ValueError):
        if ip_address(host).is_loopback:
            return ""
    return address if host != "localhost" and is_address(address) else ""
