"""Evaluation in doubles: NaN where a value is undefined, ±inf where it overflows, never an exception."""

import math
import operator
from collections.abc import Callable, Sequence
from math import inf, isnan, nan
from typing import Any, TypeAlias

from nm_core.formula.tree import CONSTANTS, Node, branches, odd_root_sign

CompiledFormula: TypeAlias = Callable[[Sequence[float]], float]

RELATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}


def divide(top: float, bottom: float) -> float:
    return top / bottom if bottom else nan


def power(base: float, exponent: float, odd_sign: int = 0) -> float:
    if isnan(base) or isnan(exponent):  # C has nan^0 = 1^nan = 1
        return nan
    if base < 0:
        if not odd_sign and math.isfinite(exponent) and not exponent.is_integer():
            return nan
        return (odd_sign or (-1 if exponent % 2 == 1 else 1)) * power(-base, exponent)
    try:
        return math.pow(base, exponent)
    except OverflowError:
        return inf
    except ValueError:
        return nan


def _cube_root(value: float) -> float:
    # The C library's cbrt(27) is 3.0000000000000004.
    root = math.cbrt(value)
    return float(round(root)) if abs(root) < 1e5 and round(root) ** 3 == value else root


FUNCTIONS: dict[str, Callable[..., float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda v: divide(1.0, math.tan(v)),
    "sec": lambda v: divide(1.0, math.cos(v)),
    "csc": lambda v: divide(1.0, math.sin(v)),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "acot": lambda v: math.pi / 2 - math.atan(v),
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "coth": lambda v: divide(1.0, math.tanh(v)),
    "asinh": math.asinh,
    "acosh": math.acosh,
    "atanh": math.atanh,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "log2": math.log2,
    "log": lambda v, base: divide(math.log(v), math.log(base)),
    "sqrt": math.sqrt,
    "cbrt": _cube_root,
    "abs": abs,
    "sign": lambda v: math.copysign(1.0, v) if v else 0.0,
    "floor": lambda v: float(math.floor(v)),
    "ceil": lambda v: float(math.ceil(v)),
    "min": min,
    "max": max,
    "hypot": math.hypot,
    # Adding zero turns -0.0 into 0.0, which would otherwise choose between π and -π.
    "atan2": lambda rise, run: math.atan2(rise + 0.0, run + 0.0),
}


def call(name: str, *values: float) -> float:
    if any(map(isnan, values)):
        return nan
    try:
        return FUNCTIONS[name](*values)
    except ValueError:
        return nan
    except OverflowError:
        return inf if name == "cosh" else math.copysign(inf, values[0])


def compile_double(node: Node) -> CompiledFormula:
    """Closures for the tree. A condition gives 1.0 or 0.0, or NaN if it cannot be decided."""
    if node.kind == "variable":
        return operator.itemgetter(node.index)
    if not node.args:
        value = float(node.text) if node.kind == "number" else CONSTANTS[node.text]
        return lambda point: value
    evaluate = _BUILDERS[node.kind](node, list(map(compile_double, node.args)))
    if node.variables:
        return evaluate
    constant = evaluate(())
    return lambda point: constant


def _sum(node: Node, parts: list[CompiledFormula]) -> CompiledFormula:
    if node.ops == ("+", "+"):
        left, right = parts
        return lambda point: left(point) + right(point)
    if node.ops == ("+", "-"):
        left, right = parts
        return lambda point: left(point) - right(point)
    terms = [(op == "+", part) for op, part in zip(node.ops, parts, strict=True)]

    def evaluate(point: Sequence[float]) -> float:
        total = -0.0  # the one start that changes no first term
        for adds, term in terms:
            total = total + term(point) if adds else total - term(point)
        return total

    return evaluate


def _product(node: Node, parts: list[CompiledFormula]) -> CompiledFormula:
    if node.ops == ("*", "*"):
        left, right = parts
        return lambda point: left(point) * right(point)
    factors = [(op == "*", part) for op, part in zip(node.ops, parts, strict=True)]

    def evaluate(point: Sequence[float]) -> float:
        total = 1.0
        for multiplies, factor in factors:
            total = total * factor(point) if multiplies else divide(total, factor(point))
        return total

    return evaluate


def _power(node: Node, parts: list[CompiledFormula]) -> CompiledFormula:
    base, exponent = parts
    odd_sign = odd_root_sign(node.args[1])
    fixed = nan if node.args[1].variables else exponent(())
    if not (fixed > 0 and fixed.is_integer() and fixed == node.args[1].value):
        return lambda point: power(base(point), exponent(point), odd_sign)

    def square(point: Sequence[float]) -> float:
        # A product is rounded correctly on every computer, and a library's power only nearly so.
        value = base(point)
        return value * value

    def whole_power(point: Sequence[float]) -> float:
        value = base(point)
        try:
            return math.pow(value, fixed)
        except OverflowError:
            return power(value, fixed, odd_sign)

    return square if fixed == 2 else whole_power


def _call(node: Node, parts: list[CompiledFormula]) -> CompiledFormula:
    name, first = node.text, parts[0]
    if len(parts) == 1:
        return lambda point: call(name, first(point))
    return lambda point: call(name, *[part(point) for part in parts])


def _compare(node: Node, parts: list[CompiledFormula]) -> CompiledFormula:
    links = [(RELATIONS[op], part) for op, part in zip(node.ops, parts[1:], strict=True)]

    def evaluate(point: Sequence[float]) -> float:
        left = parts[0](point)
        for holds, part in links:
            right = part(point)
            if isnan(left) or isnan(right):
                return nan
            if not holds(left, right):
                return 0.0
            left = right
        return 1.0

    return evaluate


def _logic(node: Node, parts: list[CompiledFormula]) -> CompiledFormula:
    undecided = float(node.kind == "and")

    def evaluate(point: Sequence[float]) -> float:
        for part in parts:
            if (truth := part(point)) != undecided:
                return truth
        return undecided

    return evaluate


def _not(node: Node, parts: list[CompiledFormula]) -> CompiledFormula:
    return lambda point: 1.0 - parts[0](point)


def _cases(node: Node, parts: list[CompiledFormula]) -> CompiledFormula:
    pairs = branches(parts)

    def evaluate(point: Sequence[float]) -> float:
        for condition, value in pairs:
            if truth := condition(point):
                return nan if isnan(truth) else value(point)
        return parts[-1](point)

    return evaluate


_BUILDERS = {
    "sum": _sum,
    "product": _product,
    "power": _power,
    "call": _call,
    "compare": _compare,
    "and": _logic,
    "or": _logic,
    "not": _not,
    "cases": _cases,
}
