"""Evaluation on NumPy arrays, with the same undefined points as in doubles."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from nm_core.formula.doubles import RELATIONS
from nm_core.formula.tree import CONSTANTS, Node, branches, odd_root_sign

Grid: TypeAlias = NDArray[np.float64]


def _where(defined: ArrayLike, values: ArrayLike) -> Grid:
    return np.where(defined, values, np.nan)


def _divide(top: ArrayLike, bottom: Grid) -> Grid:
    return _where(bottom != 0, np.divide(top, bottom))


def _ln(values: Grid) -> Grid:
    return _where(values > 0, np.log(values))


def _power(base: Grid, exponent: Grid, odd_sign: int) -> Grid:
    defined = ~np.isnan(base) & ~np.isnan(exponent) & ((base != 0) | (exponent >= 0))
    if odd_sign:
        return _where(defined, np.where(base < 0, odd_sign, 1) * np.abs(base) ** exponent)
    return _where(defined & ((base >= 0) | (exponent == np.floor(exponent))), base**exponent)


# Every other function has the same name in NumPy.
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "cot": lambda v: _divide(1, np.tan(v)),
    "sec": lambda v: _divide(1, np.cos(v)),
    "csc": lambda v: _divide(1, np.sin(v)),
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "acot": lambda v: np.pi / 2 - np.arctan(v),
    "coth": lambda v: _divide(1, np.tanh(v)),
    "asinh": np.arcsinh,
    "acosh": np.arccosh,
    "atanh": lambda v: _where(np.abs(v) < 1, np.arctanh(v)),
    "ln": _ln,
    "log10": lambda v: _where(v > 0, np.log10(v)),
    "log2": lambda v: _where(v > 0, np.log2(v)),
    "log": lambda v, base: _divide(_ln(v), _ln(base)),
    "min": np.minimum,
    "max": np.maximum,
    "hypot": lambda a, b: _where(~np.isnan(a) & ~np.isnan(b), np.hypot(a, b)),
    "atan2": lambda rise, run: np.arctan2(rise + 0.0, run + 0.0),
}


def evaluate_grid(tree: Node, arrays: Sequence[ArrayLike]) -> Grid:
    axes = [np.asarray(array, dtype=np.float64) for array in arrays]
    with np.errstate(all="ignore"):
        values = _evaluate(tree, axes)
    return np.broadcast_to(values, np.broadcast_shapes(*(axis.shape for axis in axes))).copy()


def _evaluate(node: Node, axes: list[Grid]) -> Grid:
    # Operands are made one at a time, so a long sum never holds a grid for each term.
    operands = (_evaluate(arg, axes) for arg in node.args)
    match node.kind:
        case "number":
            return np.asarray(float(node.text))
        case "constant":
            return np.asarray(CONSTANTS[node.text])
        case "variable":
            return axes[node.index]
        case "sum":
            total = np.asarray(-0.0)
            for op, term in zip(node.ops, operands, strict=True):
                total = total + term if op == "+" else total - term
        case "product":
            total = np.asarray(1.0)
            for op, factor in zip(node.ops, operands, strict=True):
                total = total * factor if op == "*" else _divide(total, factor)
        case "power":
            total = _power(next(operands), next(operands), odd_root_sign(node.args[1]))
        case "call":
            function = _FUNCTIONS.get(node.text) or getattr(np, node.text)
            total = function(next(operands)) if len(node.args) == 1 else next(operands)
            for operand in operands:
                total = function(total, operand)
        case "compare":
            total, left = np.asarray(1.0), next(operands)
            for op, right in zip(node.ops, operands, strict=True):
                truth = _where(~np.isnan(left) & ~np.isnan(right), RELATIONS[op](left, right))
                total, left = np.where(total == 1, truth, total), right
        case "and" | "or":
            total = next(operands)
            for truth in operands:
                total = np.where(total == float(node.kind == "and"), truth, total)
        case "not":
            total = 1.0 - next(operands)
        case "cases":
            total = _evaluate(node.args[-1], axes)
            for condition, value in reversed(branches(node.args)):
                truth = _evaluate(condition, axes)
                total = np.where(truth == 0, total, _where(truth == 1, _evaluate(value, axes)))
    return total
