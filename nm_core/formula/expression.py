"""An expression in given names: a point's formula in a convention file, or a typed number."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from nm_core.base import Number, msg
from nm_core.formula import exact
from nm_core.formula.brackets import resolve_brackets
from nm_core.formula.latex import Printer
from nm_core.formula.lexer import tokenize
from nm_core.formula.parser import Parser
from nm_core.formula.source import Source
from nm_core.formula.tree import Node, is_affine


@dataclass(frozen=True, slots=True)
class Expression:
    text: str
    _order: tuple[str, ...]  # the names used, as the tree numbers them
    tree: Node = field(compare=False, repr=False)

    @property
    def names(self) -> frozenset[str]:
        return frozenset(self._order)

    def evaluate(self, values: Mapping[str, Number]) -> Number:
        """Exact for fractions, a double once any name used is one, and NaN where undefined."""
        point = [values[name] for name in self._order]
        value = exact.evaluate(self.tree, point)
        return exact.to_float(value) if any(isinstance(given, float) for given in point) else value

    def is_affine_in(self, names: Collection[str]) -> bool:
        return is_affine(self.tree, frozenset(i for i, name in enumerate(self._order) if name in names))

    def latex(self, symbols: Mapping[str, str], dots: bool = False) -> str:
        """Symbols are inserted verbatim, so a negative number should bring its own brackets."""
        return Printer([symbols[name] for name in self._order], dots).show(self.tree)


def parse_expression(text: str, names: Collection[str] = ()) -> Expression:
    source = Source(text)
    tokens = tokenize(source, names)
    if not tokens:
        raise source.whole_error(msg("A value is missing. Write one such as 0.5, 1/3 or sqrt(2)."))
    order = tuple(dict.fromkeys(token.text for token in tokens if token.kind == "variable"))
    indices = {name: index for index, name in enumerate(order)}
    return Expression(text, order, Parser(source, resolve_brackets(source, tokens), indices).parse())
