"""Exact and double numbers, and how people write them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from nm_core.base.i18n import current_locale

Number = Fraction | float
Point = tuple[Number, ...]

_SCIENTIFIC_FROM = 10**9
_FRACTION_DIGITS = 12


def is_finite(value: Number) -> bool:
    return not isinstance(value, float) or math.isfinite(value)


def magnitude(value: Number) -> Number:
    """abs(), which type checkers cannot follow through the union."""
    return -value if value < 0 else value


def bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def square_root(value: Number) -> Number:
    """Exact where the root is rational, so that a measure equal to ε is seen to be."""
    if not isinstance(value, float):
        top, bottom = math.isqrt(value.numerator), math.isqrt(value.denominator)
        if top * top == value.numerator and bottom * bottom == value.denominator:
            return Fraction(top, bottom)
    return math.sqrt(value)


def as_written(value: Number) -> Fraction:
    """A double as its shortest decimal, which is the number that a person sees: 0.145, not 0.14499…"""
    return Fraction(Decimal(repr(float(value)))) if isinstance(value, float) else value


def round_half_away(value: Fraction, decimals: int) -> Fraction:
    scale = Fraction(10) ** decimals
    units = math.floor(abs(value) * scale + Fraction(1, 2))
    return (units if value >= 0 else -units) / scale


def decimal_places(value: Fraction) -> int | None:
    """How many decimals write `value` in full; None if they never end."""
    rest, counts = value.denominator, []
    for prime in (2, 5):
        count = 0
        while rest % prime == 0:
            rest, count = rest // prime, count + 1
        counts.append(count)
    return max(counts) if rest == 1 else None


def _positional(value: Fraction, decimals: int) -> str:
    digits = str(int(abs(value) * 10**decimals)).rjust(decimals + 1, "0")
    whole, rest = digits[: len(digits) - decimals], digits[len(digits) - decimals :].rstrip("0")
    return ("-" if value < 0 else "") + whole + ("." + rest if rest else "")


def _scientific(value: Fraction, decimals: int) -> str:
    exponent = len(str(abs(value.numerator))) - len(str(value.denominator))
    if abs(value) < Fraction(10) ** exponent:
        exponent -= 1
    mantissa = round_half_away(value / Fraction(10) ** exponent, decimals)
    if abs(mantissa) == 10:
        mantissa, exponent = mantissa / 10, exponent + 1
    return f"{_positional(mantissa, decimals)}e{exponent}"


# A worked solution shows each number many times. Typed, since 0.5 and 1/2 are written differently.
@lru_cache(maxsize=1024, typed=True)
def format_number(value: Number, decimals: int, fractions: bool = False) -> str:
    """Round halves away from zero. A number that would read as 0, or is huge, is written as 1.5e-7."""
    if not is_finite(value):
        return str(value)
    if fractions and isinstance(value, Fraction) and _is_short(value):
        return str(value)
    exact = as_written(value)
    rounded = round_half_away(exact, decimals)
    if (exact and not rounded) or abs(exact) >= _SCIENTIFIC_FROM:
        return _scientific(exact, max(decimals, 1))
    return _positional(rounded, decimals)


def _is_short(value: Fraction) -> bool:
    return value.denominator > 1 and max(abs(value.numerator), value.denominator) < 10**_FRACTION_DIGITS


def format_in_full(value: Number, fractions: bool = True) -> str:
    """Every digit, so that the text reads back as the same number."""
    if not is_finite(value):
        return str(value)
    exact = as_written(value)
    places = decimal_places(exact)
    if places is None:
        return str(exact) if fractions else format_in_full(float(exact))
    if exact and not Fraction(1, 10**4) <= abs(exact) < 10**15:
        return _scientific(exact, places + len(str(exact.numerator)))
    return _positional(exact, places)


def decimals_to_tell_apart(values: Iterable[Number], decimals: int) -> int:
    """The fewest decimals, from `decimals` up, at which unequal values print differently."""
    distinct = {as_written(value) for value in values if is_finite(value)}
    while len({format_number(value, decimals) for value in distinct}) < len(distinct):
        decimals += 1
    return decimals


def with_decimal_mark(number: str) -> str:
    return number.replace(".", ",") if current_locale().decimal_comma else number


def coordinate_separator() -> str:
    return ";" if current_locale().decimal_comma else ","


def write_number(value: Number) -> str:
    """A number for a message or an input field."""
    return with_decimal_mark(format_in_full(value))


def write_point(point: Point) -> str:
    return "(" + f"{coordinate_separator()} ".join(map(write_number, point)) + ")"


@dataclass(frozen=True, slots=True)
class Written:
    """A number in a message that is kept, so that each reader sees their own decimal mark."""

    value: Number

    def __str__(self) -> str:
        return write_number(self.value)
