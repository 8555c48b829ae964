"""The URL holds the whole problem. This is its one reader and writer."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

from nm_core.base.errors import InputError
from nm_core.base.i18n import Locale, Message, match_language
from nm_core.problem import expand_example
from nm_core.problem.display import DISPLAY_NAMES, read_locale
from nm_core.problem.parameters import NAMES
from nm_core.problem.query import VERSION, VERSION_NAME, read_query
from pages.host.redirect import redirect
from pages.host.request import is_back_or_forward, raw_query
from pages.ui.methods.routing import better_page, carry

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

    @staticmethod
    def of_session() -> "Link":
        link: Link = st.session_state.setdefault("link", Link())
        # Any other rerun may have left the browser before the last edit reached its URL.
        if is_back_or_forward() or (link.page is None and not link.edited):
            link._read_url()
        return link

    def _read_url(self) -> None:
        self.parameters = read_query(raw_query())
        self.notices, self.edited, self.is_from_url = [], False, True

    def publish(self, page: str) -> None:
        """Bring the URL up to date, once the page is known. A URL for another page's method leads there."""
        has_moved = self.page not in (None, page)
        if has_moved and self.page in _RESUMING and not self.is_from_url:
            own = {name: value for name, value in self.parameters.items() if name not in _SHARED}
            self.left_behind[self.page] = own
        # Streamlit clears the query on a change of page, unless the link that led here has its own.
        if has_moved and not self.edited and raw_query():
            self._read_url()
        elif has_moved and not self.edited:
            shared = {name: value for name, value in self.parameters.items() if name in _SHARED}
            self.parameters = carry(shared, self.page or "", page, self.parked)
            self.parameters |= self.left_behind.pop(page, {})
        is_from_url, self.is_from_url = self.is_from_url, False
        if is_from_url and (home := better_page(self.parameters, page)):
            redirect(home)
        if self.edited or (has_moved and self.parameters):
            st.query_params.from_dict({**self.parameters, VERSION_NAME: VERSION})
        self.edited, self.page, self.opening = False, page, OPENING_EXAMPLE

    @property
    def locale(self) -> Locale:
        """With no `lang`, the browser's language, so that a shared link speaks to each reader."""
        language = match_language(st.context.locale or "") or "en"
        try:
            return read_locale(self.parameters, language)
        except InputError:
            return Locale(match_language(self.parameters.get("lang", "")) or language)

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
