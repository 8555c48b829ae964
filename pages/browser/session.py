"""One tab's session: it hears the reader's edits, runs the app, and tells the browser what was drawn."""

import runpy
import traceback
from collections.abc import Callable
from html import escape
from typing import Any, TypedDict

import orjson

from nm_core.base import InputError, using_locale
from pages.browser.tree import Interrupted, Node, Rerun, StopRun, Tree, Widget


class Request(TypedDict):
    """From assets/hosts/browser/python.js. Each event is a widget's id and what it sent."""

    page: str
    query: str
    url: str
    locale: str
    cookies: dict[str, str]
    isHistoryNavigation: bool
    events: list[tuple[str, Any]]


class Session:
    """`send` takes a message for the browser, as JSON. `read_file` gives an upload's bytes by its id."""

    request: Request

    def __init__(self, send: Callable[[str], None], read_file: Callable[[str], bytes]) -> None:
        self._send, self.read_file = send, read_file
        self.state: dict[str, Any] = {}
        self.tree = Tree()
        self.open_nodes: list[Node] = []
        # The worker sets it. It takes effect where the page next draws, as in Streamlit.
        self.is_stopping = False
        self.is_hearing = False
        # Those on screen. An interrupted run adds to them, and only a whole one takes any away.
        self._widgets: dict[str, Widget] = {}
        self._sent_views: dict[str, bytes] = {}
        self._page = ""

    def run(self, request: Request) -> None:
        self.request, self.is_stopping = request, False
        self.tree = Tree(is_unsent=False)
        try:
            faults = self._hear(request)
            while not self._run_app(faults):
                pass
        except Interrupted:
            return
        for fault in faults:
            self._show_fault(fault)
        self._forget_widgets(self._widgets.keys() - self.tree.widgets.keys())
        self.flush(is_whole=True)

    def download(self, widget: str) -> bytes | None:
        """None if the button has gone."""
        write = self._widgets.get(widget, Widget()).download
        return write() if write else None

    def _hear(self, request: Request) -> list[Exception]:
        """An edit that fails does not take the page, or the other edits, with it."""
        faults = []
        self.is_hearing = True
        for name, sent in request["events"]:
            try:
                self._widgets.get(name, Widget()).hear(sent)
            except Exception as fault:
                faults.append(fault)
        self.is_hearing = False
        if request["page"] != self._page:
            self._forget_widgets(set(self._widgets))
            self._page = request["page"]
        return faults

    def _run_app(self, faults: list[Exception]) -> bool:
        self.tree = Tree()
        self.open_nodes = [self.tree.root]
        try:
            runpy.run_module("app")
        except StopRun:
            pass
        except Rerun:
            self.request["isHistoryNavigation"] = False
            return False
        except Exception as fault:
            faults.append(fault)
        return True

    def _show_fault(self, fault: Exception) -> None:
        """An InputError here is for a library that this edition lacks. The page may have said so already."""
        nodes = self.tree.root["children"]
        if not isinstance(fault, InputError):
            traceback.print_exception(fault)
            nodes.append({"type": "fault"})
            return
        with using_locale(self.state["link"].locale):
            words = escape(str(fault))
        if not _has_words(self.tree.root, words):
            nodes.append({"type": "html", "html": f'<p class="nm-error" role="alert">{words}</p>'})

    def _forget_widgets(self, names: set[str]) -> None:
        for name in names:
            del self._widgets[name]
            self.state.pop(name, None)
            self._sent_views.pop(name, None)

    def draw(self, parent: Node, node: Node) -> None:
        if self.is_stopping:
            raise Interrupted
        if parent["type"] == "empty":
            parent["children"].clear()
        parent["children"].append(node)
        self.tree.is_unsent = True

    def register(self, key: str | None, label: str, widget: Widget) -> str:
        """Gives its id. A widget's key is its id, and its name in the state."""
        taken = self.tree.widgets
        if key in taken:
            raise ValueError(f"Two widgets have the key {key!r}")
        name = key or f"${label}"
        while name in taken:
            name += "'"
        taken[name] = self._widgets[name] = widget
        return name

    def set_query(self, query: str) -> None:
        self.request["query"] = query
        self._send(orjson.dumps({"query": query}).decode())

    def flush(self, *, is_whole: bool = False) -> None:
        """Send what has been drawn so far."""
        tree = self.tree
        if not (tree.is_unsent or is_whole):
            return
        fresh = {key: data for key, data in tree.views.items() if self._sent_views.get(key) != data}
        message = {
            "page": self._page,
            "isWhole": is_whole,
            "head": tree.head,
            "styles": tree.styles,
            "root": tree.root,
            "views": {key: orjson.Fragment(data) for key, data in fresh.items()},
        }
        self._send(orjson.dumps(message).decode())
        self._sent_views |= fresh
        tree.is_unsent = False


def _has_words(node: Node, words: str) -> bool:
    return words in node.get("html", "") or any(_has_words(each, words) for each in node.get("children", ()))
