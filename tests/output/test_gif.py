"""Frames from the browser, joined."""

import base64
import io

import pytest
from PIL import Image, ImageSequence

from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.output.gif import join_frames

BANDS = [(207, 222, 236), (210, 224, 237), (213, 226, 238)]
RED = (213, 94, 0)


def png(stripes, size=(30, 10), kind="PNG"):
    """Stripes ten pixels wide, on nothing."""
    image, file = Image.new("RGBA", size), io.BytesIO()
    for index, colour in enumerate(stripes):
        if colour:
            image.paste(colour, (10 * index, 0, 10 * index + 10, 10))
    image.save(file, kind)
    return base64.b64encode(file.getvalue()).decode()


def frame(top=None, ground=None, ms=100):
    return {"ground": ground, "top": top or png([]), "ms": ms}


def test_each_top_lies_on_the_latest_ground_and_close_colours_stay_apart():
    frames = [
        frame(png([RED]), png(BANDS), 500),
        frame(png([None, RED])),
        frame(ground=png(BANDS[::-1]), ms=0),
    ]
    with Image.open(io.BytesIO(join_frames(frames))) as film:
        shown = [
            ([each.convert("RGB").getpixel((x, 5)) for x in (5, 15, 25)], each.info["duration"])
            for each in ImageSequence.Iterator(film)
        ]
        assert film.info["loop"] == 0
    assert shown == [([RED, *BANDS[1:]], 500), ([BANDS[0], RED, BANDS[2]], 100), (BANDS[::-1], 20)]


@pytest.mark.parametrize(
    ("frames", "cause"),
    [
        ([frame(ground=png(BANDS))] * (limits.GIF_FRAMES + 1), "too large"),
        ([frame(ground=png([], (800, 800)))], "too large"),
        ([frame()], "could not be read"),
        ([frame("no picture", png(BANDS))], "could not be read"),
        ([frame(png([], kind="GIF"), png(BANDS))], "could not be read"),
        ([frame(png([], (5, 5)), png(BANDS))], "could not be read"),
        ([frame(ground=png(BANDS), ms="soon")], "could not be read"),
        ([frame(ground=png(BANDS), ms=float("inf"))], "could not be read"),
        ("frames", "could not be read"),
    ],
)
def test_unusable_frames_are_refused_with_a_message(frames, cause):
    with pytest.raises(InputError, match=cause):
        join_frames(frames)
