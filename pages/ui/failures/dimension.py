"""The lesson on dimension: two runs with many variables, so charts take the plot's place."""

import streamlit as st

from nm_core.activities.failures.catalogue import DIMENSION, LESSONS
from nm_core.activities.failures.dimension import (
    BUDGETS,
    DIMENSION_DEFAULTS,
    SIZES,
    STARTS,
    Experiment,
    read_experiment,
)
from nm_core.activities.failures.dimension_story import dimension_charts, dimension_claims, record_dimension
from nm_core.activities.failures.guide import pack_guide
from nm_core.base.errors import InputError
from nm_core.base.i18n import _
from nm_core.narration.render import Digits
from nm_core.problem.display import read_digits
from pages.ui.failures.lesson import STYLES, chosen_trial
from pages.ui.fields import choice_field
from pages.ui.link import Link
from pages.ui.messages import show_error
from pages.ui.player import Extension, show_player

_LESSON = LESSONS[DIMENSION]


def show_dimension(link: Link) -> None:
    fields, messages = st.container(key="dimension-fields", horizontal=True), st.container(key="messages")
    experiment, digits = read_experiment({}), Digits()
    try:
        experiment = read_experiment(link.parameters)
        digits = read_digits(link.parameters, digits.decimals)
    except InputError as error:
        with messages:
            show_error(link, error)
    with fields:
        _fields(link, experiment)
    if not experiment.is_ready:
        bar = messages.empty()
        for share in experiment.prepare():
            bar.progress(share, _("Running the searches…"))
        bar.empty()

    def on_params(changes: dict[str, str]) -> None:
        trial = chosen_trial(_LESSON, changes)
        link.update({**dict.fromkeys([*DIMENSION_DEFAULTS, "at"], ""), **trial.changes} if trial else changes)

    experiments = [read_experiment(choice.changes) for choice in _LESSON.choices]
    chosen = experiments.index(experiment) if experiment in experiments else None
    data = {
        "guide": pack_guide(_LESSON, dimension_claims(experiment), chosen),
        "charts": dimension_charts(experiment),
    }
    show_player(
        record_dimension(experiment),
        key="dimension-player",
        # With no triangle to watch, the whole curves are the better opening.
        at=link.parameters.get("at") or f"{experiment.budget}.checkpoint",
        decimals=digits.decimals,
        on_params=on_params,
        extensions=[Extension("activities/failures/dimension.js", data, STYLES)],
        hide=["plot", "ask"],
    )


def _fields(link: Link, experiment: Experiment) -> None:
    st.session_state["n"] = experiment.n
    st.slider(
        _("Number of variables, n"),
        SIZES[0],
        SIZES[-1],
        key="n",
        on_change=lambda: link.update({"n": str(st.session_state["n"]), "at": ""}),
    )
    choice_field(
        "budget",
        _("Evaluations for each variable"),
        {budget: budget for budget in BUDGETS},
        str(experiment.budget),
        lambda budget: link.update({"budget": budget, "at": ""}),
    )
    choice_field(
        "initial",
        _("Start shape"),
        STARTS,
        experiment.initial,
        lambda name: link.update({"initial": name, "at": ""}),
    )
