"""Steepest descent: search along the line against the gradient."""

from collections.abc import Iterator

from nm_core.driver import Turn
from nm_core.events import Directed
from nm_core.methods.calculus import Calculus
from nm_core.methods.gradient import opposite
from nm_core.methods.line_search import descend


def turns(calculus: Calculus) -> Iterator[Turn]:
    return descend(calculus, lambda gradient, _before: Directed(opposite(gradient)))
