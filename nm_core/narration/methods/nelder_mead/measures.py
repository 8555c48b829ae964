"""The stop test, worked out as a student would."""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

from nm_core.base import Number, magnitude, msg
from nm_core.base.symbols import symbol
from nm_core.engine.events import DecreaseTested, Iteration, Measured, Probed, Simplex, Stopped, Warned
from nm_core.engine.geometry import distance, edges_from_first, norm
from nm_core.methods.nelder_mead import stops
from nm_core.narration.causes import AT_THE_LIMIT
from nm_core.narration.lines import Line, Value, maths, prose
from nm_core.narration.methods.nelder_mead.naming import Naming
from nm_core.narration.stopping import against_tolerance
from nm_core.narration.story import Mark, Segment

_CENTRE = symbol("x_m")
_SQUARES = "(#1 - #p4)^2 + (#2 - #p4)^2 + (#3 - #p4)^2"


class Working(NamedTuple):
    lines: list[Line]
    marks: Sequence[Mark] = ()
    segments: Sequence[Segment] = ()


class _Facts(NamedTuple):
    naming: Naming
    simplex: Simplex
    before: Simplex
    measure: Number

    @property
    def values(self) -> list[Number]:
        return [vertex.f for vertex in self.simplex]

    def edges(self, pairs: Sequence[tuple[int, int]]) -> tuple[list[Line], list[Value], list[Segment]]:
        marks = self.naming.ranked_marks(self.simplex)
        ends = [(marks[i], marks[j]) for i, j in pairs]
        lengths: list[Value] = [distance(a[0], b[0]) for a, b in ends]
        lines = [
            maths(r"\|#0 - #1\| = #2", a[2], b[2], size) for (a, b), size in zip(ends, lengths, strict=True)
        ]
        return lines, lengths, [(a[0], b[0], "edge") for a, b in ends]


def _relative_size(facts: _Facts) -> Working:
    lines, lengths, segments = facts.edges([(1, 0), (2, 0)])
    best, scale = facts.simplex[0], stops.scale_of_best(facts.simplex)
    name = facts.naming.point("best", best)
    delta = maths(r"\Delta = \max(1 \sep \|#0\|) & = \max(1 \sep #1) & = #2", name, norm(best.x), scale)
    formula = r"\frac{\max_i \|#0 - #1\|}{\Delta} & = \frac{\max(#2 \sep #3)}{#4} & = #5"
    any_vertex = symbol("X_i" if name.text.startswith("X") else "x_i")
    return Working(
        [delta, *lines, maths(formula, any_vertex, name, *lengths, scale, facts.measure)], (), segments
    )


def _range(facts: _Facts) -> Working:
    best, _, worst = facts.simplex
    names = facts.naming.value("worst", worst), facts.naming.value("best", best)
    return Working([maths("#0 - #1 & = #2 - #p3 & = #4", *names, worst.f, best.f, facts.measure)])


def _about_the_mean(formula: str) -> Callable[[_Facts], Working]:
    def work(facts: _Facts) -> Working:
        mean, f = stops.mean_value(facts.simplex), facts.naming.f
        general, filled = (
            formula.replace("@", rf"\sum ({f}_i - \bar{{{f}}})^2"),
            formula.replace("@", _SQUARES),
        )
        return Working(
            [
                maths(rf"\bar{{{f}}} = \frac{{#0 + #p1 + #p2}}{{3}} & = #3", *facts.values, mean),
                maths(f"{general} & = {filled} & = #0", facts.measure, *facts.values, mean),
            ]
        )

    return work


def _centre_line(simplex: Simplex) -> Line:
    points = [vertex.x for vertex in simplex]
    return maths(r"#0 = \frac{#1 + #2 + #3}{3} & = #4", _CENTRE, *points, stops.centre(simplex))


def _centre_sigma(facts: _Facts) -> Working:
    centre = stops.centre(facts.simplex)
    value, name = facts.naming.problem.evaluator().value(centre), facts.naming.value_at(_CENTRE)
    deviation = f"{facts.naming.f}_i - #5"
    formula = (
        rf"\sigma = \sqrt{{\frac{{\sum ({deviation})^2}}{{3}}}} & = \sqrt{{\frac{{{_SQUARES}}}{{3}}}} & = #0"
    )
    lines = [
        _centre_line(facts.simplex),
        maths("#0 = #1", name, value),
        maths(formula, facts.measure, *facts.values, value, name),
    ]
    return Working(lines, [(centre, "probe", _CENTRE)])


def _volume(facts: _Facts) -> Working:
    (a, b), (c, d) = edges = edges_from_first([vertex.x for vertex in facts.simplex])
    best, *others = (mark[2] for mark in facts.naming.ranked_marks(facts.simplex))
    lines = [maths("#0 - #1 = #2", name, best, edge) for name, edge in zip(others, edges, strict=True)]
    formula = r"\frac{|#p0 \cdot #p3 - #p1 \cdot #p2|}{2} & = #4"
    return Working([*lines, maths(formula, a, b, c, d, facts.measure)])


