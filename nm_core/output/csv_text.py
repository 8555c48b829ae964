"""Rows and numbers as a spreadsheet reads them, with every digit."""

import csv
import io
from collections.abc import Iterable, Sequence

from nm_core.base import Number, current_locale, is_finite
from nm_core.base.numbers import format_in_full, with_decimal_mark


def write_csv(rows: Iterable[Sequence[object]]) -> str:
    """With decimal commas, spreadsheets expect semicolons between cells."""
    text = io.StringIO()
    delimiter = ";" if current_locale().decimal_comma else ","
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return text.getvalue()


def number_cell(value: Number | None) -> str:
    if value is None:
        return ""
    # A spreadsheet would read 1/3 as a date, and -inf as a formula.
    return with_decimal_mark(format_in_full(value, fractions=False)) if is_finite(value) or value > 0 else ""
