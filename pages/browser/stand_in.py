"""What the pages get for `import streamlit as st`. tests/ui/test_stand_in.py holds them to it."""

import runpy
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath
from types import SimpleNamespace
from typing import Any, Literal, NoReturn
from urllib.parse import urlencode

from pages.browser.containers import Container
from pages.browser.session import Session
from pages.browser.tree import Rerun, StopRun, Widget
from pages.browser.widgets import UploadedFile

_session: Session
session_state: dict[str, Any]
typing = SimpleNamespace(UploadedFile=UploadedFile)


def install(session: Session) -> None:
    """Call it before any page is imported."""
    global _session, session_state
    _session, session_state = session, session.state
    modules: dict[str, Any] = {
        "streamlit": sys.modules[__name__],
        "streamlit.runtime.scriptrunner": SimpleNamespace(get_script_run_ctx=_Context),
    }
    sys.modules.update(modules)


def __getattr__(name: str) -> Any:  # noqa: ANN401
    if name.startswith("_") or not callable(getattr(Container, name, None)):
        raise AttributeError(f"st.{name} is not in the part of Streamlit that runs in the browser")
    return getattr(Container(_session, _session.open_nodes[-1]), name)


class _Context:
    """Both `st.context`, and the run's own context, which pages/host/request.py reads."""

    url = property(lambda _self: _session.request["url"])
    locale = property(lambda _self: _session.request["locale"])
    cookies = property(lambda _self: _session.request["cookies"])
    query_string = property(lambda _self: _session.request["query"])
    is_history_navigation = property(lambda _self: _session.request["isHistoryNavigation"])


def _write_query(parameters: Mapping[str, str]) -> None:
    _session.set_query(urlencode(parameters, errors="replace"))


context = _Context()
query_params = SimpleNamespace(from_dict=_write_query)


def rerun() -> NoReturn:
    raise Rerun


def stop() -> NoReturn:
    raise StopRun


def fragment(*, run_every: int) -> Callable[[Callable[[], None]], Callable[[], None]]:
    """Its one use is to reconnect, and here there is no connection."""
    return lambda function: function


def set_page_config(*, page_title: str, page_icon: str, layout: Literal["wide"]) -> None:
    _session.tree.head.update(title=page_title, icon=page_icon)


def logo(image: str, *, size: Literal["large"]) -> None:
    _session.tree.head["logo"] = image


@dataclass(frozen=True)
class _Page:
    name: str
    title: str
    url_path: str
    is_hidden: bool

    def run(self) -> None:
        runpy.run_module(f"pages.{self.name}")


def Page(
    page: str, *, title: str, url_path: str | None, default: bool, visibility: Literal["visible", "hidden"]
) -> _Page:
    name = PurePosixPath(page).stem
    return _Page(name, title, "" if default else url_path or name, visibility == "hidden")


def navigation(sections: Mapping[str, list[_Page]], *, position: Literal["top"]) -> _Page:
    _session.tree.head["menu"] = [
        (section, [(page.name, page.title) for page in pages if not page.is_hidden])
        for section, pages in sections.items()
    ]
    by_path = {page.url_path: page for pages in sections.values() for page in pages}
    return by_path.get(_session.request["page"], by_path[""])


def _component(_name: str, *, js: str, isolate_styles: Literal[False]) -> Callable[..., None]:
    """The browser has a loader of its own, in place of `js`."""
    return _mount


def _mount(*, key: str, data: bytes, **callbacks: Callable[[], None]) -> None:
    def hear(sent: dict[str, Any]) -> None:
        values, name = session_state.setdefault(key, {}), sent["name"]
        is_news = not sent["isKept"] or values.get(name) != sent["value"]
        values[name] = sent["value"]
        if is_news and (callback := callbacks.get(f"on_{name}_change")):
            callback()
        if not sent["isKept"]:
            del values[name]

    _session.register(key, "", Widget(hear))
    _session.tree.views[key] = data
    _session.draw(_session.open_nodes[-1], {"type": "view", "id": key, "key": key, "width": "stretch"})


components = SimpleNamespace(v2=SimpleNamespace(component=_component))