def _diameter(facts: _Facts) -> Working:
    lines, lengths, segments = facts.edges(list(combinations(range(3), 2)))
    return Working([*lines, maths(r"\max(#0 \sep #1 \sep #2) & = #3", *lengths, facts.measure)], (), segments)


def _size(facts: _Facts) -> Working:
    lines, lengths, segments = facts.edges([(0, 2), (1, 2)])
    return Working([*lines, maths("#0 + #1 & = #2", *lengths, facts.measure)], (), segments)


def _perimeter(facts: _Facts) -> Working:
    lines, lengths, segments = facts.edges(list(combinations(range(3), 2)))
    return Working([*lines, maths("#0 + #1 + #2 & = #3", *lengths, facts.measure)], (), segments)


def _centre_shift(facts: _Facts) -> Working:
    new, old = stops.centre(facts.simplex), stops.centre(facts.before)
    lines = [
        _centre_line(facts.simplex),
        prose("text", msg("Before this iteration the centre was {point}.", point=old)),
        maths(r"\|#0 - #1\| & = #2", new, old, facts.measure),
    ]
    return Working(lines, [(new, "probe", _CENTRE)], [(old, new, "move")])


def _x_and_f(facts: _Facts) -> Working:
    best, _, worst = facts.simplex
    offset, spread = stops.largest_offset(facts.simplex), magnitude(worst.f - best.f)
    lines = [
        maths(r"\max_i \|x_i - #0\|_\infty = #1", facts.naming.point("best", best), offset),
        maths(rf"\max_i |{facts.naming.f}_i - #p0| = #1", best.f, spread),
        maths(r"\max(#0 \sep #1) & = #2", offset, spread, facts.measure),
    ]
    return Working(lines)


_WORKINGS = {
    "relative-size": _relative_size,
    "range": _range,
    "sample-std": _about_the_mean(r"\sqrt{\frac{@}{2}}"),
    "std": _about_the_mean(r"\sqrt{\frac{@}{3}}"),
    "variance": _about_the_mean(r"\frac{@}{3}"),
    "volume": _volume,
    "diameter": _diameter,
    "size": _size,
    "perimeter": _perimeter,
    "centre-shift": _centre_shift,
    "centre-sigma": _centre_sigma,
    "x-and-f": _x_and_f,
}


def tell_stop_test(
    naming: Naming, event: Measured, iteration: Iteration, before: Simplex
) -> tuple[list[Line], Sequence[Mark], list[Segment]]:
    problem = naming.problem
    lines = [prose("title", msg("Test for the stop"))]
    last = iteration.events[-1]
    tests = {type(later) for later in iteration.events[-2:]} if problem.options.restart else set()
    if any(isinstance(later, Warned) for later in iteration.events):
        verdict = msg("Before stopping, see whether this is an optimum.")
    elif Probed in tests:
        verdict = msg("Before stopping, make O'Neill's test.")
    elif DecreaseTested in tests:
        verdict = msg("Before going on, make Kelley's test.")
    elif not isinstance(last, Stopped):
        verdict = msg("Go on to the next iteration.")
    elif last.reason in AT_THE_LIMIT:
        verdict = AT_THE_LIMIT[last.reason]
    else:
        verdict = msg("Stop.") if last.reason == "tolerance" else msg("But the run cannot go on.")
    if event.measure is None:
        why = (
            msg("There is no stop test, only the limit on iterations.")
            if problem.options.stop.formula is None
            else msg("The measure cannot be worked out while a value is undefined or too large.")
        )
        return [*lines, prose("text", why), prose("outcome", verdict)], (), []
    working = _WORKINGS[event.test](_Facts(naming, iteration.simplex, before, event.measure))
    test, progress = (
        problem.options.stop,
        stops.Progress(iteration.simplex, before, problem.evaluator().value),
    )
    conditions, equal = test.conditions(problem.eps, iteration.simplex[0]), r"\le" if test.inclusive else "="
    if len(conditions) == 1:
        sums = [*working.lines, against_tolerance(event.measure, problem.eps, r"\varepsilon", equal)]
    else:
        # With a tolerance each, the larger of the two spreads decides nothing.
        sums = []
        for line, (part, eps), name in zip(working.lines, conditions, ("", "_f"), strict=False):
            sums += line, against_tolerance(part.measure(progress) or 0.0, eps, rf"\varepsilon{name}", equal)
    answer = msg("The tolerance is met.") if event.met else msg("The tolerance is not met.")
    lines += prose("text", test.label), *sums, prose("outcome", answer, verdict)
    return lines, working.marks, list(working.segments)
