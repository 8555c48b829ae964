"""The starts of a map: the middles of equal cells that cover a region."""

import math
from dataclasses import dataclass
from fractions import Fraction

from nm_core.base import Point, limits
from nm_core.base.numbers import round_half_away
from nm_core.formula.values import read_between
from nm_core.problem import Parameters
from nm_core.problem.region import DEFAULT_REGION

GRID_DEFAULTS = {"region": DEFAULT_REGION, "grid": "20"}


@dataclass(frozen=True, slots=True)
class Grid:
    """Cells are numbered by rows, from the bottom left."""

    spans: tuple[tuple[Fraction, Fraction], ...]
    side: int

    def line(self, axis: int) -> list[Fraction]:
        """The starts' coordinates along one axis, rounded to a hundredth of a cell so as to be short."""
        low, high = self.spans[axis]
        width = (high - low) / self.side
        decimals = 2 - math.floor(math.log10(width))
        return [round_half_away(low + width * (2 * k + 1) / 2, decimals) for k in range(self.side)]

    def starts(self) -> list[Point]:
        across = self.line(0)
        return [(x, y) for y in self.line(1) for x in across]

    def coarse_to_fine(self) -> list[int]:
        """Every cell, in an order that covers the region evenly wherever it is cut short."""

        def fineness(cell: int) -> list[int]:
            row, column = divmod(cell, self.side)
            return [part >> bit & 1 for bit in range(self.side.bit_length()) for part in (row ^ column, row)]

        return sorted(range(self.side**2), key=fineness)


def read_grid(region: tuple[Point, Point], parameters: Parameters) -> Grid:
    side = read_between((parameters.get("grid") or GRID_DEFAULTS["grid"]).strip(), 2, limits.MAP_SIDE, "grid")
    return Grid(tuple((Fraction(low), Fraction(high)) for low, high in zip(*region, strict=True)), side)
