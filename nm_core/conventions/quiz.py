"""“Which is mine?”: questions that tell the built-in conventions apart, worked out from their files."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from nm_core.base import Message, Number, msg
from nm_core.base.numbers import write_number
from nm_core.conventions.behaviour import PLACES, Behaviour, behaviour
from nm_core.conventions.options import course_options
from nm_core.conventions.resolving import built_in

# A longer quiz, or a longer list of answers, is avoided where the conventions allow it.
_QUESTIONS, _ANSWERS = 3, 4
_REACH = "reach"
_TOPICS = {
    "highest": msg("The reflected point is worse than every vertex. What do your notes do next?"),
    "lowest": msg("The reflected point is better than every vertex. What do your notes do next?"),
    "weak": msg("The reflected point beats only the worst vertex. What do your notes do next?"),
    "good": msg("The reflected point beats every vertex but the best. What do your notes do next?"),
    _REACH: msg("With your course's coefficients, how far from the centroid is the expanded point?"),
}
_TRIES = {
    frozenset({"e"}): msg("Expand."),
    frozenset({"ic"}): msg("Contract inside, towards the worst vertex."),
    frozenset({"oc"}): msg("Contract outside, towards the reflected point."),
    frozenset({"ic", "oc"}): msg("Try both contractions, and take the lower."),
}
_BEATS = {
    "r": msg("Keep that point if it beats the reflected point."),
    "best": msg("Keep that point if it beats the best vertex."),
    "second": msg("Keep that point if it beats the second worst vertex."),
    "worst": msg("Keep that point if it beats the worst vertex."),
}
_AT_ONCE = {
    "keep": msg("Keep the reflected point, and try nothing else."),
    "shrink": msg("Shrink at once, with no contraction."),
    "take": msg("Put the reflected point in place of the worst vertex, then shrink."),
}
_OTHERWISE = {
    "keep": msg("If not, keep the reflected point."),
    "shrink": msg("If not, shrink the old simplex."),
    "take": msg("If not, put the reflected point in place of the worst vertex, then shrink."),
}

Names = tuple[str, ...]
Fact = Behaviour | Number | None


@dataclass(frozen=True, slots=True)
class Answer:
    sentences: tuple[Message, ...]
    conventions: Names


@dataclass(frozen=True, slots=True)
class QuizQuestion:
    topic: str
    text: Message
    answers: tuple[Answer, ...]


def next_question(candidates: Names, skipped: frozenset[str] = frozenset()) -> QuizQuestion | None:
    """None once no question that has not been skipped tells the candidates apart."""
    topic = _plan(candidates, skipped)[0]
    if topic is None:
        return None
    groups = _groups(candidates, topic)
    answers = tuple(Answer(_sentences(fact, groups), names) for fact, names in groups.items())
    return QuizQuestion(topic, _TOPICS[topic], answers)


@cache
def _fact(name: str, topic: str) -> Fact:
    rule = course_options(built_in(name)).rule
    if topic in PLACES:
        return behaviour(rule, topic)
    return rule.t["e"] / rule.t["r"] if "e" in rule.t else None


def _groups(candidates: Names, topic: str) -> dict[Fact, Names]:
    groups: dict[Fact, Names] = {}
    for name in candidates:
        fact = _fact(name, topic)
        groups[fact] = (*groups.get(fact, ()), name)
    return groups


@cache
def _plan(candidates: Names, skipped: frozenset[str]) -> tuple[str | None, int, int]:
    """The topic to ask about, then the most questions and the longest list of answers that follow."""
    plans = []
    for topic in _TOPICS:
        groups = _groups(candidates, topic).values()
        if topic not in skipped and len(groups) > 1:
            later = [_plan(group, skipped) for group in groups]
            plans.append((topic, 1 + max(p[1] for p in later), max(len(groups), *(p[2] for p in later))))
    return min(
        plans,
        key=lambda plan: (max(plan[1], _QUESTIONS), max(plan[2], _ANSWERS), plan[1]),
        default=(None, 0, 0),
    )


def _sentences(fact: Fact, rivals: Mapping[Fact, Names]) -> tuple[Message, ...]:
    if fact is None:
        return (msg("There is no expansion."),)
    if not isinstance(fact, Behaviour):
        return (msg("The distance of the reflected point, times {factor}.", factor=write_number(fact)),)
    if fact.beats is None:
        return (_AT_ONCE[fact.otherwise],)
    sentences = (_TRIES.get(fact.tries, msg("Try further points on the line.")), _BEATS[fact.beats])
    # An ending that all the answers share would only be more to read.
    endings = {rival.otherwise for rival in rivals if isinstance(rival, Behaviour) and rival.beats}
    return (*sentences, _OTHERWISE[fact.otherwise]) if len(endings) > 1 else sentences
