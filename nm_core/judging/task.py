"""What the work is judged by."""

from dataclasses import dataclass, replace

from nm_core.conventions import Convention
from nm_core.conventions.settings import Settings, make_rule, read_settings
from nm_core.methods.nelder_mead.solver import Search
from nm_core.methods.nelder_mead.stops import STOP_TESTS, StopTest
from nm_core.problem import Problem


@dataclass(frozen=True)
class Task:
    """`given` names the parameters that somebody chose. Defaults are held against nobody."""

    search: Search
    convention: Convention
    settings: Settings
    given: frozenset[str]

    @staticmethod
    def of(problem: Problem) -> "Task":
        return Task(problem.search, problem.convention, problem.settings, frozenset(problem.parameters))

    @property
    def dimension(self) -> int:
        return len(self.search.start[0])

    @property
    def has_start(self) -> bool:
        return not self.given.isdisjoint(("simplex", "start"))

    @property
    def has_whole_start(self) -> bool:
        return not self.given.isdisjoint(("simplex", "size", "shape"))

    @property
    def stop_tests(self) -> list[StopTest]:
        """A course may teach several, unless one is asked for."""
        others = () if "stop" in self.given else self.convention.other_stops
        return [self.search.stop, *(STOP_TESTS[name] for name in others)]

    def under(self, convention: Convention) -> "Task":
        """The same problem in another course: the same vertices, and any stop test that was asked for."""
        settings = read_settings(convention, dimension=self.dimension)
        stop = self.search.stop if "stop" in self.given else STOP_TESTS[convention.stop]
        search = replace(self.search, rule=make_rule(convention, settings), stop=stop)
        return Task(search, convention, settings, self.given)
