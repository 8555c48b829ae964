"""The words for each trial point and operation."""

from nm_core.base import Message, msg
from nm_core.base.symbols import Symbol
from nm_core.conventions import Convention
from nm_core.engine.events import Iteration, LeftExact
from nm_core.narration.lines import Line, prose

OPERATION_NAMES = {
    "start": msg("Start"),
    "reflect": msg("Reflection"),
    "expand": msg("Expansion"),
    "contract_outside": msg("Outside contraction"),
    "contract_inside": msg("Inside contraction"),
    "shrink": msg("Shrink"),
    "restart": msg("Restart"),
}
RELATIONS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "=": "="}
SIGNS = {-1: "<", 0: "=", 1: ">"}
POINT_NAMES = {
    "best": msg("Best vertex"),
    "second": msg("Second worst vertex"),
    "worst": msg("Worst vertex"),
    "c": msg("Centroid"),
}
RANK_WORDS = {"best": msg("best"), "second": msg("second worst"), "worst": msg("worst")}
LEGEND = {
    **RANK_WORDS,
    "centroid": msg("centroid"),
    "trial": msg("trial"),
    "kept": msg("kept"),
    "rejected": msg("rejected"),
}
TRY_TITLES = {
    "r": msg("Reflect"),
    "e": msg("Expand"),
    "oc": msg("Contract outside"),
    "ic": msg("Contract inside"),
}
TRY_TEXTS = {
    "r": msg("Mirror the worst vertex through the centroid."),
    "e": msg("This direction is promising, so go further along the line."),
    "oc": msg("Take a shorter step, between the centroid and the reflected point."),
    "ic": msg("Step back inside the triangle, between the centroid and the worst vertex."),
}
NEXT_TRY = {
    "r": msg("Try the reflection."),
    "e": msg("Try the expansion."),
    "oc": msg("Try the outside contraction."),
    "ic": msg("Try the inside contraction."),
}
KEEP_TITLES = {
    "r": msg("Keep the reflected point"),
    "e": msg("Keep the expanded point"),
    "oc": msg("Keep the outside contraction"),
    "ic": msg("Keep the inside contraction"),
}
_ROLES = {
    "r": msg("{letter} reflects"),
    "e": msg("{letter} expands"),
    "oc": msg("{letter} contracts"),
    "ic": msg("{letter} contracts"),
    "shrink": msg("{letter} shrinks"),
}
UNDEFINED = msg("Where the function is undefined or too large, its value counts as +∞: worse than any other.")
_LEFT_EXACT = {
    "irrational": msg("A number here is irrational, so from now on the run uses floating-point numbers."),
    "too-long": msg(
        "The exact fractions have grown too long, so from now on the run uses floating-point numbers."
    ),
}


def coefficient_role(convention: Convention, name: str) -> Message:
    """“β expands”, after the first point whose formula has it."""
    roles = (_ROLES[point] for point, formula in convention.points.items() if name in formula.names)
    template = next((role.template for role in roles), "{letter}")
    return Message(template, {"letter": convention.coefficients[name].symbol.text})


def left_exact_notes(iteration: Iteration) -> list[Line]:
    return [prose("note", _LEFT_EXACT[e.cause]) for e in iteration.events if isinstance(e, LeftExact)]


def compare_title(names: tuple[str, ...], points: list[Symbol]) -> Message:
    if len(names) == 3:
        return msg("See where {point} falls", point=points[1])
    if names[1] == "best":
        return msg("Compare {point} with the best vertex", point=points[0])
    if names[1] == "second":
        return msg("Compare {point} with the second worst vertex", point=points[0])
    if names[1] == "worst":
        return msg("Compare {point} with the worst vertex", point=points[0])
    return msg("Compare {point} with {other}", point=points[0], other=points[1])
