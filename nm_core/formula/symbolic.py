"""The tree as an unevaluated SymPy expression, built node by node and never from text."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import sympy

from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.base.i18n import msg
from nm_core.formula import exact
from nm_core.formula.tree import Node, branches, odd_root_sign

# SymPy spends about ten stack frames on each level, and expands whole powers digit by digit.
_NODES = limits.FORMULA_CHARACTERS // 4
_DEPTH = limits.BRACKET_LEVELS // 2
_EXPONENT = limits.PARTIAL_RESULT_BITS

_RELATIONS = {"<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge, "=": sympy.Eq, "!=": sympy.Ne}
_CONSTANTS = {"pi": sympy.pi, "e": sympy.E, "undefined": sympy.nan}
_RENAMED = {"ln": "log", "abs": "Abs", "ceil": "ceiling", "min": "Min", "max": "Max"}


def _power(base: object, exponent: object) -> sympy.Expr:
    return sympy.Pow(base, exponent, evaluate=False)


def _times(*factors: object) -> sympy.Expr:
    return sympy.Mul(*factors, evaluate=False)


def _plus(*terms: object) -> sympy.Expr:
    return sympy.Add(*terms, evaluate=False)


def _apply(name: str, *args: object) -> sympy.Expr:
    return getattr(sympy, _RENAMED.get(name, name))(*args, evaluate=False)


def _odd_root(base: object, exponent: object, sign: int) -> sympy.Expr:
    size = _power(_apply("abs", base), exponent)
    return size if sign > 0 else _times(_apply("sign", base), size)


def _logarithm(value: object, base: object) -> sympy.Expr:
    return _times(_apply("ln", value), _power(_apply("ln", base), -1))


def _call(name: str, args: list[Any]) -> sympy.Expr:
    match name:
        case "sqrt":
            return _power(args[0], sympy.S.Half)
        case "cbrt":
            return _odd_root(args[0], sympy.Rational(1, 3), -1)
        case "hypot":
            return _power(_plus(*(_power(side, 2) for side in args)), sympy.S.Half)
        case "acot":
            return _plus(sympy.pi / 2, _times(-1, _apply("atan", *args)))
        case "log":
            return _logarithm(*args)
        case "log10" | "log2":
            return _logarithm(args[0], int(name.removeprefix("log")))
    return _apply(name, *args)


def to_sympy(tree: Node, names: Sequence[str]) -> sympy.Expr:
    if tree.size > _NODES or tree.depth > _DEPTH or _degree(tree) > _EXPONENT:
        raise InputError(
            msg("This formula is too large for symbolic work. Use fewer terms, brackets or smaller powers.")
        )
    try:
        return _convert(tree, [sympy.Symbol(name, real=True) for name in names])
    except (TypeError, ValueError) as error:  # SymPy refuses to order what is not real
        raise InputError(
            msg("A part of this formula has no real value anywhere. Remove that part.")
        ) from error


def _degree(node: Node) -> float:
    """The largest product of nested constant exponents; infinite if a constant overflows."""
    inner = max(map(_degree, node.args), default=1.0)
    if not node.variables and math.isinf(exact.to_float(exact.evaluate(node, ()))):
        return math.inf
    if node.kind == "power" and (exponent := node.args[1].value) is not None:
        return inner * max(1.0, abs(exact.to_float(exponent)))
    return inner


def _convert(node: Node, symbols: list[Any]) -> sympy.Expr:
    if isinstance(node.value, Fraction):
        return sympy.Rational(node.value.numerator, node.value.denominator)
    args = [_convert(arg, symbols) for arg in node.args]
    match node.kind:
        case "number":
            return sympy.Float(node.value)
        case "constant":
            return _CONSTANTS[node.text]
        case "variable":
            return symbols[node.index]
        case "sum":
            return _plus(*(a if op == "+" else _times(-1, a) for op, a in zip(node.ops, args, strict=True)))
        case "product":
            return _times(*(a if op == "*" else _power(a, -1) for op, a in zip(node.ops, args, strict=True)))
        case "power":
            sign = odd_root_sign(node.args[1])
            return _odd_root(args[0], args[1], sign) if sign and not args[1].is_Integer else _power(*args)
        case "call":
            return _call(node.text, args)
        case "compare":
            links = zip(node.ops, args, args[1:], strict=False)
            return sympy.And(*(_RELATIONS[op](left, right, evaluate=False) for op, left, right in links))
        case "cases":
            pieces = [(value, condition) for condition, value in branches(args)]
            return sympy.Piecewise(*pieces, (args[-1], True), evaluate=False)
    return {"and": sympy.And, "or": sympy.Or, "not": sympy.Not}[node.kind](*args)
