"""Why two runs part, found from their events and by trying one's coefficients in the other's flowchart."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Literal

from nm_core.comparing.parting import same_point, same_simplex
from nm_core.events import Compared, Evaluated, Iteration, Simplex
from nm_core.nelder_mead.flowchart import OPERATIONS, Rule
from nm_core.nelder_mead.interpreter import Walk
from nm_core.solve import Solution

SHRINK = "shrink"
Kind = Literal["tie", "coefficient", "rule", "rounding"]


@dataclass(frozen=True, slots=True)
class Cause:
    """`moved` names the trial points, or the shrink, that the coefficients put in different places."""

    kind: Kind
    moved: tuple[str, ...] = ()


def find_cause(ours: Solution, theirs: Solution, count: int) -> Cause:
    """The two have the same simplex before iteration `count`, and different ones after it."""
    before, their_before = (s.run.iterations[count - 1].simplex for s in (ours, theirs))
    rule, their_rule = ours.problem.search.rule, theirs.problem.search.rule
    moves = ours.run.iterations[count], theirs.run.iterations[count]
    walked = _walk(ours, rule, before)
    restarts = any(move.operation == "restart" for move in moves)
    if restarts or same_simplex(walked, _walk(ours, their_rule, before)):
        # From our very simplex their rule does as ours: only the order or the last digits were different.
        in_order = all(same_point(a.x, b.x, before) for a, b in zip(before, their_before, strict=True))
        return Cause("rounding" if in_order else "tie")
    factors, their_factors = ({**r.t, SHRINK: r.shrink} for r in (rule, their_rule))
    our_names, their_names = map(_placed, moves)
    moved = tuple(
        name
        for name in our_names
        if name in their_names and not math.isclose(factors[name], their_factors[name], rel_tol=1e-14)
    )
    for names in (*((name,) for name in moved), moved):
        if names and same_simplex(walked, _walk(ours, _borrowing(their_rule, rule, names), before)):
            return Cause("coefficient", names)
    return Cause("rule", moved)


def _walk(solution: Solution, rule: Rule, simplex: Simplex) -> Simplex:
    arithmetic = solution.problem.search.arithmetic()
    arithmetic.admit(x for vertex in simplex for x in vertex.x)
    walk = Walk(rule, simplex, arithmetic)
    walk.finish()
    return walk.simplex


def _placed(iteration: Iteration) -> dict[str, None]:
    """The trial points that an iteration evaluated, in order, and then its shrink."""
    names = [event.name for event in iteration.events if isinstance(event, Evaluated)]
    return dict.fromkeys(name if name in OPERATIONS else SHRINK for name in names)


def _borrowing(rule: Rule, lender: Rule, names: Collection[str]) -> Rule:
    t = {name: lender.t[name] if name in names else own for name, own in rule.t.items()}
    return replace(rule, t=t, shrink=lender.shrink if SHRINK in names else rule.shrink)


def deciding_questions(ours: Iteration, theirs: Iteration) -> list[Compared]:
    """Our last question, which settles the move. Before it comes one that they answer the other way."""
    asked, their_asked = ([e for e in it.events if isinstance(e, Compared)] for it in (ours, theirs))
    their_answers = {question.names: question.holds for question in their_asked}
    disputed = [q for q in asked[:-1] if their_answers.get(q.names, q.holds) != q.holds]
    return disputed[:1] + asked[-1:]
