"""The words for golden-section search."""

from collections.abc import Sequence

from nm_core.base import Message, Number, Point, msg
from nm_core.base.symbols import Symbol, symbol
from nm_core.engine.events import Compared, Constructed, Iteration
from nm_core.methods.golden import G
from nm_core.narration.drawing import Drawing
from nm_core.narration.estimate import Column, EstimateNarrator
from nm_core.narration.lines import Line, maths, prose
from nm_core.narration.narrator import found
from nm_core.narration.story import Mark, Role
from nm_core.narration.typeset import whole

_A, _B = symbol("a"), symbol("b")
_REST = 1 - G


def _ends(iteration: Iteration) -> tuple[Number, Number]:
    a, b = found(iteration, Constructed)
    return a.x[0], b.x[0]


class GoldenNarrator(EstimateNarrator):
    title = msg("Golden section")
    summary = msg("Golden-section search: cut the bracket by the golden ratio, and reuse one inner point.")
    measure = r"\frac{b - a}{2}"

    def columns(self) -> list[Column]:
        inner = [Column(f"x{i}", f"{self.x}_{i}") for i in (1, 2)]
        values = [Column(f"f{i}", f"{self.f}({self.x}_{i})") for i in (1, 2)]
        return [Column("a", "a"), Column("b", "b"), *inner, *values]

    def figures(self, iteration: Iteration) -> Sequence[Number]:
        _, x1, x2 = iteration.simplex
        return *_ends(iteration), x1.x[0], x2.x[0], x1.f, x2.f

    def legend(self) -> list[tuple[str, Message]]:
        return [
            ("span", msg("bracket")),
            ("trial", msg("new point")),
            ("kept", msg("reused point")),
            ("centroid", msg("midpoint")),
        ]

    def estimate(self, count: int) -> Symbol:
        return symbol("m")

    def overview(self) -> list[Point]:
        return [mark[0] for mark in self.end_marks(self.iterations[0])] + self.places(0, 0)

    def inner(self, which: int) -> Symbol:
        return symbol(f"{self.x}_#", which)

    def end_marks(self, iteration: Iteration) -> list[Mark]:
        ends = zip(_ends(iteration), (_A, _B), strict=True)
        return [((end, self.value((end,))), "point", name) for end, name in ends]

    def show(self, iteration: Iteration, first: Role | None, second: Role | None) -> None:
        roles = enumerate((first, second), 1)
        inner = [self.mark(iteration.simplex[i], role, self.inner(i)) for i, role in roles if role]
        self.marks, self.drawing = [*self.end_marks(iteration), *inner], Drawing(span=_ends(iteration))

    def construction(self, iteration: Iteration, which: int) -> list[Line]:
        (a, b), point = _ends(iteration), iteration.simplex[which]
        letters, share = ("(1 - g)", _REST) if which == 1 else ("g", G)
        formula = rf"#0 = a + {letters}(b - a) & = #1 + #2 \cdot #3 & = #4"
        return [
            maths(formula, self.inner(which), a, share, b - a, point.x[0]),
            maths(f"{self.f}(#0) = #1", self.inner(which), point.f),
        ]

    def start(self, start: Iteration) -> None:
        self.show(start, None, None)
        self.add(
            "start",
            msg("The start bracket"),
            *self.negation(),
            prose("text", msg("The method assumes one valley here: the function falls, and then rises.")),
            maths(r"[a \sep b] = [#0 \sep #1]", *_ends(start)),
            self.tolerance(),
            *self.warnings(start, "not-unimodal", "partly-undefined"),
        )
        self.show(start, "trial", "trial")
        self.add(
            "points",
            msg("Place two inner points"),
            prose("text", msg("They divide the bracket in the golden ratio, one from each end.")),
            maths(r"g = \frac{\sqrt{5} - 1}{2} & = #0", G),
            *self.construction(start, 1),
            *self.construction(start, 2),
        )

    def iterate(self, before: Iteration, iteration: Iteration) -> None:
        (compared,) = found(iteration, Compared)
        keeps_left, (sign,), (x1, x2) = compared.holds, compared.signs, compared.vertices
        kept, end, new = (1, 2, 1) if keeps_left else (2, 1, 2)
        self.marks = [mark for mark in self.marks if mark[1] != "centroid"]
        verdict = (
            msg(
                "Yes. In a single valley, the minimum then cannot lie to the right of {point}.",
                point=self.inner(2),
            )
            if keeps_left
            else msg(
                "No. In a single valley, the minimum then cannot lie to the left of {point}.",
                point=self.inner(1),
            )
        )
        self.add(
            "compare",
            msg("Compare the inner points"),
            maths(rf"{self.f}(#0) \le {self.f}(#1) \; ?", self.inner(1), self.inner(2)),
            maths(f"#0 {'<=>'[sign + 1]} #1", x1.f, x2.f if sign else x1.f, kind="comparison"),
            prose("outcome", verdict),
        )
        if not sign:
            self.append(prose("note", msg("The values tie, so either part would do. We keep the left one.")))

        roles: list[Role | None] = [None, "kept"] if keeps_left else ["kept", None]
        self.show(iteration, *roles)
        reuse = msg(
            "The old {old} already stands where the new {new} belongs, so its value is reused.",
            old=self.inner(kept),
            new=self.inner(end),
        )
        bracket = r"[a \sep #0]" if keeps_left else r"[#0 \sep b]"
        self.add(
            "cut",
            msg("Cut the bracket"),
            maths(rf"[a \sep b] \leftarrow {bracket} & = [#1 \sep #2]", self.inner(end), *_ends(iteration)),
            prose("text", reuse),
            self.evaluation(self.inner(end), iteration.simplex[end]),
        )
        self.show(iteration, *(role or "trial" for role in roles))
        text = prose("text", msg("This is the iteration's only evaluation."))
        self.add("point", msg("Place one new point"), text, *self.construction(iteration, new))

    def working(self, iteration: Iteration) -> list[Line]:
        a, b = _ends(self.iterations[0])
        middle = self.estimate(self.count)
        self.marks = [*self.marks, self.mark(iteration.simplex[0], "centroid", middle)]
        bound = r"\frac{b - a}{2} = g^{#0} \cdot \frac{#1}{2} & = #2"
        return [
            prose("text", msg("The estimate is the midpoint. Its error is at most half the bracket.")),
            maths(r"#0 = \frac{a + b}{2} & = #1", middle, iteration.simplex[0].x[0]),
            maths(bound, whole(self.count), b - a, iteration.measure or 0.0),
        ]
