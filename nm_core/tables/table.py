"""A table, and how it was read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from nm_core.checking.work import Work
from nm_core.conventions import Convention
from nm_core.errors import InputError, excerpt
from nm_core.i18n import Message, msg
from nm_core.tables.ambiguity import check_decimal_marks, check_row_lengths, check_upright
from nm_core.tables.body import Body, find_body
from nm_core.tables.grid import read_grid
from nm_core.tables.layouts import LAYOUTS, read_layout
from nm_core.tables.named_columns import roles_from_header
from nm_core.tables.roles import checked_roles, has_point
from nm_core.tables.size import Grid
from nm_core.tables.unnamed_columns import roles_from_cells

MOST_READINGS = 4


@dataclass(frozen=True, slots=True)
class Table:
    """`header_row`, `data_rows` and every place in `readings` index `grid`.

    `roles` has a key of ROLES for each column. `readings` has more than one item where the table does not
    settle what it means, the likeliest first; `roles_by_reading` has the roles behind each.
    """

    grid: Grid
    header_row: int | None
    data_rows: tuple[int, ...]
    layout: str
    roles: tuple[str, ...]
    notes: tuple[Message, ...]
    readings: tuple[Work, ...]
    roles_by_reading: tuple[tuple[str, ...], ...]

    def as_judged(self, reading: int) -> "Table":
        """The table with the layout and roles of the reading that the verdict is about."""
        work, layout = self.readings[reading], self.layout
        if work.only_if_right:
            layout = "points" if work.points else "vertices"
        return replace(self, layout=layout, roles=self.roles_by_reading[reading])

    @property
    def layout_name(self) -> Message:
        return LAYOUTS[self.layout]


def read_table(
    source: bytes | str, *, convention: Convention | None = None, roles: Sequence[str] | None = None
) -> Table:
    """`convention` lends its symbols to the headings. `roles` replaces the guess at the columns."""
    body = find_body(read_grid(source), convention)
    if roles is None:
        check_upright(body)
        check_row_lengths(body)
        guesses = _guess_roles(body, convention)
    else:
        guesses = [checked_roles(roles, len(body.headings))]
    check_decimal_marks(body, guesses[0])
    choices = [
        (guess, read_layout(body, option, convention)) for guess in guesses for option in _options(guess)
    ]
    first = choices[0][1]
    # Every choice of roles gets its likeliest reading in before any gets a second.
    readings = [
        (reading.works[rank], _as_shown(guess, reading.layout))
        for rank in range(MOST_READINGS)
        for guess, reading in choices
        if rank < len(reading.works)
    ]
    works, shown = zip(*readings[:MOST_READINGS], strict=True)
    notes = (*body.notes, *(_ignored(body, shown[0]) if roles is None else ()), *first.notes)
    return Table(body.grid, body.header_row, body.rows, first.layout, shown[0], notes, works, shown)


def _as_shown(roles: tuple[str, ...], layout: str) -> tuple[str, ...]:
    if layout in ("iterations", "log") and "iteration" not in roles:
        return tuple("iteration" if role == "number" else role for role in roles)
    return roles


def _guess_roles(body: Body, convention: Convention | None) -> list[tuple[str, ...]]:
    named = roles_from_header(body, convention)
    if body.header_row is None and (unnamed := roles_from_cells(body)):
        return [tuple(guess) for guess in unnamed]
    has_points = "simplex" in named or any(has_point(named, owner) for owner in ("", "1", "r"))
    left_over = [c for c, role in enumerate(named) if not role and body.kind(c) in ("number", "point")]
    if has_points or ("best_value" in named and len(left_over) < 2):
        return [checked_roles(named, len(named))]
    guesses = [
        # A heading that is not understood is no licence to take its column for the measure.
        tuple(
            known if role == "extra" and heading else role
            for role, known, heading in zip(guess, named, body.headings, strict=True)
        )
        for guess in roles_from_cells(body)
    ]
    if not guesses:
        raise InputError(
            msg(
                "The columns could not be recognised. Say what each one holds, or add a header such as "
                "k, x1, y1, f1, x2, y2, f2, x3, y3, f3."
            ),
            field="columns",
        )
    return guesses


def _options(roles: tuple[str, ...]) -> list[tuple[str, ...]]:
    """The roles, with each way of telling the best value from the measure."""
    free = [role for role in ("best_value", "measure") if role not in roles]
    if "extra" not in roles:
        return [roles]
    options = []
    for order in dict.fromkeys((tuple(free), tuple(reversed(free)))):
        meanings = iter(order)
        options.append(tuple(next(meanings, "") if role == "extra" else role for role in roles))
    return options


def _ignored(body: Body, roles: Sequence[str]) -> list[Message]:
    names = [
        f"{column + 1} ({excerpt(heading, 20)})" if heading else str(column + 1)
        for column, heading in enumerate(body.headings)
        if not roles[column] and body.kind(column) != "blank"
    ]
    return [msg("Columns not checked: {columns}.", columns=", ".join(names))] if names else []
