"""A page with little but the player, to test the bridge apart from the app."""

import streamlit as st

from pages.ui.player import show_player
from tests.browser.sample_recording import sample_recording

st.set_page_config(layout="wide")
formula = st.text_input("Formula", "x^2 + y^2")
if st.button("Rewrite the address"):
    st.query_params.from_dict({"rewritten": "1"})
    st.warning("This pushes the player down.")
show_player(
    sample_recording(formula),
    at=st.query_params.get("at") if formula == "x^2 + y^2" else None,
    focus=True,
    on_params=lambda params: st.session_state.update(heard=params),
)
st.text(f"Heard {sorted(st.session_state.get('heard', {}).items())}")
