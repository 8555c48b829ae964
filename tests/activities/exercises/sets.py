"""Sets of exercises that several tests share."""

from functools import cache

from nm_core.activities.exercises.generation import generate
from nm_core.activities.exercises.request import read_request
from nm_core.conventions import resolve_convention


@cache
def make(convention="lagarias", **asked):
    asked = {name: str(value) for name, value in asked.items()}
    return generate(read_request(asked, resolve_convention(convention)))
