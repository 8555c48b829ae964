"""What the browser asked for, from the context of Streamlit's script run or else from its public API."""

from importlib import import_module
from urllib.parse import urlencode

import streamlit as st


def is_back_or_forward() -> bool:
    """Without the hook, Back and Forward change the address but not the problem."""
    return bool(_from_context("is_history_navigation"))


def raw_query() -> str:
    """The query as it was typed: st.query_params has already turned each + into a space."""
    query = _from_context("query_string")
    if isinstance(query, str):
        return query
    # As a browser writes a typed address, with a + for each space. The query's reader tells the two apart.
    pairs = [(name, value) for name in st.query_params for value in st.query_params.get_all(name)]
    return urlencode(pairs, safe="^(),/|*=;")


def _from_context(name: str) -> object:
    try:
        return getattr(import_module("streamlit.runtime.scriptrunner").get_script_run_ctx(), name)
    except (ImportError, AttributeError, TypeError):
        return None
