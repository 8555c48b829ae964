"""Sends a link on to the page that can show it."""

from typing import NoReturn

import streamlit as st

from pages.host.views import mount


def redirect(page: str) -> NoReturn:
    mount("hosts/streamlit/redirect.js", f"redirect-{page}", {"page": page})
    st.stop()
