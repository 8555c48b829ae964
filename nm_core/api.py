"""The public Python interface: run a convention on a Python function, or check a program's trace.

docs/reference/library.md is its manual. Everything else in the package is internal.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Rational
from pathlib import Path
from typing import Any, SupportsFloat, TypeGuard

import numpy as np

from nm_core.base import InputError, Number, Point, excerpt, limits, msg, reading, unknown_choice
from nm_core.base.text_files import decode
from nm_core.conventions import DEFAULT, Convention, built_in_names, read_convention, resolve_convention
from nm_core.conventions.options import CourseOptions, course_options
from nm_core.engine.events import Changed, Compared, Constructed, Evaluated, Iteration, Run, Vertex
from nm_core.engine.problem import Problem
from nm_core.methods.nelder_mead.options import NELDER_MEAD
from nm_core.methods.nelder_mead.restarts import RESTART_TESTS, RestartRule
from nm_core.methods.nelder_mead.starts import SHAPES, build_start
from nm_core.methods.nelder_mead.stops import STOP_TESTS
from nm_core.problem import solve
from nm_core.problem.parameters import DEFAULTS

__all__ = [
    "Changed",
    "Compared",
    "Constructed",
    "Evaluated",
    "InputError",
    "Iteration",
    "Run",
    "Vertex",
    "check",
    "conventions",
    "minimize",
]


def conventions() -> list[str]:
    """The names of the built-in conventions."""
    return list(built_in_names())


def minimize(
    f: Callable[[Any], SupportsFloat],
    start: Iterable[Any],
    *,
    convention: str | Path = DEFAULT,
    coefficients: Mapping[str, float | Fraction | bool] | None = None,
    size: float | Fraction | Iterable[float | Fraction] = 1,
    shape: str | None = None,
    seed: int = 0,
    stop: str | None = None,
    eps: float | Fraction = 1e-6,
    max_iter: int | None = None,
    restart: str | None = "none",
    max_restarts: int = 3,
    exact: bool = False,
) -> Run:
    """Minimise `f`, which takes one NumPy array, from one point or from the n + 1 vertices of a simplex."""
    course = _convention(convention)
    points = _start(course, start, size, shape, seed, exact)
    n = len(points[0])
    options = _options(course, coefficients, n, exact, stop)
    restart = _choice("restart", restart or "none", RESTART_TESTS)
    restarting = RestartRule(
        restart, _count("max_restarts", max_restarts), Fraction(DEFAULTS["restart-delta"])
    )
    options = replace(options, restart=None if restart == "none" else restarting)
    tolerance, most = _tolerance(eps, exact), 200 * n if max_iter is None else _count("max_iter", max_iter)
    return solve(
        Problem(NELDER_MEAD, _Function(f), points, options, tolerance, most, exact=exact, seed=seed)
    ).run


def check(
    f: Callable[[Any], SupportsFloat],
    trace: Iterable[Any],
    *,
    start: Iterable[Any] | None = None,
    convention: str | Path = DEFAULT,
    coefficients: Mapping[str, float | Fraction | bool] | None = None,
    size: float | Fraction | Iterable[float | Fraction] | None = None,
    shape: str | None = None,
    stop: str | None = None,
    eps: float | Fraction | None = None,
    maximize: bool = False,
) -> dict[str, Any]:
    """Judge a program's simplices, best points or evaluations. The result is the JSON of `nm-lab check`."""
    # Only those who check wait for the checker to load.
    from nm_core.activities.check.reading import review
    from nm_core.activities.check.reading.traces import read_trace
    from nm_core.activities.check.report import check_as_data

    course = _convention(convention)
    with reading("trace"):
        sheet, n = read_trace(trace)
    if start is None and n is None:
        raise InputError(
            msg("The work does not begin with a whole simplex, so give the start too."), field="start"
        )
    start = None if start is None else list(start) if _has_items(start) else [start]
    points = _start(
        course, [0] * (n or 0) if start is None else start, 1 if size is None else size, shape, 0, False
    )
    if n not in (None, len(points[0])):
        raise InputError(msg("The start and the trace differ in their number of coordinates."), field="start")
    options = _options(course, coefficients, len(points[0]), False, stop)
    tolerance = _tolerance(1e-6 if eps is None else eps, False)
    arguments = {
        "simplex" if start and _has_items(start[0]) else "start": start,
        "size": size,
        "shape": shape,
        "stop": stop,
        "eps": eps,
    }
    given = {name: "" for name, value in arguments.items() if value is not None}
    problem = Problem(
        NELDER_MEAD,
        _Function(f),
        points,
        options,
        tolerance,
        limits.ITERATIONS,
        maximize,
        False,
        parameters=given,
    )
    return check_as_data(review(sheet, problem))


