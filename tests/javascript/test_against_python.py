"""Pure modules of the player, held against Python's numbers, limits and recordings."""

import json
import math
import random
from fractions import Fraction
from itertools import combinations

import pytest

from nm_core.base import limits
from nm_core.base.numbers import format_number
from tests.browser.sample_recording import sample_recording
from tests.javascript.node import run_module

FORMAT = "(module, cases) => JSON.parse(cases).map(([value, places]) => module.formatNumber(value, places))"


def test_the_player_rounds_as_python_does():
    draw = random.Random(1)
    numbers = [draw.uniform(-10, 10) * 10.0 ** draw.randint(-300, 300) for _ in range(300)]
    numbers += [round(draw.uniform(-2, 2), draw.randint(0, 8)) for _ in range(700)]
    numbers += [Fraction(draw.randint(-(10**6), 10**6), 2 ** draw.randint(0, 40)) for _ in range(700)]
    numbers += [
        Fraction(draw.getrandbits(256), 1 + draw.getrandbits(draw.randint(200, 256))) for _ in range(300)
    ]
    cases = [(number, draw.randint(0, 12)) for number in numbers]
    printed = run_module("shared/numbers.js", FORMAT, json.dumps(cases, default=str))
    assert printed == [format_number(*case) for case in cases]


@pytest.mark.parametrize("rows", [0, 13, 14, 79, 1000])
def test_an_animation_is_bounded_and_runs_from_the_start_to_the_end(rows):
    recording = {
        "steps": [{"shape": [step // 3]} for step in range(3 * rows + 1)],
        "rows": [{"last": 3 * row} for row in range(rows + 1)],
    }
    plan = "(module, text) => module.planFrames(JSON.parse(text), JSON.parse(text).steps.length - 1).frames"
    frames = run_module("player/export/gif.js", plan, json.dumps(recording))
    rests = [frame["step"] for frame in frames if frame["share"] == 1]
    assert len(frames) <= limits.GIF_FRAMES
    assert (rests[0], rests[-1]) == (0, 3 * rows)
    assert rests == sorted(set(rests))
    if rows < 80:
        assert set(range(0, 3 * rows + 1, 3)) <= set(rests)


def test_the_view_holds_every_row_and_moves_only_now_and_then():
    walk = """async (module, recording) => {
      const { toPixels } = await import(new URL("viewport.js", url));
      const size = { width: 700, height: 480 };
      let view = null;
      return recording.rows.map(({ focus, first }) => {
        view = module.follow(view, size, recording, first);
        return [view.scale, focus.map((index) => toPixels(view, size, recording.values[index]))];
      });
    }"""
    views = run_module("player/plot/follow.js", walk, sample_recording(rows=60))
    for _, pixels in views:
        assert all(0 < x < 700 and 0 < y < 480 for x, y in pixels)
        assert max(math.dist(a, b) for a, b in combinations(pixels, 2)) > 80
    assert len({scale for scale, _ in views}) < 20
