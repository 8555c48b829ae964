"""Sends a link on to the page that can show it."""

from typing import NoReturn

import streamlit as st

# st.switch_page would add to the history, so Back would return to the link and be sent on again.
_REPLACE = """
export default function ({ data }) {
  const url = new URL(new TextDecoder().decode(data) + location.search, document.baseURI);
  history.replaceState(history.state, "", url);
  dispatchEvent(new PopStateEvent("popstate"));
}
"""


def redirect(page: str) -> NoReturn:
    mount = st.components.v2.component("nm_redirect", js=_REPLACE, isolate_styles=False)
    mount(key=f"redirect-{page}", data=page.encode())
    st.stop()
