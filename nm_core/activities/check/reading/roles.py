"""What a column can hold."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import groupby

from nm_core.base import InputError, Message, _, msg, unknown_choice

VERTICES = ("1", "2", "3")
# The trial points that each owner of columns may mean.
TRIALS = {
    "r": ("r",),
    "e": ("e",),
    "oc": ("oc",),
    "ic": ("ic",),
    "k": ("oc", "ic"),
    "t": ("e", "oc", "ic", "r"),
}
_OWNERS = {
    **{rank: msg("Vertex {number}", number=rank) for rank in VERTICES},
    "c": msg("Centroid"),
    "r": msg("Reflected point"),
    "e": msg("Expanded point"),
    "oc": msg("Outside contraction"),
    "ic": msg("Inside contraction"),
    "k": msg("Either contraction"),
    "t": msg("Any trial point"),
    "": msg("This row's point"),
}
_PARTS = {"point": "(x, y)", "x": "x", "y": "y", "f": "f"}


@cache
def role_of(part: str, owner: str) -> str:
    """`x1`, `point_r` or, for the one point of a row, plain `x`."""
    return f"{part}_{owner}" if owner.isalpha() else part + owner


@cache
def roles_of(owner: str) -> tuple[str, ...]:
    return tuple(role_of(part, owner) for part in _PARTS)


OWNER_AND_PART = {role_of(part, owner): (owner, part) for owner in _OWNERS for part in _PARTS}
ROLES: Mapping[str, Message] = {
    "": msg("Ignore"),
    "iteration": msg("Iteration"),
    "number": msg("Running number of the point"),
    "name": msg("Name of the vertex or point"),
    "simplex": msg("All three vertices"),
    **{
        role_of(part, owner): msg("{point}: {part}", point=label, part=spelled)
        for owner, label in _OWNERS.items()
        for part, spelled in _PARTS.items()
        if (part, owner) != ("f", "c")
    },
    "operation": msg("Operation"),
    "best_value": msg("Best value"),
    "measure": msg("Stop measure"),
    "extra": msg("Another number: let the checker work it out"),
    "stop": msg("Stop or go on"),
    "evaluations": msg("Evaluations so far"),
}


def roles_in_words(roles: Sequence[str]) -> str:
    """As in "Iteration; Vertex 1: x, y, f; Operation"."""
    owners = {role: owner for role, (owner, _) in OWNER_AND_PART.items()}
    words = []
    for owner, group in groupby(roles, owners.get):
        if owner is None:
            words += [str(ROLES[role]) for role in group]
        else:
            spelled = dict(zip(roles_of(owner), _PARTS.values(), strict=True))
            parts = ", ".join(spelled[role] for role in group)
            words.append(_("{point}: {part}", point=_OWNERS[owner], part=parts))
    return "; ".join(words)


def has_point(roles: Sequence[str], owner: str) -> bool:
    return role_of("point", owner) in roles or role_of("x", owner) in roles


def checked_roles(roles: Sequence[str], width: int) -> tuple[str, ...]:
    """Roles that somebody chose, one for each column. Columns left over are ignored."""
    chosen = ["" if role in ("-", "ignore") else role for role in (r.strip().lower() for r in roles)]
    for role in filter(None, chosen):
        if role not in ROLES:
            raise unknown_choice(msg("column role"), role, filter(None, ROLES), field="columns")
        if chosen.count(role) > 1 and role != "extra":
            raise InputError(
                msg("More than one column is marked “{role}”.", role=ROLES[role]), field="columns"
            )
    if any(chosen[width:]):
        raise InputError(
            msg("There are more roles than the table has columns ({width}).", width=width), field="columns"
        )
    for owner in _OWNERS:
        point, x, y = (role_of(part, owner) for part in ("point", "x", "y"))
        if (x in chosen) != (y in chosen) or (point in chosen and x in chosen):
            raise InputError(
                msg(
                    "“{point}” needs either one column for (x, y), or one for x and one for y.",
                    point=_OWNERS[owner],
                ),
                field="columns",
            )
    if not (
        {"simplex", "best_value", "extra"} & set(chosen) or any(has_point(chosen, owner) for owner in _OWNERS)
    ):
        raise InputError(msg("No column is marked as a point or as the best value."), field="columns")
    return (*chosen[:width], *[""] * (width - len(chosen)))
