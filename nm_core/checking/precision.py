"""How precise a table's numbers are, and what each written number may stand for."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from nm_core.checking.work import Entry, Work, WrittenPoint

# All that a number may be, from low to high.
Span = tuple[float, float]

# A little over a half, since 0.4449 becomes 0.45 when it is rounded twice.
_ROUNDING = 0.55
_GUARD_DIGIT = 0.1
_PROGRAM_DIGITS = 6
_LEAST_SIGNIFICANT_DIGITS = 3


def hull(*spans: Span) -> Span:
    return min([low for low, _ in spans]), max([high for _, high in spans])


def overlap(a: Span, b: Span, noise: float = 0.0) -> bool:
    return a[0] <= b[1] + noise and b[0] <= a[1] + noise


def noise_in(span: Span) -> float:
    """The error that doubles may have left in a value."""
    size = min(abs(span[0]), abs(span[1]))
    return 1e-12 * size + 1e-15 if size < math.inf else 0.0


@dataclass(frozen=True, slots=True)
class Scale:
    """The precision of one kind of column: `decimals` (None if exact), or significant `digits`."""

    decimals: int | None = None
    digits: int | None = None
    scientific_digits: int = 1
    _meanings: dict[int, tuple[Entry, Span]] = field(default_factory=dict, compare=False, repr=False)

    def unit(self, value: float) -> float:
        """The size of the last digit kept, for a number of this size."""
        unit = 0.0 if self.decimals is None else 10.0 ** -min(self.decimals, 300)
        return max(unit, _unit_of(value, self.digits)) if self.digits else unit

    def meaning(self, entry: Entry) -> Span:
        """The numbers that give `entry` when they are rounded or cut off."""
        # Asked for again and again, and by identity since hashing a fraction is slow.
        known = self._meanings.get(id(entry))
        if known is None:
            known = self._meanings[id(entry)] = entry, self._meaning(entry)
        return known[1]

    def _meaning(self, entry: Entry) -> Span:
        value = float(entry.value)
        if entry.decimals is None or math.isinf(value):
            return value, value
        unit = _unit_of(value, self.scientific_digits) if entry.scientific else self.unit(value)
        cut = unit * 0.999
        return value - (cut if value <= 0 else _ROUNDING * unit), value + (
            cut if value >= 0 else _ROUNDING * unit
        )

    def is_writable(self, value: float) -> bool:
        return _is_multiple(value, self.unit(value))

    def with_rounding(self, span: Span) -> Span:
        """`span`, with whatever a student may carry on after rounding or cutting a number in it."""
        return self._lowest(span[0]), -self._lowest(-span[1])

    def _lowest(self, value: float) -> float:
        unit = self.unit(value)
        if _is_multiple(value, unit):
            return value
        units = value / unit
        return unit * min(math.trunc(units), math.ceil(units - _ROUNDING), units - _GUARD_DIGIT)


def _is_multiple(value: float, unit: float) -> bool:
    return not abs(value) < 1e15 * unit or abs(math.remainder(value / unit, 1)) < 1e-6


def _unit_of(value: float, digits: int) -> float:
    if not value or not math.isfinite(value):
        return 0.0
    return 10.0 ** (math.floor(math.log10(abs(value)) + 1e-12) - digits + 1)


@dataclass(frozen=True, slots=True)
class Precision:
    """`compared` is the precision at which the student may have compared values."""

    coordinates: Scale
    values: Scale
    measures: Scale
    compared: Scale


def written_points(work: Work) -> Iterator[WrittenPoint]:
    yield from work.points
    for row in work.rows:
        yield from (*row.vertices, *row.trials, *([row.centroid] if row.centroid else []))


def _columns(work: Work) -> list[list[Entry]]:
    """The finite coordinates, values and measures."""
    points = list(written_points(work))
    columns = (
        [entry for point in points for entry in point.coordinates],
        [*(point.f for point in points), *(row.best_value for row in work.rows), work.origin_value],
        [row.measure for row in work.rows],
    )
    return [[entry for entry in cells if entry and math.isfinite(entry.value)] for cells in columns]


def read_precision(work: Work, stated: int | None = None) -> Precision:
    """Trailing zeros get dropped, so each kind of column is as precise as its longest number."""
    coordinates, values, measures = map(_scale, _columns(work))
    if stated is not None:
        coordinates, values, measures = (
            _as_stated(scale, stated) for scale in (coordinates, values, measures)
        )
    elif not any(scale and (scale.decimals or scale.digits) for scale in (coordinates, values, measures)):
        return Precision(Scale(), Scale(), Scale(), Scale())
    elif coordinates and coordinates.decimals == 0 and not coordinates.digits:
        # Whole coordinates beside values with decimals have lost their zeros.
        coordinates = Scale(max(scale.decimals or 0 for scale in (values, measures) if scale) or None)
    if work.shape:
        # A program's log rounds what it prints, and nothing that it computes with.
        return Precision(Scale(), values or Scale(), measures or Scale(), Scale())
    coordinates = coordinates or values or measures or Scale()
    values = values or coordinates
    # A column of best values alone does not show the values that were compared.
    compared = values
    if not any(point.f for point in written_points(work)):
        is_printout = (coordinates.digits or 0) >= _PROGRAM_DIGITS
        compared = Scale(coordinates.decimals) if is_printout else coordinates
    return Precision(coordinates, values, measures or values, compared)


def in_significant_digits(work: Work, precision: Precision) -> Precision:
    """`precision` for a student who kept significant digits, which a few cells need not show."""
    longest = [
        max((_digits(entry) for entry in entries if entry.decimals is not None), default=0)
        for entries in _columns(work)
    ]
    if work.shape or max(longest) < _LEAST_SIGNIFICANT_DIGITS:
        return precision
    coordinates, values, measures = (
        scale
        if scale.digits or scale.decimals is None
        else Scale(
            scale.decimals, max(digits or max(longest), _LEAST_SIGNIFICANT_DIGITS), scale.scientific_digits
        )
        for scale, digits in zip(
            (precision.coordinates, precision.values, precision.measures), longest, strict=True
        )
    )
    # Values that are not written give no ground for taking 1001 and 1004 as a tie.
    is_shown = any(point.f for point in written_points(work))
    return Precision(coordinates, values, measures, values if is_shown else precision.compared)


def _as_stated(scale: Scale | None, decimals: int) -> Scale:
    return Scale(decimals, None, scale.scientific_digits if scale else 1)


def _scale(entries: list[Entry]) -> Scale | None:
    if not entries:
        return None
    rounded = [entry for entry in entries if entry.decimals is not None]
    scientific = max((_digits(entry) for entry in rounded if entry.scientific), default=0)
    plain = [(entry.decimals or 0, _digits(entry)) for entry in rounded if not entry.scientific]
    if scientific and not any(digits for _, digits in plain):
        return Scale(None, scientific, scientific)
    if not plain:
        return Scale()
    decimals, digits = max(d for d, _ in plain), max(digits for _, digits in plain)
    # 12.35 beside 0.001235 is a table to four significant digits, and not one to six decimals.
    places = {d for d, count in plain if count == digits}
    is_significant = digits >= _LEAST_SIGNIFICANT_DIGITS and len(places) > 1 and max(places) >= decimals - 1
    if is_significant or scientific >= max(digits, _LEAST_SIGNIFICANT_DIGITS):
        return Scale(decimals, max(digits, scientific), max(digits, scientific))
    return Scale(decimals, None, scientific or 1)


def _digits(entry: Entry) -> int:
    if entry.scientific:
        return (entry.decimals or 0) + 1
    units = round(abs(Fraction(entry.value)) * 10 ** min(entry.decimals or 0, 300))
    # The zeros of 32400 may only hold its places.
    return len(str(units) if entry.decimals else str(units).rstrip("0")) if units else 0
