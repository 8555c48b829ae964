"""Several runs in the player."""

from collections.abc import Sequence

from nm_core.links import Link
from nm_core.output import Digits, Recording
from pages.ui.player import Extension
from pages.ui.runs import play


def play_runs(
    link: Link, recording: Recording, *, focus: bool, extensions: Sequence[Extension] = ()
) -> Digits:
    runs = Extension("activities/compare/runs.js", styles=["activities/compare/runs.css"])
    return play(link, recording, recording["decimals"], focus=focus, extensions=[runs, *extensions])
