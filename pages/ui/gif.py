"""Answers the player's request for an animated GIF."""

import base64
from typing import Any


def gif_of(frames: list[Any] | None) -> str | None:
    """The GIF in base 64. With no frames, the player only clears the last answer."""
    if not frames:
        return None
    # Pillow is loaded only for those who ask.
    from nm_core.output.gif import join_frames

    return base64.b64encode(join_frames(frames)).decode()
