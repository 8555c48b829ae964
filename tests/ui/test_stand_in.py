"""The pages keep to the part of Streamlit that pages/browser/ has, and that part is true to Streamlit."""

import ast
import inspect
import json
import math
import subprocess
import sys
import typing
from pathlib import Path

import orjson
import pytest
import streamlit
from streamlit.delta_generator import DeltaGenerator

from nm_core.output import escape_markdown
from pages.browser import plain_json, stand_in
from pages.browser.containers import Container
from pages.browser.markdown import markdown_html

ROOT = Path(__file__).parents[2]
PAGES = [
    ROOT / "app.py",
    *ROOT.glob("pages/*.py"),
    *ROOT.glob("pages/ui/**/*.py"),
    *ROOT.glob("pages/host/*.py"),
]
ELEMENTS = {name for name in dir(DeltaGenerator) if not name.startswith("_")}
OURS = {name for name in dir(Container) if not name.startswith("_")} - {"open"}
# Things that are no container have methods of these names too.
AMBIGUOUS = {"text", "write", "latex", "title"}
# pages/host/request.py reads the query from here only where it cannot get at the raw one.
NEVER_REACHED = {"st.query_params.get_all"}


def outside_the_stand_in(source):
    """Each use of Streamlit that the browser lacks: a name, an option, or an option's literal value."""
    faults = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Attribute) and (name := ast.unparse(node)).startswith("st."):
            if name not in NEVER_REACHED and not set("([") & set(name) and not _exists(name):
                faults.add(name)
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
            faults |= _call_faults(node, node.func.attr, ast.unparse(node.func.value) == "st")
    return faults


def _exists(name):
    _st, first, *rest = name.split(".")
    if first == "session_state" or first in OURS:
        return True
    found = vars(stand_in).get(first)
    return found is not None and (not rest or hasattr(type(found), rest[0]) or hasattr(found, rest[0]))


def _call_faults(call, name, is_on_st):
    if not is_on_st and (name not in ELEMENTS or name in AMBIGUOUS):
        return set()
    function = getattr(Container, name, None) or vars(stand_in).get(name)
    if function is None:
        return set() if is_on_st else {f".{name}"}
    hints, parameters = typing.get_type_hints(function), inspect.signature(function).parameters
    return {
        f"{name}({option.arg})"
        for option in call.keywords
        if option.arg and (option.arg not in parameters or not _allows(hints[option.arg], option.value))
    }


def _allows(hint, value):
    if not isinstance(value, ast.Constant):
        return True
    if typing.get_origin(hint) is typing.Literal:
        return value.value in typing.get_args(hint)
    kinds = typing.get_args(hint)
    return any(_allows(kind, value) for kind in kinds) if kinds else isinstance(value.value, hint)


def test_no_page_steps_outside_the_stand_in():
    faults = {path.name: outside_the_stand_in(path.read_text(encoding="utf-8")) for path in PAGES}
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("st.dataframe(rows)", "st.dataframe"),
        ("st.write(rows)", "st.write"),
        ("st.context.headers", "st.context.headers"),
        ("st.button('Go', shortcut='g')", "button(shortcut)"),
        ("st.container(gap='large')", "container(gap)"),
        ("column.metric('f', 1)", ".metric"),
        ("popover.columns(2, border=True)", "columns(border)"),
    ],
)
def test_a_step_outside_is_seen(line, fault):
    assert outside_the_stand_in(line) == {fault}


@pytest.mark.parametrize("name", sorted(OURS))
def test_the_stand_in_takes_its_arguments_as_streamlit_does(name):
    ours = list(inspect.signature(getattr(Container, name)).parameters.values())[1:]
    theirs = inspect.signature(getattr(streamlit, name)).parameters
    by_place = [each.name for each in ours if each.kind is each.POSITIONAL_OR_KEYWORD]
    assert by_place == list(theirs)[: len(by_place)]
    assert {each.name for each in ours} <= theirs.keys()


def test_every_page_and_panel_runs_on_the_stand_in():
    """This finds the options that a page passes on through a helper."""
    done = subprocess.run([sys.executable, "-m", "tests.ui.crawl"], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    met = set(json.loads(done.stdout))
    assert "fault" not in met
    assert {"area", "uploader", "slider", "multiselect", "pills", "radio", "expander", "download"} <= met


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("**A**  \n`a <= b`", "<strong>A</strong><br><code>a &lt;= b</code>"),
        (
            escape_markdown("**x** $y$ <b> \\ &lt;"),
            "**x** $y$ &lt;b&gt; \\ &amp;lt;",
        ),
        (f"**{escape_markdown('a**')}** b", "<strong>a**</strong> b"),
        ("<img src=x>", "&lt;img src=x&gt;"),
    ],
)
def test_a_label_is_markdown_and_typed_text_stays_text(text, html):
    assert markdown_html(text) == f"<p>{html}</p>"


def test_json_without_orjson_says_the_same():
    def written(module):
        data = {
            "a": [1.5, math.inf, math.nan, 'NaN ε "Infinity'],
            "b": module.Fragment(b'{"c":[2]}'),
            "d": (1,),
        }
        return json.loads(module.dumps([data, module.Fragment(b"3")]))

    assert written(plain_json) == written(orjson)
