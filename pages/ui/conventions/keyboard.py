"""The keyboard inside a popover of buttons; see assets/course/menu.js."""

import json

import streamlit as st

from pages.ui import static

_LOADER = """
export default async function (component) {
  const { assets } = JSON.parse(new TextDecoder().decode(component.data));
  const menu = await import(new URL(`${assets}course/menu.js`, document.baseURI));
  return menu.leadFocus(component.parentElement);
}
"""


def lead_focus(content: str) -> None:
    """Call it last in an open popover. The focus goes to the top again whenever `content` changes."""
    mount = st.components.v2.component("nm_menu", js=_LOADER, isolate_styles=False)
    mount(key=f"menu-focus-{content}", data=json.dumps({"assets": static.assets_url()}).encode())
