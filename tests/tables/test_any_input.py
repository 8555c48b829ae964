"""Whatever is given, the result is a table or an InputError."""

from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from nm_core.errors import InputError
from nm_core.tables import ROLES, read_table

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
)
def test_any_input_gives_a_table_or_an_input_error(source, roles):
    with suppress(InputError):
        table = read_table(source, roles=roles)
        assert {len(row) for row in table.grid} == {len(table.roles)}
        assert set(table.roles) <= ROLES.keys()
        assert 1 <= len(table.readings) <= 4
