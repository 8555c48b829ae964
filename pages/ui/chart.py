"""A line chart on a log scale, with no player. assets/player/chart.js describes its fields."""

import json
from collections.abc import Mapping
from typing import Any

import streamlit as st

from nm_core.i18n import current_reader
from pages.ui import static
from pages.ui.player import player_strings

_LOADER = """
export default async function (component) {
  const data = JSON.parse(new TextDecoder().decode(component.data));
  const bridge = await import(new URL(`${data.assets}player/lonechart.js`, document.baseURI));
  return bridge.render(component.parentElement, data);
}
"""


def show_chart(chart: Mapping[str, Any], *, key: str = "chart", height: int = 340) -> None:
    data = {
        "chart": chart,
        "height": height,
        "comma": current_reader().decimal_comma,
        "strings": player_strings(),
        "assets": static.assets_url(),
        "font": static.math_font_url(),
    }
    mount = st.components.v2.component("nm_chart", js=_LOADER, isolate_styles=False)
    mount(key=key, data=json.dumps(data, ensure_ascii=False, allow_nan=False).encode())
