"""The rule as the player draws it, and each step's place in it. See assets/player/rule.js."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Protocol

from nm_core.engine.events import (
    Changed,
    Chosen,
    Compared,
    Constructed,
    Evaluated,
    Iteration,
    Measured,
    Ordered,
    Vertex,
)
from nm_core.methods.nelder_mead.flowchart import OPERATIONS
from nm_core.narration.lines import Line, Value
from nm_core.narration.methods.nelder_mead.naming import RANK_NAMES, Naming
from nm_core.narration.methods.nelder_mead.rule import Box, Chart
from nm_core.solve import Solution

Json = dict[str, Any]


class Packer(Protocol):
    def value(self, value: Value) -> int: ...
    def all(self, values: Iterable[Value]) -> list[int]: ...
    def line(self, line: Line) -> list[int]: ...


def record_rule(solution: Solution, steps: Sequence[Json], packer: Packer) -> Json:
    """The chart. Each of `steps` that has a place in it gains a `cue`."""
    naming = Naming(solution.problem)
    chart, by_name = Chart(naming), {step["at"]: step for step in steps}
    for count, iteration in enumerate(solution.run.iterations):
        phases: Counter[str] = Counter()
        for phase, cue in _cues(chart, iteration, packer):
            phases[phase] += 1
            by_name[f"{count}.{phase}{phases[phase] if phases[phase] > 1 else ''}"]["cue"] = cue
    return {
        "boxes": [_box(box, naming, packer) for box in chart.boxes],
        "order": packer.line(chart.order()),
        "centroid": packer.line(chart.centroid()),
        "negated": naming.negated,
    }


def _box(box: Box, naming: Naming, packer: Packer) -> Json:
    return {
        "text": packer.line(box.text),
        "branches": box.branches,
        "formula": box.formula and packer.line(box.formula),
        "builds": [
            {
                "name": name,
                "symbol": packer.value(naming.notation.of(name)),
                "title": packer.line(title),
                "formula": packer.line(formula),
            }
            for name, title, formula in box.builds
        ],
    }


def _cues(chart: Chart, iteration: Iteration, packer: Packer) -> Iterator[tuple[str, Json]]:
    """Each step's phase, as in its `at`, and its cue."""
    ordered, centroid = iteration.events[:2]
    if not isinstance(ordered, Ordered) or not isinstance(centroid, Constructed):
        return  # The start, or a restart.
    naming, shown = chart.naming, _tied_as_one(ordered, iteration)

    def level(name: str, vertex: Vertex) -> tuple[str, int, int]:
        return name, packer.value(naming.point(name, vertex)), packer.value(shown.get(vertex.id, vertex).f)

    yield "order", {"part": "order", "levels": list(map(level, RANK_NAMES, ordered.simplex))}
    yield "centroid", {"part": "centroid", "point": packer.all((naming.centroid, centroid.x))}
    yield "line", {"part": "centroid"}
    box = 0
    for event in iteration.events:
        match event:
            case Evaluated(name, vertex) if name in OPERATIONS:
                yield OPERATIONS[name], {"box": box, "part": name, "levels": [level(name, vertex)]}
            case Chosen():
                yield "choose", {"box": box, "names": event.names}
            case Compared():
                yield "compare", {"box": box, "names": event.names, "holds": event.holds, **_zone(event)}
                box = chart.boxes[box].branches[0 if event.holds else 1]
            case Changed(kept=None):
                yield "shrink", {"box": box}
                yield "keep", {"box": box}
            case Changed(kept=str(name), moves=((_, new),)):
                phase = "take" if iteration.operation == "shrink" else "keep"
                yield phase, {"box": box, "kept": name, "point": [packer.value(new.x)]}
            case Measured():
                yield "test", {"part": "stop"}


def _tied_as_one(ordered: Ordered, iteration: Iteration) -> dict[int, Vertex]:
    """Doubles that count as tied may differ in their last digits; on a number line they must not."""
    shown = {ordered.simplex[rank].id: ordered.simplex[group[0]] for group in ordered.ties for rank in group}
    for event in iteration.events:
        if isinstance(event, Compared) and 0 in event.signs:
            for place, sign in enumerate(event.signs):
                if sign == 0:
                    older, newer = sorted(event.vertices[place : place + 2], key=lambda vertex: vertex.id)
                    shown[newer.id] = shown.get(older.id, older)
    return shown


def _zone(event: Compared) -> Json:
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
    return {"zone": (names[place], above, below)}