def _start(
    course: Convention, start: object, size: object, shape: str | None, seed: int, exact: bool
) -> tuple[Point, ...]:
    with reading("start"):
        points = _points(start, exact)
    if len(points) > 1:
        return points
    with reading("size"):
        sizes = _sizes(size, len(points[0]), exact)
    shape = _choice("shape", shape or course.shape, SHAPES)
    return build_start(shape, points[0], sizes, seed=seed, short_step_first=course.short_step_first)


def _options(
    course: Convention, coefficients: Mapping[str, object] | None, n: int, exact: bool, stop: str | None
) -> CourseOptions:
    with reading("coefficients"):
        assignments = [f"{name}={str(value).lower()}" for name, value in (coefficients or {}).items()]
        options = course_options(course, assignments, dimension=n, exact=exact)
    return replace(options, stop=STOP_TESTS[_choice("stop", stop or course.stop, STOP_TESTS)])


@dataclass(frozen=True)
class _Function:
    f: Callable[[Any], SupportsFloat]
    size: int = 1

    def exact(self, point: tuple[Fraction, ...], /) -> Number:
        value = self._at(np.array(point, dtype=object))
        return _number(value, True) if isinstance(value, Rational) else float(value)

    def double(self, point: tuple[float, ...], /) -> float:
        return float(self._at(np.array(point)))

    def _at(self, x: object) -> SupportsFloat:
        value = self.f(x)
        # In one dimension, (x - 2) ** 2 is an array of one number.
        if isinstance(value, np.ndarray):
            value = value.item() if value.size == 1 else value.tolist()
        if not hasattr(value, "__float__"):
            raise InputError(
                msg("The function must return one real number, not “{given}”.", given=excerpt(str(value))),
                field="f",
            )
        return value


def _convention(given: str | Path) -> Convention:
    if isinstance(given, Path) or str(given).endswith(".toml"):
        return read_convention(decode(Path(given).read_bytes()))
    return resolve_convention(str(given))


def _number(value: Any, exact: bool) -> Number:  # noqa: ANN401
    try:
        # By way of its digits, so that 0.1 is one tenth.
        number = Fraction(str(value)) if exact else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if isinstance(number, float) and not math.isfinite(number):
        raise InputError(msg("“{given}” is not a finite number.", given=excerpt(str(value))))
    return number


def _tolerance(value: object, exact: bool) -> Number:
    if (eps := _number(value, exact)) < 0:
        raise InputError(msg("The tolerance cannot be negative."), field="eps")
    return eps


def _has_items(value: object) -> TypeGuard[Iterable[Any]]:
    return np.iterable(value) and not isinstance(value, str)


def _points(start: object, exact: bool) -> tuple[Point, ...]:
    items: list[Any] = list(start) if _has_items(start) else [start]
    is_simplex = bool(items) and all(map(_has_items, items))
    points = tuple(tuple(_number(x, exact) for x in row) for row in (items if is_simplex else [items]))
    n = len(points[0])
    if not n or len(points) not in (1, n + 1) or any(len(point) != n for point in points):
        raise InputError(msg("The start must be one point, or n + 1 points with n coordinates each."))
    return points


def _sizes(size: object, n: int, exact: bool) -> list[Number]:
    sizes = [_number(step, exact) for step in (size if _has_items(size) else [size])]
    if len(sizes) not in (1, n) or not all(sizes):
        raise InputError(msg("Give one size, or one for each axis, and none of them zero."))
    return sizes


def _count(field: str, value: object) -> int:
    with reading(field):
        number = _number(value, True)
        if number < 0:
            raise InputError(msg("A limit cannot be negative."))
        return int(number)


def _choice(field: str, value: str, choices: Iterable[str]) -> str:
    if value not in choices:
        kind = {"shape": msg("start shape"), "stop": msg("stop test"), "restart": msg("restart test")}[field]
        raise unknown_choice(kind, str(value), choices, field=field)
    return value
