"""Where the pages run. The browser host sets `current` before any of them does."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Edition:
    has_server: bool = True
    # The convention that an instructor's own lab was exported with.
    course: str = ""


current = Edition()
