"""The worked solution, for a terminal or as a Markdown or LaTeX document."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from nm_core.base.i18n import _
from nm_core.narration.lines import Line
from nm_core.narration.methods.nelder_mead.narrator import tell
from nm_core.narration.render import Digits, as_markup, as_text, latex_chunks
from nm_core.narration.story import Story
from nm_core.output.escaping import escape_latex, escape_markdown, latex_document
from nm_core.output.goal import goal_line
from nm_core.output.recording import objective_latex
from nm_core.solve import Solution

# The working is in the steps, so the closing table keeps the number, operation, simplex and measure.
_SUMMARY_COLUMNS = (0, *range(5, 13))
_LATEX_ROWS = 30


class Worked(NamedTuple):
    """The parts of a worked solution, for any method. `summary` picks the columns of the closing table."""

    title: str
    maximize: bool
    objective_latex: str
    objective_text: str
    introduction: list[str]
    story: Story
    summary: Sequence[int]


def simplex_worked(solution: Solution) -> Worked:
    problem = solution.problem
    sentences = [_("Convention: {name}.", name=problem.convention.name), str(problem.convention.summary)]
    return Worked(
        _("The Nelder–Mead method, step by step"),
        problem.search.maximize,
        objective_latex(problem),
        " ".join(problem.formula.text.split()),
        [" ".join(sentences).strip(), *map(str, problem.notes)],
        tell(solution),
        _SUMMARY_COLUMNS,
    )


def _outline(story: Story) -> Iterator[tuple[int, Line]]:
    """Each line with its depth: 0 heads a chapter, 1 a step, and 2 is the step's body."""
    for chapter in story.chapters:
        yield 0, chapter.title
        for step in chapter.steps:
            title, *body = step.lines
            yield (0 if step is story.chapters[-1].steps[-1] else 1), title
            yield from ((2, line) for line in body)


def _summary(worked: Worked, write: Callable[[Line], str]) -> list[list[str]]:
    rows = [worked.story.columns, *(chapter.cells for chapter in worked.story.chapters)]
    return [[write(cell) if (cell := row[column]) else "" for column in worked.summary] for row in rows]


def as_plain_text(worked: Worked, digits: Digits) -> str:
    lines = [goal_line(worked.maximize, worked.objective_text), *worked.introduction]
    for depth, line in _outline(worked.story):
        lines.append(("  " * depth or "\n") + as_text(line, digits))
    table = _summary(worked, lambda cell: as_text(cell, digits))
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines += ["", *("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)]
    return "\n".join(lines) + "\n"


def as_markdown(worked: Worked, digits: Digits) -> str:
    blocks = [
        f"# {escape_markdown(worked.title)}",
        goal_line(worked.maximize, f"${worked.objective_latex}$", escape_markdown),
        *map(escape_markdown, worked.introduction),
    ]
    for depth, line in _outline(worked.story):
        quote = "> " if line.template.kind in ("note", "warning") else ""
        blocks.append(("## ", "### ", quote)[depth] + as_markup(line, digits, escape_markdown))
    header, *rows = _summary(worked, lambda cell: as_markup(cell, digits, escape_markdown))
    table = [f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows)]
    return "\n\n".join([*blocks, f"## {escape_markdown(_('Iteration table'))}", "\n".join(table)]) + "\n"


def latex_steps(story: Story, digits: Digits) -> list[str]:
    blocks = []
    for depth, line in _outline(story):
        if line.template.latex:
            # Separate formulas, so that a long line breaks between them.
            pieces = (rf"\fit{{$\displaystyle {{}}{chunk}$}}" for chunk in latex_chunks(line, digits))
            blocks.append(rf"\working{{{' '.join(pieces)}}}")
        else:
            wrapper = (r"\subsection*{%s}", r"\smallskip\textbf{%s}\nopagebreak", "%s")[depth]
            blocks.append(wrapper % as_markup(line, digits, escape_latex))
    return blocks


# \fit scales down what would run off the page.
LATEX_WORKING = r"""\usepackage{graphicx}
\newcommand{\fit}[1]{\resizebox{\ifdim\width>0.96\linewidth 0.96\linewidth\else\width\fi}{!}{#1}}
\newcommand{\working}[1]{{\raggedright\leftskip=1.5em\lineskip=4pt #1\par}}"""


def _latex_tables(header: str, rows: list[str], columns: int) -> Iterator[str]:
    """In parts of under a page, since a table that breaks across pages cannot be scaled."""
    for first in range(0, len(rows), _LATEX_ROWS):
        lines = [
            r"\fit{\footnotesize\setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{1.4}%",
            rf"\begin{{tabular}}{{{'l' * columns}}}",
            header + r" \hline",
            *rows[first : first + _LATEX_ROWS],
            r"\end{tabular}}",
        ]
        yield "\n".join(lines)


def as_latex(worked: Worked, digits: Digits) -> str:
    header, *rows = (
        " & ".join(row) + r" \\" for row in _summary(worked, lambda c: as_markup(c, digits, escape_latex))
    )
    blocks = [
        rf"\section*{{{escape_latex(worked.title)}}}",
        goal_line(worked.maximize, f"${worked.objective_latex}$", escape_latex),
        *map(escape_latex, worked.introduction),
        *latex_steps(worked.story, digits),
        rf"\subsection*{{{escape_latex(_('Iteration table'))}}}",
        *_latex_tables(header, rows, len(worked.summary)),
    ]
    return latex_document("\n\n".join(blocks), LATEX_WORKING)
