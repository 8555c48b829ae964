"""The bridge to the player, which steps through a recorded run in the browser."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import orjson
import streamlit as st

from nm_core.base.errors import InputError
from nm_core.base.i18n import current_locale, translate, using_locale
from pages.ui import static
from pages.ui.film import gif_of
from pages.ui.qr_code import qr_code

# Streamlit runs this from a blob, where relative imports have no base; the rest is in assets/.
_LOADER = """
export default async function (component) {
  const data = JSON.parse(new TextDecoder().decode(component.data));
  const bridge = await import(new URL(`${data.urls.assets}player/streamlit.js`, document.baseURI));
  return bridge.render(component, data);
}
"""
_MESSAGE = re.compile(r'\b_\(\s*("(?:[^"\\]|\\.)*")')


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


def show_player(
    recording: Mapping[str, Any] | orjson.Fragment,
    *,
    key: str = "player",
    at: str | None = None,
    decimals: int | None = None,
    fractions: bool = False,
    focus: bool = False,
    sync_url: bool = True,
    on_params: Callable[[dict[str, str]], None] | None = None,
    extensions: Sequence[Extension] = (),
    hide: Sequence[str] = (),
    views: Sequence[str] = (),
) -> None:
    """Show a recording. `at` acts only when the recording's id changes.

    With `focus`, the player takes the focus once the reader is done with a field.

    `on_params` is called before the rerun, with the URL parameters that the reader changed
    in the player: a choice's own and `at`, or `decimals` and `fractions`.

    `hide` names stock parts: heading, toolbar, plot, controls, explanation or table; or the tools
    rule, ask and share. `views` names the toggles that start on, unless the link's `show` says otherwise.
    """
    data = {
        "key": key,
        "recording": recording,
        "options": {
            "at": at,
            "decimals": decimals,
            "fractions": fractions,
            "focus": focus,
            "hide": hide,
            "views": views,
        },
        "syncUrl": sync_url,
        "listening": on_params is not None,
        "strings": player_strings(),
        "extensions": [
            {"module": each.module, "styles": each.styles, "data": each.data, "offline": each.offline}
            for each in extensions
        ],
        "reply": st.session_state.get(f"{key}-reply"),
        "urls": {
            "assets": static.assets_url(),
            "plotly": static.plotly_url(),
            "font": static.math_font_url(),
        },
    }

    def pass_on_params() -> None:
        params = st.session_state[key].get("params")
        if on_params is not None and isinstance(params, Mapping):
            on_params({str(name): str(value) for name, value in params.items()})

    locale = current_locale()
    answerers: dict[str, Callable[[Any], Any]] = {"qr": qr_code, "gif": gif_of}
    answerers |= {each.module: each.answer for each in extensions if each.answer}

    def answer_question() -> None:
        question = st.session_state[key].get("question")
        if isinstance(question, Mapping) and (answer := answerers.get(str(question.get("to")))):
            # Callbacks run before the page has chosen its language.
            with using_locale(locale):
                try:
                    reply = {"value": answer(question.get("value"))}
                except InputError as error:
                    reply = {"error": str(error)}
            st.session_state[f"{key}-reply"] = {"id": str(question.get("id")), **reply}

    mount = st.components.v2.component("nm_player", js=_LOADER, isolate_styles=False)
    # Bytes, because a dict makes Streamlit import pandas and pyarrow.
    mount(key=key, data=as_json(data), on_params_change=pass_on_params, on_question_change=answer_question)


def as_json(data: object) -> bytes:
    """With orjson, since the standard library takes longer to write a run than we take to solve it."""
    try:
        return orjson.dumps(data, default=_as_builtin)
    except orjson.JSONEncodeError:
        # It stops at 254 levels of nesting, which a formula's tree may pass.
        return json.dumps(data, default=_as_builtin, allow_nan=False, separators=(",", ":")).encode()


def _as_builtin(value: object) -> object:
    if isinstance(value, orjson.Fragment):
        return json.loads(orjson.dumps(value))
    if isinstance(value, tuple):
        return list(value)
    raise TypeError(f"{type(value).__name__} has no form in JSON")


def player_strings() -> dict[str, str]:
    """The scripts' words in the reader's language, by their English text, where the two differ."""
    return _strings(current_locale().language)


@cache
def _strings(_language: str) -> dict[str, str]:
    return {message: text for message in script_messages() if (text := translate(message)) != message}


@cache
def script_messages() -> tuple[str, ...]:
    sources = (path.read_text(encoding="utf-8") for path in static.ASSETS.rglob("*.js"))
    return tuple(sorted({json.loads(literal) for text in sources for literal in _MESSAGE.findall(text)}))
