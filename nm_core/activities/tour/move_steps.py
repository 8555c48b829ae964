"""The moves as steps: all of them in one figure, and then one iteration from any triangle."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from nm_core.activities.tour.landscape import LOWEST
from nm_core.activities.tour.moves import SHRINK, Attempt, attempt, moves_of, tries_both_contractions
from nm_core.activities.tour.reasons import reasons
from nm_core.base import Message, Point, msg
from nm_core.base.symbols import Symbol, primed
from nm_core.engine.events import Simplex
from nm_core.engine.geometry import along_line, towards
from nm_core.methods.nelder_mead.flowchart import OPERATIONS
from nm_core.narration.drawing import Drawing
from nm_core.narration.lines import Line, maths, prose
from nm_core.narration.methods.nelder_mead.naming import RANK_NAMES, Naming
from nm_core.narration.methods.nelder_mead.wording import OPERATION_NAMES
from nm_core.narration.story import Mark, Role, Segment, Step
from nm_core.narration.typeset import given

# Its search line runs level, as in the lectures' figure.
FIGURE: tuple[Point, ...] = ((2.0, -2.0), (2.0, 3.0), (5.0, 0.5))
# With more, a projector has no room left for the formula.
_MOST_REASON_LINES = 6
_LACKS = {
    "r": msg("This rule has no reflection."),
    "e": msg("This rule has no expansion."),
    "oc": msg("This rule has no outside contraction."),
    "ic": msg("This rule has no inside contraction."),
    SHRINK: msg("This rule never shrinks."),
}


def ranked_marks(naming: Naming, simplex: Simplex) -> list[Mark]:
    """By their roles even where a course numbers its points, as its flowchart has them."""
    return [(v.x, rank, naming.notation.of(rank)) for rank, v in zip(RANK_NAMES, simplex, strict=True)]


def figure_steps(naming: Naming) -> list[Step]:
    """The search line, and then every move that the rule has."""
    problem, notation = naming.problem, naming.notation
    made, moves, rule = attempt(problem, FIGURE), moves_of(problem), problem.options.rule
    best, second, worst = (vertex.x for vertex in made.before)
    trials = {name: along_line(made.centre, worst, rule.t[name]) for name in moves if name != SHRINK}
    marks: list[Mark] = [*ranked_marks(naming, made.before), (made.centre, "centroid", naming.centroid)]
    line, view = _search_line(naming, made, list(trials)), Drawing(focus=[*FIGURE, *trials.values()])
    idea = [
        prose("title", msg("Move away from the worst")),
        prose(
            "text",
            msg(
                "The centroid {centroid} is halfway between the two better vertices.",
                centroid=naming.centroid,
            ),
        ),
        prose(
            "text",
            msg(
                "Lower ground probably lies away from the worst vertex, so the method looks along the line "
                "from {worst} through {centroid}.",
                worst=notation.of("worst"),
                centroid=naming.centroid,
            ),
        ),
    ]
    listed = [prose("title", msg("The five moves") if len(moves) == len(_LACKS) else msg("The moves"))]
    listed += [
        prose("text", _introduced(move, notation.of("best" if move == SHRINK else move))) for move in moves
    ]
    if lacks := [said for move, said in _LACKS.items() if move not in moves]:
        listed.append(prose("note", *lacks))
    if tries_both_contractions(problem):
        listed.append(prose("note", msg("This rule may try both contractions at once.")))
    shrunk = [towards(best, x, rule.shrink) for x in (best, second, worst)] if SHRINK in moves else []
    tried: list[Mark] = [(x, "trial", notation.of(name)) for name, x in trials.items()]
    return [
        Step("0.line", 0, idea, FIGURE, marks, [line], drawing=view),
        Step("0.moves", 0, listed, FIGURE, marks + tried, [line, *_outline(shrunk)], drawing=view),
    ]


def _introduced(move: str, point: Symbol) -> Message:
    return {
        "r": msg("Reflect to {point}: flip over.", point=point),
        "e": msg("Expand to {point}: go further.", point=point),
        "oc": msg("Contract outside to {point}: stop short.", point=point),
        "ic": msg("Contract inside to {point}: step back.", point=point),
        SHRINK: msg("Or leave the line, and shrink the triangle towards {point}.", point=point),
    }[move]


def step_name(move: str) -> str:
    return f"0.{OPERATIONS.get(move, move)}"


def move_step(naming: Naming, at: str, made: Attempt) -> Step:
    """The triangle before the move, with the one after it in outline."""
    notation, kept = naming.notation, made.kept
    marks: list[Mark] = [*ranked_marks(naming, made.before), (made.centre, "centroid", naming.centroid)]
    # A point that is taken in before a shrink is no vertex of the new triangle.
    taken: Role = "trial" if made.operation == SHRINK else "kept"
    marks += [
        (v.x, taken if name == kept else "rejected", notation.of(name)) for name, v in made.tried.items()
    ]
    if kept:
        points = {key: notation.of("worst" if key == "w" else key) for key in ("c", "w", *OPERATIONS)}
        formula = _formula(naming, kept, notation.of(kept), points)
    else:
        best, worst = notation.of("best"), notation.of("worst")
        formula = _formula(naming, SHRINK, primed(worst), {"best": best, "v": worst})
        moved = towards(made.before[0].x, made.before[-1].x, naming.problem.options.rule.shrink)
        marks.append((moved, "kept", primed(worst)))
    why = list(reasons(naming, made))
    lines = [
        prose("title", title_of(made.operation, kept)),
        *why,
        prose("outcome", _outcome(naming, made)),
        *([formula] if len(why) <= _MOST_REASON_LINES else []),
    ]
    segments = [_search_line(naming, made, list(made.tried)), *_outline([v.x for v in made.after])]
    view = Drawing(focus=[LOWEST, *(x for x, _, _ in marks)])
    return Step(at, 0, lines, made.triangle, marks, segments, drawing=view)


def title_of(operation: str, kept: str | None) -> Message:
    if operation != SHRINK or not kept:
        return OPERATION_NAMES[operation]
    return msg("Reflection, then shrink") if kept == "r" else msg("A new vertex, then shrink")


def _outcome(naming: Naming, made: Attempt) -> Message:
    notation = naming.notation
    if not made.kept:
        return msg("So the triangle shrinks towards {best}.", best=notation.of("best"))
    point, worst = notation.of(made.kept), notation.of("worst")
    if made.operation == SHRINK:
        return msg("So {point} replaces {worst}, and then this rule shrinks.", point=point, worst=worst)
    return msg("So {point} replaces {worst}.", point=point, worst=worst)


def _formula(naming: Naming, move: str, result: Symbol, points: Mapping[str, Symbol]) -> Line:
    """The course's own formula, and the value of each coefficient in it."""
    formula, chosen = naming.convention.points[move], naming.problem.options.settings.coefficients
    letters = dict(points) | {name: each.symbol for name, each in naming.convention.coefficients.items()}
    used = sorted(formula.names)
    values: list[Symbol] = [result, *(letters[name] for name in used)]
    latex = "#0 = " + formula.latex({name: f"{{#{place}}}" for place, name in enumerate(used, 1)})
    for place, name in enumerate(used, 1):
        if name in chosen:
            latex += rf" \sep \quad & #{place} = #{len(values)}"
            values.append(given(chosen[name]))
    return maths(latex, *values)


def _search_line(naming: Naming, made: Attempt, trials: Sequence[str]) -> Segment:
    """From the worst vertex to a little past the furthest of `trials`."""
    reach = max([0, *(naming.problem.options.rule.t[name] for name in trials)])
    worst = made.before[-1].x
    return worst, along_line(made.centre, worst, reach + 0.15), "line"


def _outline(triangle: Sequence[Point]) -> list[Segment]:
    return [(start, end, "move") for start, end in pairwise([*triangle, *triangle[:1]])]
