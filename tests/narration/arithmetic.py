"""Redo printed arithmetic, as a student with a calculator would."""

import ast
import operator
import re

import numpy as np

_SPELLINGS = (
    (r"‖([^‖]*)‖", r"norm(\1)"),
    (r"\|([^|]*)\|", r"norm(\1)"),
    (r"√(\d+)", r"sqrt(\1)"),
    ("√", "sqrt"),
    ("·", "*"),
    ("²", "**2"),
    ("⁻⁴", "**-4"),
    (r"\^", "**"),
    ("∞", "inf"),
    (r"^\[(.*)\]$", r"(\1)"),
)
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
_NAMES = {"inf": np.inf, "g": (5**0.5 - 1) / 2, "sqrt": np.sqrt, "norm": np.linalg.norm, "max": max}


def value(text, **names):
    """A number or a point; None if the text holds a symbol that is not among `names`."""
    for printed, python in _SPELLINGS:
        text = re.sub(printed, python, text)
    try:
        with np.errstate(all="ignore"):
            return _value(ast.parse(text, mode="eval").body, _NAMES | names)
    except (SyntaxError, KeyError):
        return None


def _value(node, names):
    match node:
        case ast.Constant(int() | float() as number):
            return np.float64(number)
        case ast.Name(name):
            return names[name]
        case ast.Tuple(items):
            return np.array([_value(item, names) for item in items])
        case ast.UnaryOp(sign, operand):
            return _OPERATORS[type(sign)](_value(operand, names))
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_value(left, names), _value(right, names))
        case ast.Call(ast.Name(name), arguments):
            return names[name](*(_value(argument, names) for argument in arguments))
    raise KeyError(node)


def equations(line):
    """The sides of each equation in a line such as `a = (1, 2), f(a) = 3`."""
    depth, clauses = 0, [""]
    for character in line:
        depth += (character in "([") - (character in ")]")
        if character == "," and not depth:
            clauses.append("")
        else:
            clauses[-1] += character
    return [clause.strip().split(" = ") for clause in clauses if " = " in clause]


def stated(step, name):
    """The value that ends the step's first equation for `name`."""
    return next(value(sides[-1]) for line in step.lines for sides in equations(line) if sides[0] == name)
