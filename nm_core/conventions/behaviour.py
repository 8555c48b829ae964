"""What a rule does when its reflection falls in a given place, found by running its flowchart."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from nm_core.engine.evaluator import Evaluator
from nm_core.engine.events import Changed, Evaluated
from nm_core.methods.nelder_mead.flowchart import OPERATIONS, Rule
from nm_core.methods.nelder_mead.interpreter import Walk

Ending = Literal["keep", "shrink", "take"]

_VERTEX_VALUES = {"best": 10, "second": 20, "worst": 30}
# The reflection's value, in each of the four places where it can fall.
PLACES = {"lowest": 5, "good": 15, "weak": 25, "highest": 35}
_LOW, _HIGH = 0, 99
# The centroid is the origin and the worst vertex is (0, −1), so a trial point is (0, t).
_START = tuple((Fraction(x), Fraction(y)) for x, y in ((-1, 0), (1, 0), (0, -1)))


@dataclass(frozen=True, slots=True)
class Behaviour:
    """The rule `tries` some points and keeps one that `beats` a value; `otherwise` it ends so.

    Equalities are left out, since lecture notes often leave them open.
    """

    tries: frozenset[str]
    beats: str | None
    otherwise: Ending


@dataclass(frozen=True, slots=True)
class TabulatedFunction:
    """A function with the values that a question supposes."""

    values: dict[tuple[Fraction | float, ...], int]
    elsewhere: int
    size = 1

    def exact(self, point: tuple[Fraction | float, ...], /) -> Fraction:
        return Fraction(self.values.get(point, self.elsewhere))

    def double(self, point: tuple[float, ...], /) -> float:
        return float(self.exact(point))


def behaviour(rule: Rule, place: str) -> Behaviour:
    reflection = PLACES[place]
    bars = _VERTEX_VALUES | {"r": reflection}
    beaten = [name for name, value in bars.items() if _walk(rule, reflection, value - 1)[1] is None]
    tried, ending = _walk(rule, reflection, _HIGH)
    tried |= _walk(rule, reflection, _LOW)[0]
    return Behaviour(tried, max(beaten, key=bars.__getitem__, default=None), ending or "keep")


def _walk(rule: Rule, reflection: int, others: int) -> tuple[frozenset[str], Ending | None]:
    """The points tried after the reflection, and the ending: None if one of them is kept."""
    values: dict[tuple[Fraction | float, ...], int] = dict(zip(_START, _VERTEX_VALUES.values(), strict=True))
    evaluator = Evaluator(TabulatedFunction(values | {(Fraction(0), rule.t["r"]): reflection}, others))
    walk = Walk(rule, tuple(map(evaluator.vertex, _START)), evaluator)
    operation = walk.finish()
    evaluated = {event.name for event in walk.events if isinstance(event, Evaluated)}
    tried = frozenset(evaluated & OPERATIONS.keys() - {"r"})
    if operation != "shrink":
        return tried, "keep" if operation == "reflect" else None
    return tried, "take" if any(isinstance(e, Changed) and e.kept for e in walk.events) else "shrink"
