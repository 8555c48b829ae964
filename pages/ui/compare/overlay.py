"""Several runs in the player."""

from collections.abc import Sequence

from nm_core.narration.render import Digits
from nm_core.output.recording import Json
from pages.ui.link import Link
from pages.ui.player import Extension, show_player
from pages.ui.runs import digits_or_default


def play_runs(link: Link, recording: Json, *, focus: bool, extensions: Sequence[Extension] = ()) -> Digits:
    digits = digits_or_default(link, recording["decimals"])
    show_player(
        recording,
        at=link.parameters.get("at"),
        decimals=digits.decimals,
        fractions=digits.fractions,
        focus=focus,
        on_params=link.update,
        extensions=[
            Extension("activities/compare/runs.js", styles=["activities/compare/runs.css"]),
            *extensions,
        ],
    )
    return digits
