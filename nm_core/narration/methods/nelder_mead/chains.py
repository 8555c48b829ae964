"""Chains of comparisons as a teacher writes them: none changes direction."""

from collections.abc import Sequence
from functools import lru_cache

from nm_core.base import Number
from nm_core.base.symbols import Symbol
from nm_core.narration.lines import Line, maths
from nm_core.narration.methods.nelder_mead.wording import RELATIONS, SIGNS


def turns(relations: Sequence[str]) -> bool:
    return {"<", ">"} <= {relation[0] for relation in relations}


def chain(terms: Sequence[str], relations: Sequence[str]) -> str:
    """LaTeX for a < b ≤ c. One that would turn, such as a < b > c, is written as two comparisons."""
    links = [f"{RELATIONS[relation]} {term}" for relation, term in zip(relations, terms[1:], strict=True)]
    if turns(relations):
        return r" \sep \quad & ".join(f"{term} {link}" for term, link in zip(terms, links, strict=False))
    return " ".join([terms[0], *links])


@lru_cache(maxsize=256)
def chain_of_slots(relations: tuple[str, ...]) -> str:
    """#0 < #1 ≤ #2."""
    return chain([f"#{place}" for place in range(len(relations) + 1)], relations)


def answered(
    names: Sequence[Symbol], asked: Sequence[str], values: Sequence[Number], signs: Sequence[int]
) -> Line:
    """The numbers of a question. A value not between two others is set against the one it passes."""
    # Values that count as tied are shown as one number, or their last digits would contradict the "=".
    shown = [values[0]]
    for sign, value in zip(signs, values[1:], strict=True):
        shown.append(value if sign else shown[-1])
    found = tuple([SIGNS[sign] for sign in signs])
    if turns(found) and not turns(asked):
        passed, relation = (2, found[1]) if found[0] in asked[0] else (0, SIGNS[-signs[0]])
        # All three numbers go with the line, for a class that is asked the question first.
        latex = f"#3 = #1 & {relation} #{passed} = #4"
        return maths(latex, *shown, names[1], names[passed], kind="comparison")
    return maths(chain_of_slots(found), *shown, kind="comparison")
