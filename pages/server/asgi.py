"""The app as `nm-lab` serves it: app.py, with what a whole class needs around it."""

from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware

from pages.server.housekeeping import keep_house
from pages.server.static_cache import StaticCache

app = st.App(Path(__file__).parents[2] / "app.py", middleware=[Middleware(StaticCache)], lifespan=keep_house)
