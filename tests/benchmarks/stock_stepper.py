"""The default baseline: Nelder–Mead in stock Streamlit, where each step is a rerun and a new chart."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from scipy.optimize import minimize, rosen


@st.cache_data
def triangles():
    def after(iterations):
        options = {"initial_simplex": [(-1.2, 1), (-0.2, 1), (-1.2, 2)], "maxiter": iterations + 1}
        return minimize(rosen, (-1.2, 1), method="Nelder-Mead", options=options).final_simplex[0]

    return [after(iterations) for iterations in range(60)]


@st.cache_data
def contours():
    across, up = np.linspace(-2, 2, 200), np.linspace(-1, 3, 200)
    return {"x": across, "y": up, "z": np.log1p(rosen(np.stack(np.meshgrid(across, up))))}


def advance():
    st.session_state.shown = (st.session_state.shown + 1) % len(triangles())


shown = st.session_state.setdefault("shown", 0)
st.button("Next", on_click=advance)
xs, ys = np.resize(triangles()[shown], (4, 2)).T
traces = [go.Contour(**contours(), showscale=False), go.Scatter(x=xs, y=ys, fill="toself")]
st.plotly_chart(go.Figure(traces, {"height": 600}), key="chart")
st.text(f"Iteration {shown}")
