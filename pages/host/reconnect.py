"""Rebuild a lost session as soon as its browser is back, as after a laptop's sleep or a replica's end."""

import streamlit as st

# A number, since text such as "1d" would make Streamlit import pandas.
_A_DAY_IN_SECONDS = 86_400


@st.fragment(run_every=_A_DAY_IN_SECONDS)
def rerun_on_reconnect() -> None:
    """Streamlit's page asks for a rerun on reconnecting only if it has a timer, so this gives it one.

    Otherwise the reader's next edit would meet a new session, which knows no widgets yet and drops it.
    """
