"""A page of the other methods: the inputs, the run in the player, and its downloads."""

from collections.abc import Mapping
from functools import lru_cache

import streamlit as st

from nm_core.base import limits
from nm_core.methods.problem import read_method_problem
from nm_core.methods.solution import DECIMALS, MethodSolution, solve_method
from nm_core.narration.methods.line_search import OPENED, WAY_BACK
from nm_core.output.formats import FORMATS
from nm_core.output.method_reports import record_method
from pages.ui.downloads import download_buttons
from pages.ui.link import Link
from pages.ui.methods.bar import method_bar
from pages.ui.methods.form import MethodForm
from pages.ui.player import show_player
from pages.ui.runs import digits_or_default, solve_or_fall_back
from pages.ui.start import movable_start


@lru_cache(maxsize=16)
def _solve(parameters: tuple[tuple[str, str], ...], dimension: int) -> MethodSolution:
    problem = read_method_problem(
        dict(parameters), dimension=dimension, most_iterations=limits.PAGE_ITERATIONS
    )
    return solve_method(problem)


def method_page(link: Link, dimension: int) -> None:
    form = MethodForm(link, dimension)

    def solve(parameters: Mapping[str, str]) -> MethodSolution:
        problem = {name: value for name, value in parameters.items() if name != OPENED}
        solution = _solve(tuple(sorted(problem.items())), dimension)
        return solution.open_line(parameters[OPENED]) if parameters.get(OPENED) else solution

    def wanted() -> dict[str, str]:
        return form.problem | {OPENED: link.parameters.get(OPENED, "")}

    method_bar(form)
    with st.container(key="messages"):
        solution, is_accepted = solve_or_fall_back(
            link, wanted, solve, form.opening, f"last_good_{dimension}"
        )
        if solution.line:
            st.button(str(WAY_BACK), on_click=form.open_line, args=("",), icon=":material/arrow_back:")
    digits = digits_or_default(link, DECIMALS)
    show_player(
        record_method(solution),
        at=link.parameters.get("at"),
        decimals=digits.decimals,
        fractions=digits.fractions,
        focus=is_accepted,
        on_params=form.hear_player,
        extensions=[movable_start(solution.problem.parameters)] if dimension == 2 else [],
    )
    download_buttons(link, lambda name: FORMATS[name](solution, digits), solution.name)
