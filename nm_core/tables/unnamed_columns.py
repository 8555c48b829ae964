"""The roles of columns, from what they hold."""

from collections import Counter
from itertools import pairwise

from nm_core.tables.body import Body
from nm_core.tables.cells import kind_of, whole_number
from nm_core.tables.headings import read_heading
from nm_core.tables.words import operations_in, stop_answer

_NINE_NUMBERS = ("x1 y1 f1 x2 y2 f2 x3 y3 f3", "x1 y1 x2 y2 x3 y3 f1 f2 f3", "x1 x2 x3 y1 y2 y3 f1 f2 f3")
_SIX_NUMBERS = ("x1 y1 x2 y2 x3 y3", "x1 x2 x3 y1 y2 y3")
# By the kinds of the columns: P for a point, N for a number, S for a simplex.
_PATTERNS = {
    "PNPNPN": ("point1 f1 point2 f2 point3 f3",),
    "PPPNNN": ("point1 point2 point3 f1 f2 f3",),
    "NPNPNP": ("f1 point1 f2 point2 f3 point3",),
    "PPP": ("point1 point2 point3",),
    "SNNN": ("simplex f1 f2 f3",),
    "S": ("simplex",),
    "N" * 9: _NINE_NUMBERS,
    "N" * 6: _SIX_NUMBERS,
    "PN": ("point f",),
    "NNN": ("x y f",),
    "P": ("point",),
    "NN": ("x y",),
}


def counting_role(body: Body, column: int) -> str:
    """`number` for 1, 2, 3, 4; `iteration` for 1, 1, 1, 2 or 1, , , 2; `name` for 1, 2, 3, 1."""
    cells = body.column(column)
    filled = [cell for cell in cells if kind_of(cell) != "blank" and operations_in(cell) != ("start",)]
    counts = [count for count in map(whole_number, filled) if count is not None]
    if not counts or len(counts) < 0.8 * len(filled):
        return ""
    steps = [after - before for before, after in pairwise(counts)]
    if len(counts) > 3 and steps == ([1, 1, -2] * len(counts))[: len(steps)]:
        return "name"
    if set(steps) <= {1}:
        return "number" if 2 * len(counts) > len(cells) else "iteration"
    return "iteration" if set(steps) <= {0, 1} and (1 in steps or len(cells) == 3) else ""


def text_role(body: Body, column: int) -> str:
    cells = [cell for cell in body.column(column) if kind_of(cell) != "blank"]
    if 2 * sum(stop_answer(cell) is not None for cell in cells) > len(cells):
        return "stop"
    owners = [heading.owner if (heading := read_heading(cell)) else "" for cell in cells]
    names = sum(
        owner.startswith("v:") and not operations_in(cell) for owner, cell in zip(owners, cells, strict=True)
    )
    if "c" in owners or (names and 4 * names >= len(cells) and kind_of(cells[0]) == "text"):
        return "name"
    return "operation" if 2 * sum(bool(operations_in(cell)) for cell in cells) > len(cells) else ""


def _is_running_count(body: Body, column: int) -> bool:
    counts = [whole_number(cell) for cell in body.column(column)]
    return len(counts) > 1 and all(
        a is not None and b is not None and 0 < b - a <= 5 for a, b in pairwise(counts)
    )


def _carried_over(body: Body, roles: list[str]) -> int:
    """Vertices that stay from one row to the next. The right grouping of the columns has the most."""
    groups = [[column for column, role in enumerate(roles) if role[-1:] == rank] for rank in "123"]
    rows = [Counter(tuple(body.grid[row][c] for c in group) for group in groups) for row in body.rows]
    return sum((before & after).total() for before, after in pairwise(rows))


def _fill(body: Body, roles: list[str], columns: list[int]) -> list[list[str]]:
    kinds = "".join(body.kind(column)[0].upper() for column in columns)
    for pattern, spellings in _PATTERNS.items():
        rest = columns[len(pattern) :]
        one_point = spellings[0].split()[0] in ("x", "point")
        if (
            not kinds.startswith(pattern)
            or set(kinds[len(pattern) :]) - {"N"}
            or len(rest) > (1 if one_point else 2)
        ):
            continue
        extras = {c: "" if one_point or _is_running_count(body, c) else "extra" for c in rest}
        options = []
        for spelling in spellings:
            found = dict(zip(columns, spelling.split(), strict=False)) | extras
            options.append([found.get(column, role) for column, role in enumerate(roles)])
        scores = [_carried_over(body, option) for option in options]
        # A run of shrinks repeats cells under any grouping, so a close second is kept for the judge.
        ranked = sorted(zip(scores, options, strict=True), key=lambda pair: -pair[0])
        return [option for score, option in ranked if score >= max(scores) / 2 - (len(body.rows) < 4)]
    return []


def roles_from_cells(body: Body) -> list[list[str]]:
    """Each plausible set of roles for a table with no header, the likeliest first."""
    roles = [""] * len(body.headings)
    columns: list[int] = []
    for column in range(len(roles)):
        kind = body.kind(column)
        if kind == "text":
            role = (not columns and counting_role(body, column)) or text_role(body, column)
            roles[column] = "" if role in roles else role
        elif kind != "blank":
            columns.append(column)
    is_log = (
        len(columns) == 3 and "operation" in roles and all(_is_running_count(body, c) for c in columns[:2])
    )
    if is_log:
        found = dict(zip(columns, ("iteration", "evaluations", "best_value"), strict=True))
        return [[found.get(column, role) for column, role in enumerate(roles)]]
    for _counter in range(2):
        role = counting_role(body, columns[0]) if columns and body.kind(columns[0]) == "number" else ""
        all_numbers = all(body.kind(column) == "number" for column in columns)
        # A first coordinate can count by chance; then the other columns would not add up.
        complete = all_numbers and len(columns) in (2, 3, 6, 9)
        sure = role == "number" and len(body.rows) > 3 and len(columns) in (3, 9)
        if role == "number" and "iteration" in roles and len(body.rows) == 3:
            role = "name"
        if role and role not in roles and (sure or not complete):
            roles[columns.pop(0)] = role
    if (
        len(columns) in (4, 7, 10)
        and body.kind(columns[0]) == "number"
        and not {"number", "name"} & set(roles)
    ):
        # Numbers with gaps, or the points' own numbers beside an iteration.
        counts = [whole_number(cell) for cell in body.column(columns[0])]
        if None not in counts and ("iteration" in roles or counts == sorted(counts, key=lambda n: n or 0)):
            roles[columns[0]] = "name" if "iteration" in roles else "iteration"
            columns.pop(0)
    return _fill(body, roles, columns)
