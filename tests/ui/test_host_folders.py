"""Only the hosts know more of Streamlit than its public API. The browser's stands in for it."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
STAND_IN = ("pages/browser", "assets/hosts/browser")
PRIVATE_API = re.compile(
    r"^\s*(from streamlit\b|import streamlit(?! as st$))|[\"']streamlit\.|\bst\.(components|runtime|_)"
    r"|get_script_run_ctx|is_history_navigation|\.query_string|_session_mgr|declare_component",
    re.MULTILINE,
)
STREAMLIT_DOM = re.compile(r"data-test|dataset\.test|data-baseweb|\bst-[a-z]|\.st[A-Z]|\.rc-")
COMPONENT_API = re.compile(r"[Ss]treamlit|set(Trigger|State)Value")


def found(pattern, paths, outside):
    return {
        path.relative_to(ROOT).as_posix(): match[0]
        for path in paths
        if not any(path.is_relative_to(ROOT / folder) for folder in (outside, *STAND_IN))
        and (match := pattern.search(path.read_text(encoding="utf-8")))
    }


def python_files():
    return [ROOT / "app.py", *ROOT.glob("pages/**/*.py")]


def browser_files():
    return [*ROOT.glob("assets/**/*.js"), *ROOT.glob("assets/**/*.css")]


def test_only_the_host_uses_streamlits_private_api():
    assert found(PRIVATE_API, python_files(), outside="pages/host") == {}


def test_only_the_host_knows_streamlits_dom():
    assert found(STREAMLIT_DOM, browser_files(), outside="assets/hosts/streamlit") == {}
    assert found(STREAMLIT_DOM, python_files(), outside="pages/host") == {}


def test_a_view_knows_nothing_of_streamlit():
    assert found(COMPONENT_API, browser_files(), outside="assets/hosts/streamlit") == {}


def test_there_is_one_loader():
    loaders = found(re.compile(r"components\.v2"), python_files(), outside="tests")
    assert list(loaders) == ["pages/host/views.py"]


@pytest.mark.parametrize(
    ("pattern", "text"),
    [
        (PRIVATE_API, "from streamlit.delta_generator import DeltaGenerator"),
        (PRIVATE_API, "    from streamlit import runtime"),
        (PRIVATE_API, "import streamlit.runtime"),
        (PRIVATE_API, 'import_module("streamlit.runtime")'),
        (PRIVATE_API, "st.components.v2.component(name)"),
        (STREAMLIT_DOM, '[data-testid="stDialog"]'),
        (STREAMLIT_DOM, ".st-key-map-run"),
        (STREAMLIT_DOM, ".stButton"),
        (STREAMLIT_DOM, "var(--st-font)"),
    ],
)
def test_the_patterns_catch_what_they_are_for(pattern, text):
    assert pattern.search(text)
