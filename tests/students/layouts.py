"""The ways in which students lay out and spell a table."""

import csv
import io
from dataclasses import dataclass

from tests.students.iteration import KEPT

SHAPES = ("point cells", "columns", "row per vertex", "running list", "MATLAB log", "CSV export")
_KEYS = (
    "k",
    "vertex",
    "number",
    "value",
    "centroid",
    "operation",
    "measure",
    "start",
    *KEPT.values(),
    "shrink",
)
_WORDS = {
    "en": "Iteration|Vertex|No.|f|Centroid|Operation|Stop measure|Start|Reflection|Expansion"
    "|Outside contraction|Inside contraction|Shrink",
    "pt": "Iteração|Vértice|Ponto|f(x)|Centróide|Operação|Critério de paragem|Início|Reflexão|Expansão"
    "|Contração externa|Contração interna|Encolhimento",
    "es": "Iteración|Vértice|Punto|f|Centroide|Operación|Error|Inicio|Reflexión|Expansión"
    "|Contracción exterior|Contracción interior|Encogimiento",
    "ru": "Итерация|Вершина|Номер вершины|Значение функции|Центр тяжести|Операция|Критерий останова|Начало"
    "|Отражение|Растяжение|Внешнее сжатие|Внутреннее сжатие|Редукция",
}
WORDS = {language: dict(zip(_KEYS, words.split("|"), strict=True)) for language, words in _WORDS.items()}


@dataclass(frozen=True)
class Layout:
    """`ahead` puts an iteration's working beside the simplex that it starts from, not the one it gives.

    `sign` is −1 where the values written are the opposite of those that the student minimised.
    """

    shape: str
    values: bool = True
    working: bool = False
    operation: bool = False
    measure: bool = False
    ahead: bool = False
    ranked: bool = True
    values_last: bool = False
    language: str = "en"
    header: bool = True
    separator: str = ","
    square: bool = False
    first_label: int = 0
    sign: int = 1
    value_name: str = "f"


def draw_layout(rng, shape, *, maximize, mid_run, needs=()):
    """`needs` names the optional columns that must be there."""
    if shape == "MATLAB log":
        return Layout(shape, operation=True)
    if shape == "CSV export":
        name = "neg_f" if maximize else "f"
        return Layout(shape, True, True, True, True, separator=rng.choice(",;"), value_name=name)
    wide = shape in ("point cells", "columns")
    chances = {"values": 0.7 if wide else 0.9, "working": 0.35 * wide, "operation": 0.4 * wide}
    chances["measure"] = 0.35 * wide
    has = {column: column in needs or rng.random() < chance for column, chance in chances.items()}
    # Without a header, nobody could tell what working, a measure or a bare list of pairs is.
    needs_header = has["working"] or has["measure"] or not (wide or has["values"])
    return Layout(
        shape,
        **has,
        ahead=has["working"] and rng.random() < 0.35,
        ranked=rng.random() < 0.6,
        values_last=rng.random() < 0.3,
        language=rng.choice(list(WORDS)),
        header=needs_header or rng.random() < 0.75,
        separator=rng.choice(",;\t|"),
        square=rng.random() < 0.5,
        first_label=rng.randint(2, 40) if mid_run else rng.randint(0, 1),
        sign=rng.choice([1, -1]) if maximize else 1,
    )


def write_table(steps, layout, pen):
    if layout.shape == "MATLAB log":
        return _matlab_log(steps, pen)
    writer = _Writer(layout, pen)
    build = {"row per vertex": writer.by_vertex, "running list": writer.by_point, "CSV export": writer.export}
    rows = build.get(layout.shape, writer.by_iteration)(steps)
    lines = [[name for name, _ in rows[0]]] * layout.header + [[str(cell) for _, cell in row] for row in rows]
    if layout.separator == "|":
        if layout.header:
            lines.insert(1, ["---"] * len(lines[0]))
        return "".join(f"| {' | '.join(line)} |\n" for line in lines)
    text = io.StringIO()
    csv.writer(text, delimiter=layout.separator, lineterminator="\n").writerows(lines)
    return text.getvalue()


