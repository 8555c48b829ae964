"""Gives each link between pages its true address, and keeps the reader's memories in the browser."""

import uuid
from collections.abc import Iterable, Mapping

import streamlit as st

from nm_core.conventions import DEFAULT, Convention
from nm_core.links import PAGES_WITHOUT_CHOICE, Link, Tab, asks_for_nothing, write_query
from pages.host import edition
from pages.host.views import mount

_KEY, _STATE = "navigation", "navigation-state"


def new_link() -> Link:
    """navigation.js keeps the reader's choice in a cookie too, so that a session's first run follows it."""
    link = Link()
    if edition.current.course:
        link.follow_course(edition.current.course)
    elif key := st.context.cookies.get("nm-convention"):
        link.recall_choice(key)
    return link


def lead_links(link: Link, pages: Iterable[str]) -> None:
    """Call it before the page's own script, since a link that is pressed waits to hear of the last edit."""
    state = st.session_state.setdefault(_STATE, {"session": uuid.uuid4().hex, "run": 0})
    state["run"] += 1

    def recall(memories: object) -> None:
        kept = memories if isinstance(memories, Mapping) else {}
        link.tab, state["hasRecalled"] = Tab.from_json(kept.get("tab")), True
        if isinstance(key := kept.get("convention"), str) and "choice" not in state:
            link.recall_choice(key)

    addresses = {page: link.address(page) for page in pages}
    data = {
        "page": link.page,
        "pages": {
            page: {"query": write_query(address) if address else "", "content": link.tab.content(page)}
            for page, address in addresses.items()
        },
        "memory": link.tab.as_json(),
        "convention": link.choice,
        "hasCourse": link.has_course,
        "unsaid": link.unsaid,
        "hasProblem": not asks_for_nothing(link.said),
    }
    mount("hosts/streamlit/navigation.js", _KEY, data | state, memory=recall)


def remember_choice(convention: Convention) -> None:
    """Call it from a callback, when the reader picks a convention. Opening a link is no choice."""
    link: Link = st.session_state["link"]
    if link.page not in PAGES_WITHOUT_CHOICE:
        link.choice, link.is_choice_recalled = convention.key, False
        key = None if convention.key == DEFAULT else convention.key
        st.session_state[_STATE]["choice"] = {"id": uuid.uuid4().hex, "key": key}
