"""Tables that could be read in two ways, and so are not read at all."""

import re
from collections.abc import Sequence
from itertools import pairwise

from nm_core.checking.work import Place
from nm_core.errors import InputError, excerpt
from nm_core.i18n import msg
from nm_core.tables.body import Body
from nm_core.tables.cells import clean, kind_of, whole_number
from nm_core.tables.headings import Heading, read_heading
from nm_core.tables.lines import at_cell


def check_row_lengths(body: Body) -> None:
    """Unquoted decimal commas between commas cut numbers in two, and move the rest of the row along."""
    if body.header_row is None or not body.rows:
        return
    width = max(column for column, heading in enumerate(body.headings) if heading) + 1
    long = [row for row in body.rows if any(kind_of(cell) == "number" for cell in body.grid[row][width:])]
    cells = (cell for row in body.rows for cell in body.grid[row])
    if long and not any(re.search("[0-9][.,][0-9]", cell) for cell in cells):
        raise InputError(
            msg(
                "Line {line} has more cells than the header. If commas both separate cells and mark "
                "decimals, put semicolons between the cells.",
                line=long[0] + 1,
            )
        )


def check_decimal_marks(body: Body, roles: Sequence[str]) -> None:
    """1,234 among numbers such as 0.5 may be a thousand and more."""
    everything = " ".join(" ".join(body.grid[row]) for row in body.rows)
    if not all(re.search(rf"{mark}[0-9]", everything) for mark in (r"\.", ",")):
        return
    doubtful: dict[str, tuple[Place, str]] = {}
    certain = set()
    for row in body.rows:
        for column, role in enumerate(roles):
            text = clean(body.grid[row][column]) if role else ""
            if found := re.fullmatch(r"[-+]?([0-9]*)([.,])([0-9]+)", text):
                if len(found[3]) == 3 and re.fullmatch("[1-9][0-9]{0,2}", found[1]):
                    doubtful.setdefault(found[2], (Place(row, column), text))
                else:
                    certain.add(found[2])
    for mark, (place, text) in doubtful.items():
        if certain and mark not in certain:
            raise at_cell(
                place,
                msg(
                    "“{given}” could be {whole} or {decimal}, since other cells use the other decimal mark. "
                    "Write it as one of these.",
                    given=excerpt(text),
                    whole=text.replace(mark, ""),
                    decimal=text.replace(mark, certain.pop()),
                ),
            )


def check_upright(body: Body) -> None:
    """Read by rows, a table with a column for each iteration would look wrong all through."""
    rows = [cells for cells in body.grid[: body.rows[0] + 3] if any(cells)] if body.rows else []
    for cells, below in pairwise(rows):
        first, second = read_heading(cells[0]), read_heading(below[0])
        counts = [whole_number(cell) if kind_of(cell) == "number" else None for cell in cells[1:] if cell]
        is_counting = len(counts) > 1 and all(a is not None and b == a + 1 for a, b in pairwise(counts))
        if is_counting and first == Heading("iteration") and second not in (None, first):
            raise InputError(
                msg("This table has a column for each iteration. Transpose it, so that each has a row.")
            )
