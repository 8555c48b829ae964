"""The rules by which a link is read, edited and carried from page to page."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from nm_core.base import InputError, Locale, Message, match_language
from nm_core.conventions import DEFAULT, Convention, built_in, resolve_convention
from nm_core.links.query import VERSION, VERSION_NAME, read_query
from nm_core.links.routing import better_page, carry
from nm_core.narration.render import Digits
from nm_core.problem.display import DISPLAY_NAMES, read_digits, read_locale
from nm_core.problem.parameters import NAMES, expand_example

OPENING_EXAMPLE = "bowl"
# These follow the reader from page to page. Any other name belongs to one page.
_SHARED = (*NAMES, *DISPLAY_NAMES, "at")
# These pages get their own names back when the reader returns. Each can tell if the problem has changed.
_RESUMING = ("practice", "exercises")


@dataclass
class Link:
    """The parameters of one browser tab. They come from the URL, and each edit goes back to it."""

    parameters: dict[str, str] = field(default_factory=dict)
    notices: list[Message] = field(default_factory=list)
    # Offered with the notices of a change of convention: the edits that give that course's own start.
    own_start: dict[str, str] = field(default_factory=dict)
    edited: bool = False
    page: str | None = None
    # The example for a link with no formula. A page may choose its own, which other pages do not inherit.
    opening: str = OPENING_EXAMPLE
    # Problems that the current page's methods cannot show, kept for the reader's return.
    parked: dict[str, dict[str, str]] = field(default_factory=dict)
    left_behind: dict[str, dict[str, str]] = field(default_factory=dict)
    is_from_url: bool = False
    browser_language: str = "en"

    def read(self, query: str) -> None:
        self.parameters = read_query(query)
        self.notices, self.edited, self.is_from_url = [], False, True

    def arrive(self, page: str, query: str) -> str | None:
        """Take what belongs on `page`, whose address has `query`. Gives the page to go on to, if any."""
        has_moved = self.page not in (None, page)
        if has_moved and self.page in _RESUMING and not self.is_from_url:
            own = {name: value for name, value in self.parameters.items() if name not in _SHARED}
            self.left_behind[self.page] = own
        # A change of page clears the query, unless the link that led here has its own.
        if has_moved and not self.edited and query:
            self.read(query)
        elif has_moved and not self.edited:
            shared = {name: value for name, value in self.parameters.items() if name in _SHARED}
            self.parameters = carry(shared, self.page or "", page, self.parked)
            self.parameters |= self.left_behind.pop(page, {})
        is_from_url, self.is_from_url = self.is_from_url, False
        return better_page(self.parameters, page) if is_from_url else None

    def settle(self, page: str) -> dict[str, str] | None:
        """The query for the address bar, if that is out of date."""
        is_stale = self.edited or (self.page not in (None, page) and self.parameters)
        self.edited, self.page, self.opening = False, page, OPENING_EXAMPLE
        return {**self.parameters, VERSION_NAME: VERSION} if is_stale else None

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
    def problem(self) -> dict[str, str]:
        """The problem's parameters. With no formula, they apply to the opening example."""
        given = {name: value for name, value in self.parameters.items() if name in NAMES}
        has_formula = "f" in given or given.get("example") or given.get("code", "").strip()
        return given if has_formula else given | {"example": self.opening}

    @property
    def spelled_out(self) -> dict[str, str]:
        """The same with the example expanded, as the input fields show it."""
        try:
            return expand_example(self.problem)
        except InputError:
            return expand_example(self.problem | {"example": OPENING_EXAMPLE, "code": ""})

    def set_problem(self, problem: Mapping[str, str]) -> None:
        others = {name: value for name, value in self.parameters.items() if name not in (*NAMES, "at")}
        self.parameters, self.edited, self.notices = {**problem, **others}, True, []

    def edit_problem(self, changes: Mapping[str, str]) -> None:
        """Change some parts, and drop those set to "". Ties were chosen for the old run, so they go."""
        keeps_ties = changes.keys() <= {"stop", "eps", "max-iter"}
        merged = {**self.spelled_out, **({} if keeps_ties else {"ties": ""}), **changes}
        self.set_problem({name: value for name, value in merged.items() if value or name == "f"})

    def update(self, changes: Mapping[str, str]) -> None:
        """Change parameters as they stand, such as the decimals or a tie."""
        merged = {**self.parameters, **changes}
        self.parameters = {name: value for name, value in merged.items() if value or name == "f"}
        self.edited = True
