"""What is said when work is not understood. An error's field says what may help."""

from collections.abc import Sequence
from itertools import pairwise

from nm_core.activities.check.reading.extract import Extract
from nm_core.activities.check.reading.fit import Fit
from nm_core.activities.check.reading.listings import Listing
from nm_core.base import InputError, msg
from nm_core.judging.given import has_start


def no_numbers() -> InputError:
    return InputError(msg("No points or values were found."))


def another_problem() -> InputError:
    text = msg(
        "The work seems to belong to another problem: its values are not those of this function at its "
        "points. Check the formula."
    )
    return InputError(text, field="columns")


def not_understood(*, needs_start: bool) -> InputError:
    if needs_start:
        text = msg(
            "No whole simplex was found, and the numbers do not lie on the run from the start. "
            "Give the start simplex that the work used, and check the convention."
        )
        return InputError(text, field="simplex")
    text = msg(
        "The numbers were not understood: they are neither values of this function nor points of its run. "
        "Check the formula and the start."
    )
    return InputError(text, field="columns")


def only_the_start(line: int) -> InputError:
    text = msg(
        "The start was found, but the numbers from line {line} on could not be matched with any iteration. "
        "Check the formula and the convention.",
        line=line,
    )
    return InputError(text, field="columns")


def with_advice(refusal: InputError, *, has_table: bool) -> InputError:
    """Columns can be named only where there are some."""
    if refusal.field != "columns":
        return refusal
    if not has_table:
        return InputError(refusal.message)
    return InputError(msg("{reason} Or say what each column holds.", reason=refusal.message), field="columns")


def blank_in_the_start(text: Extract) -> InputError | None:
    """The first cell that a table leaves empty among its first points, where its last row has a number."""
    points = [point for point in text.points if point.in_table and point.label.may_be_vertex]
    places = [entry.place for point in points for entry in point.entries if entry]
    columns = {place.column for place in places if place.row == places[-1].row}
    for row in (
        () if has_start(text.fit.problem) else sorted({point.place.row for point in points[: text.fit.size]})
    ):
        if missing := columns - {place.column for place in places if place.row == row}:
            said = msg(
                "Line {line}, column {column}: the first simplex is not whole. "
                "Fill it in, or give the start.",
                line=row + 1,
                column=min(missing) + 1,
            )
            return InputError(said, field="simplex")
    return None


def too_many_vertices(listings: Sequence[Listing], fit: Fit) -> InputError | None:
    """Where every simplex has further points that are written just like its vertices."""
    full = [a for a, b in pairwise(listings) if a.extra and len(a.extra) == len(b.extra)]
    are_alike = all(listing.extra[0].slot == listing.vertices[0].slot for listing in full)
    if not full or len(full) < 0.8 * (len(listings) - 1) or not are_alike:
        return None
    text = msg(
        "Each iteration has {count} vertices, but a simplex in {variables} variables has {size}.",
        count=fit.size + len(full[0].extra),
        variables=fit.dimension,
        size=fit.size,
    )
    return InputError(text)
