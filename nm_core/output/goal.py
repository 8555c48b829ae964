"""The line that states a problem: “Minimise f(x, y) = …”."""

from collections.abc import Callable

from nm_core.base.i18n import msg, translate
from nm_core.narration.render import escape_html
from nm_core.narration.typeset import mathml

_GOALS = {False: msg("Minimise {objective}"), True: msg("Maximise {objective}")}


def goal_line(maximize: bool, objective: str, escape: Callable[[str], str] = str) -> str:
    """`objective` is markup already, so only the words around it are escaped."""
    return objective.join(map(escape, translate(_GOALS[maximize].template).split("{objective}")))


def goal_html(maximize: bool, latex: str) -> str:
    return goal_line(maximize, f"<math>{mathml(latex)}</math>", escape_html)
