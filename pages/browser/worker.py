"""The session inside Pyodide. assets/hosts/browser/worker.js calls it, and is its `Browser`."""

import gc
import json
import signal
import sys
import time
from collections.abc import Callable
from importlib.util import find_spec
from types import FrameType
from typing import Any, Protocol

from pages.browser import plain_json

if not find_spec("orjson"):
    sys.modules["orjson"] = plain_json

from nm_core.base import InputError, using_locale
from nm_core.base.caching import forget_cached
from pages.browser import stand_in
from pages.browser.libraries import Libraries
from pages.browser.session import Session
from pages.browser.tree import Interrupted
from pages.host import edition

# How long a run that is told to stop may take to reach the next thing that it draws.
_GRACE_SECONDS = 1.0
_LEAST_SLEEP_SECONDS = 0.005
_LOOKING_UP = ("_look_up", "flush")


class Browser(Protocol):
    """Bytes come as JavaScript arrays."""

    isStopping: bool

    def send(self, message: str) -> None: ...
    def readFile(self, name: str) -> Any: ...  # noqa: ANN401
    def fetchPart(self, name: str) -> Any: ...  # noqa: ANN401
    def pause(self) -> object: ...


class Worker:
    """`settings` is JSON. `wait_for` lets the browser's messages in; not every browser can."""

    def __init__(self, browser: Browser, settings: str, wait_for: Callable[[object], None]) -> None:
        given = json.loads(settings)
        self._browser, self._wait_for = browser, wait_for
        self._session = Session(browser.send, lambda name: browser.readFile(name).to_bytes())
        self._told_to_stop: float | None = None
        stand_in.install(self._session)
        edition.current = edition.Edition(has_server=False, course=given["convention"])
        sys.meta_path.append(Libraries(given["libraries"], self._fetch, given["folder"]))
        # A page sleeps only to let the browser draw, or other sessions run.
        vars(time).update(sleep=self._sleep, thread_time=time.process_time)
        signal.signal(signal.SIGINT, self._look_up)
        gc.set_threshold(20_000)

    def run(self, request: str) -> None:
        self._told_to_stop = None
        self._session.run(json.loads(request))

    def download(self, widget: str) -> bytes | str | None:
        """The file, or else why there is none."""
        self._told_to_stop = None
        try:
            return self._session.download(widget)
        except Interrupted:
            return None
        except InputError as error:
            with using_locale(self._session.state["link"].locale):
                return str(error)

    def _fetch(self, part: str) -> bytes | None:
        self._session.flush()
        packed = self._browser.fetchPart(part)
        return None if packed is None else bytes(packed.to_bytes())

    def _sleep(self, seconds: float) -> None:
        if seconds >= _LEAST_SLEEP_SECONDS:
            self._session.flush()

    def _look_up(self, _signal: int, frame: FrameType | None) -> None:
        """worker.js raises the signal four times a second, whatever Python is doing."""
        if self._session.is_hearing or _is_within(frame, _LOOKING_UP):
            return
        self._session.flush()
        self._wait_for(self._browser.pause())
        if not self._browser.isStopping:
            return
        self._session.is_stopping = True
        self._told_to_stop = self._told_to_stop or time.monotonic()
        if time.monotonic() - self._told_to_stop > _GRACE_SECONDS and _can_break_off(frame):
            _forget_what_is_half_made()
            raise Interrupted


def _callers(frame: FrameType | None) -> list[FrameType]:
    frames = []
    while frame:
        frames.append(frame)
        frame = frame.f_back
    return frames


def _is_within(frame: FrameType | None, functions: tuple[str, ...]) -> bool:
    return any(each.f_code.co_name in functions for each in _callers(frame))


def _can_break_off(frame: FrameType | None) -> bool:
    """Only the app's own work can, and no import: a library that is half loaded stays broken."""
    codes = [each.f_code for each in _callers(frame)]
    is_in_app = any(code.co_qualname in ("Session._run_app", "Session.download") for code in codes)
    return is_in_app and not any(code.co_filename.startswith("<frozen importlib") for code in codes)


def _forget_what_is_half_made() -> None:
    """A map or a search that is kept between runs may have been in the middle of a step."""
    forget_cached()
    for name, module in list(sys.modules.items()):
        if name.startswith("nm_core."):
            for value in vars(module).values():
                if callable(clear := getattr(value, "cache_clear", None)):
                    clear()
