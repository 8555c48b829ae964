"""What a `convention` value stands for. No value reaches a file other than the built-in ones."""

from functools import cache, lru_cache

from nm_core.base import reading
from nm_core.conventions.catalogue import built_in_text
from nm_core.conventions.convention import Convention
from nm_core.conventions.packing import is_packed, unpack
from nm_core.conventions.reader import read_convention


@cache
def built_in(name: str) -> Convention:
    return read_convention(built_in_text(name), key=name)


def resolve_convention(value: str) -> Convention:
    """A built-in convention by its name, or one whose whole text is packed in `value`."""
    with reading("convention"):
        return _carried(value.strip()) if is_packed(value) else built_in(value.strip().lower())


@lru_cache(maxsize=64)
def _carried(value: str) -> Convention:
    return read_convention(unpack(value), key=value)
