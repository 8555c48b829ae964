"""What is proved, and how far one run meets the conditions."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations

from nm_core.activities.failures.analysis import RunAnalysis
from nm_core.activities.failures.claim import Claim, claim, told_apart
from nm_core.base import Point, msg
from nm_core.base.symbols import symbol
from nm_core.conventions import built_in
from nm_core.conventions.options import course_options
from nm_core.engine.geometry import distance, solve_linear
from nm_core.formula.tree import Node
from nm_core.methods.nelder_mead.stops import all_edges
from nm_core.narration.typeset import whole

THEOREMS = (
    (
        msg("Lagarias, Reeds, Wright and Wright"),
        msg(
            "Take a strictly convex function with bounded level sets. In one dimension the method converges "
            "to the minimum. In two, the values at the vertices converge to one limit and the diameter to "
            "zero, but not always at the minimum."
        ),
    ),
    (
        msg("Lagarias, Poonen and Wright"),
        msg(
            "Without expansions, the method converges to the minimum in two dimensions, from any proper "
            "triangle, if the function is twice continuously differentiable, with bounded level sets and a "
            "Hessian that is positive definite everywhere."
        ),
    ),
)


def degree(node: Node) -> float:
    """An upper bound on the degree of a polynomial, and ∞ for anything else."""
    if not node.variables:
        return 0
    if node.kind == "variable":
        return 1
    if node.kind == "sum":
        return max(map(degree, node.args))
    if node.kind == "product":
        factors = zip(node.ops, node.args, strict=True)
        return sum(math.inf if op == "/" and arg.variables else degree(arg) for op, arg in factors)
    if node.kind == "power" and node.args[1].value in (1, 2):
        return degree(node.args[0]) * float(node.args[1].value or 0)
    return math.inf


def bowl_minimum(analysis: RunAnalysis) -> Point | None:
    """The minimum, if the function is a quadratic with a positive definite Hessian. Differences are exact."""
    if degree(analysis.problem.formula.tree) > 2:
        return None
    value = analysis.problem.objective.exact
    sign = -1 if analysis.problem.maximize else 1
    f = {(i, j): sign * value((Fraction(i), Fraction(j))) for i in (-1, 0, 1) for j in (-1, 0, 1)}
    xx, yy = f[1, 0] - 2 * f[0, 0] + f[-1, 0], f[0, 1] - 2 * f[0, 0] + f[0, -1]
    xy = f[1, 1] - f[1, 0] - f[0, 1] + f[0, 0]
    # An irrational coefficient leaves rounding, in which a singular Hessian could pass.
    noise = max((1e-9 * abs(v) for v in f.values() if isinstance(v, float)), default=0)
    if not (xx > noise and yy > noise and xx * yy - xy * xy > noise * (xx + yy if noise else 0)):
        return None
    return solve_linear([[xx, xy], [xy, yy]], [(f[-1, 0] - f[1, 0]) / 2, (f[0, -1] - f[0, 1]) / 2])


def _follows(analysis: RunAnalysis, name: str) -> bool:
    options = analysis.problem.options
    rule, usual = options.rule, course_options(built_in(name)).rule
    is_alike = (rule.flow, rule.t, rule.shrink) == (usual.flow, usual.t, usual.shrink)
    return is_alike and not options.restart


def conditions(analysis: RunAnalysis) -> Iterator[Claim]:
    is_standard, never_expands = _follows(analysis, "lagarias"), _follows(analysis, "no-expansion")
    if minimum := bowl_minimum(analysis):
        bowl = msg(
            "The function is a quadratic with a positive definite Hessian, so it meets the conditions of "
            "both results. The run ends {distance} from its minimum, {point}.",
            distance=distance(analysis.run.best.x, minimum),
            point=minimum,
        )
        yield claim("quadratic", bowl)
    else:
        unknown = claim("unproved", msg("Our samples show no break of convexity, but samples prove nothing."))
        yield _dent(analysis) or _crease(analysis) or unknown
    if never_expands:
        yield claim("no-expansion", msg("This rule never expands: it is the rule of the second result."))
    elif is_standard:
        counts = [k for k, iteration in enumerate(analysis.run.iterations) if iteration.operation == "expand"]
        standard = msg(
            "This is the rule of the first result, but not of the second. Expansions kept: {count}.",
            count=whole(len(counts)),
        )
        yield claim("standard", standard, at=f"{counts[0]}.expand" if counts else None)
    else:
        other = msg(
            "Both results are for the standard convention, with its usual coefficients and no restarts. "
            "This run is set up differently."
        )
        yield claim("other-rule", other)


def convergence(analysis: RunAnalysis) -> Iterator[Claim]:
    first, last = (analysis.run.iterations[k].simplex for k in (0, -1))
    sizes = msg(
        "The diameter goes from {first} to {last}, and the range of the values from {wide} to {narrow}.",
        first=max(all_edges(first)),
        last=max(all_edges(last)),
        wide=first[-1].f - first[0].f,
        narrow=last[-1].f - last[0].f,
    )
    yield claim("diameter", sizes, at=analysis.result_step)


def _dent(analysis: RunAnalysis) -> Claim | None:
    """Two points whose midpoint lies above their chord."""
    unit = analysis.unit
    if unit < 1e-8 * max(map(abs, analysis.answer.x)):
        return None  # Doubles could not place a midpoint well enough.
    x, y = (round(coordinate / unit) * unit for coordinate in analysis.answer.x)
    spots = [analysis.sample(x + i * unit, y + j * unit) for i in range(-2, 3) for j in range(-2, 3)]
    values = [sample.f for sample in spots if math.isfinite(sample.f)] or [0.0]
    noise = 1e-6 * (max(values) - min(values)) + 1e-12 * max(map(abs, values))
    for a, b in sorted(combinations(spots, 2), key=lambda pair: pair[0].f + pair[1].f):
        middle, chord = analysis.sample((a.x[0] + b.x[0]) / 2, (a.x[1] + b.x[1]) / 2), (a.f + b.f) / 2
        if chord + noise < middle.f < math.inf:
            dent = msg(
                "The function is not convex, so neither result applies: halfway between {a} and {b} the "
                "value is {value}, above their mean, {mean}.",
                a=a.x,
                b=b.x,
                value=middle.f,
                mean=chord,
            )
            return told_apart(claim("not-convex", dent))
    return None


def _crease(analysis: RunAnalysis) -> Claim | None:
    """A second derivative that settles to different values on the two sides of the answer, or to zero."""

    def bend(axis: int, h: float) -> float:
        near, far = (analysis.beside(*((k * h, 0) if axis == 0 else (0, k * h))).f for k in (1, 2))
        return (far - 2 * near + analysis.answer.f) / h / h

    for axis, name in enumerate(analysis.problem.formula.variables):
        h = analysis.unit / 1000
        (left, right), finer = ((bend(axis, -step), bend(axis, step)) for step in (h, h / 4))
        is_settled = all(math.isclose(a, b, rel_tol=1e-3) for a, b in zip((left, right), finer, strict=True))
        if is_settled and math.isfinite(left + right) and not math.isclose(left, right, rel_tol=0.1):
            crease = msg(
                "At the answer the second derivative in {variable} seems to jump from {left} to {right}, "
                "which the second result does not allow.",
                variable=symbol(name),
                left=float(f"{left:.3g}"),
                right=float(f"{right:.3g}"),
            )
            return claim("crease", crease)
        if all(0 < 3 * fine < coarse < math.inf for coarse, fine in zip((left, right), finer, strict=True)):
            level = msg(
                "At the answer the second derivative in {variable} seems to vanish, "
                "which the second result does not allow.",
                variable=symbol(name),
            )
            return claim("singular", level)
    return None
