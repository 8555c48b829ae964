"""What may come next in an iteration, read from the flowchart and from the events."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Literal, NamedTuple

from nm_core.engine.events import Changed, Chosen, Compared, Constructed, Event
from nm_core.methods.nelder_mead.flowchart import (
    OPERATIONS,
    Branch,
    Keep,
    Operand,
    Question,
    Rule,
    Shrink,
    names_in,
)

_OTHER_READING = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}


class Move(NamedTuple):
    """To "take" a point is to put it in, and then shrink. Points that are tried together have no order."""

    verb: Literal["try", "keep", "take", "shrink"]
    points: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        return ".".join([self.verb, *self.points])


def trying(names: Collection[str]) -> Move:
    return Move("try", tuple([name for name in OPERATIONS if name in names]))


def moves_on_offer(rule: Rule, tried: Collection[str]) -> list[Move]:
    """Every move in the flowchart that makes sense with these points, so the list betrays no comparison."""
    moves: set[Move] = set()
    for node in rule.flow.values():
        operands = node.operands if isinstance(node, Question) else ()
        moves.add(trying({name for operand in operands for name in names_in(operand)} - {*tried}))
        for branch in (node.yes, node.no):
            if isinstance(branch, Keep):
                names = names_in(branch.point)
                moves |= {Move("keep", (name,)) for name in names if name in tried}
            elif isinstance(branch, Shrink):
                moves |= {Move("take", (name,)) for name in names_in(branch.taking) if name in tried}
                moves |= set() if branch.taking else {Move("shrink")}
    return in_menu_order(moves - {Move("try")})


def in_menu_order(moves: Collection[Move]) -> list[Move]:
    verbs, points = ["keep", "try", "take", "shrink"], list(OPERATIONS)
    return sorted(moves, key=lambda move: (verbs.index(move.verb), list(map(points.index, move.points))))


def next_move(events: Sequence[Event]) -> Move:
    """The move that `events` begin with."""
    ending = [event for event in events if isinstance(event, Changed)]
    if isinstance(events[0], Constructed):
        end = next(i for i, event in enumerate(events) if isinstance(event, Compared | Chosen | Changed))
        return trying([event.name for event in events[:end] if isinstance(event, Constructed)])
    if ending[0].kept is None:
        return Move("shrink")
    return Move("take" if len(ending) > 1 else "keep", (ending[0].kept,))


def other_readings(rule: Rule, decisions: Sequence[Compared | Chosen]) -> Iterator[Rule]:
    """The rule as it may also be read, where an equality is open or the lowest of some points is shared."""
    for event in decisions:
        node = rule.flow[event.node]
        if isinstance(event, Chosen):
            others = [name for name in event.names if event.tied and name != event.chosen]
            yield from [_preferring(rule, event.names, name) for name in others]
        elif isinstance(node, Question) and node.open:
            pairs = zip(event.operators, event.signs, strict=True)
            for operators in product(*[(o,) if sign else (o, _OTHER_READING[o]) for o, sign in pairs]):
                if operators != event.operators:
                    yield replace(rule, flow={**rule.flow, event.node: replace(node, operators=operators)})


def _preferring(rule: Rule, names: tuple[str, ...], first: str) -> Rule:
    """Of equal points the interpreter takes the first."""

    def put_first(operand: Operand) -> Operand:
        return (first, *[name for name in names if name != first]) if operand == names else operand

    def redirect(branch: Branch) -> Branch:
        if isinstance(branch, Keep):
            return Keep(put_first(branch.point))
        return Shrink(put_first(branch.taking)) if isinstance(branch, Shrink) and branch.taking else branch

    flow = {key: replace(n, yes=redirect(n.yes), no=redirect(n.no)) for key, n in rule.flow.items()}
    for key, node in flow.items():
        if isinstance(node, Question):
            flow[key] = replace(node, operands=tuple(map(put_first, node.operands)))
    return replace(rule, flow=flow)
