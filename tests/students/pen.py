"""How a student rounds and writes numbers."""

import math
from dataclasses import dataclass, field
from fractions import Fraction


@dataclass
class Pen:
    """`rounds` is "at the end", "at every step", or "double" for a program that prints six digits.

    A column kind is "x", "f" or "measure". The pen remembers which kinds lost digits, and the most
    decimals that each has shown.
    """

    decimals: int
    rounds: str = "at the end"
    cuts: bool = False
    keeps_zeros: bool = True
    lossy: set = field(default_factory=set)
    shown: dict = field(default_factory=dict)

    def unit(self, value=0):
        """One unit of the last digit written."""
        if self.rounds == "double":
            return 10.0 ** (math.floor(math.log10(abs(value))) - 5) if value else 1e-12
        return Fraction(1, 10**self.decimals)

    def rounded(self, value):
        if self.rounds == "double":
            return float(f"{value:.6g}")
        scale = 10**self.decimals
        top, bottom = value.as_integer_ratio()
        units = (2 * abs(top) * scale + (0 if self.cuts else bottom)) // (2 * bottom)
        return Fraction(-units if value < 0 else units, scale)

    def carry(self, value, kind):
        """The number that the student goes on with."""
        if self.rounds == "double":
            return float(value)
        return self._shorten(value, kind) if self.rounds == "at every step" else Fraction(value)

    def write(self, value, kind):
        if self.rounds == "double":
            return f"{value + 0.0:.6g}"
        units = int(self._shorten(value, kind) * 10**self.decimals)
        whole, rest = divmod(abs(units), 10**self.decimals)
        digits = f"{rest:0{self.decimals}d}"
        digits = digits if self.keeps_zeros else digits.rstrip("0")
        self.shown[kind] = max(self.shown.get(kind, 0), len(digits))
        return f"{'-' if units < 0 else ''}{whole}{'.' if digits else ''}{digits}"

    @property
    def hides_its_rounding(self):
        """Dropped zeros have left the coordinates, or a rounded kind of column, with too few decimals."""
        # The precision of values that are compared but not written shows only in the coordinates.
        otherwise = self.shown.get("x", 0)
        return any(self.shown.get(kind, otherwise) < self.decimals for kind in self.lossy) or (
            self.rounds != "double" and 0 < otherwise < min(self.decimals, 3)
        )

    def _shorten(self, value, kind):
        short = self.rounded(value)
        if short != value:
            self.lossy.add(kind)
        return short
