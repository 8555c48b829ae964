"""Get ready before a class arrives, and give memory back after it leaves."""

import asyncio
import ctypes
import gc
import importlib
import pkgutil
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import pages.ui
from nm_core.base.caching import forget_cached
from pages.host.sessions import drop_expired_sessions

SWEEP_SECONDS = 5


@asynccontextmanager
async def keep_house(_app: object) -> AsyncIterator[None]:
    # Threads that import the same modules at once can each see the other's half-made ones.
    for module in pkgutil.walk_packages(pages.ui.__path__, "pages.ui."):
        # A module that cannot load breaks only its own page, and says so there.
        with suppress(Exception):
            importlib.import_module(module.name)
    tune_interpreter()
    sweeper = asyncio.create_task(_sweep())
    yield
    sweeper.cancel()


def tune_interpreter() -> None:
    """The thread switch interval is left alone: a shorter one costs a crowd a fifth more CPU time."""
    # What is loaded by now stays for good, so no collection need look at it again.
    gc.freeze()
    # Telling a run makes many small objects and no cycles; by default each 700 of them start a collection.
    gc.set_threshold(20_000)


async def _sweep() -> None:
    most = 0
    while True:
        await asyncio.sleep(SWEEP_SECONDS)
        sessions = drop_expired_sessions()
        if sessions < most / 2:
            most = sessions
            _release_memory()
        most = max(most, sessions)


def _release_memory() -> None:
    # The cached runs are small, but lie scattered through the memory that the class used.
    forget_cached()
    gc.collect()
    # glibc keeps freed memory for the process unless it is told to hand it back.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
