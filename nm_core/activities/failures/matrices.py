"""Galántai's matrix form, Sₖ = Sₖ₋₁·Tₖ·Pₖ, in any dimension. The columns of S are the sorted vertices."""

from collections.abc import Iterator
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from nm_core.activities.failures.analysis import RunAnalysis
from nm_core.activities.failures.claim import Claim, claim
from nm_core.base import Number, Point, limits, magnitude, msg
from nm_core.base.numbers import bits
from nm_core.engine.events import Changed, Iteration, Run, Simplex
from nm_core.engine.geometry import along_line, centroid, towards
from nm_core.methods.nelder_mead.flowchart import Rule

# A tuple of columns.
Matrix = tuple[Point, ...]

_SETTLED = 0.01


class Factors(NamedTuple):
    """One iteration. `product` holds every T·P since the simplex after `since` iterations, which is `base`.

    The start and a restart follow from no matrix of the rule, so they have none, and begin a new product.
    """

    move: Matrix | None
    sort: Matrix | None
    product: Matrix
    since: int
    base: Matrix

    @property
    def simplex(self) -> Matrix:
        return multiply(self.base, self.product)


def identity(size: int) -> Matrix:
    return tuple(tuple(Fraction(row == column) for row in range(size)) for column in range(size))


def multiply(left: Matrix, right: Matrix) -> Matrix:
    rows = list(zip(*left, strict=True))
    return tuple(tuple(sum(map(mul, row, column), Fraction(0)) for row in rows) for column in right)


def factor(rule: Rule, before: Simplex, iteration: Iteration) -> tuple[Matrix, Matrix]:
    """T and P. Each move is made again, on the columns of the identity in place of the vertices."""
    units = identity(len(before))
    columns, owners = list(units), [vertex.id for vertex in before]
    best = before[0].id
    for event in iteration.events:
        if not isinstance(event, Changed):
            continue
        centre = columns[owners.index(best)]
        for old, new in event.moves:
            slot = owners.index(old.id)
            if event.kept:
                columns[slot] = along_line(centroid(units[:-1]), units[-1], rule.t[event.kept])
            else:
                columns[slot] = towards(centre, columns[slot], rule.shrink)
            owners[slot] = new.id
        # A point that is taken in before a shrink may become the vertex to shrink towards.
        best = event.simplex[0].id
    return tuple(columns), tuple(units[owners.index(vertex.id)] for vertex in iteration.simplex)


def matrix_form(rule: Rule, run: Run) -> list[Factors]:
    """One entry for each of the run's iterations, the start included."""
    form: list[Factors] = []
    for count, iteration in enumerate(run.iterations):
        if iteration.operation in ("start", "restart"):
            base = tuple(vertex.x for vertex in iteration.simplex)
            form.append(Factors(None, None, identity(len(base)), count, base))
            continue
        move, sort = factor(rule, run.iterations[count - 1].simplex, iteration)
        product = multiply(form[-1].product, multiply(move, sort))
        if any(isinstance(v, Fraction) and bits(v) > limits.EXACT_BITS for column in product for v in column):
            product = tuple(tuple(map(float, column)) for column in product)
        form.append(form[-1]._replace(move=move, sort=sort, product=product))
    return form


def largest_error(form: list[Factors], run: Run) -> Number:
    """How far any coordinate from the product is from the run's own."""
    return max(
        magnitude(ours - theirs)
        for factors, iteration in zip(form, run.iterations, strict=True)
        for column, vertex in zip(factors.simplex, iteration.simplex, strict=True)
        for ours, theirs in zip(column, vertex.x, strict=True)
    )


def products(analysis: RunAnalysis) -> Iterator[Claim]:
    form = matrix_form(analysis.problem.options.rule, analysis.run)
    if len(form) == 1:
        return
    if error := largest_error(form, analysis.run):
        agreement = msg(
            "At every iteration the product gives the run's vertices to within {error}, after rounding.",
            error=error,
        )
    else:
        agreement = msg("At every iteration the product gives the run's vertices exactly.")
    yield claim("reproduces", agreement, at="1.keep")
    last = form[-1].product
    spread = max(max(row) - min(row) for row in zip(*last, strict=True))
    afresh = [msg("A restart begins a new product.")] if form[-1].since else []
    if spread < _SETTLED:
        settled = msg(
            "At the end its columns agree to within {spread}: each vertex is about the same mix of the first "
            "ones, with the weights {weights}.",
            spread=spread,
            weights=last[0],
        )
        yield claim("settled", *afresh, settled, at=analysis.result_step)
    else:
        apart = msg("At the end its columns still differ by up to {spread}.", spread=spread)
        yield claim("unsettled", *afresh, apart, at=analysis.result_step)
