"""Streamlit's widgets. A choice is known to the browser by its place among the options."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from pages.browser.markdown import markdown_html
from pages.browser.session import Session
from pages.browser.tree import Node, Widget

Kind = Literal["primary", "secondary", "tertiary"]
Width = Literal["stretch", "content"] | int
Visibility = Literal["visible", "collapsed"]
Callback = Callable[..., object] | None
Format = Callable[[Any], str]


@dataclass(frozen=True)
class UploadedFile:
    file_id: str
    name: str
    content: bytes = field(repr=False)

    def getvalue(self) -> bytes:
        return self.content


def icon_name(icon: str | None) -> str | None:
    return icon and icon.removeprefix(":material/").removesuffix(":")


class Widgets:
    """They give nothing back: the pages hear of edits through callbacks and the state."""

    def __init__(self, session: Session, node: Node) -> None:
        self._session, self._node = session, node

    def _draw(self, kind: str, /, **properties: object) -> Node:
        node = {"type": kind, **properties}
        self._session.draw(self._node, node)
        return node

    def _bind(
        self,
        key: str,
        default: object,
        on_change: Callback,
        read: Callable[[Any], object] = lambda sent: sent,
    ) -> Any:  # noqa: ANN401
        """Gives the widget's value. `read` makes one of what the browser sent."""
        state = self._session.state

        def hear(sent: object) -> None:
            before, state[key] = state.get(key), read(sent)
            if on_change and state[key] != before:
                on_change()

        self._session.register(key, "", Widget(hear))
        return state.setdefault(key, default)

    def _field(self, kind: str, key: str, label: str, width: Width = "stretch", **properties: object) -> None:
        self._draw(kind, id=key, key=key, label=markdown_html(label), width=width, **properties)

    def _choice(
        self,
        kind: str,
        label: str,
        options: Sequence[object],
        default: object,
        format_func: Format,
        key: str,
        on_change: Callback,
        **properties: Any,  # noqa: ANN401
    ) -> None:
        def read(place: int | None) -> object:
            return options[place] if place is not None and place < len(options) else None

        value = self._bind(key, default, on_change, read)
        place = options.index(value) if value in options else None
        self._field(kind, key, label, options=list(map(format_func, options)), value=place, **properties)

    def button(
        self,
        label: str,
        *,
        key: str | None = None,
        on_click: Callback = None,
        args: Sequence[object] = (),
        type: Kind = "secondary",
        icon: str | None = None,
        icon_position: Literal["left", "right"] = "left",
        help: str | None = None,
        disabled: bool = False,
        width: Width = "content",
        wrap: bool = False,
    ) -> None:
        def hear(_sent: object) -> None:
            if on_click:
                on_click(*args)

        name = self._session.register(key, label, Widget(hear))
        face = {"kind": type, "icon": icon_name(icon), "isIconLast": icon_position == "right", "wrap": wrap}
        label = markdown_html(label)
        self._draw("button", id=name, key=key, label=label, help=help, disabled=disabled, width=width, **face)

    def download_button(
        self,
        label: str,
        data: Callable[[], bytes],
        file_name: str,
        mime: str,
        *,
        on_click: Literal["ignore"],
        icon: str | None = None,
        type: Kind = "secondary",
        width: Width = "content",
    ) -> None:
        name = self._session.register(None, file_name, Widget(download=data))
        face = {"label": markdown_html(label), "kind": type, "icon": icon_name(icon), "width": width}
        self._draw("download", id=name, fileName=file_name, mime=mime, **face)

    def text_input(
        self,
        label: str,
        value: str,
        *,
        key: str,
        on_change: Callback = None,
        autocomplete: Literal["off"],
        placeholder: str = "",
        disabled: bool = False,
        width: Width = "stretch",
    ) -> None:
        value = self._bind(key, value, on_change)
        self._field("input", key, label, width, value=value, placeholder=placeholder, disabled=disabled)

    def text_area(
        self, label: str, value: str, *, key: str, on_change: Callback = None, placeholder: str, height: int
    ) -> None:
        value = self._bind(key, value, on_change)
        self._field("area", key, label, value=value, placeholder=placeholder, height=height)

    def checkbox(
        self, label: str, value: bool = False, *, key: str, on_change: Callback = None, wrap: bool = True
    ) -> None:
        self._field("checkbox", key, label, "content", value=self._bind(key, value, on_change))

    def selectbox(
        self,
        label: str,
        options: Sequence[object],
        index: int | None,
        *,
        format_func: Format,
        key: str,
        on_change: Callback = None,
        placeholder: str = "",
        label_visibility: Visibility = "visible",
        width: Width = "stretch",
    ) -> None:
        default = None if index is None else options[index]
        shown = {"placeholder": placeholder, "hidesLabel": label_visibility != "visible", "width": width}
        self._choice("select", label, options, default, format_func, key, on_change, **shown)

    def multiselect(
        self,
        label: str,
        options: Sequence[object],
        default: Sequence[object],
        *,
        format_func: Format,
        key: str,
        on_change: Callback = None,
        placeholder: str = "",
        select_all: Literal[False],
    ) -> None:
        def read(places: list[int]) -> list[object]:
            return [options[place] for place in places if place < len(options)]

        places = [
            options.index(each) for each in self._bind(key, default, on_change, read) if each in options
        ]
        labels = list(map(format_func, options))
        self._field("multiselect", key, label, options=labels, value=places, placeholder=placeholder)

    def radio(
        self,
        label: str,
        options: Sequence[object],
        index: int,
        *,
        format_func: Format,
        key: str,
        on_change: Callback = None,
        horizontal: bool = False,
    ) -> None:
        shown = {"horizontal": horizontal, "width": "content"}
        self._choice("radio", label, options, options[index], format_func, key, on_change, **shown)

    def pills(
        self,
        label: str,
        options: Sequence[object],
        *,
        default: object,
        format_func: Format,
        key: str,
        on_change: Callback = None,
        label_visibility: Literal["collapsed"],
    ) -> None:
        self._choice("pills", label, options, default, format_func, key, on_change, width="content")

    def select_slider(
        self,
        label: str,
        options: Sequence[object],
        value: object,
        *,
        format_func: Format,
        key: str,
        on_change: Callback = None,
    ) -> None:
        self._choice("slider", label, options, value, format_func, key, on_change)

    def slider(
        self, label: str, min_value: int, max_value: int, value: int, *, key: str, on_change: Callback = None
    ) -> None:
        self._choice("slider", label, range(min_value, max_value + 1), value, str, key, on_change)

    def file_uploader(
        self,
        label: str,
        *,
        accept_multiple_files: bool | Literal["directory"] = False,
        max_upload_size: int,
        key: str,
        on_change: Callback = None,
        args: Sequence[object] = (),
    ) -> None:
        session = self._session

        def read(listed: list[tuple[str, str]]) -> object:
            known = {file.file_id: file for file in _as_list(session.state.get(key))}
            files = [
                known.get(id_) or UploadedFile(id_, name, session.read_file(id_)) for id_, name in listed
            ]
            return files if accept_multiple_files else next(iter(files), None)

        files = _as_list(self._bind(key, None, on_change and (lambda: on_change(*args)), read))
        value = [(file.file_id, file.name) for file in files]
        self._field("uploader", key, label, value=value, takes=accept_multiple_files, most=max_upload_size)


def _as_list(files: list[UploadedFile] | UploadedFile | None) -> list[UploadedFile]:
    return [files] if isinstance(files, UploadedFile) else files or []
