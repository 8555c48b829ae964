"""The trace of a program, given as numbers and not as text."""

from collections.abc import Iterable
from itertools import islice
from numbers import Real
from typing import Any

from nm_core.activities.check.documents import Sheet
from nm_core.base import InputError, limits, msg


def read_trace(trace: Iterable[Any]) -> tuple[Sheet, int | None]:
    """A line for each item, so that findings give its place; and the dimension, if it shows."""
    items = list(islice(trace, limits.TABLE_ROWS + 1)) if _has_items(trace) else []
    if not 0 < len(items) <= limits.TABLE_ROWS:
        raise InputError(msg("A trace needs between 1 and {limit} items.", limit=limits.TABLE_ROWS))
    lines, dimensions = [], set[int]()
    for number, item in enumerate(items, 1):
        try:
            lines.append(_line(_as_lists(item), dimensions))
        except (IndexError, TypeError, ValueError):
            dimensions.clear()
        if len(lines) < number or len(dimensions) > 1:
            raise InputError(
                msg(
                    "Item {number} is not a simplex, a point, a pair (point, value) or a value "
                    "like the others.",
                    number=number,
                )
            )
    return Sheet("", tuple([(line,) for line in lines])), next(iter(dimensions), None)


def _has_items(value: object) -> bool:
    return (
        isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0
    )


def _as_lists(value: Any, depth: int = 0) -> Any:  # noqa: ANN401
    return [_as_lists(part, depth + 1) for part in value] if _has_items(value) and depth < 3 else value


def _line(item: Any, dimensions: set[int]) -> str:  # noqa: ANN401
    if not isinstance(item, list):
        return f"f = {_digits(item)}"
    if item and all(isinstance(part, list) for part in item):
        return ", ".join(_line(part, dimensions) for part in item)
    x, *value = item if isinstance(item[0], list) and len(item) == 2 else [item]
    dimensions.add(len(x))
    return f"({'; '.join(map(_digits, x))})" + "".join(f" f = {_digits(f)}" for f in value)


def _digits(number: Any) -> str:  # noqa: ANN401
    """As the program would print it. A whole number is exact."""
    return str(number if isinstance(number, Real) else float(number)).removesuffix(".0")
