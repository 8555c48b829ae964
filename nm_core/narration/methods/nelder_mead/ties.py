"""Announcing tied vertices, and offering the other order."""

from nm_core.base import msg
from nm_core.engine.events import Simplex
from nm_core.methods.nelder_mead.ties import write_ties
from nm_core.narration.lines import Line, prose
from nm_core.narration.methods.nelder_mead.naming import RANK_NAMES, Naming
from nm_core.narration.story import Choice

Ties = tuple[tuple[int, ...], ...]


def tie_notes(naming: Naming, simplex: Simplex, ties: Ties, done: int) -> list[Line]:
    if not ties:
        return []
    first, other, *third = (naming.point(RANK_NAMES[rank], simplex[rank]) for rank in ties[0])
    fact = (
        msg("All three vertices tie.") if third else msg("{first} and {other} tie.", first=first, other=other)
    )
    if done in naming.problem.options.ties:
        reason = msg("They are in the order that you chose.")
    elif done:
        reason = msg(
            "They keep their order, and a new vertex goes after its equals. The other order is right too."
        )
    else:
        reason = msg("They keep the order in which they were given. The other order is right too.")
    return [prose("note", fact, reason)]


def tie_choices(naming: Naming, simplex: Simplex, ties: Ties, done: int) -> list[Choice]:
    if not ties:
        return []
    chosen = naming.problem.options.ties
    # Later choices were made on a run that this one replaces.
    earlier = {k: order for k, order in chosen.items() if k < done}
    choices = []
    for rank, place in ((1, 2), (0, 2), (1, 0)):
        if rank in ties[0] and place in ties[0]:
            order = list(chosen.get(done, range(len(simplex))))
            order[rank], order[place] = order[place], order[rank]
            point = simplex[rank].x
            if place:
                label = msg("Take {point} as the worst instead", point=point)
            else:
                label = msg("Take {point} as the best instead", point=point)
            choices.append(Choice(prose("text", label), {"ties": write_ties(earlier | {done: tuple(order)})}))
    return choices
