"""What makes a lab one course's own."""

from dataclasses import dataclass, field

from nm_core.base import InputError, msg
from nm_core.conventions import DEFAULT
from nm_core.links import FRONT, Tab, write_query
from nm_core.links.implied import lacks_convention
from nm_core.links.query import stand_ins
from nm_core.links.routing import better_page
from nm_core.problem import read_problem, solve
from nm_core.problem.display import read_digits


@dataclass(frozen=True)
class Course:
    """Parameters as in a link. `problem` may be a convention alone, or nothing."""

    problem: dict[str, str] = field(default_factory=dict)
    display: dict[str, str] = field(default_factory=dict)
    language: str = ""

    def __post_init__(self) -> None:
        for name in stand_ins(self.problem):
            raise InputError(
                msg("This is too large for an opening problem, which must fit in a link."), field=name
            )
        # Or every student's first screen would have the error.
        is_set = self.problem.keys() & {"f", "example", "code", "method"}
        solve(read_problem(self.problem if is_set else self.problem | {"example": "bowl"}))
        read_digits(self.display, 0)

    @property
    def convention(self) -> str:
        return self.problem.get("convention", "")

    @property
    def drawn_query(self) -> str:
        """That of the page which is drawn ahead. Another method's problem only leads on from there."""
        return "" if better_page(self.problem, FRONT) else self.openings([FRONT]).get(FRONT, "")

    def openings(self, pages: list[str]) -> dict[str, str]:
        """What each page shows when its address asks for nothing: the same as by the menu."""
        problem = {} if self.problem.keys() == {"convention"} else self.problem
        if problem and lacks_convention(FRONT, problem):
            problem = problem | {"convention": DEFAULT}
        if better_page(problem, FRONT):
            addresses = {page: problem if page == FRONT else {} for page in pages}
        else:
            addresses = {page: Tab(problem=problem).address(page) for page in pages}
        queries = {page: address | self.display for page, address in addresses.items()}
        return {page: f"?{write_query(query)}" for page, query in queries.items() if query}
