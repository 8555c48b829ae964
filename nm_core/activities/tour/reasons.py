"""Why the rule picked a move: its comparisons, in words and in numbers."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from nm_core.activities.tour.moves import Attempt
from nm_core.base import Message, msg
from nm_core.base.symbols import Symbol
from nm_core.engine.events import Chosen, Compared, Vertex
from nm_core.narration.lines import Line, maths, prose
from nm_core.narration.methods.nelder_mead.chains import answered
from nm_core.narration.methods.nelder_mead.naming import RANK_NAMES, Naming
from nm_core.narration.methods.nelder_mead.wording import SIGNS
from nm_core.narration.typeset import mathml


class Fact(NamedTuple):
    """`sign` is that of the value at `name` less the value at `other`."""

    name: str
    sign: int
    other: str


def reasons(naming: Naming, made: Attempt) -> Iterator[Line]:
    vertices: dict[str, Vertex] = dict(zip(RANK_NAMES, made.before, strict=True)) | made.tried
    found = list(dict.fromkeys(_findings(made)))
    facts = [each for each in found if isinstance(each, Fact)]
    for each in found:
        if isinstance(each, Chosen):
            yield from _choice(naming, each)
        elif not any(_implies(fact, each) for fact in facts):
            name, sign, other = each
            # Tied values are shown as one number, or their last digits would contradict the "=".
            values = vertices[name].f, vertices[other if sign else name].f
            yield prose("text", _in_words(naming, each))
            yield maths(
                f"#2 = #0 & {SIGNS[sign]} #3 = #1",
                *values,
                *map(naming.role_value, (name, other)),
                kind="comparison",
            )


def _findings(made: Attempt) -> Iterator[Fact | Chosen]:
    for event in made.events:
        if isinstance(event, Chosen):
            yield event
        elif isinstance(event, Compared):
            for name, sign, other in zip(event.names, event.signs, event.names[1:], strict=False):
                is_backwards = name in RANK_NAMES and other not in RANK_NAMES
                if name != other:
                    yield Fact(other, -sign, name) if is_backwards else Fact(name, sign, other)


def _implies(fact: Fact, weaker: Fact) -> bool:
    """A point that is worse than the worst vertex is plainly worse than the other two, and so on."""
    ranks: list[str] = list(RANK_NAMES)
    if fact[:2] != weaker[:2] or fact.other not in ranks or weaker.other not in ranks:
        return False
    return fact.sign * (ranks.index(fact.other) - ranks.index(weaker.other)) > 0


def _choice(naming: Naming, choice: Chosen) -> Iterator[Line]:
    heights = {name: vertex.f for name, vertex in zip(choice.names, choice.vertices, strict=True)}
    names = sorted(heights, key=lambda name: (name != choice.chosen, heights[name]))
    values = [heights[name] for name in names]
    signs = [-1 if low < high else 0 for low, high in pairwise(values)]
    if choice.tied:
        signs[0] = 0
    symbols = list(map(naming.notation.of, names))
    text = ", ".join(symbol.text for symbol in symbols)
    latex = ", ".join(symbol.latex for symbol in symbols)
    yield prose("text", msg("Trials, best first: {points}", points=Symbol(latex, mathml(latex), text, text)))
    yield answered(symbols, ["<="] * len(signs), values, signs)


def _in_words(naming: Naming, fact: Fact) -> Message:
    point, other = map(naming.notation.of, (fact.name, fact.other))
    match fact.sign, fact.other:
        case -1, "best":
            return msg("{point} beats the best vertex:", point=point)
        case -1, "second":
            return msg("{point} beats the second worst:", point=point)
        case -1, "worst":
            return msg("{point} beats the worst vertex:", point=point)
        case -1, _:
            return msg("{point} beats {other}:", point=point, other=other)
        case 1, "best":
            return msg("{point} loses to the best vertex:", point=point)
        case 1, "second":
            return msg("{point} loses to the second worst:", point=point)
        case 1, "worst":
            return msg("{point} loses to the worst vertex:", point=point)
        case 1, _:
            return msg("{point} loses to {other}:", point=point, other=other)
    return msg("{point} ties with {other}:", point=point, other=other)
