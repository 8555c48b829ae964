"""A few questions that lead a student to their course's convention."""

from dataclasses import dataclass

import streamlit as st

from nm_core.base import _, msg
from nm_core.conventions import QuizQuestion, built_in, built_in_names, next_question
from nm_core.output import escape_markdown
from pages.host.popover import lead_focus
from pages.ui.conventions.entries import OnPick, convention_entry
from pages.ui.fields import opened_popover

_POPOVER, _TRAIL = "which-is-mine", "which-is-mine-trail"


@dataclass(frozen=True)
class _Stage:
    candidates: tuple[str, ...]
    skipped: frozenset[str] = frozenset()


def which_is_mine(on_pick: OnPick) -> None:
    if not (popover := opened_popover(_("Which is mine?"), _POPOVER, type="tertiary")):
        st.session_state.pop(_TRAIL, None)
        return
    trail: list[_Stage] = st.session_state.setdefault(_TRAIL, [_Stage(built_in_names())])
    stage = trail[-1]
    with popover, st.container(key="convention-quiz", gap="xsmall"):
        if question := next_question(stage.candidates, stage.skipped):
            _ask(question, trail)
        else:
            _conclude(stage.candidates, on_pick)
        with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
            if len(trail) > 1:
                st.button(
                    _("Back"),
                    on_click=_go,
                    args=(trail[:-1],),
                    type="tertiary",
                    icon=":material/arrow_back:",
                )
            st.page_link("pages/course.py", label=_("None fits: write your own"), icon=":material/edit:")
        lead_focus(f"question-{len(trail)}")


def _go(trail: list[_Stage]) -> None:
    st.session_state[_TRAIL] = trail


def _heading(text: str, caption: str) -> None:
    st.caption(caption)
    st.markdown(f"**{escape_markdown(text)}**")


def _ask(question: QuizQuestion, trail: list[_Stage]) -> None:
    stage = trail[-1]
    _heading(str(question.text), _("Question {number}", number=len(trail)))
    choices = [(answer.sentences, _Stage(answer.conventions, stage.skipped)) for answer in question.answers]
    choices.append(((msg("I am not sure."),), _Stage(stage.candidates, stage.skipped | {question.topic})))
    for place, (sentences, following) in enumerate(choices):
        st.button(
            "  \n".join(escape_markdown(str(sentence)) for sentence in sentences),
            key=f"quiz-answer-{place}",
            on_click=_go,
            args=([*trail, following],),
            width="stretch",
            wrap=True,
        )


def _conclude(candidates: tuple[str, ...], on_pick: OnPick) -> None:
    if len(candidates) == 1:
        _heading(_("This convention fits your answers. Press it to use it."), _("Result"))
    else:
        _heading(_("These fit your answers. Press yours, or the first if in doubt."), _("Result"))
    for name in candidates:
        convention_entry(built_in(name), f"found-{name}", _POPOVER, on_pick)
