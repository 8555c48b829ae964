"""Judge the operations that a story announces, by the iterations that they stand in."""

from collections import defaultdict
from collections.abc import Sequence

from nm_core.engine.events import Operation
from nm_core.judging.diagnosis import WRONG_LABEL
from nm_core.judging.matching import Slip
from nm_core.judging.passage import Passage
from nm_core.judging.work import Decision, WrittenOperation
from nm_core.methods.nelder_mead.flowchart import OPERATIONS

# Each claim, with the index of the passage that it stands in.
Claim = tuple[int, WrittenOperation]
_LEAST_AGREEING = 0.6


def judge_claims(claims: Sequence[Claim], passages: Sequence[Passage]) -> None:
    """A claim may name a step on the way. It names the outcome only where the other claims do."""
    for index, claim in claims:
        done = {operation for passage in passages[index : index + 2] for operation in _done(passage)}
        if not done.isdisjoint(claim.meanings):
            passages[index].marks[claim.place] = "right"
    # A title stands before its iteration's points.
    agreeing, others = max((_sorted(claims, passages, shift) for shift in (0, 1)), key=lambda s: len(s[0]))
    is_telling = any(passages[index].match.outcome.operation != "reflect" for index, _ in agreeing)
    if is_telling and len(agreeing) >= max(2, _LEAST_AGREEING * (len(agreeing) + len(others))):
        for index, claim in others:
            due = passages[index].match.outcome.operation
            passages[index].fault(WRONG_LABEL, Slip("operation", due, claim.meanings[0], (claim.place,)))


def judge_decision(decision: Decision, passages: Sequence[Passage]) -> None:
    """`passages` are the one that it stands in and the next. Words alone are too little for blame."""
    for passage in passages[: 1 if decision.is_kept and passages[0].before else 2]:
        outcome = passage.match.outcome
        # The reflection may be taken in on the way to another point, or to a shrink.
        goes_on = any(entry.place > decision.place for trial in passage.row.trials for entry in trial.entries)
        is_halfway = goes_on or outcome.taken == "r" or outcome.operation == "contract_outside"
        kept = {outcome.operation, *passage.operations}
        kept |= {OPERATIONS[name] for name in (outcome.taken, "r" * is_halfway) if name}
        if not (kept if decision.is_kept else _done(passage)).isdisjoint(decision.meanings):
            passages[0].marks.setdefault(decision.place, "right")


def _done(passage: Passage) -> set[Operation]:
    outcome = passage.match.outcome
    return {outcome.operation, *passage.operations, *(OPERATIONS[name] for name in outcome.tried)}


def _sorted(
    claims: Sequence[Claim], passages: Sequence[Passage], shift: int
) -> tuple[list[Claim], list[Claim]]:
    """The last claim of each right iteration, by whether any of its claims names what it came to."""
    said: dict[int, list[WrittenOperation]] = defaultdict(list)
    for index, claim in claims:
        said[index + shift].append(claim)
    agreeing: list[Claim] = []
    others: list[Claim] = []
    for index in (i for i in said if 0 < i < len(passages) and not passages[i].diagnosis):
        outcome = passages[index].match.outcome
        fair = _done(passages[index]) if outcome.operation == "reflect" else set(passages[index].operations)
        if any(fair.intersection(claim.meanings) for claim in said[index]):
            agreeing.append((index, said[index][-1]))
        elif len(said[index]) == 1:
            others.append((index, said[index][0]))
    return agreeing, others
