"""The functions that exercises use: sums of terms with small whole numbers.

A code names a function by its place in this list, so nothing here may change. New forms go at the end.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

# A monomial with its factor, which is a number or the name of one of the form's own numbers.
Part = tuple[int | str, str]


@dataclass(frozen=True, slots=True)
class Term:
    """weight · outer(the sum of the parts)."""

    weight: int | str
    outer: Literal["plain", "abs", "square"]
    parts: tuple[Part, ...]


@dataclass(frozen=True, eq=False)
class Form:
    """Every function of a form has a minimum. A `laborious` form is of the fourth degree."""

    terms: tuple[Term, ...]
    ranges: Mapping[str, range]
    laborious: bool = False

    @property
    def is_smooth(self) -> bool:
        return all(term.outer != "abs" for term in self.terms)

    @property
    def size(self) -> int:
        return math.prod(map(len, self.ranges.values()))


def _span(low: int, high: int) -> range:
    return range(low, high + 1)


_X: tuple[Part, ...] = ((1, "x"), ("p", ""))
_Y: tuple[Part, ...] = ((1, "y"), ("q", ""))
_TILTED_X: tuple[Part, ...] = ((1, "x"), ("c", "y"), ("p", ""))
_TILTED_Y: tuple[Part, ...] = ((1, "y"), ("c", "x"), ("q", ""))
_HYPERBOLA: tuple[Part, ...] = ((1, "xy"), ("q", ""))
_PARABOLA: tuple[Part, ...] = ((1, "x^2"), (-1, "y"), ("q", ""))
_TWO_LINES: tuple[Part, ...] = ((1, "x^2"), ("p", ""))
_QUADRATIC = (("a", "x^2"), ("b", "y^2"), ("c", "xy"), ("p", "x"), ("q", "y"))
_WEIGHT, _TILT, _SHIFT, _WIDE = _span(1, 4), _span(-1, 1), _span(-4, 4), _span(-6, 6)

FORMS = (
    Form(
        tuple(Term(name, "plain", ((1, monomial),)) for name, monomial in _QUADRATIC),
        {"a": _WEIGHT, "b": _WEIGHT, "c": _TILT, "p": _WIDE, "q": _WIDE},
    ),
    Form(
        (Term("a", "square", _X), Term("b", "square", _TILTED_Y)),
        {"a": _WEIGHT, "b": _WEIGHT, "c": _TILT, "p": _SHIFT, "q": _SHIFT},
    ),
    Form(
        (Term("a", "abs", _X), Term("b", "abs", _TILTED_Y)),
        {"a": _WEIGHT, "b": _WEIGHT, "c": _span(-2, 2), "p": _SHIFT, "q": _SHIFT},
    ),
    Form(
        (Term("a", "abs", _TILTED_X), Term("b", "square", _Y)),
        {"a": _span(1, 5), "b": _span(1, 3), "c": _TILT, "p": _SHIFT, "q": _SHIFT},
    ),
    # The rest are not convex. Most rules shrink only on such a function.
    Form(
        (Term("a", "abs", _HYPERBOLA), Term("b", "abs", ((1, "x"), (-1, "y"), ("p", "")))),
        {"a": _WEIGHT, "b": _WEIGHT, "p": _SHIFT, "q": _span(-9, 9)},
    ),
    Form(
        (Term("a", "abs", _PARABOLA), Term("b", "abs", _X)),
        {"a": _WEIGHT, "b": _WEIGHT, "p": _SHIFT, "q": _WIDE},
    ),
    Form(
        (Term("a", "abs", _TWO_LINES), Term("b", "abs", _TILTED_Y)),
        {"a": _WEIGHT, "b": _WEIGHT, "c": _TILT, "p": _span(-9, -1), "q": _SHIFT},
    ),
    Form(
        (Term(1, "square", _TWO_LINES), Term("b", "square", _TILTED_Y)),
        {"b": _WEIGHT, "c": _TILT, "p": _span(-9, -1), "q": _SHIFT},
        laborious=True,
    ),
    Form(
        (Term(1, "square", _HYPERBOLA), Term("b", "square", ((1, "x"), (-1, "y"), ("p", "")))),
        {"b": _WEIGHT, "p": _SHIFT, "q": _span(-9, 9)},
        laborious=True,
    ),
    Form(
        (Term("a", "square", _PARABOLA), Term("b", "square", _X)),
        {"a": _span(1, 2), "b": _WEIGHT, "p": _SHIFT, "q": _WIDE},
        laborious=True,
    ),
)
FUNCTION_COUNT = sum(form.size for form in FORMS)


@dataclass(frozen=True, slots=True)
class Function:
    """A form with its numbers, in the order of its ranges."""

    form: Form
    numbers: tuple[int, ...]

    @staticmethod
    def at(index: int) -> "Function":
        for form in FORMS:
            if index < form.size:
                break
            index -= form.size
        numbers = []
        for choices in form.ranges.values():
            index, place = divmod(index, len(choices))
            numbers.append(choices[place])
        return Function(form, tuple(numbers))

    @property
    def index(self) -> int:
        index = 0
        for choices, number in reversed(list(zip(self.form.ranges.values(), self.numbers, strict=True))):
            index = index * len(choices) + choices.index(number)
        return index + sum(form.size for form in FORMS[: FORMS.index(self.form)])

    def text(self, negated: bool = False) -> str:
        named = dict(zip(self.form.ranges, self.numbers, strict=True))

        def number(factor: int | str) -> int:
            return named[factor] if isinstance(factor, str) else factor

        def body(term: Term) -> str:
            inner = _sum((number(factor), monomial) for factor, monomial in term.parts)
            if term.outer == "square":
                return f"{inner}^2" if len(inner) == 1 else f"({inner})^2"
            return f"|{inner}|" if term.outer == "abs" else inner

        sign = -1 if negated else 1
        return _sum((sign * number(term.weight), body(term)) for term in self.form.terms)


def _sum(parts: Iterable[tuple[int, str]]) -> str:
    text = ""
    for factor, body in parts:
        if factor:
            sign = (" - " if factor < 0 else " + ") if text else ("-" if factor < 0 else "")
            text += sign + ("" if body and abs(factor) == 1 else str(abs(factor))) + body
    return text
