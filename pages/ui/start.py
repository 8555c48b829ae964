"""Lets the reader move a run's start on the plot."""

from collections.abc import Mapping

from nm_core.problem import AROUND_A_POINT
from pages.ui.player import Extension


def movable_start(parameters: Mapping[str, str]) -> Extension:
    """`parameters` are the run's, with any example spelled out. A move arrives through `on_params`."""
    start = {name: parameters.get(name, "") for name in ("simplex", *AROUND_A_POINT, "ties")}
    return Extension("player/plot/start.js", data=start, offline=False)
