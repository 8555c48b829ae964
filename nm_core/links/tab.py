"""What a browser tab remembers, so that each page returns as it was left.

The reader has one problem, which follows them from page to page. What they only look at stays on its page.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple
from zlib import crc32

from nm_core.base import InputError
from nm_core.conventions import DEFAULT
from nm_core.links.first_screen import FIRST_EXAMPLE, has_first_tolerance
from nm_core.links.query import stand_ins
from nm_core.links.routing import FRONT
from nm_core.narration.opened_line import OPENED
from nm_core.problem import EXAMPLES, Parameters
from nm_core.problem.display import DISPLAY_NAMES
from nm_core.problem.objective import count_variables
from nm_core.problem.parameters import FUNCTION_NAMES, NAMES, spell_out

# In a link, this says that its problem is only being looked at.
LOOKING = "look"
# Only looked at, so that the other pages keep their own openings, and the reader their problem.
FIRST_SCREEN = {"example": FIRST_EXAMPLE, LOOKING: "1"}
# The player writes these into the address with no rerun, so the browser remembers them itself.
POSITION = ("at", "show")
# In a link, this asks for the player alone, as in a frame of a course's page.
FRAMED = "frame"
# These pages have problems of their own, which neither come nor go.
_APART = ("failures", "one_variable")
# These take the reader's problem, but give back only a new function.
_BORROWING = ("gradients", "many_starts", "race", "start_here")
# An example on these sets the page's own choices too.
_WITH_PRESETS = ("compare", "experiments", "many_starts", "race")
_PORTABLE = (*FUNCTION_NAMES, "start")
_MOST_ATTACHED = 4
# Names of a problem to which a page gives its own meaning.
_OWN_NAMES = {
    "exercises": ("seed",),
    **dict.fromkeys(("gradients", "many_starts", "experiments"), ("method",)),
}
EXAMPLE_FORMULAS = {example.parameters["f"] for example in EXAMPLES.values()}


class Visit(NamedTuple):
    """A page as it was left, and the reader's problem at that time."""

    parameters: dict[str, str]
    problem: dict[str, str]


