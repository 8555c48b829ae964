"""Evaluation in fractions, falling to doubles where a value is irrational or too long."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import nan

from nm_core.base import Number, limits
from nm_core.base.numbers import bits
from nm_core.formula import doubles
from nm_core.formula.tree import CONSTANTS, ONE, Node, branches, odd_root_sign

_ZERO, _ONE, _HALF = Fraction(0), Fraction(1), Fraction(1, 2)

# The only rational point on each of these graphs.
_RATIONAL_POINTS = {
    **dict.fromkeys(("sin", "tan", "asin", "atan", "sinh", "tanh", "asinh", "atanh"), (_ZERO, _ZERO)),
    **dict.fromkeys(("cos", "sec", "cosh", "exp"), (_ZERO, _ONE)),
    **dict.fromkeys(("ln", "acos", "acosh"), (_ONE, _ZERO)),
}
# Rational values at multiples of π/12, over half a turn (Niven's theorem).
_SINES = {0: _ZERO, 2: _HALF, 6: _ONE, 10: _HALF}
_TANGENTS: dict[int, Number] = {0: _ZERO, 3: _ONE, 6: nan, 9: -_ONE}


def to_float(value: Number) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def literal(text: str) -> Number:
    """The value of digits such as 12.5e-3."""
    mantissa, _, exponent = text.partition("e")
    whole, _, decimals = mantissa.partition(".")
    digits = (whole + decimals).rstrip("0")
    if not digits:
        return _ZERO
    shift = int(exponent or 0) + len(whole) - len(digits)
    digits = digits.lstrip("0")
    if max(len(digits), abs(shift)) > limits.PARTIAL_RESULT_BITS / math.log2(10):
        return float(text)
    return _bounded(int(digits) * Fraction(10) ** shift)


def evaluate(node: Node, point: Sequence[Number]) -> Number:
    """The value at the point. A condition gives 1 or 0, or NaN if it cannot be decided."""
    if node.value is not None:
        return node.value
    match node.kind:
        case "constant":
            return CONSTANTS[node.text]
        case "variable":
            given = point[node.index]
            if isinstance(given, float):
                return given
            return _bounded(given if isinstance(given, Fraction) else Fraction(given))
        case "sum":
            total = evaluate(node.args[0], point)
            total = total if node.ops[0] == "+" else -total
            for op, term in zip(node.ops[1:], node.args[1:], strict=True):
                value = evaluate(term, point)
                total = _add(total, value if op == "+" else -value)
            return total
        case "product":
            total = evaluate(node.args[0], point)
            for op, factor in zip(node.ops[1:], node.args[1:], strict=True):
                total = (_multiply if op == "*" else _divide)(total, evaluate(factor, point))
            return total
        case "power":
            base, exponent = node.args
            return _power(evaluate(base, point), evaluate(exponent, point), odd_root_sign(exponent))
        case "call":
            if node.text in ("sin", "cos", "tan", "cot", "sec", "csc") and (ratio := _over_pi(node.args[0])):
                return _circular(node.text, evaluate(ratio, point))
            return _call(node.text, [evaluate(arg, point) for arg in node.args])
        case "cases":
            for condition, branch in branches(node.args):
                if truth := evaluate(condition, point):
                    return nan if _undefined(truth) else evaluate(branch, point)
            return evaluate(node.args[-1], point)
    return _decide(node, point)


def _decide(node: Node, point: Sequence[Number]) -> Number:
    if node.kind == "not":
        return 1 - evaluate(node.args[0], point)
    if node.kind == "compare":
        left = evaluate(node.args[0], point)
        for op, arg in zip(node.ops, node.args[1:], strict=True):
            right = evaluate(arg, point)
            if _undefined(left) or _undefined(right):
                return nan
            if not doubles.RELATIONS[op](left, right):
                return _ZERO
            left = right
        return _ONE
    undecided = _ONE if node.kind == "and" else _ZERO
    for arg in node.args:
        if (truth := evaluate(arg, point)) != undecided:
            return truth
    return undecided


def _undefined(value: Number) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _exactly(value: Number, target: int) -> bool:
    return isinstance(value, Fraction) and value == target


def _bounded(value: Fraction) -> Number:
    return value if bits(value) <= limits.PARTIAL_RESULT_BITS else to_float(value)


def _add(left: Number, right: Number) -> Number:
    if isinstance(left, Fraction) and isinstance(right, Fraction):
        return _bounded(left + right)
    return to_float(left) + to_float(right)


def _multiply(left: Number, right: Number) -> Number:
    if isinstance(left, Fraction) and isinstance(right, Fraction):
        return _bounded(left * right)
    if _exactly(left, 0) or _exactly(right, 0):
        return nan if _undefined(left) or _undefined(right) else _ZERO
    return to_float(left) * to_float(right)


def _divide(top: Number, bottom: Number) -> Number:
    if bottom == 0 or _undefined(bottom):
        return nan
    if isinstance(top, Fraction) and isinstance(bottom, Fraction):
        return _bounded(top / bottom)
    return _ZERO if _exactly(top, 0) else to_float(top) / to_float(bottom)


def _power(base: Number, exponent: Number, odd_sign: int = 0) -> Number:
    if isinstance(base, Fraction) and isinstance(exponent, Fraction) and exponent == 2:
        return _bounded(base**2)  # by far the commonest case
    if _undefined(base) or _undefined(exponent):
        return nan
    if _exactly(exponent, 0) or _exactly(base, 1):
        return _ONE
    if _exactly(base, 0) and exponent:
        return _ZERO if exponent > 0 else nan
    if base < 0 and isinstance(exponent, Fraction):
        sign = odd_sign if exponent.denominator > 1 else -1 if exponent.numerator % 2 else 1
        return sign * _power(-base, exponent) if sign else nan
    if isinstance(base, Fraction) and isinstance(exponent, Fraction):
        root = _root(base, exponent.denominator)
        if root is not None and (bits(root) - 1) * abs(exponent.numerator) <= limits.PARTIAL_RESULT_BITS:
            return _bounded(root**exponent.numerator)
    return doubles.power(to_float(base), to_float(exponent), odd_sign)


def _root(value: Fraction, degree: int) -> Fraction | None:
    """The root of a value that is not negative, if that root is rational."""
    if degree == 1:
        return value
    top, bottom = _whole_root(value.numerator, degree), _whole_root(value.denominator, degree)
    return None if top is None or bottom is None else Fraction(top, bottom)


def _whole_root(value: int, degree: int) -> int | None:
    if value < 2:
        return value
    if degree >= value.bit_length():
        return None
    # Newton's method, from just above the root.
    root = int(2 ** (math.log2(value) / degree) * (1 + 1e-9)) + 1
    while (lower := ((degree - 1) * root + value // root ** (degree - 1)) // degree) < root:
        root = lower
    return root if root**degree == value else None


def _call(name: str, values: list[Number]) -> Number:
    if any(map(_undefined, values)):
        return nan
    if name in ("min", "max"):
        return min(values) if name == "min" else max(values)
    fractions = [value for value in values if isinstance(value, Fraction)]
    known = _rational_value(name, fractions) if len(fractions) == len(values) else None
    return doubles.call(name, *map(to_float, values)) if known is None else known


def _rational_value(name: str, values: list[Fraction]) -> Fraction | None:
    value = values[0]
    match name:
        case "abs":
            return abs(value)
        case "sign":
            return Fraction((value > 0) - (value < 0))
        case "floor":
            return Fraction(math.floor(value))
        case "ceil":
            return Fraction(math.ceil(value))
        case "sqrt":
            return _root(value, 2) if value >= 0 else None
        case "cbrt":
            root = _root(abs(value), 3)
            return -root if root and value < 0 else root
        case "hypot":
            squares: Number = _ZERO
            for side in values:
                squares = _add(squares, _multiply(side, side))
            return _root(squares, 2) if isinstance(squares, Fraction) else None
        case "atan2":
            return _ZERO if value == 0 and values[1] >= 0 else None
        case "log10" | "log2":
            return _logarithm(value, Fraction(name.removeprefix("log")))
        case "log":
            return _logarithm(value, values[1])
    argument, result = _RATIONAL_POINTS.get(name, (None, None))
    return result if value == argument else None


def _logarithm(value: Fraction, base: Fraction) -> Fraction | None:
    estimate = doubles.call("log", to_float(value), to_float(base))
    if not math.isfinite(estimate):
        return None
    guess = Fraction(estimate).limit_denominator(limits.PARTIAL_RESULT_BITS)
    check = _power(base, guess)
    return guess if isinstance(check, Fraction) and check == value else None


def _over_pi(angle: Node) -> Node | None:
    """angle / π, where π is plainly a factor of every term."""
    if angle.kind == "constant" and angle.text == "pi":
        return ONE
    args = list(angle.args)
    if angle.kind == "product":
        for place, op in enumerate(angle.ops):
            if op == "*" and (ratio := _over_pi(args[place])):
                args[place] = ratio
                return replace(angle, args=tuple(args))
    if angle.kind == "sum":
        terms = tuple(filter(None, map(_over_pi, args)))
        return replace(angle, args=terms) if len(terms) == len(args) else None
    return None


def _circular(name: str, half_turns: Number) -> Number:
    """The function at π·half_turns, so that cos(π/2) is 0 and tan(π/2) is undefined."""
    if isinstance(half_turns, Fraction) and (half_turns * 12).denominator == 1:
        step = int(half_turns * 12)
        if name in ("cos", "sec", "cot"):
            step = 6 - step
        if name in ("tan", "cot"):
            if step % 12 in _TANGENTS:
                return _TANGENTS[step % 12]
        elif step % 12 in _SINES:
            sine = _SINES[step % 12] * (1 if step % 24 < 12 else -1)
            return sine if name in ("sin", "cos") else _divide(_ONE, sine)
    return doubles.call(name, math.pi * to_float(half_turns))
