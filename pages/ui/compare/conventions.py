"""The comparison in the player, and as files."""

from functools import lru_cache

from nm_core import limits
from nm_core.comparing.comparison import Comparison, compare
from nm_core.comparing.entrants import enter
from nm_core.comparing.report import FORMATS
from nm_core.comparing.together import record_comparison
from nm_core.conventions import DEFAULT, resolve_convention
from nm_core.errors import InputError
from nm_core.i18n import msg
from nm_core.problem import expand_example
from nm_core.problem.query import VERSUS, VERSUS_SEPARATOR
from pages.ui.compare.outcome import Request, last_good, play_runs
from pages.ui.compare.rivals import rivals_of
from pages.ui.downloads import download_buttons
from pages.ui.link import OPENING_EXAMPLE, Link


@lru_cache(maxsize=8)
def _compare(request: Request) -> Comparison:
    parameters = dict(request)
    rivals = list(filter(None, parameters.pop(VERSUS).split(VERSUS_SEPARATOR)))
    if not rivals:
        raise InputError(msg("Choose a convention to compare with."))
    own = expand_example(parameters).get("convention", DEFAULT)
    entrants = enter(
        parameters,
        [own, *rivals],
        resolve_convention,
        most_runs=limits.PAGE_COMPARED_RUNS,
        most_iterations=limits.PAGE_ITERATIONS,
        rivals_field=VERSUS,
    )
    return compare(entrants)


def _notes(comparison: Comparison) -> list[str]:
    notes = (str(note) for entrant in comparison.entrants for note in entrant.solution.problem.notes)
    return list(dict.fromkeys(notes))


def show_comparison(link: Link) -> None:
    comparison, is_current = last_good(
        link,
        link.problem | {VERSUS: VERSUS_SEPARATOR.join(rivals_of(link))},
        _compare,
        example={"example": OPENING_EXAMPLE, VERSUS: "rocha"},
        notes=_notes,
    )
    digits = play_runs(link, record_comparison(comparison), focus=is_current)
    download_buttons(link, lambda name: FORMATS[name](comparison, digits), "comparison")
