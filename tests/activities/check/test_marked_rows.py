"""How a sheet is cut up for the browser."""

from nm_core.activities.check.reading import Unchecked
from nm_core.activities.check.reading.outcome import Page
from nm_core.activities.check.views.marked_rows import marked_rows
from nm_core.base import limits
from nm_core.base.i18n import msg
from nm_core.judging.work import Place

REASON = msg("Not checked")


def test_a_wrong_number_shows_inside_a_cell_that_is_marked_as_a_whole():
    page = Page("", (("(1, 2)", "5"),), marks={Place(0, 0): "right", Place(0, 0, 4, 5): "wrong"})
    assert marked_rows(page, [], [])[0]["cells"] == [["(1, ", ("2", "wrong", 4), ")"], ["5"]]


def test_beyond_the_limit_all_wrong_rows_and_some_unchecked_ones_are_shown():
    limit = limits.SHOWN_ROWS
    wrong, unchecked = range(2 * limit, 4 * limit), tuple(range(4 * limit, 5 * limit))
    page = Page("", (("1",),) * 5 * limit, marks={Place(row, 0): "wrong" for row in wrong})
    rows = marked_rows(page, [], [Unchecked(REASON, unchecked, places=tuple(Place(r, 0) for r in unchecked))])
    assert [row["index"] for row in rows if "index" in row] == [*range(limit), *wrong, *unchecked[:5]]
    assert [row["gap"] for row in rows if "gap" in row] == [limit, limit - 5]


def test_a_whole_run_on_one_line_is_shortened_around_its_mistake():
    marks = {Place(0, 0, start, start + 1): "right" for start in range(0, 40_000, 2)}
    page = Page("", (("7 " * 20_000,),), marks=marks | {Place(0, 0, 30_000, 30_001): "wrong"})
    [pieces] = marked_rows(page, [], [])[0]["cells"]
    assert ("7", "wrong", 30_000) in pieces
    assert len(pieces) < 1_000


def test_the_blank_row_of_a_picture_is_shown_as_unread():
    rows = marked_rows(Page("", (("text",), ())), [], [Unchecked(REASON, (1,))])
    assert [row["isUnread"] for row in rows] == [False, True]