def _matlab_log(steps, pen):
    def line(k, evaluations, f, procedure):
        return f"{k:6d}   {evaluations:10d}     {pen.write(f, 'f'):>12}         {procedure}".rstrip()

    lines = [" Iteration   Func-count     min f(x)         Procedure", line(0, 1, steps[0].points[0].f, "")]
    for k, step in enumerate(steps, 1):
        procedure = step.operation.replace("start", "initial simplex").replace("_", " ")
        lines.append(line(k, step.points[-1].number + 1, step.simplex[0].f, procedure))
    return "\n".join(lines) + "\n"


class _Writer:
    """Builds rows as lists of (header, cell)."""

    def __init__(self, layout, pen):
        self.layout, self.pen, self.words = layout, pen, WORDS[layout.language]

    def number(self, value, kind):
        text = "" if value is None else self.pen.write(value, kind)
        return text.replace(".", ",") if self.layout.separator == ";" else text

    def point(self, point, name, x_name, y_name):
        x, y = (self.number(point[axis] if point else None, "x") for axis in (0, 1))
        if self.layout.shape != "point cells":
            return [(x_name, x), (y_name, y)]
        cell = f"[{x}, {y}]" if self.layout.square and self.layout.separator != ";" else f"({x}; {y})"
        return [(name, cell if point else "")]

    def value(self, vertex, name):
        if not self.layout.values:
            return []
        return [(name, self.number(self.layout.sign * vertex.f if vertex else None, "f"))]

    def listed(self, step):
        return step.simplex if self.layout.ranked else sorted(step.simplex, key=lambda v: v.number)

    def simplex(self, step):
        points, values = [], []
        for i, vertex in enumerate(self.listed(step), 1):
            points += self.point(vertex, f"V{i}", f"x{i}", f"y{i}")
            (values if self.layout.values_last else points).extend(
                self.value(vertex, f"{self.layout.value_name}{i}")
            )
        return points + values

    def working(self, step):
        cells = self.point(step and step.centroid, self.words["centroid"], "x_c", "y_c")
        for name in KEPT:
            vertex = step and step.trials.get(name)
            cells += self.point(vertex, f"x_{name}", f"x_{name}", f"y_{name}")
            cells += self.value(vertex, f"{self.layout.value_name}_{name}")
        return cells

    def by_iteration(self, steps):
        layout, words, rows = self.layout, self.words, []
        for k, (step, following) in enumerate(zip(steps, [*steps[1:], None], strict=True)):
            move = following if layout.ahead else step
            working = self.working(move) if layout.working else []
            if layout.operation:
                working.append((words["operation"], words[move.operation] if move and move.centroid else ""))
            row = [(words["k"], layout.first_label + k)]
            row += (
                working + self.simplex(step)
                if layout.working and not layout.ahead
                else self.simplex(step) + working
            )
            if layout.measure:
                row.append((words["measure"], self.number(step.measure, "measure")))
            rows.append(row)
        return rows

    def triple(self, vertex):
        names = ("x", "y") if self.layout.square else ("x1", "x2")
        return self.point(vertex, "", *names) + self.value(vertex, self.words["value"])

    def by_vertex(self, steps):
        return [
            [(self.words["k"], k), (self.words["vertex"], f"X{i}"), *self.triple(vertex)]
            for k, step in enumerate(steps, self.layout.first_label)
            for i, vertex in enumerate(self.listed(step), 1)
        ]

    def by_point(self, steps):
        points = enumerate((v for step in steps for v in step.points), self.layout.first_label)
        return [[(self.words["number"], number), *self.triple(vertex)] for number, vertex in points]

    def export(self, steps):
        return [
            [
                *[("Iteration", k), ("Operation", self.words[step.operation])],
                *self.simplex(step),
                *self.working(step),
                *[("Stop measure", self.number(step.measure, "measure")), ("Evaluations", len(step.points))],
            ]
            for k, step in enumerate(steps)
        ]
