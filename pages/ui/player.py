"""The bridge to the player, which steps through a recorded run in the browser."""

import json
import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import streamlit as st

from nm_core.i18n import translate
from pages.ui import static

# Streamlit runs this from a blob, where relative imports have no base; the rest is in assets/.
_LOADER = """
export default async function (component) {
  const data = JSON.parse(new TextDecoder().decode(component.data));
  const bridge = await import(new URL(`${data.urls.assets}player/streamlit.js`, document.baseURI));
  return bridge.render(component, data);
}
"""
_MESSAGE = re.compile(r'\b_\(\s*("(?:[^"\\]|\\.)*")')


def show_player(
    recording: Mapping[str, Any],
    *,
    key: str = "player",
    at: str | None = None,
    decimals: int | None = None,
    fractions: bool = False,
    focus: bool = False,
    sync_url: bool = True,
    on_params: Callable[[dict[str, str]], None] | None = None,
) -> None:
    """Show a recording. `at` acts only when the recording's id changes.

    With `focus`, the player takes the focus once the reader is done with a field.

    `on_params` is called before the rerun, with the URL parameters that the reader changed
    in the player: a choice's own and `at`, or `decimals` and `fractions`.
    """
    data = {
        "key": key,
        "recording": recording,
        "options": {"at": at, "decimals": decimals, "fractions": fractions, "focus": focus},
        "syncUrl": sync_url,
        "listening": on_params is not None,
        "strings": player_strings(),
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

    mount = st.components.v2.component("nm_player", js=_LOADER, isolate_styles=False)
    # Bytes, because a dict makes Streamlit import pandas and pyarrow.
    payload = json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()
    mount(key=key, data=payload, on_params_change=pass_on_params)


def player_strings() -> dict[str, str]:
    """The player's own words in the reader's language, by their English text."""
    return {message: translate(message) for message in _messages()}


@cache
def _messages() -> tuple[str, ...]:
    sources = (path.read_text(encoding="utf-8") for path in (static.ASSETS / "player").glob("*.js"))
    return tuple(sorted({json.loads(literal) for text in sources for literal in _MESSAGE.findall(text)}))
