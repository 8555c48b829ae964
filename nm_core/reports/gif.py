"""Joins the frames that the player has drawn into an animated GIF."""

import base64
import io
from collections.abc import Iterator, Sequence
from typing import Any

from PIL import Image

from nm_core import limits
from nm_core.errors import InputError
from nm_core.i18n import msg

_LEAST_MS, _MOST_MS = 20, 10_000


def join_frames(frames: Sequence[Any]) -> bytes:
    """Each frame has `ms`, a `top` layer, and a `ground` unless it keeps the last: PNGs in base 64."""
    try:
        _check_amount(frames)
        durations = [min(max(int(frame["ms"]), _LEAST_MS), _MOST_MS) for frame in frames]
        pictures = _pictures(frames)
        file = io.BytesIO()
        next(pictures).save(
            file, "GIF", save_all=True, append_images=pictures, duration=durations, loop=0, optimize=False
        )
    except InputError:
        raise
    except (OSError, ValueError, TypeError, KeyError, SyntaxError, Image.DecompressionBombError) as error:
        raise InputError(msg("The frames of the animation could not be read. Try again.")) from error
    return file.getvalue()


def _check_amount(frames: Sequence[Any]) -> None:
    if not 0 < len(frames) <= limits.GIF_FRAMES:
        raise _too_large()
    if sum(len(frame["top"]) + len(frame["ground"] or "") for frame in frames) > limits.GIF_UPLOAD_BYTES:
        raise _too_large()


def _too_large() -> InputError:
    return InputError(msg("This animation is too large. Lower the limit on iterations."))


def _read(encoded: str, size: tuple[int, int] | None) -> Image.Image:
    image = Image.open(io.BytesIO(base64.b64decode(encoded, validate=True)), formats=["PNG"])
    if image.width * image.height > limits.GIF_PIXELS:
        raise _too_large()
    if size not in (None, image.size):
        raise ValueError("The frames differ in size")
    return image.convert("RGBA")


def _pictures(frames: Sequence[Any]) -> Iterator[Image.Image]:
    ground = _read(frames[0]["ground"], None)
    palette = _palette(ground, [_read(frames[i]["top"], ground.size) for i in (0, len(frames) // 2, -1)])
    for index, frame in enumerate(frames):
        if index and frame["ground"]:
            ground = _read(frame["ground"], ground.size)
        picture = Image.alpha_composite(ground, _read(frame["top"], ground.size)).convert("RGB")
        yield picture.quantize(palette=palette, dither=Image.Dither.NONE)


def _palette(ground: Image.Image, tops: Sequence[Image.Image]) -> Image.Image:
    """One for all frames, so that nothing flickers and only what moves is stored."""
    strip = Image.new("RGB", (ground.width, ground.height * len(tops)))
    for index, top in enumerate(tops):
        strip.paste(Image.alpha_composite(ground, top), (0, index * ground.height))
    return strip.quantize(method=Image.Quantize.MAXCOVERAGE)
