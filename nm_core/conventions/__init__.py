"""Each course's rules, as data."""

from nm_core.conventions.catalogue import DEFAULT, MAIN, built_in, built_in_names, built_in_text
from nm_core.conventions.convention import Convention
from nm_core.conventions.packing import is_packed
from nm_core.conventions.reader import read_convention
from nm_core.conventions.resolving import resolve_convention

__all__ = [
    "DEFAULT",
    "MAIN",
    "Convention",
    "built_in",
    "built_in_names",
    "built_in_text",
    "is_packed",
    "read_convention",
    "resolve_convention",
]
