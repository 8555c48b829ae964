"""The one way to show a view from assets/. assets/shared/contract.js says what a view is."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import is_dataclass
from functools import cache, partial
from typing import Any

import orjson
import streamlit as st

from nm_core.base import current_locale, translate, using_locale
from pages.host import files

# Streamlit runs this from a blob, where relative imports have no base.
# Even an import that is done waits behind the page's other work. A patch is spared that. A view's data must
# wait, or what it sends back would take the fields' old values along, as edits.
_LOADER = """
const modules = {};
export default async function (component) {
  const arrival = performance.now();
  const message = JSON.parse(new TextDecoder().decode(component.data));
  component.parentElement.classList.toggle("nm-place", !message.host.isPatch);
  const load = async (path) => {
    const url = new URL(message.host.assets + path, document.baseURI);
    return (message.host.isPatch && modules[url]) || (modules[url] = await import(url));
  };
  const [bridge, view] = await Promise.all(["hosts/streamlit/bridge.js", message.host.view].map(load));
  return bridge.show(component, view.default, message, arrival);
}
"""
_MESSAGE = re.compile(r'\b_\(\s*("(?:[^"\\]|\\.)*")')


def mount(view: str, key: str, data: Mapping[str, object], **listeners: Callable[[Any], None]) -> None:
    """`view` is a module under assets/. A listener is named for what the view sends or saves.

    It is called before the rerun, with whatever JSON the browser sent, so check its shape.
    """
    locale = current_locale()

    def hear(name: str) -> None:
        # Callbacks run before the page has chosen its language.
        with using_locale(locale):
            listeners[name](saved(key, name))

    host = {
        "view": view,
        "key": key,
        "lang": locale.language,
        "strings": _translations(locale.language),
    }
    _send(key, host, data, {f"on_{name}_change": partial(hear, name) for name in listeners})


def patch(view: str, key: str, changes: Mapping[str, object], number: int) -> None:
    """A component takes its data once in a run, so an unseen one, with a new `number`, brings it more."""
    _send(f"{key}-patch{number}", {"view": view, "key": key, "isPatch": True}, changes, {})


def saved(key: str, name: str) -> object:
    """What a view has saved under `name`, which needs a listener."""
    return (st.session_state.get(key) or {}).get(name)


def _send(key: str, host: dict[str, Any], data: Mapping[str, object], callbacks: dict[str, Any]) -> None:
    component = st.components.v2.component("nm_view", js=_LOADER, isolate_styles=False)
    # Bytes, because a dict makes Streamlit import pandas and pyarrow.
    component(key=key, data=as_json({**data, "host": host | files.addresses()}), **callbacks)


def as_json(data: object) -> bytes:
    """With orjson, since the standard library takes longer to write a run than we take to solve it."""
    try:
        return orjson.dumps(data, default=_as_builtin)
    except orjson.JSONEncodeError:
        # It stops at 254 levels of nesting, which a formula's tree may pass, and at a lone surrogate.
        return json.dumps(data, default=_as_builtin, allow_nan=False, separators=(",", ":")).encode()


def _as_builtin(value: object) -> object:
    if isinstance(value, orjson.Fragment):
        return json.loads(orjson.dumps(value))
    if isinstance(value, tuple):
        return list(value)
    if is_dataclass(value):
        return vars(value)
    raise TypeError(f"{type(value).__name__} has no form in JSON")


@cache
def _translations(_language: str) -> dict[str, str]:
    """The scripts' words in the reader's language, by their English text, where the two differ."""
    return {message: text for message in script_messages() if (text := translate(message)) != message}


@cache
def script_messages() -> tuple[str, ...]:
    sources = (path.read_text(encoding="utf-8") for path in files.ASSETS.rglob("*.js"))
    return tuple(sorted({json.loads(literal) for text in sources for literal in _MESSAGE.findall(text)}))
