"""Streamlit's layouts and text. Each takes only the options that the browser can draw."""

import re
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath
from typing import Literal
from urllib.parse import urlencode

from pages.browser.markdown import markdown_html
from pages.browser.tree import Node, Widget
from pages.browser.widgets import Kind, Widgets, Width, icon_name

Gap = Literal["xsmall", "small", "medium"] | None
Alignment = Literal["top", "center", "bottom"]
_ONLY_STYLE = re.compile(r"(<style>(?:(?!</style>).)*</style>)+", re.DOTALL)


class Container(Widgets):
    """What `st.container` gives. `st` itself draws in the innermost one that is open."""

    open: bool | None = None

    def __enter__(self) -> "Container":
        self._session.open_nodes.append(self._node)
        return self

    def __exit__(self, *_error: object) -> None:
        self._session.open_nodes.pop()

    def _nest(self, kind: str, /, **properties: object) -> "Container":
        return Container(self._session, self._draw(kind, children=[], **properties))

    def container(
        self,
        *,
        key: str | None = None,
        horizontal: bool = False,
        horizontal_alignment: Literal["left", "distribute"] = "left",
        vertical_alignment: Alignment = "top",
        gap: Gap = "small",
        width: Width = "stretch",
    ) -> "Container":
        layout = {"align": vertical_alignment, "justify": horizontal_alignment, "gap": gap}
        return self._nest("row" if horizontal else "container", key=key, width=width, **layout)

    def columns(
        self, spec: int | Sequence[int], *, gap: Gap = "small", vertical_alignment: Alignment = "top"
    ) -> list["Container"]:
        weights = [1] * spec if isinstance(spec, int) else spec
        row = self._nest("row", width="stretch", align=vertical_alignment, gap=gap)
        return [row._nest("column", share=weight / sum(weights)) for weight in weights]

    def empty(self) -> "Container":
        if self._node["type"] != "empty":
            return self._nest("empty")
        self._node["children"].clear()
        self._session.tree.is_unsent = True
        return self

    def popover(
        self,
        label: str,
        *,
        key: str | None = None,
        on_change: Literal["ignore", "rerun"] = "ignore",
        type: Kind = "secondary",
        icon: str | None = None,
        width: Width = "content",
        wrap: bool = False,
    ) -> "Container":
        face = {"kind": type, "icon": icon_name(icon), "width": width, "wrap": wrap}
        return self._folding("popover", label, key, on_change == "rerun", False, face)

    def expander(
        self,
        label: str,
        expanded: bool = False,
        *,
        key: str,
        type: Literal["compact"],
        on_change: Literal["ignore", "rerun"] = "ignore",
    ) -> "Container":
        return self._folding("expander", label, key, on_change == "rerun", expanded, {"width": "stretch"})

    def _folding(
        self, kind: str, label: str, key: str | None, is_heard: bool, is_open: bool, face: Node
    ) -> "Container":
        state = self._session.state
        name = self._session.register(key, label, Widget(lambda sent: state.update({name: bool(sent)})))
        if is_heard:
            is_open = state.setdefault(name, is_open)
        label = markdown_html(label)
        inside = self._nest(kind, id=name, key=key, label=label, isHeard=is_heard, value=is_open, **face)
        inside.open = is_open if is_heard else None
        return inside

    def html(self, body: str, *, unsafe_allow_javascript: bool = False) -> None:
        if body.startswith("<style>") and _ONLY_STYLE.fullmatch(body):
            self._session.tree.styles.append(body)
        else:
            self._draw("html", html=body, hasScript=unsafe_allow_javascript, width="stretch")

    def markdown(self, body: str) -> None:
        self._draw("markdown", html=markdown_html(body), width="stretch")

    def caption(self, body: str, *, width: Width = "stretch") -> None:
        self._draw("caption", html=markdown_html(body), width=width)

    def text(self, body: str) -> None:
        self._draw("text", text=body, width="content")

    def space(self, size: Literal["stretch"]) -> None:
        self._draw("space", width=size)

    def progress(self, value: float, text: str) -> None:
        self._draw("progress", share=value, text=text, width="stretch")

    def page_link(
        self, page: str, *, label: str, icon: str | None = None, query_params: Mapping[str, str] | None = None
    ) -> None:
        href = PurePosixPath(page).stem + (f"?{urlencode(query_params)}" if query_params else "")
        self._draw("link", href=href, label=markdown_html(label), icon=icon_name(icon), width="content")
