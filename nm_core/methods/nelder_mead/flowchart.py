"""A convention's decisions, and the rule that they make together with its coefficients."""

from collections.abc import Mapping
from dataclasses import dataclass

from nm_core.base import Number
from nm_core.engine.events import Operation

START = "start"
RANKS = {"best": 0, "second": -2, "worst": -1}
OPERATIONS: dict[str, Operation] = {
    "r": "reflect",
    "e": "expand",
    "oc": "contract_outside",
    "ic": "contract_inside",
}
# The signs of a − b for which `a OPERATOR b` holds.
OPERATORS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}

# One vertex or trial point by name, or several trial points of which the lowest is meant.
Operand = str | tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Keep:
    point: Operand


@dataclass(frozen=True, slots=True)
class Shrink:
    """Shrink, after first putting the point `taking` in place of the worst vertex."""

    taking: Operand | None = None


# The name of the next node, or how the iteration ends.
Branch = str | Keep | Shrink


@dataclass(frozen=True, slots=True)
class Question:
    """A comparison of values, such as `second < r < worst`. `open` marks an equality left unsettled."""

    operands: tuple[Operand, ...]
    operators: tuple[str, ...]
    yes: Branch
    no: Branch
    yes_note: str = ""
    no_note: str = ""
    tie_note: str = ""
    open: bool = False


@dataclass(frozen=True, slots=True)
class Fork:
    """A branch on one of the convention's switches."""

    switch: str
    yes: Branch
    no: Branch


Flow = Mapping[str, Question | Fork]


def names_in(operand: Operand | None) -> tuple[str, ...]:
    return (operand,) if isinstance(operand, str) else operand or ()


def operands_of(flow: Flow) -> set[Operand]:
    """Whatever the flowchart compares, keeps or takes in."""
    operands: set[Operand] = set()
    for node in flow.values():
        operands.update(node.operands if isinstance(node, Question) else ())
        for branch in (node.yes, node.no):
            if isinstance(branch, Keep):
                operands.add(branch.point)
            elif isinstance(branch, Shrink) and branch.taking:
                operands.add(branch.taking)
    return operands


@dataclass(frozen=True, slots=True)
class Rule:
    """All that one iteration needs. `t` places each trial point on p(t) = (1 + t)·c − t·w."""

    flow: Flow
    t: Mapping[str, Number]
    shrink: Number
    switches: frozenset[str] = frozenset()
    shrink_oldest_first: bool = False
