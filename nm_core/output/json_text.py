"""Numbers, events and reports as JSON, for scripts."""

import dataclasses
import json
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from nm_core.base import is_finite
from nm_core.engine.events import Event, Run, Vertex

FORMAT = 1


def plain(value: object) -> Any:  # noqa: ANN401
    """Numbers as JSON numbers, and null where undefined."""
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 and abs(value) < 2**53 else float(value)
    if isinstance(value, float):
        return value if is_finite(value) else None
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    if isinstance(value, Vertex):
        return {"x": plain(value.x), "f": plain(value.f), "id": value.id}
    if isinstance(value, Run):
        # A line search: its estimates are enough here, since it can be printed as a run of its own.
        return [plain(iteration.simplex[0].x[0]) for iteration in value.iterations]
    return value


def event_as_data(event: Event) -> dict[str, Any]:
    kind = re.sub("(?<!^)(?=[A-Z])", "_", type(event).__name__).lower()
    return {"type": kind} | {f.name: plain(getattr(event, f.name)) for f in dataclasses.fields(event)}


def as_json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, allow_nan=False) + "\n"
