"""What a run of a page has drawn, and the widgets in it. assets/hosts/browser/tree.js shows it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

Node = dict[str, Any]


class StopRun(BaseException):
    """`st.stop()`. Like Streamlit's own, these pass through a page's `except Exception`."""


class Rerun(BaseException):
    """`st.rerun()`."""


class Interrupted(BaseException):
    """The reader has cancelled the run, or made it pointless by another edit."""


@dataclass(frozen=True)
class Widget:
    """`hear` takes what the browser sent."""

    hear: Callable[[Any], None] = lambda _sent: None
    download: Callable[[], bytes] | None = None


@dataclass
class Tree:
    root: Node = field(default_factory=lambda: {"type": "container", "children": []})
    # The title, the logo and the menu.
    head: Node = field(default_factory=dict)
    styles: list[str] = field(default_factory=list)
    widgets: dict[str, Widget] = field(default_factory=dict)
    # By a view's key, as JSON. They are large, so each is sent only when it changes.
    views: dict[str, bytes] = field(default_factory=dict)
    is_unsent: bool = True
