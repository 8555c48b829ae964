"""Joins the frames that the player has drawn into an animated GIF."""

import base64
import io
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from nm_core.base import InputError, limits, msg

_LEAST_MS, _MOST_MS = 20, 10_000
# Of a GIF's 256 colours, those that Pillow chooses.
_ROUGH = 192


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
    except (
        OSError,
        ValueError,
        TypeError,
        KeyError,
        OverflowError,
        SyntaxError,
        Image.DecompressionBombError,
    ) as error:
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
    tops = (_read(frames[index]["top"], ground.size) for index in (0, len(frames) // 2, -1))
    palette = _Palette([Image.alpha_composite(ground, top) for top in tops])
    for index, frame in enumerate(frames):
        if index and frame["ground"]:
            ground = _read(frame["ground"], ground.size)
        yield palette.apply(Image.alpha_composite(ground, _read(frame["top"], ground.size)))


class _Palette:
    """One for all frames, so that nothing flickers and only what moves is stored.

    Pillow matches colours only roughly, which would tint the contours' close bands. So the commonest
    colours have places of their own, after Pillow's, and are matched exactly.
    """

    def __init__(self, samples: Sequence[Image.Image]) -> None:
        pixels = np.vstack([np.asarray(sample) for sample in samples])
        self._rough = Image.fromarray(pixels).convert("RGB").quantize(_ROUGH, Image.Quantize.FASTOCTREE)
        colours, counts = np.unique(_codes(pixels), return_counts=True)
        commonest = colours[np.argsort(-counts)[: 256 - _ROUGH]]
        self._places = np.zeros(2**24, np.uint8)
        self._places[commonest] = _ROUGH + np.arange(len(commonest))
        rough = bytes(self._rough.getpalette() or ())[: 3 * _ROUGH].ljust(3 * _ROUGH, b"\0")
        self._rough.putpalette(rough)
        self._colours = rough + b"".join(int(code).to_bytes(3, "little") for code in commonest)

    def apply(self, picture: Image.Image) -> Image.Image:
        rough = picture.convert("RGB").quantize(palette=self._rough, dither=Image.Dither.NONE)
        # An exact place is above every rough one.
        indexed = Image.fromarray(np.maximum(self._places[_codes(np.asarray(picture))], np.asarray(rough)))
        indexed.putpalette(self._colours)
        return indexed


def _codes(pixels: NDArray[np.uint8]) -> NDArray[np.uint32]:
    """One number for each RGBA pixel's colour."""
    codes: NDArray[np.uint32] = pixels.view("<u4")[..., 0] & 0xFFFFFF
    return codes
