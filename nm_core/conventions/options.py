"""Nelder–Mead's options as a course sets them, and the problems that have such options."""

from collections.abc import Iterable
from dataclasses import dataclass

from nm_core.base import Number, Point
from nm_core.conventions.convention import Convention
from nm_core.conventions.settings import Settings, make_rule, read_settings
from nm_core.engine.problem import Problem, Solution
from nm_core.methods.nelder_mead.options import SimplexOptions
from nm_core.methods.nelder_mead.starts import build_start
from nm_core.methods.nelder_mead.stops import STOP_TESTS


@dataclass(frozen=True, kw_only=True)
class CourseOptions(SimplexOptions):
    """`rule` is made from `convention` and `settings`. `size` is that of a simplex around a new start."""

    convention: Convention
    settings: Settings
    size: Number = 1.0

    @property
    def identity(self) -> object:
        return self.convention.text, self.size, super().identity

    def start_around(self, point: Point) -> tuple[Point, ...]:
        course = self.convention
        return build_start(course.shape, point, (self.size,), short_step_first=course.short_step_first)


CourseProblem = Problem[CourseOptions]
CourseSolution = Solution[CourseOptions]


def course_options(
    convention: Convention, assignments: Iterable[str] = (), *, dimension: int = 2, exact: bool = True
) -> CourseOptions:
    """With the course's own stop test."""
    settings = read_settings(convention, assignments, dimension=dimension, exact=exact)
    rule, stop = make_rule(convention, settings, exact=exact), STOP_TESTS[convention.stop]
    return CourseOptions(convention=convention, settings=settings, rule=rule, stop=stop)


def under_rules(problem: CourseProblem, other: CourseOptions) -> CourseProblem:
    """The same function, start and stop, with another course's moves."""
    return problem.with_options(convention=other.convention, settings=other.settings, rule=other.rule)
