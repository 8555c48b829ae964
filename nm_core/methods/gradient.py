"""What every method with derivatives does at a new point: take the gradient, and test its length."""

import math

from nm_core.driver import Turn
from nm_core.events import Changed, Evaluated, Event, Operation, Stopped, Vertex
from nm_core.methods import survey
from nm_core.methods.calculus import Calculus
from nm_core.methods.task import measured
from nm_core.numbers import Number, Point, is_finite, square_root


def dot(u: Point, v: Point) -> Number:
    products = [a * b for a, b in zip(u, v, strict=True)]
    return sum(products[1:], products[0])


def length(vector: Point) -> Number:
    return math.hypot(*vector) if isinstance(vector[0], float) else square_root(dot(vector, vector))


def opposite(vector: Point) -> Point:
    return tuple([0 - a for a in vector])


def begin(calculus: Calculus) -> tuple[Turn, Point]:
    """The first turn, and the gradient at the start."""
    point = calculus.start_at(calculus.task.start)
    return _arrive(calculus, "start", point, [Evaluated("x", point, None)])


def move(calculus: Calculus, old: Vertex, x: Point, events: list[Event]) -> tuple[Turn, Point]:
    """The turn that ends at `x` after these events, and the gradient there."""
    new = calculus.vertex(x)
    events.append(Evaluated("x", new, None))
    if new.f == math.inf:
        return give_up(events, "undefined"), ()
    events.append(Changed("move", "x", ((old, new),), (new,)))
    return _arrive(calculus, "step", new, events)


def give_up(events: list[Event], cause: str) -> Turn:
    return Turn(
        "step", (), events, stop=Stopped("collapsed" if cause == "rounding" else "breakdown", cause=cause)
    )


def _arrive(
    calculus: Calculus, operation: Operation, point: Vertex, events: list[Event]
) -> tuple[Turn, Point]:
    if calculus.is_kink(1, point.x):
        return Turn(operation, (point,), events, stop=Stopped("breakdown", cause="kink")), ()
    gradient = calculus.differentiate(1, point)
    events.append(gradient)
    if not all(map(is_finite, gradient.values)):
        return Turn(operation, (point,), events, stop=Stopped("breakdown", cause="no-derivative")), ()
    test = measured("gradient", length(gradient.values), calculus.task.eps)
    stop = survey.judge_stop(calculus.value, point.x) if test.met else None
    return Turn(operation, (point,), events, test, stop), gradient.values
