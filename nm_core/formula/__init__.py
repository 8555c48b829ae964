"""One grammar for typed mathematics. Text is parsed into a tree and never evaluated as Python."""

from nm_core.formula.expression import Expression, parse_expression
from nm_core.formula.formula import Formula, parse_formula
from nm_core.formula.tree import Number

__all__ = ["Expression", "Formula", "Number", "parse_expression", "parse_formula"]
