"""Runs the pages with no browser. An export learns from it what they import, and what they first show."""

import json
import time
from dataclasses import dataclass, field
from typing import Any

from pages.browser.worker import Worker  # isort: skip

from nm_core.base import LANGUAGES
from nm_core.links import FRONT

_MAIN_PAGES = (FRONT, "start_here", "check", "practice")


@dataclass
class _Listener:
    """In the browser's place."""

    said: list[str] = field(default_factory=list)
    isStopping: bool = False

    def send(self, message: str) -> None:
        self.said.append(message)


class Tab:
    """A session, driven as a browser would."""

    # How long the last run took.
    seconds = 0.0

    def __init__(self, language: str = "en", convention: str = "") -> None:
        self._language, self._listener = language, _Listener()
        settings = json.dumps({"convention": convention, "libraries": {}, "folder": ""})
        browser: Any = self._listener
        self._worker = Worker(browser, settings, lambda _promise: None)
        self._place, self._views = (FRONT, ""), dict[str, Any]()

    def open(self, page: str, query: str = "") -> dict[str, Any]:
        self._place = page, query
        return self._run([], is_navigation=True)

    def send(self, widget: str, value: object) -> dict[str, Any]:
        return self._run([(widget, value)], is_navigation=False)

    def download(self, widget: str) -> bytes | str | None:
        return self._worker.download(widget)

    def _run(self, events: list[tuple[str, object]], *, is_navigation: bool) -> dict[str, Any]:
        """Gives the whole drawing, with the data of every view so far."""
        (page, query), said = self._place, self._listener.said
        context = {"url": "", "locale": self._language, "cookies": {}, "isHistoryNavigation": is_navigation}
        said.clear()
        start = time.perf_counter()
        self._worker.run(json.dumps({"page": page, "query": query, "events": events, **context}))
        self.seconds = time.perf_counter() - start
        messages: list[dict[str, Any]] = list(map(json.loads, said))
        for message in messages:
            self._place = page, message.get("query", self._place[1])
            self._views |= message.get("views", {})
        return messages[-1] | {"views": self._views}


def rehearse() -> None:
    for page in _MAIN_PAGES:
        _checked(Tab("ru").open(page))


def openings(query: str, convention: str) -> dict[str, str]:
    """The front page in each language, as JSON."""
    drawings = {language: _checked(Tab(language, convention).open(FRONT, query)) for language in LANGUAGES}
    return {language: json.dumps(drawing, separators=(",", ":")) for language, drawing in drawings.items()}


def _checked(drawing: dict[str, Any]) -> dict[str, Any]:
    if any(node["type"] == "fault" for node in drawing["root"]["children"]):
        raise RuntimeError(f"The page {drawing['page']} failed")
    return drawing
