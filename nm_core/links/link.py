"""The rules by which a link is read and edited."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from nm_core.base import InputError, Locale, Message, match_language, msg
from nm_core.conventions import DEFAULT, Convention, built_in, resolve_convention
from nm_core.links.first_screen import FIRST_EXAMPLE, asks_for_nothing
from nm_core.links.function import Offer
from nm_core.links.implied import lacks_convention, leaves_convention_open
from nm_core.links.query import VERSIONED, read_query, write_query
from nm_core.links.routing import FRONT, better_page
from nm_core.links.tab import FIRST_SCREEN, LOOKING, Tab
from nm_core.narration.render import Digits
from nm_core.problem.display import DISPLAY_NAMES, read_digits, read_locale
from nm_core.problem.parameters import NAMES, expand_example

# What a link with no formula stands for.
OPENING_EXAMPLE = "bowl"
STOP_NAMES = ("stop", "eps", "eps-f", "max-iter", "max-evals")


@dataclass
class Link:
    """The parameters of one browser tab. They come from the URL, and each edit goes back to it."""

    parameters: dict[str, str] = field(default_factory=dict)
    notices: list[Message] = field(default_factory=list)
    offer: Offer | None = None
    edited: bool = False
    # Whether the problem was last changed in a field, and not by opening another.
    was_amended: bool = False
    page: str | None = None
    # The example for a link with no formula. A page may choose its own, which other pages do not inherit.
    opening: str = OPENING_EXAMPLE
    tab: Tab = field(default_factory=Tab)
    is_from_url: bool = False
    browser_language: str = "en"
    # The convention that the reader last chose. It serves where a link leaves the convention open.
    choice: str = DEFAULT
    # Whether they chose it on an earlier visit, and so may have forgotten.
    is_choice_recalled: bool = False
    # Whether the lab is one course's own, and so began with that choice.
    has_course: bool = False
    # The parameters as the address has them.
    said: dict[str, str] = field(default_factory=dict)
    # A start that keeps the vertices through a change of convention, and the start as the reader had it.
    carried_start: tuple[dict[str, str], dict[str, str]] = field(default_factory=lambda: ({}, {}))

    def read(self, query: str) -> None:
        self.said = read_query(query)
        self.parameters = dict(self.said)
        self.notices, self.offer = [], None
        self.edited, self.was_amended, self.is_from_url = False, False, True

    def arrive(self, page: str, query: str) -> str | None:
        """Take what belongs on `page`, whose address has `query`. Gives the page to go on to, if any."""
        if self.page is not None and self.page != page and not self.is_from_url:
            # An edit may come in the same breath as the change of page.
            self.tab.note(self.page, self.parameters, self.choice)
            self.read(query or write_query(self.address(page)))
        is_from_url, self.is_from_url = self.is_from_url, False
        if not is_from_url:
            return None
        if page == FRONT and asks_for_nothing(self.parameters):
            self.parameters |= FIRST_SCREEN
        self._follow_choice(page)
        return better_page(self.parameters, page)

    def recall_choice(self, key: str) -> None:
        """The browser may tell of it only after the first page was drawn. A damaged one counts as none."""
        with suppress(InputError):
            self.choice, self.is_choice_recalled = resolve_convention(key).key, True
        if not self.edited:
            self._follow_choice(self.page or FRONT)

    def follow_course(self, key: str) -> None:
        self.choice, self.has_course = key, True

    def _follow_choice(self, page: str) -> None:
        if self.choice != DEFAULT and leaves_convention_open(page, self.said):
            self.parameters["convention"] = self.choice
            # Check my work says so itself, whatever the link.
            if self.said.keys() & NAMES and page != "check" and not self.has_course:
                self.notices = [
                    msg("This link names no convention, so it opens under the one you last chose.")
                ]

    def settle(self, page: str) -> dict[str, str] | None:
        """The query for the address bar, if that is out of date."""
        # Even the standard rule is named, or the link would follow the choice of whoever opens it.
        if self.given and lacks_convention(page, self.parameters):
            self.parameters["convention"] = DEFAULT
        if self.edited:
            self.said = dict(self.parameters)
        is_stale = self.edited or (self.page not in (None, page) and self.said)
        self.edited, self.page, self.opening = False, page, OPENING_EXAMPLE
        self.tab.note(page, self.parameters, self.choice)
        return self.said | VERSIONED if is_stale else None

    @property
    def unsaid(self) -> dict[str, str]:
        """What the address needs besides, to show this run to anyone."""
        if not lacks_convention(self.page or FRONT, self.said):
            return {}
        first_screen = FIRST_SCREEN if self._is_first_screen and "example" not in self.said else {}
        return first_screen | {"convention": self.parameters.get("convention", "").strip() or DEFAULT}

    @property
    def _is_first_screen(self) -> bool:
        return LOOKING in self.parameters and self.parameters.get("example") == FIRST_EXAMPLE

    def address(self, page: str) -> dict[str, str]:
        """Where the menu leads. The language and the digits are the same on every page."""
        return self.tab.address(page) | self.display

    @property
    def locale(self) -> Locale:
        """With no `lang`, the browser's language, so that a shared link speaks to each reader."""
        try:
            return read_locale(self.parameters, self.browser_language)
        except InputError:
            return Locale(match_language(self.parameters.get("lang", "")) or self.browser_language)

    @property
    def display(self) -> dict[str, str]:
        return {name: value for name, value in self.parameters.items() if name in DISPLAY_NAMES}

    def digits(self, decimals: int) -> Digits:
        """`decimals` serves where the link gives none that can be used."""
        try:
            return read_digits(self.parameters, decimals)
        except InputError:
            return Digits(decimals)

    @property
    def convention(self) -> Convention | None:
        """None if the link names one that cannot be used."""
        with suppress(InputError):
            return resolve_convention(self.spelled_out.get("convention", DEFAULT))
        return None

    @property
    def convention_or_default(self) -> Convention:
        return self.convention or built_in(DEFAULT)

    @property
    def given(self) -> dict[str, str]:
        attached = self.tab.attached
        return {name: attached.get(value, value) for name, value in self.parameters.items() if name in NAMES}

    @property
    def left_out(self) -> list[str]:
        """The parameters that only this tab has, since they are too large for its address."""
        return [name for name, value in self.parameters.items() if value in self.tab.attached]

    @property
    def problem(self) -> dict[str, str]:
        """The problem's parameters. With no formula, they apply to the opening example."""
        return self.given if self.has_formula else self.given | {"example": self.opening}

    @property
    def has_formula(self) -> bool:
        given = self.parameters
        return bool("f" in given or given.get("example") or given.get("code", "").strip())

    @property
    def spelled_out(self) -> dict[str, str]:
        """The same with the example expanded, as the input fields show it."""
        try:
            return expand_example(self.problem)
        except InputError:
            return expand_example(self.problem | {"example": OPENING_EXAMPLE, "code": ""})

    def set_problem(self, problem: Mapping[str, str]) -> None:
        """Make `problem` the reader's own, which follows them to the other pages."""
        others = {
            name: value for name, value in self.parameters.items() if name not in (*NAMES, LOOKING, "at")
        }
        self.parameters, self.edited, self.was_amended = self.tab.attach({**problem, **others}), True, False
        self.notices, self.offer = [], None

    def look_at(self, problem: Mapping[str, str]) -> None:
        """Show `problem` on this page alone."""
        self.set_problem(problem)
        self.parameters[LOOKING] = "1"

    def amend(self, problem: Mapping[str, str]) -> None:
        """The same problem, edited. One that was only looked at still is, until it has a new function.

        The first screen is there to be edited, so any edit makes it the reader's own.
        """
        is_looking = LOOKING in self.parameters and problem.get("f") == self.spelled_out.get("f")
        (self.look_at if is_looking and not self._is_first_screen else self.set_problem)(problem)
        self.was_amended = True

    def edit_problem(self, changes: Mapping[str, str]) -> None:
        """Change some parts, and drop those set to "". Ties were chosen for the old run, so they go."""
        keeps_ties = changes.keys() <= set(STOP_NAMES)
        merged = {**self.spelled_out, **({} if keeps_ties else {"ties": ""}), **changes}
        self.amend({name: value for name, value in merged.items() if value or name == "f"})

    def update(self, changes: Mapping[str, str]) -> None:
        """Change parameters as they stand, such as the decimals or a tie."""
        amends = any(name in NAMES for name in changes)
        merged = {**self.parameters, **({LOOKING: ""} if amends and self._is_first_screen else {}), **changes}
        self.parameters = self.tab.attach(
            {name: value for name, value in merged.items() if value or name == "f"}
        )
        self.edited = True
        self.was_amended |= amends
