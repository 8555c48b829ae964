"""The three ways in, and how far the student says they rounded."""

from collections.abc import Mapping

from nm_core.base import _, limits, msg
from pages.ui.cells import kept, replace_kept, show_view

_KEY = "check-ways"
_WAYS = {"worksheet": msg("Worksheet"), "paste": msg("Paste"), "upload": msg("Upload")}
_ROUNDINGS = tuple(map(str, range(limits.DECIMALS + 1)))


def show_ways() -> tuple[str, int | None]:
    """The way chosen, and the decimals if the student states them."""
    content = {
        "ways": [(way, str(label)) for way, label in _WAYS.items()],
        "roundings": [("", _("as written")), *((text, text) for text in _ROUNDINGS)],
    }
    show_view("ways", _KEY, content, stored=True)
    value = kept(_KEY)
    chosen = value if isinstance(value, Mapping) else {}
    way, rounding = str(chosen.get("way")), chosen.get("rounding", "")
    return way if way in _WAYS else "worksheet", int(rounding) if rounding in _ROUNDINGS else None


def choose_way(way: str, rounding: str = "") -> None:
    replace_kept(_KEY, {"way": way, "rounding": rounding if rounding in _ROUNDINGS else ""})
