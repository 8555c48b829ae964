"""Each format of a set of exercises, by its name."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from nm_core.activities.exercises.generate import ExerciseSet
from nm_core.activities.exercises.html_sheets import key_as_html, sheets_as_html
from nm_core.activities.exercises.latex_sheets import key_as_latex, sheets_as_latex
from nm_core.activities.exercises.sheet import Printing, answer_line, sequence_sentence, sheets
from nm_core.base.i18n import _
from nm_core.base.numbers import format_in_full, with_decimal_mark
from nm_core.narration.lines import Line
from nm_core.narration.render import as_markup, as_text
from nm_core.output.csv_report import write_csv
from nm_core.output.escaping import escape_markdown
from nm_core.output.json_report import FORMAT, as_json
from nm_core.problem.codes.code import write_code

Writer = Callable[[ExerciseSet, Printing], str]


class Format(NamedTuple):
    suffix: str
    sheets: Writer
    key: Writer


def _as_lines(found: ExerciseSet, printing: Printing, *, solved: bool, markdown: bool) -> str:
    """The statements, with no blank table; in the key, each with its working."""

    def write(line: Line | str) -> str:
        if isinstance(line, str):
            return escape_markdown(line) if markdown else line
        return (
            as_markup(line, printing.digits, escape_markdown) if markdown else as_text(line, printing.digits)
        )

    title, variant, iteration, item = ("# ", "\n## ", "\n### ", "- ") if markdown else ("", "\n", "", "  ")
    lines = [title + write(printing.heading), *([write(sequence_sentence(found))] if solved else [])]
    for sheet in sheets(found, printing, solved=solved):
        lines.append(f"{variant}{write(_('Variant {number}', number=sheet.number))}: {sheet.code}")
        statement = [
            line for line in sheet.statement if isinstance(line, str) or line.template.kind != "note"
        ]
        lines += [item + write(line) for line in [*statement, *filter(None, [sheet.link])]]
        for block in sheet.blocks if solved else ():
            lines.append(iteration + write(block.title))
            lines += [item + "   ".join(map(write, step)) for step in block.working]
            for row in block.simplex:
                letter, point, value = (write(line or "") for line in (row.letter, row.point, row.value))
                lines.append(f"{item}{letter} = {point}  {write(sheet.value_heading)} = {value}")
        lines += ["\n" * markdown + write(answer_line(sheet))] if solved else []
    return "\n".join(lines) + "\n"


def _as_json(found: ExerciseSet, _printing: Printing) -> str:
    exercises = [
        {
            "code": write_code(exercise),
            "f": exercise.formula,
            "simplex": exercise.simplex,
            "maximize": exercise.maximize,
            "operations": found.operations,
        }
        for exercise in found.exercises
    ]
    request = found.request
    data = {"format": FORMAT, "convention": request.convention.key, "set": request.settings}
    return as_json(data | {"exercises": exercises, "notes": [str(note) for note in found.notes]})


def _as_csv(found: ExerciseSet, _printing: Printing, *, solved: bool) -> str:
    answers = ["operations", "best_x", "best_y", "best_f"] if solved else []
    rows: list[list[object]] = [["variant", "code", "goal", "f", "simplex", *answers]]
    for number, exercise in enumerate(found.exercises, 1):
        goal = "maximize" if exercise.maximize else "minimize"
        # A spreadsheet would take a leading minus sign for its own formula.
        rows.append([number, write_code(exercise), goal, f"f(x, y) = {exercise.formula}", exercise.simplex])
        if solved:
            solution = found.solution(exercise)
            numbers = (
                format_in_full(x, fractions=False) for x in (*solution.run.best.x, solution.best_value)
            )
            rows[-1] += [" ".join(found.operations), *map(with_decimal_mark, numbers)]
    return write_csv(rows)


def _lines_format(suffix: str) -> Format:
    write = partial(_as_lines, markdown=suffix == "md")
    return Format(suffix, partial(write, solved=False), partial(write, solved=True))


FORMATS = {
    "text": _lines_format("txt"),
    "json": Format("json", _as_json, _as_json),
    "csv": Format("csv", partial(_as_csv, solved=False), partial(_as_csv, solved=True)),
    "markdown": _lines_format("md"),
    "html": Format("html", sheets_as_html, key_as_html),
    "latex": Format("tex", sheets_as_latex, key_as_latex),
}
