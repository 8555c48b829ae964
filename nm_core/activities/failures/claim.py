"""One thing that a lesson says about a run."""

from typing import Literal, NamedTuple

from nm_core.base import Message, Number
from nm_core.narration.lines import Line, prose

Tone = Literal["failure", "success", "fact"]


class Claim(NamedTuple):
    """`at` names the player's step that shows it, and `lower` is a point to mark on the plot."""

    name: str
    tone: Tone
    line: Line
    at: str | None
    lower: tuple[float, float] | None = None


def claim(name: str, *sentences: Message, tone: Tone = "fact", at: str | None = None) -> Claim:
    return Claim(name, tone, prose("text", *sentences), at)


def told_apart(plain: Claim, *unsaid: Number) -> Claim:
    """With decimals enough that its numbers read differently from one another, and from `unsaid`."""
    template, values = plain.line
    return plain._replace(line=Line(template._replace(kind="comparison"), (*values, *unsaid)))
