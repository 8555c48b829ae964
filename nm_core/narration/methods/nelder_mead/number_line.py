"""What the number line beside the drawn rule shows of an iteration."""

from nm_core.engine.events import Compared, Iteration, Ordered, Vertex
from nm_core.methods.nelder_mead.flowchart import OPERATIONS


def tied_as_one(ordered: Ordered, iteration: Iteration) -> dict[int, Vertex]:
    """Doubles that count as tied may differ in their last digits; on a number line they must not."""
    shown = {ordered.simplex[rank].id: ordered.simplex[group[0]] for group in ordered.ties for rank in group}
    for event in iteration.events:
        if isinstance(event, Compared) and 0 in event.signs:
            for place, sign in enumerate(event.signs):
                if sign == 0:
                    older, newer = sorted(event.vertices[place : place + 2], key=lambda vertex: vertex.id)
                    shown[newer.id] = shown.get(older.id, older)
    return shown


def zone(event: Compared) -> tuple[str, list[str], list[str]]:
    """The point asked about, and the points above and below which it must lie for a yes."""
    names = event.names
    place = 1 if len(names) == 3 else int(names[0] not in OPERATIONS and names[1] in OPERATIONS)
    above, below = [], []
    for index, operator in enumerate(event.operators):
        lower, higher = (index, index + 1) if operator.startswith("<") else (index + 1, index)
        if lower == place:
            below.append(names[higher])
        else:
            above.append(names[lower])
    return names[place], above, below
