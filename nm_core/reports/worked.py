"""The worked solution, for a terminal or as a Markdown or LaTeX document."""

from collections.abc import Callable, Iterator

from nm_core.i18n import _
from nm_core.narration.lines import Line
from nm_core.narration.render import Digits, as_markup, as_text, latex_chunks
from nm_core.narration.story import Story
from nm_core.narration.tell import tell
from nm_core.reports.escaping import escape_latex, escape_markdown, latex_document
from nm_core.reports.recording import objective_latex
from nm_core.solve import Solution

# The working is in the steps, so the closing table keeps the number, operation, simplex and measure.
_SUMMARY_COLUMNS = (0, *range(5, 13))
_LATEX_ROWS = 30


def _goal(solution: Solution) -> str:
    return _("Maximise") if solution.problem.search.maximize else _("Minimise")


def _introduction(solution: Solution) -> list[str]:
    convention = solution.problem.convention
    sentences = [_("Convention: {name}.", name=convention.name), str(convention.summary)]
    return [" ".join(sentences).strip(), *map(str, solution.problem.notes)]


def _outline(story: Story) -> Iterator[tuple[int, Line]]:
    """Each line with its depth: 0 heads a chapter, 1 a step, and 2 is the step's body."""
    for chapter in story.chapters:
        yield 0, chapter.title
        for step in chapter.steps:
            title, *body = step.lines
            yield (0 if step is story.chapters[-1].steps[-1] else 1), title
            yield from ((2, line) for line in body)


def _summary(story: Story, write: Callable[[Line], str]) -> list[list[str]]:
    rows = [story.columns, *(chapter.cells for chapter in story.chapters)]
    return [[write(cell) if (cell := row[column]) else "" for column in _SUMMARY_COLUMNS] for row in rows]


def as_plain_text(solution: Solution, digits: Digits) -> str:
    story = tell(solution)
    lines = [
        f"{_goal(solution)}: {' '.join(solution.problem.formula.text.split())}",
        *_introduction(solution),
    ]
    for depth, line in _outline(story):
        lines.append(("  " * depth or "\n") + as_text(line, digits))
    table = _summary(story, lambda cell: as_text(cell, digits))
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines += ["", *("  ".join(map(str.ljust, row, widths)).rstrip() for row in table)]
    return "\n".join(lines) + "\n"


def as_markdown(solution: Solution, digits: Digits) -> str:
    story = tell(solution)
    blocks = [
        f"# {escape_markdown(_('The Nelder–Mead method, step by step'))}",
        f"{escape_markdown(_goal(solution))} ${objective_latex(solution.problem)}$",
        *map(escape_markdown, _introduction(solution)),
    ]
    for depth, line in _outline(story):
        quote = "> " if line.template.kind in ("note", "warning") else ""
        blocks.append(("## ", "### ", quote)[depth] + as_markup(line, digits, escape_markdown))
    header, *rows = _summary(story, lambda cell: as_markup(cell, digits, escape_markdown))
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


def _latex_tables(header: str, rows: list[str]) -> Iterator[str]:
    """In parts of under a page, since a table that breaks across pages cannot be scaled."""
    for first in range(0, len(rows), _LATEX_ROWS):
        lines = [
            r"\fit{\footnotesize\setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{1.4}%",
            rf"\begin{{tabular}}{{{'l' * len(_SUMMARY_COLUMNS)}}}",
            header + r" \hline",
            *rows[first : first + _LATEX_ROWS],
            r"\end{tabular}}",
        ]
        yield "\n".join(lines)


def as_latex(solution: Solution, digits: Digits) -> str:
    story = tell(solution)
    header, *rows = (
        " & ".join(row) + r" \\" for row in _summary(story, lambda c: as_markup(c, digits, escape_latex))
    )
    blocks = [
        rf"\section*{{{escape_latex(_('The Nelder–Mead method, step by step'))}}}",
        f"{escape_latex(_goal(solution))} ${objective_latex(solution.problem)}$",
        *map(escape_latex, _introduction(solution)),
        *latex_steps(story, digits),
        rf"\subsection*{{{escape_latex(_('Iteration table'))}}}",
        *_latex_tables(header, rows),
    ]
    return latex_document("\n\n".join(blocks), LATEX_WORKING)
