"""Whatever is given, the result is a review or an InputError."""

import json
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from nm_core.activities.check.reading import ROLES
from nm_core.activities.check.report import check_as_data, check_as_text
from nm_core.base.errors import InputError
from tests.activities.check.judging.reviews import reviewed

NUMBERS = ["0", "1", "2", "3", "-1.5", "0,25", "1/3", "1e-3", "∞", "", "-"]
POINTS = ["(1, 2)", "[0 1]", "(0,5; 1) 2", "(1, 2) (3, 4) (5, 6)", "(", '"', "01-Mar", "²", "\0"]
WORDS = (
    "k n x y f x1 y1 f1 x2 V1 V2 V3 x_c x_r centroid operation reflect start Func-count fmin stop yes total"
)
cells = st.sampled_from([*NUMBERS * 4, *POINTS, *WORDS.split()])


@st.composite
def tables(draw):
    width = draw(st.integers(1, 11))
    header = draw(st.lists(st.sampled_from(["", *WORDS.split()]), max_size=width))
    rows = draw(st.lists(st.lists(cells, min_size=width - 1, max_size=width), max_size=7))
    return "\n".join(map(draw(st.sampled_from([",", ";", "\t", " ", "   ", "|"])).join, [header, *rows]))


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    tables() | tables() | st.text() | st.binary(),
    st.none() | st.lists(st.sampled_from(list(ROLES)), max_size=4),
    st.sampled_from([{}, {"simplex": "(1, 2) (3, 4) (0, 1)"}]),
)
def test_any_input_gives_a_review_or_an_input_error(source, roles, start):
    with suppress(InputError):
        result = reviewed(source, {"f": "x^2 + 2y^2"} | start, roles=roles)
        page = result.page
        assert len(page.roles) in (0, max(map(len, page.grid)))
        assert set(page.roles) <= ROLES.keys()
        assert all(place.column < len(page.grid[place.row]) for place in page.marks)
        assert check_as_text(result)
        json.dumps(check_as_data(result), allow_nan=False)
