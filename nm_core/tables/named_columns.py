"""The roles of columns that have headings."""

from nm_core.conventions import Convention
from nm_core.tables.body import Body
from nm_core.tables.cells import is_call
from nm_core.tables.headings import Heading, c_is_contraction, read_heading
from nm_core.tables.roles import ROLES, TRIALS, VERTICES, role_of
from nm_core.tables.unnamed_columns import counting_role, text_role

Headings = dict[int, Heading]
_POINT_PARTS = ("", "x", "y", "f")


def roles_from_header(body: Body, convention: Convention | None) -> list[str]:
    roles = [""] * len(body.headings)
    points: Headings = {}
    for column, text in enumerate(body.headings):
        heading, kind = read_heading(text, convention), body.kind(column)
        if heading is None:
            if kind in ("point", "simplex"):
                points[column] = Heading("", f"unknown:{column}") if kind == "point" else Heading("simplex")
            elif kind == "text" and text_role(body, column) == "operation":
                roles[column] = "operation"
            elif not any(body.headings[:column]):
                roles[column] = counting_role(body, column)
        elif kind == "simplex" or (kind == "point" and heading.part in ("simplex", "name")):
            points[column] = Heading("simplex" if kind == "simplex" else "")
        elif heading.part not in _POINT_PARTS:
            roles[column] = _plain_role(heading.part, body, column)
        elif kind == "point" and not (heading.part == "f" and any(map(is_call, body.column(column)))):
            points[column] = Heading("", heading.owner)
        elif heading == Heading("") or (heading == Heading("x") and text_role(body, column) == "name"):
            roles[column] = _plain_role("name", body, column)
        else:
            points[column] = heading
    points = _attach_bare_columns(_settle_letters(points, convention))
    for column, role in (_working_roles(points, body) | _vertex_roles(points, body)).items():
        roles[column] = role
    return _without_doubles(roles)


def _plain_role(role: str, body: Body, column: int) -> str:
    kind = body.kind(column)
    if role in ("iteration", "number", "name", "simplex"):
        counted = counting_role(body, column)
        if role == "number" and kind == "number":
            return counted or role
        if role == "iteration":
            return (
                "name"
                if counted == "name"
                else text_role(body, column)
                if kind == "text" and not counted
                else role
            )
        return counted or (text_role(body, column) if kind == "text" else "name" if role != "simplex" else "")
    if role in ("measure", "stop"):
        answers = kind == "text" and text_role(body, column) == "stop"
        if role == "stop" and not answers:
            # "Stop" may head the measure, or flags of 0 and 1.
            return "measure" if kind == "number" and not set(body.column(column)) <= {"", "0", "1"} else ""
        return "stop" if answers else role
    if role == "operation" and kind == "text" and text_role(body, column) == "name":
        return "name"
    return "" if role == "operation" and kind == "number" else role


def _settle_letters(points: Headings, convention: Convention | None) -> Headings:
    """x_c and x_o mean different points in different courses; the other columns tell which."""
    first = {heading.owner: column for column, heading in reversed(points.items())}
    meanings = {"o?": "oc" if "c" in first or first.get("o?", 0) > first.get("r", len(points) + 99) else "c"}
    if "c?" in first:
        has_centroid = "c" in first or ("o?" in first and meanings["o?"] == "c")
        if "v:a" in first and "v:b" in first and not {"v:w", "v:l"} & first.keys():
            meanings["c?"] = "v:c"
        elif has_centroid or (
            c_is_contraction(convention) and "ic" not in first and first["c?"] > first.get("r", -1)
        ):
            meanings["c?"] = "ic" if "oc" in first else "oc" if "ic" in first else "k"
        else:
            has_value = Heading("f", "c?") in points.values()
            meanings["c?"] = "k" if has_value and first["c?"] > first.get("r", 999) else "c"
    return {column: Heading(part, meanings.get(owner, owner)) for column, (part, owner) in points.items()}


def _attach_bare_columns(points: Headings) -> Headings:
    """A plain f, among several, belongs to the point on its left; x, y thrice are three vertices."""
    headings = list(points.values())
    repeats = headings.count(Heading("x")) == 3 or headings.count(Heading("")) == 3
    lone_value = headings.count(Heading("f")) == 1
    attached, owner = {}, ""
    for column, heading in points.items():
        if heading.owner:
            owner = heading.owner if heading.part != "f" else ""
        elif repeats and heading.part in ("", "x"):
            owner = f"v:column{column}"
            heading = Heading(heading.part, owner)
        elif heading.part == "y" and repeats:
            heading = Heading("y", owner)
        elif heading.part == "f" and (owner in TRIALS or not lone_value):
            heading, owner = Heading("f", owner), ""
        attached[column] = heading
    return attached


