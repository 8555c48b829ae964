"""What makes a lab one course's own."""

from dataclasses import dataclass, field

from nm_core.base import InputError, msg
from nm_core.conventions import DEFAULT
from nm_core.links import FRONT, Tab, write_query
from nm_core.links.implied import lacks_convention
from nm_core.links.query import stand_ins
from nm_core.links.routing import better_page
from nm_core.problem import read_problem


@dataclass(frozen=True)
class Course:
    """Parameters as in a link. `problem` may be a convention alone, or nothing."""

    problem: dict[str, str] = field(default_factory=dict)
    display: dict[str, str] = field(default_factory=dict)
    language: str = ""

    def __post_init__(self) -> None:
        read_problem(
            self.problem
            if self.problem.keys() & {"f", "example", "code"}
            else self.problem | {"example": "bowl"}
        )
        for name in stand_ins(self.problem):
            raise InputError(
                msg("This is too large for an opening problem, which must fit in a link."), field=name
            )

    @property
    def convention(self) -> str:
        return self.problem.get("convention", "")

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
