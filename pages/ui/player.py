"""The player, which steps through a recorded run in the browser."""

import base64
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import orjson
import streamlit as st

from nm_core.base import InputError
from nm_core.problem import AROUND_A_POINT
from pages.host.views import mount, patch
from pages.ui.qr_code import qr_code

_VIEW = "player/view.js"
_PREVIEW_SECONDS = 0.04


@dataclass(frozen=True)
class Extension:
    """A page's own JavaScript. The module exports `extend(player, {data, ask})`; see player.js."""

    module: str
    """A path under assets/, as are the styles."""
    data: Any = None
    styles: Sequence[str] = ()
    answer: Callable[[Any], Any] | None = None
    """Answers `ask(value)` with JSON, before the rerun. An InputError reaches the module as its message."""
    offline: bool = True
    """Whether it goes into a downloaded lesson, where there is nobody to ask."""


def movable_start(parameters: Mapping[str, str]) -> Extension:
    """Lets the reader move a run's start on the plot. A move arrives through `on_params`.

    `parameters` are the run's, with any example spelled out.
    """
    start = {name: parameters.get(name, "") for name in ("simplex", *AROUND_A_POINT, "ties")}
    return Extension("player/plot/start.js", data=start, offline=False)


def show_player(
    recording: Mapping[str, Any] | orjson.Fragment,
    *,
    key: str = "player",
    at: str | None = None,
    decimals: int | None = None,
    fractions: bool = False,
    focus: bool = False,
    is_stand_in: bool = False,
    step_in_url: bool = True,
    on_params: Callable[[dict[str, str]], None] | None = None,
    extensions: Sequence[Extension] = (),
    hide: Sequence[str] = (),
) -> None:
    """Show a recording. `at` acts only when the recording's id changes.

    With `focus`, the player takes the focus once the reader is done with a field. A stand-in is shown while
    the input has an error, and cannot be shared or saved.

    `on_params` is called before the rerun, with the URL parameters that the reader changed
    in the player: a choice's own and `at`, or `decimals` and `fractions`.

    `hide` names stock parts: heading, toolbar, plot, controls, explanation or table; or the tools
    rule, ask and share.
    """
    data = {
        "recording": recording,
        "options": {
            "at": at,
            "decimals": decimals,
            "fractions": fractions,
            "focus": focus,
            "isStandIn": is_stand_in,
            "hide": hide,
        },
        "stepInUrl": step_in_url,
        "listening": on_params is not None,
        "extensions": [
            {"module": each.module, "styles": each.styles, "data": each.data, "offline": each.offline}
            for each in extensions
        ],
        "reply": st.session_state.get(f"{key}-reply"),
    }

    def pass_on_params(params: object) -> None:
        if on_params is not None and isinstance(params, Mapping):
            on_params({str(name): str(value) for name, value in params.items()})

    answerers: dict[str, Callable[[Any], Any]] = {"qr": qr_code, "gif": _gif_of}
    answerers |= {each.module: each.answer for each in extensions if each.answer}

    def answer_question(question: object) -> None:
        if isinstance(question, Mapping) and (answer := answerers.get(str(question.get("to")))):
            try:
                reply = {"value": answer(question.get("value"))}
            except InputError as error:
                reply = {"error": str(error)}
            st.session_state[f"{key}-reply"] = {"id": str(question.get("id")), **reply}

    mount(_VIEW, key, data, params=pass_on_params, question=answer_question)


def preview_run(preview: Mapping[str, Any], key: str = "player") -> None:
    """A player that is on the page already shows it at once. `show_player` must follow with the whole."""
    patch(_VIEW, key, {"preview": preview}, 0)
    # Telling the rest would hold the interpreter, and on a laptop the browser's core, before this is drawn.
    time.sleep(_PREVIEW_SECONDS)


def _gif_of(frames: list[Any] | None) -> str | None:
    """The GIF in base 64. With no frames, the player only clears the last answer."""
    if not frames:
        return None
    # Pillow is loaded only for those who ask.
    from nm_core.output.gif import join_frames

    return base64.b64encode(join_frames(frames)).decode()