def _working_roles(points: Headings, body: Body) -> dict[int, str]:
    roles = {}
    for owner in ("c", *TRIALS):
        own = {column: heading.part for column, heading in points.items() if heading.owner == owner}
        places = [column for column, part in own.items() if part != "f"]
        if len(places) == 1 and body.kind(places[0]) != "number":
            roles[places[0]] = role_of("point", owner)
        elif len(places) == 2 and "point" not in map(body.kind, places):
            x, y = sorted(places, key=lambda column: own[column] == "y")
            roles |= {x: role_of("x", owner), y: role_of("y", owner)}
        roles |= {column: role_of("f", owner) for column, part in own.items() if part == "f"}
    return {column: role for column, role in roles.items() if role in ROLES}


def _vertex_places(own: Headings, body: Body) -> list[tuple[int, ...]]:
    """The column, or the two columns, of each vertex."""
    whole = [column for column, heading in own.items() if heading.part == "" and body.kind(column) == "point"]
    named = [column for column in whole if not own[column].owner.startswith("unknown")]
    if whole:
        return [(column,) for column in (named if len(named) in (1, 3) and len(whole) != 3 else whole)]
    columns = [column for column, heading in own.items() if heading.part in ("", "x", "y")]
    xs, ys = ([column for column in columns if own[column].part == part] for part in "xy")
    if len(xs) == len(ys) and xs:
        y_of = {own[column].owner: column for column in ys}
        return [(x, y_of.get(own[x].owner, y)) for x, y in zip(xs, ys, strict=True)]
    if len(columns) == 2:
        columns.sort(key=lambda column: own[column].owner)
    return list(zip(columns[::2], columns[1::2], strict=True)) if len(columns) in (2, 6) else []


def _vertex_roles(points: Headings, body: Body) -> dict[int, str]:
    own = {column: heading for column, heading in points.items() if heading.owner not in ("c", *TRIALS)}
    places = _vertex_places(own, body)
    values = [column for column, heading in own.items() if heading.part == "f"]
    roles = {column: "simplex" for column, heading in own.items() if heading.part == "simplex"}
    if len(places) == 1 and not roles:
        is_best = own[places[0][0]].owner in ("v:best", "v:b")
        ranks = ["1" if is_best else ""]
    else:
        ranks = list(VERTICES) if len(places) == 3 and not roles else []
    for rank, columns in zip(ranks, places, strict=False):
        parts = ("point",) if len(columns) == 1 else ("x", "y")
        roles |= {column: role_of(part, rank) for column, part in zip(columns, parts, strict=True)}
    if len(ranks) == 1:
        return roles | {column: role_of("f", ranks[0]) for column in values[:1]}
    rank_of = {own[columns[0]].owner: rank for rank, columns in zip(ranks, places, strict=False)}
    matched = {column: f"f{rank_of[own[column].owner]}" for column in values if own[column].owner in rank_of}
    owned = [column for column in values if own[column].owner]
    for three in (owned, values):
        if len(three) == 3 and len(matched) < 3 and roles and not _names_ranks(three, own, rank_of):
            matched = {column: f"f{rank}" for column, rank in zip(three, VERTICES, strict=True)}
    best = [c for c in values if c not in matched and own[c].owner in ("", "v:best", "v:b")]
    return roles | matched | dict.fromkeys(best[:1], "best_value")


def _names_ranks(values: list[int], own: Headings, rank_of: dict[str, str]) -> bool:
    """f(best), f(second), f(worst) beside V1, V2, V3 need not be in the vertices' order."""
    return any(own[column].owner == "v:worst" for column in values) and "v:1" in rank_of


def _without_doubles(roles: list[str]) -> list[str]:
    """Of two columns with one role, neither can be trusted to hold it, unless they only count rows."""
    harmless = ("iteration", "number", "name", "operation")
    return [
        role if roles.count(role) == 1 or (role in harmless and roles.index(role) == column) else ""
        for column, role in enumerate(roles)
    ]
