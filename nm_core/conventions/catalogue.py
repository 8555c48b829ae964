"""The built-in conventions: one file each, found by name."""

from functools import cache
from pathlib import Path

from nm_core.base import msg, unknown_choice

FOLDER = Path(__file__).parent / "builtin"
DEFAULT = "lagarias"
MAIN = (DEFAULT, "rocha", "celes", "reyes-figueroa", "nelder-mead", "paviani")


@cache
def built_in_names() -> tuple[str, ...]:
    """The six main conventions, then the others."""
    return (*MAIN, *sorted(path.stem for path in FOLDER.glob("*.toml") if path.stem not in MAIN))


def built_in_text(name: str) -> str:
    # Only listed names reach the disk, so a link can never name a file.
    if name not in built_in_names():
        raise unknown_choice(msg("convention"), name, built_in_names(), field="convention")
    return (FOLDER / f"{name}.toml").read_text(encoding="utf-8")