@dataclass
class Tab:
    problem: dict[str, str] = field(default_factory=dict)
    # The last problem with a function of the reader's own, to which they can go back from an example.
    typed: dict[str, str] = field(default_factory=dict)
    # The page on which `problem` was last seen.
    source: str = ""
    visits: dict[str, Visit] = field(default_factory=dict)
    # Pages as they last were with that function, since an example brings its own rivals or region.
    typed_visits: dict[str, dict[str, str]] = field(default_factory=dict)
    # Data that are too large for a link, by what stands for them there.
    attached: dict[str, str] = field(default_factory=dict)

    def attach(self, parameters: Parameters) -> dict[str, str]:
        """Keep the values that are too large for a link. Gives the parameters with stand-ins for them."""
        short = stand_ins(parameters)
        for name, stand_in in short.items():
            self.attached.pop(stand_in, None)
            self.attached[stand_in] = parameters[name]
        self.attached = dict(list(self.attached.items())[-_MOST_ATTACHED:])
        return {**parameters, **short}

    def note(self, page: str, parameters: Parameters, choice: str) -> None:
        """`page` now shows `parameters`. `choice` is the convention that the reader last chose."""
        shown = _problem_on(page, parameters)
        # A page that was opened with no problem has been given one of these.
        is_blank = shown in ({"convention": DEFAULT}, {"convention": choice}) and _portable(self.problem)
        if shown and not is_blank and page not in _APART and LOOKING not in parameters:
            self._take(page, shown, choice)
        passing = (*DISPLAY_NAMES, *POSITION, FRAMED)
        kept = {name: value for name, value in parameters.items() if name not in passing}
        self.visits[page] = Visit(kept, self.problem)
        if page in _WITH_PRESETS and self.typed and LOOKING not in kept and _is_same(kept, self.typed):
            self.typed_visits[page] = kept

    def _take(self, page: str, shown: dict[str, str], choice: str) -> None:
        if page not in _BORROWING:
            self.problem = shown | _only(self.problem, *_OWN_NAMES.get(page, ()))
        elif (portable := _portable(shown)) and (self.source == page or not _is_same(shown, self.problem)):
            self.problem = self._with_function(page, portable, shown)
            self.problem.setdefault("convention", choice)
        else:
            return
        self.source = page
        if self.problem.get("f", "").strip() and self.problem["f"] not in EXAMPLE_FORMULAS:
            self.typed = self.problem

    def _with_function(self, page: str, portable: dict[str, str], shown: dict[str, str]) -> dict[str, str]:
        """The reader's problem with a function that they typed on a page that only borrows it."""
        own = self.problem
        if "f" not in own:
            return _only(own, "convention", "set") | portable if page == "gradients" else shown
        # A point does not replace typed vertices, and on the map it may only have been looked at.
        keeps_start = "simplex" in own or ("start" in own and page == "many_starts")
        keeps_start &= count_variables(own) == count_variables(portable)
        names = FUNCTION_NAMES if keeps_start else (*_PORTABLE, "simplex")
        dropped = (*names, "ties", *(["eps"] if has_first_tolerance(own) else []))
        kept = {name: value for name, value in own.items() if name not in dropped}
        return kept | _only(portable, *names)

    def address(self, page: str) -> dict[str, str]:
        """The page as it was left; or, if the reader has another problem by now, with that."""
        left, problem_then = self.visits.get(page, Visit({}, {}))
        has_own_problem = page in _BORROWING or LOOKING in left
        if page in _APART or (has_own_problem and problem_then == self.problem):
            return dict(left)
        address = with_problem(page, left, self.problem)
        is_first = page == FRONT and (page not in self.visits or FIRST_SCREEN.items() <= left.items())
        # A convention alone would stand for another example.
        return FIRST_SCREEN | address if is_first and self.problem.keys() == {"convention"} else address

    def content(self, page: str) -> str:
        """Changes whenever the page's address does, so the browser can tell if its step still holds."""
        return f"{crc32(ascii(sorted(self.address(page).items())).encode()):x}"

    def way_back(self, page: str, parameters: Parameters) -> dict[str, str] | None:
        """The page with the reader's own function, while it shows an example in its place."""
        is_example = LOOKING in parameters or parameters.get("f", "") in {"", *EXAMPLE_FORMULAS}
        if (
            page in (*_APART, "exercises", "marking")
            or not self.typed
            or not is_example
            or _is_same(parameters, self.typed)
        ):
            return None
        left = self.typed_visits.get(page, parameters)
        return with_problem(page, {**left, **_only(parameters, *DISPLAY_NAMES, "show")}, self.typed)

    def as_json(self) -> dict[str, object]:
        return {**vars(self), "visits": {page: list(visit) for page, visit in self.visits.items()}}

    @staticmethod
    def from_json(stored: object) -> "Tab":
        """A tab's memory as the browser kept it. Anything of another shape counts as none."""
        match stored:
            case {
                "problem": problem,
                "typed": typed,
                "source": str(source),
                "visits": dict(visits),
                "typed_visits": dict(earlier),
                **later,
            }:
                pairs = {
                    page: pair for page, pair in visits.items() if isinstance(pair, list) and len(pair) == 2
                }
                known = {page: Visit(_texts(left), _texts(then)) for page, (left, then) in pairs.items()}
                return Tab(
                    _texts(problem),
                    _texts(typed),
                    source,
                    known,
                    {page: _texts(left) for page, left in earlier.items()},
                    _texts(later.get("attached")),
                )
        return Tab()


def with_problem(page: str, left: Parameters, problem: Parameters) -> dict[str, str]:
    """`left` with `problem` in place of its own, as far as the page can show it."""
    old, new = _problem_on(page, left), _problem_on(page, problem)
    if page == "gradients":
        if not (new := _portable(new)) or _is_same(old, new) or count_variables(new) == 1:
            return dict(left)
        # Its settings are another method's, so they stay, unless they came with an example.
        if LOOKING not in left:
            new |= _only(old, "set", "eps", "max-iter", "arithmetic")
    dropped = (*old, LOOKING, OPENED, "at")
    return new | {name: value for name, value in left.items() if name not in dropped}


def _problem_on(page: str, parameters: Parameters) -> dict[str, str]:
    own = _OWN_NAMES.get(page, ())
    return {name: value for name, value in parameters.items() if name in NAMES and name not in own}


def _only(parameters: Parameters, *names: str) -> dict[str, str]:
    return {name: parameters[name] for name in names if name in parameters}


def _portable(problem: Parameters) -> dict[str, str]:
    """What every method understands; nothing if there is no formula."""
    try:
        given = spell_out(problem)
    except InputError:
        given = dict(problem)
    return _only(given, *_PORTABLE) if given.get("f") else {}


def _is_same(one: Parameters, other: Parameters) -> bool:
    """Whether the two have one function."""
    names = [name for name in FUNCTION_NAMES if name != "maximize"]
    return _only(_portable(one), *names) == _only(_portable(other), *names)


def _texts(stored: object) -> dict[str, str]:
    pairs = stored.items() if isinstance(stored, Mapping) else ()
    return {name: value for name, value in pairs if isinstance(value, str)}
