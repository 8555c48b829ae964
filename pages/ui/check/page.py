"""The page under the problem bar: the work on the left, and the findings on the right."""

import streamlit as st

from nm_core.activities.check import Given
from nm_core.base import InputError, _, excerpt
from nm_core.links import Link
from pages.ui.check.paste import show_paste
from pages.ui.check.sheet import show_worksheet
from pages.ui.check.upload import ask_for_files, show_files
from pages.ui.check.ways import show_ways
from pages.ui.exercises.code_entry import code_entry
from pages.ui.messages import show_error, show_notices


def show_check(link: Link) -> None:
    # One container holds whatever is said, so that the views below keep their places.
    messages = st.container(key="messages")
    with st.container(key="check-way-row", horizontal=True, vertical_alignment="bottom"):
        way, decimals = show_ways()
        code_entry(link)
    given = None
    with messages:
        try:
            given = Given.read(link.problem, decimals)
        except InputError as error:
            show_error(link, error, _("Your work is kept, and will be checked once this is mended."))
        else:
            show_notices(link, [*_recalled_convention(link), *given.problem.notes])
    files = ask_for_files(hidden=way != "upload")
    if way == "worksheet":
        show_worksheet(link, given, decimals)
    elif way == "paste":
        show_paste(link, given)
    else:
        show_files(link, given, files)


def _recalled_convention(link: Link) -> list[str]:
    """Under a convention that was chosen long ago, or by someone else, right work could be marked wrong."""
    convention = link.convention_or_default
    if not link.is_choice_recalled or convention.key != link.choice:
        return []
    return [
        _(
            "Work is checked under “{name}”, the convention last chosen in this browser. "
            "If your course follows another, pick it above.",
            name=excerpt(str(convention.name), 60),
        )
    ]
