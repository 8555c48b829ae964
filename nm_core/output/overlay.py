"""Several runs on one plot, for the player. assets/player/base/recording.js describes the fields."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from nm_core.base import Message, Number, Point, _, is_finite
from nm_core.base.symbols import symbol
from nm_core.narration.lines import Line, Template, prose
from nm_core.narration.render import escape_html, template_html
from nm_core.narration.story import Chapter, Mark, Step
from nm_core.output.packer import Json, Packer, Tables
from nm_core.output.recording import Header, Recording, make_recording

_SLOT = re.compile(r"\{(\d+)")


@dataclass(frozen=True, slots=True)
class Lane:
    """One run, the start first. `spent` has a running count for each of the chart's measures of work."""

    name: str
    shapes: Sequence[Sequence[Point]]
    best: Sequence[Number]
    spent: Sequence[Sequence[int]]


class Tagged(NamedTuple):
    """A line that opens with the markers and names of some runs. With no runs, it heads the standings."""

    kind: Literal["standing", "party"]
    runs: Sequence[int]
    parts: Sequence[Line]


DIVIDER = Tagged("party", (), ())


class Moment(NamedTuple):
    """A step. `reached` is each run's iteration, and `jump` a button that leads to another step."""

    at: str
    done: int
    reached: Sequence[int]
    lines: Sequence[Line | Tagged]
    marks: Sequence[tuple[Mark, int | None]] = ()
    jump: tuple[Message, str] | None = None


class Round(NamedTuple):
    """A row of the table, with its steps."""

    title: Line
    cells: Sequence[Line | None]
    moments: Sequence[Moment]


class Appendix(NamedTuple):
    """A table under the player, with a column for each run."""

    title: str
    lead: str
    rows: Sequence[Sequence[Line | None]]
    footnote: str


class _LanePacker(Packer):
    def __init__(self, lanes: Sequence[Lane]) -> None:
        super().__init__()
        self.lanes = lanes
        self.tagged: dict[int, Json] = {}
        self._known: dict[object, int] = {}

    def any_line(self, line: Line | Tagged) -> list[int]:
        if isinstance(line, Line):
            return self.line(line)
        form = (line.kind, tuple(line.runs), tuple(part.template for part in line.parts))
        if form not in self._known:
            # An empty template holds the place.
            place = self._known[form] = len(self.templates)
            self.templates[Template("text", names=(f"tagged{place}",))] = place
            self.tagged[place] = {"kind": line.kind, "html": self._html(line)}
        return [self._known[form], *(self.value(value) for part in line.parts for value in part.values)]

    def _html(self, line: Tagged) -> str:
        names = [f'<span data-run="{run}">{escape_html(self.lanes[run].name)}</span> ' for run in line.runs]
        pieces, used = ["".join(names)], 0
        for part in line.parts:
            pieces.append(_shifted(template_html(part.template), used))
            used += len(part.values)
        return "".join(f"<span>{piece} </span>" for piece in pieces)

    def moment(self, moment: Moment, row: int) -> Json:
        step = Step(moment.at, moment.done, (), (), [mark for mark, _run in moment.marks])
        packed = self.step(step, row)
        packed["marks"] = [
            mark if run is None else (*mark, run)
            for mark, (_mark, run) in zip(packed["marks"], moment.marks, strict=True)
        ]
        if moment.jump:
            packed["choices"] = [{"line": self.line(prose("text", moment.jump[0])), "go": moment.jump[1]}]
        return packed | {"lines": list(map(self.any_line, moment.lines)), "reached": moment.reached}

    def appendix(self, appendix: Appendix) -> Json:
        rows = list(map(self.cells, appendix.rows))
        return appendix._asdict() | {"rows": rows}

    def tables(self) -> Tables:
        tables = super().tables()
        for place, template in self.tagged.items():
            tables["templates"][place] = template
        return tables


def _shifted(html: str, by: int) -> str:
    return _SLOT.sub(lambda slot: f"{{{int(slot[1]) + by}", html)


def plain_cell(text: str) -> Line:
    """Text that is already translated, or that a user wrote."""
    return prose("cell", Message(text))


def record_lanes(
    header: Header,
    lanes: Sequence[Lane],
    rounds: Sequence[Round],
    *,
    columns: Sequence[Line],
    across: Sequence[str],
    appendix: Appendix | None = None,
    frame: Sequence[Point] = (),
    origin: Point | None = None,
) -> Recording:
    """`across` names the lanes' measures of work.

    With a `frame`, the view holds its points and follows no run.
    `origin` is a start point that the reader may move.
    """
    packer = _LanePacker(lanes)
    steps: list[Json] = []
    rows = []
    for index, (title, cells, moments) in enumerate(rounds):
        packed = [packer.moment(moment, index) for moment in moments]
        rows.append(packer.row(Chapter(title, (), cells), packed, len(steps)))
        for step in packed if frame else ():
            step["focus"] = packer.all(frame)
        rows[-1]["focus"] += packer.all(frame)
        steps += packed
    if origin:
        start = packer.step(Step("", 0, (), [origin], [(origin, "point", symbol("x_0"))]), 0)
        steps[0] |= {"shape": start["shape"], "marks": start["marks"]}
    series = [
        {
            "name": lane.name,
            "x": lane.spent,
            "y": [float(value) if is_finite(value) else None for value in lane.best],
            "run": run,
            "gap": True,
        }
        for run, lane in enumerate(lanes)
    ]
    is_telling = len({value for lane in lanes for value in lane.best}) > 1
    charted = _("Best value of F") if header["plot"]["negate"] else _("Best value")
    return make_recording(
        {**header, "legend": []},
        {"steps": steps, "rows": rows, "columns": list(map(packer.line, columns))},
        packer,
        runs=[{"name": lane.name, "shapes": list(map(packer.all, lane.shapes))} for lane in lanes],
        charts=[{"title": charted, "across": across, "open": is_telling, "series": series}],
        appendix=appendix and packer.appendix(appendix),
    )
