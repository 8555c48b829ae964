"""Keeps a tab's link and its address bar in step."""

import streamlit as st

from nm_core.base import match_language
from nm_core.links import Link
from pages.host.navigation import new_link
from pages.host.redirect import redirect
from pages.host.request import is_back_or_forward, raw_query


def session_link() -> Link:
    if "link" not in st.session_state:
        st.session_state["link"] = new_link()
    link: Link = st.session_state["link"]
    link.browser_language = match_language(st.context.locale or "") or "en"
    # Any other rerun may have left the browser before the last edit reached its URL.
    if is_back_or_forward() or (link.page is None and not link.edited):
        link.read(raw_query())
    return link


def publish(link: Link, page: str) -> None:
    if home := link.arrive(page, raw_query()):
        redirect(home)
    if query := link.settle(page):
        st.query_params.from_dict(query)
