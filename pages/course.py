"""Edit a convention's file, and watch its flowchart and the run follow."""

import streamlit as st

from pages.ui.course.editor import show_editor
from pages.ui.course.guide import show_guide
from pages.ui.problem_bar import problem_bar
from pages.ui.runs import play_problem
from pages.ui.shell import enter_page
from pages.ui.static import ASSETS

link = enter_page()
st.html(ASSETS / "course" / "page.css")
problem_bar(link)
with st.container(key="course-desk"):
    show_editor(link)
show_guide()
play_problem(link)
